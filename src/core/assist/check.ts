import type { Calendar } from '../schedule/calendar';
import { checkDuplicates } from '../schedule/duplicates';
import { byPosition, type Problem } from '../syntax/source';
import type { Day } from '../time/day';
import type { Zone } from '../time/zone';
import { checkOverlaps } from './overlaps';
import { checkSchedules } from './schedule-checks';

/** All problems of a calendar, in file order. Overlaps matter only from now on, so they need to know when that is. */
export function checkCalendar(calendar: Calendar, overlapsFrom?: { today: Day; zone: Zone }): Problem[] {
  if (calendar.file.foreign) return [...calendar.file.problems];
  return [
    ...calendar.file.problems,
    ...checkSchedules(calendar),
    ...checkDuplicates(calendar.file),
    ...(overlapsFrom ? checkOverlaps(calendar, overlapsFrom.today, overlapsFrom.zone) : []),
  ].sort(byPosition);
}
