import { t } from '../base/l10n';
import { Refusal } from '../base/refusal';
import { type Occurrence, occurrenceOf } from '../schedule/occurrences';
import type { Piece } from '../schedule/pieces';
import { startsOf } from '../schedule/starts';
import { type EntryData, repeats, type TimeOfDay } from '../syntax/entry';
import { ALL_DAYS, civil, type Day, DAYS_IN_COMMON_YEAR, type HolidayTest, isWeekend } from '../time/day';
import { dayOfWall, minuteOfWall, MINUTES_IN_DAY, type Wall } from '../time/wall';
import type { Zone } from '../time/zone';
import { withAlarmsAsBefore } from './fixed-alarms';
import { timeOfStart } from './retime';
import type { Revision } from './revision';
import type { Extent } from './revision-check';
import { type Scope, singleOf, takeOut } from './series';
import { findPiece, listPieces, withoutExtras } from './series-pieces';
import { moveSeries, type ShiftedSeries } from './shift-series';
import type { Target } from './target';

export type { Extent };

/** A span from one date to another in every year is shorter than this. */

interface Placement {
  readonly day: Day;
  readonly time: TimeOfDay | undefined;
  readonly extraDays: number;
}

/** Where an occurrence is to go. */
export interface Drop {
  readonly to: Extent;
  readonly viewer: Zone;
  /** Set if the series is to move by whole months rather than by as many days. */
  readonly months?: number | undefined;
}

/** An extent on an entry's own clock. An entry that is fixed to a zone stays fixed to it. */
export function placementOf({ allDay, start, end }: Extent, usual: TimeOfDay | undefined, viewer: Zone): Placement {
  if (dayOfWall(start) < ALL_DAYS.from || dayOfWall(end) > ALL_DAYS.until)
    throw new Refusal(t`Years run from 1 to 9999`);
  if (allDay)
    return { day: dayOfWall(start), time: undefined, extraDays: Math.max(0, dayOfWall(end) - dayOfWall(start) - 1) };
  const own = (wall: Wall, zone: Zone | undefined): Wall =>
    zone && zone !== viewer ? zone.toWall(viewer.toInstant(wall)) : wall;
  const hasEnd = end > start;
  const zone = usual?.zone;
  const endZone = hasEnd ? usual?.endZone : undefined;
  const first = own(start, zone);
  const last = own(end, endZone ?? zone);
  const needsDays = endZone !== undefined || last - first >= MINUTES_IN_DAY;
  const endDays = needsDays ? Math.max(0, dayOfWall(last) - dayOfWall(first)) : 0;
  return {
    day: dayOfWall(first),
    extraDays: 0,
    time: { start: minuteOfWall(first), end: hasEnd ? minuteOfWall(last) : undefined, endDays, zone, endZone },
  };
}

export function occurrenceAt(target: Target, zone: Zone): Occurrence {
  if (!target.piece) throw new Refusal(t`This entry has no date to move`);
  return occurrenceOf(target, target.piece, zone);
}

/** Moves or resizes an occurrence, the rest of its series, or all of it. */
export function reschedule(revision: Revision, target: Target, to: Extent, scope: Scope, viewer: Zone): void {
  drop(revision, target, { to, viewer }, scope);
}

export function drop(revision: Revision, target: Target, where: Drop, scope: Scope): void {
  const { entry } = target;
  const { piece } = occurrenceAt(target, where.viewer);
  const part = takeOut(revision, target, scope);
  const result = moved(revision, part ?? revision.of(entry), piece, where);
  if (part) revision.add(result, entry);
  else revision.change(entry, result);
}

/** A copy of an occurrence, as a single entry that is not done. */
export function copyOf(target: Target, to: Extent, viewer: Zone): EntryData {
  const { piece } = occurrenceAt(target, viewer);
  const { day, time, extraDays } = placementOf(to, piece.start.time, viewer);
  return { ...singleOf(target.entry, target.entry, piece), when: { kind: 'once', day }, time, extraDays, done: false };
}

function moved(revision: Revision, old: EntryData, dragged: Piece, { to, viewer, months }: Drop): EntryData {
  const { isHoliday } = revision.calendar;
  const placement = placementOf(to, dragged.start.time, viewer);
  const data = repeats(old) ? old : placedByHand(old, dragged, placement, isHoliday);
  const piece = findPiece(data, isHoliday, dragged);
  if (!piece) throw new Refusal(t`This occurrence is chosen twice, in different ways. Change one thing at a time.`);
  const days = placement.day - firstDayToMove(piece, placement);
  const motion = { start: piece.start, days, months, from: timeOfStart(piece.start), to: placement.time };
  const shifted = moveSeries(data, motion, isHoliday);
  const resized = withSpan(withStandIns(revision, shifted), piece, placement, isHoliday);
  const result = withAlarmsAsBefore(resized, data, viewer);
  const wasTimedSpan = piece.start.time !== undefined && piece.lastDay > piece.start.day;
  revision.checkLanding(result, to, viewer, result.weekdaysOnly || wasTimedSpan);
  return result;
}

/** An all-day span that gets a time shrinks to its first day, which `\w` may have hidden. */
const firstDayToMove = ({ start, day }: Piece, to: Placement): Day => (!start.time && to.time ? start.day : day);

/** A single entry that is put on a day by hand loses the codes that would take it off that day again. */
function placedByHand(data: EntryData, piece: Piece, to: Placement, isHoliday: HolidayTest): EntryData {
  const [start] = startsOf(withoutExtras(data), isHoliday, ALL_DAYS);
  if (!start || to.day === piece.day) return data;
  const newStart = start.day + to.day - firstDayToMove(piece, to);
  const isAlone = listPieces(data, isHoliday, ALL_DAYS).length === 1 && data.extraDays === 0;
  const isBounded = data.first !== undefined || data.last !== undefined;
  const outgrowsBounds = isBounded && start.day !== start.patternDay;
  return {
    ...data,
    ...(outgrowsBounds && { first: undefined, last: undefined }),
    when: { kind: 'once', day: start.day },
    shift: 0,
    move: undefined,
    skipsHolidays: data.skipsHolidays && !isHoliday(newStart),
    weekdaysOnly: data.weekdaysOnly && !(isAlone && isWeekend(to.day)),
  };
}

/** Stand-ins stay where they are, and go on replacing the same occurrences. */
function withStandIns(revision: Revision, { data, follow }: ShiftedSeries): EntryData {
  const skipped = [...data.skipped];
  for (const standIn of revision.standInsOf(data)) {
    const old = revision.of(standIn).properties.replaces;
    const [replaces, ...more] = old ? follow(old) : [];
    // One that replaced nothing becomes an entry of its own rather than hide something.
    revision.changeProperties(standIn, replaces ? { replaces } : { replaces, uid: undefined });
    skipped.push(...more);
  }
  return { ...data, skipped };
}

/** Resizing an all-day piece grows its whole span by as much. */
function withSpan(data: EntryData, piece: Piece, to: Placement, isHoliday: HolidayTest): EntryData {
  if (piece.start.time && to.time) return data;
  const growth = to.extraDays - (piece.until - piece.day - 1);
  const extraDays = to.time ? 0 : Math.max(0, piece.lastDay - piece.start.day + growth);
  const { when } = data;
  if (when.kind !== 'date' || !when.through) return { ...data, extraDays };

  const startDay = to.day - (firstDayToMove(piece, to) - piece.start.day);
  const [start] = startsOf(data, isHoliday, { from: startDay, until: startDay + 1 });
  const hasEndDate = start !== undefined && !start.extra && extraDays > 0 && extraDays < DAYS_IN_COMMON_YEAR;
  if (!hasEndDate) return { ...data, when: { kind: 'date', date: when.date }, extraDays };
  const { month, day } = civil(start.patternDay + extraDays);
  return { ...data, when: { ...when, through: { month, day } } };
}
