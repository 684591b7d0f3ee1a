import { Refusal } from '../refusal';
import { Calendar } from '../schedule/calendar';
import { blankEntry, type EntryData, floatingTime, type Moment } from '../syntax/entry';
import { parseEntryLine } from '../syntax/entry-line';
import { LINE_END } from '../syntax/file';
import { parseApt } from '../syntax/parse';
import { DEFAULT_SETTINGS } from '../syntax/settings';
import { settingLines, writeEntry } from '../syntax/write';
import { t } from '../text/l10n';
import { isoDay } from '../time/day';
import { dayOfWall, MINUTES_IN_DAY, minuteOfWall, wallOf } from '../time/wall';
import type { Zone } from '../time/zone';
import { withOccurrence } from './bulk';
import { copyOf, type Extent, occurrenceAt } from './reschedule';
import type { Target } from './target';

const MOST_LINES = 1000;

/** Occurrences as text for the clipboard: single entries that read the same in any file, or in a mail. */
export function clipboardText(targets: readonly Target[], zone: Zone): string {
  const entries = targets.map((target) =>
    target.piece
      ? copyOf(target, occurrenceAt(target, zone), zone)
      : { ...target.entry, properties: { ...target.entry.properties, uid: undefined } },
  );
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
  const isAllEntries =
    file.kinds.slice(0, lines.length).every((kind) => kind === 'entry' || kind === 'continuation') &&
    file.entries.every(({ when }) => when.kind === 'once');
  if (!isAllEntries) return lines.map((line) => entryOfText(line, at, into));
  const calendar = new Calendar('', file, into.isHoliday);
  const targets = file.entries.map((entry) => withOccurrence({ calendar, entry }, at.day, zone));
  const extents = landing(
    targets.map((target) => occurrenceAt(target, zone)),
    at,
  );
  return targets.map((target, index) =>
    copyOf(target, extents[index] ?? { allDay: true, start: wallOf(at.day, 0), end: 0 }, zone),
  );
}

/** A time at the start of the line is its time, and the bullet of a list is dropped. */
function entryOfText(line: string, { day, minute }: Moment, into: Calendar): EntryData {
  const title = line.trim().replace(/^[-*•] +(?=\S)/, '');
  const read = /^\d/.test(title) ? parseEntryLine(`${isoDay(day)} ${title}`, into.file.settings).entry : undefined;
  if (read?.time && read.title && read.codes.length === 0) return read;
  return {
    ...blankEntry(),
    when: { kind: 'once', day },
    time: minute === undefined ? undefined : floatingTime(minute),
    title,
  };
}
