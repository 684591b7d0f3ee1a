import { t } from '../base/l10n';
import { Refusal } from '../base/refusal';
import { Calendar } from '../schedule/calendar';
import { blankEntry, type Entry, type EntryData, floatingTime, isDated, type Moment } from '../syntax/entry';
import { parseEntryLine } from '../syntax/entry-line';
import { type AptFile, LINE_END } from '../syntax/file';
import { parseApt } from '../syntax/parse';
import { DEFAULT_SETTINGS } from '../syntax/settings';
import { settingLines, writeEntry } from '../syntax/write';
import { isoDay } from '../time/day';
import { dayOfWall, minuteOfWall, MINUTES_IN_DAY, wallOf } from '../time/wall';
import type { Zone } from '../time/zone';
import { withOccurrence } from './bulk';
import { liftedWith } from './inheritance';
import { copyOf, type Extent, occurrenceAt } from './reschedule';
import type { Target } from './target';

const MOST_LINES = 1000;

/** Occurrences as text for the clipboard: single entries that read the same in any file, or in a mail. */
export function clipboardText(targets: readonly Target[], zone: Zone): string {
  const entries = targets.map((target) => {
    if (target.piece) return copyOf(target, occurrenceAt(target, zone), zone);
    const alone = liftedWith(target.entry, target.entry);
    return { ...alone, properties: { ...alone.properties, uid: undefined, replaces: undefined } };
  });
  return `${entries.flatMap((entry) => writeEntry(entry, DEFAULT_SETTINGS)).join('\n')}\n`;
}

/** Where each of some extents goes if the first lands on a moment. With only a day, each keeps its time. */
export function landing(extents: readonly Extent[], { day, minute }: Moment): Extent[] {
  const first = extents.reduce((earliest, { start }) => Math.min(earliest, start), Infinity);
  const days = (day - dayOfWall(first)) * MINUTES_IN_DAY;
  const firstTimed = extents.reduce(
    (earliest, { allDay, start }) => (allDay ? earliest : Math.min(earliest, start)),
    Infinity,
  );
  const minutes = minute === undefined || firstTimed === Infinity ? 0 : minute - minuteOfWall(firstTimed);
  return extents.map(({ allDay, start, end }) => ({
    allDay,
    start: start + days + (allDay ? 0 : minutes),
    end: end + days + (allDay ? 0 : minutes),
  }));
}

/** The entries that pasting a text on a day makes. Entries move there; each line of other text becomes one. */
export function pastedEntries(text: string, at: Moment, into: Calendar, zone: Zone): EntryData[] {
  const lines = text.split(LINE_END).filter((line) => line.trim() !== '');
  if (lines.length === 0) throw new Refusal(t`There is no text to paste`);
  if (lines.length > MOST_LINES) throw new Refusal(t`Paste ${MOST_LINES} lines at most; for more, merge the file in`);
  const file = parseApt([...lines, ...settingLines(into.file.settings)].join('\n'));
  if (!holdsEntries(file, lines.length)) return lines.map((line) => entryOfText(line, at, into));
  const calendar = new Calendar('', file, into.isHoliday);
  const targets = file.entries.filter(isDated).map((entry) => withOccurrence({ calendar, entry }, at.day, zone));
  const extents = landing(
    targets.map((target) => occurrenceAt(target, zone)),
    at,
  );
  const copies = targets.map((target, index) =>
    copyOf(target, extents[index] ?? { allDay: true, start: wallOf(at.day, 0), end: 0 }, zone),
  );
  const undated = file.entries.filter((entry) => !isDated(entry));
  return [...copies, ...undated.map((entry) => noteOn(at, entry))];
}

/** A bare `* milk` or `March 5 dinner` may be anyone's text; a full date, a code or an `&` line is Daybook's. */
function holdsEntries({ kinds, entries }: AptFile, lineCount: number): boolean {
  if (!kinds.slice(0, lineCount).every((kind) => kind === 'entry' || kind === 'continuation')) return false;
  const hasMarks = ({ codes, line, lastLine }: Entry): boolean => codes.length > 0 || lastLine > line;
  return entries.every(({ when }) => when.kind === 'once') || entries.some(hasMarks);
}

const scheduleAt = ({ day, minute }: Moment): Pick<EntryData, 'when' | 'time'> => ({
  when: { kind: 'once', day },
  time: minute === undefined ? undefined : floatingTime(minute),
});

function noteOn(at: Moment, note: Entry): EntryData {
  const alone = liftedWith(note, note);
  const properties = { ...alone.properties, uid: undefined };
  return { ...alone, ...scheduleAt(at), done: false, mondaysOnly: false, properties };
}

/** A time at the start of the line is its time, and the bullet of a list is dropped. */
function entryOfText(line: string, at: Moment, into: Calendar): EntryData {
  const title = line.trim().replace(/^[-*•] +(?=\S)/, '');
  const read = /^\d/.test(title) ? parseEntryLine(`${isoDay(at.day)} ${title}`, into.file.settings).entry : undefined;
  if (read?.time && read.title && read.codes.length === 0) return read;
  return { ...blankEntry(), ...scheduleAt(at), title };
}
