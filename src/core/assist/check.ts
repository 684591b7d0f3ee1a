import { finish, type Steps } from '../base/steps';
import type { Calendar } from '../schedule/calendar';
import { checkDuplicates } from '../schedule/duplicates';
import { byPosition, type Problem } from '../syntax/source';
import type { Day } from '../time/day';
import type { Zone } from '../time/zone';
import { checkOverlaps } from './overlaps';
import { checkSchedules } from './schedule-checks';

/** Overlaps matter only from now on, so they need to know when that is. */
interface OverlapsFrom {
  readonly today: Day;
  readonly zone: Zone;
}

/** All problems of a calendar, in file order. */
export const checkCalendar = (calendar: Calendar, overlapsFrom?: OverlapsFrom): Problem[] =>
  finish(checkInSteps(calendar, overlapsFrom));

export function* checkInSteps(calendar: Calendar, overlapsFrom?: OverlapsFrom): Steps<Problem[]> {
  const { file } = calendar;
  if (file.foreign) return [...file.problems];
  const ofSchedules = yield* checkSchedules(calendar);
  const duplicates = checkDuplicates(file);
  const overlaps = overlapsFrom ? yield* checkOverlaps(calendar, overlapsFrom.today, overlapsFrom.zone) : [];
  return [...file.problems, ...ofSchedules, ...duplicates, ...overlaps].sort(byPosition);
}
