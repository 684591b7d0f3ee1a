import { t } from '../base/l10n';
import { datesOn } from '../edit/dates';
import type { Calendar } from '../schedule/calendar';
import { firstDayOf } from '../schedule/occurrences';
import { isAmbiguous, matchClock } from '../syntax/clock';
import { type Entry, isDated, isShown, repeats } from '../syntax/entry';
import { type AptFile, entryAt, lineText, partsOn } from '../syntax/file';
import { withPlainSpaces } from '../syntax/scanner';
import { dayOfWall, HALF_DAY, NOON_HOUR } from '../time/wall';
import { nextOccurrences } from '../wording/next-dates';
import type { Viewpoint } from '../wording/viewpoint';

export interface Hint {
  readonly column: number;
  readonly text: string;
}

/** What a line leaves unsaid: the weekday of a date, the next date of a repeat, the "pm" of a bare evening time. */
export function hintsOn(calendar: Calendar, line: number, viewpoint: Viewpoint): Hint[] {
  const { file } = calendar;
  const entry = entryAt(file, line);
  if (!entry || entry.deleted || !isDated(entry)) return [];
  const { formats, zone, now } = viewpoint;
  const isHead = entry.line === line;
  const dates =
    entry.when.kind === 'birthday' && isHead ? [] : datesOn(file, line, isHead ? entry.whenSpan : undefined);
  const hints = dates.flatMap(({ written, day }): Hint[] => {
    // In "2027-03-05T15:00" the hint goes after the time.
    const column = isHead && entry.timeSpan?.start === written.end ? entry.timeSpan.end : written.end;
    return day === undefined || written.weekday !== undefined
      ? []
      : [{ column, text: formats.date(day, { weekday: 'short' }) }];
  });
  if (!isHead) return hints;
  const isMoved = entry.shift !== 0 || entry.move !== undefined || lineText(file, line)[entry.whenSpan.start] === '!';
  if ((repeats(entry) || isMoved) && isShown(entry)) {
    const [next] = nextOccurrences({ calendar, entry }, viewpoint, 1);
    const text = next ? t`next: ${formats.day(firstDayOf(next), dayOfWall(zone.toWall(now)))}` : t`no more dates`;
    hints.push({ column: lineText(file, line).trimEnd().length, text });
  }
  return [...hints, ...eveningHints(file, entry)];
}

function eveningHints(file: AptFile, { line, time, timeSpan }: Entry): Hint[] {
  if (!time || !timeSpan) return [];
  const text = withPlainSpaces(lineText(file, line));
  const parts = partsOn(file, line).filter(
    ({ kind, start }) =>
      kind === 'time' &&
      start >= timeSpan.start &&
      start < timeSpan.end &&
      !/^(?:T\d|\+)/i.test(text.slice(start, start + 2)),
  );
  return parts.flatMap(({ start, end }, index) => {
    const clock = matchClock(text, start + text.slice(start, end).search(/\d/), file.settings.military);
    const minute = index === 0 ? time.start : (time.end ?? 0);
    const looksLikeMorning = clock && isAmbiguous(clock) && clock.hour < NOON_HOUR;
    return looksLikeMorning && minute >= HALF_DAY ? [{ column: end, text: 'pm' }] : [];
  });
}
