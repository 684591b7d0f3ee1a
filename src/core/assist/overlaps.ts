import { t } from '../base/l10n';
import type { Steps } from '../base/steps';
import type { Calendar } from '../schedule/calendar';
import { findDuplicates } from '../schedule/duplicates';
import { blocksTime } from '../schedule/free-time';
import { firstDayOf, listInSteps, type Occurrence } from '../schedule/occurrences';
import { type Entry, repeats } from '../syntax/entry';
import { needsTime } from '../syntax/rule';
import { type Problem, quoted } from '../syntax/source';
import { type Day, DAYS_IN_LEAP_YEAR, isoDay } from '../time/day';
import type { Zone } from '../time/zone';

/** One warning for each appointment that overlaps another in the coming year. A single one gets it rather than a repeat. */
export function* checkOverlaps(calendar: Calendar, today: Day, zone: Zone): Steps<Problem[]> {
  const duplicates = findDuplicates(calendar.file);
  const includes = (entry: Entry): boolean =>
    entry.time !== undefined &&
    blocksTime(entry) &&
    !duplicates.has(entry) &&
    !(entry.when.kind === 'rule' && needsTime(entry.when.rule));
  const { occurrences } = yield* listInSteps(
    { calendars: [calendar], zone, includes },
    { from: today, until: today + DAYS_IN_LEAP_YEAR },
  );
  yield;
  const problems = new Map<Entry, Problem>();
  let longest: Occurrence | undefined;
  for (const occurrence of occurrences.filter(({ done }) => !done)) {
    if (
      longest &&
      longest.entry !== occurrence.entry &&
      (occurrence.start < longest.end || occurrence.start === longest.start)
    ) {
      const blamesFirst = repeats(occurrence.entry) && !repeats(longest.entry);
      const { entry } = blamesFirst ? longest : occurrence;
      const other = blamesFirst ? occurrence : longest;
      const message = t`Overlaps ${quoted(other.entry.title)} (line ${other.entry.line + 1}) on ${isoDay(firstDayOf(occurrence))}`;
      const span = entry.timeSpan ?? entry.whenSpan;
      if (!problems.has(entry))
        problems.set(entry, { line: entry.line, ...span, severity: 'warning', message, fixes: [], code: 'overlap' });
    }
    if (!longest || occurrence.end >= longest.end) longest = occurrence;
  }
  return [...problems.values()];
}
