import { dueDayOf } from '../schedule/reminders';
import { lengthOf } from '../schedule/starts';
import { isDated, type TimeOfDay } from '../syntax/entry';
import type { Day } from '../time/day';
import { MINUTES_IN_DAY, type Wall, wallOf } from '../time/wall';
import type { Zone } from '../time/zone';
import { shiftTarget, withOccurrence } from './bulk';
import { giveDate } from './notes';
import { occurrenceAt, reschedule } from './reschedule';
import type { Revision } from './revision';
import type { Scope } from './series';
import type { Target } from './target';

export interface DayAndTime {
  readonly day: Day;
  readonly time: TimeOfDay | undefined;
}

/** When a time begins, on the viewer's clock. */
export function startOn(day: Day, { start, zone }: TimeOfDay, viewer: Zone): Wall {
  const wall = wallOf(day, start);
  return zone ? viewer.toWall(zone.toInstant(wall)) : wall;
}

/** Without a new time a task keeps its own, and without a new end its length. */
export function setDue(
  revision: Revision,
  chosen: Target,
  { day, time }: DayAndTime,
  scope: Scope,
  today: Day,
  zone: Zone,
): void {
  if (!isDated(chosen.entry)) return giveDate(revision, chosen.entry, { when: { kind: 'once', day }, time, nag: true });
  const target = withOccurrence(chosen, today, zone);
  const occurrence = occurrenceAt(target, zone);
  if (!time) {
    const amount = day - dueDayOf(occurrence);
    return shiftTarget(revision, chosen, { amount, unit: 'day' }, scope, today, zone);
  }
  const oldLength = occurrence.end - occurrence.start;
  // A task is due on its last day, so a length of days would put that off.
  const keptLength = occurrence.allDay || oldLength >= MINUTES_IN_DAY ? 0 : oldLength;
  const length = time.end === undefined ? keptLength : lengthOf(time);
  const start = startOn(day, time, zone);
  reschedule(revision, target, { allDay: false, start, end: start + length }, chosen.piece ? scope : 'all', zone);
}
