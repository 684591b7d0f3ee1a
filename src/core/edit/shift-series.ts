import { take } from '../schedule/occurrences';
import { type Start, startsOf, timeOfExtra } from '../schedule/starts';
import { ageAt, showsAge } from '../schedule/titles';
import { type EntryData, type Moment, repeats } from '../syntax/entry';
import { addMonths, ALL_DAYS, type Day, dayInMonth, type HolidayTest, monthIndex } from '../time/day';
import { followerOf } from './follow-moments';
import { extraAt, retimed, type TimeChange, timeOfStart, withTime } from './retime';
import { listPieces, namesFor, withoutExtras, withoutSkips } from './series-pieces';
import { dayOfMonthOf, patternThrough, type ShiftedPattern, withShift } from './shift-pattern';

/** How one occurrence moves, and with it its series. */
export interface Motion extends TimeChange {
  readonly start: Start;
  readonly days: number;
  /** Set if the days stand for whole months, which are not equally long for each occurrence. */
  readonly months?: number | undefined;
}

export interface ShiftedSeries {
  readonly data: EntryData;
  /** The moments that now name what an old one named. */
  readonly follow: (moment: Moment) => Moment[];
}

/** Moves a whole series so that the occurrence `start` comes `days` later, at the same time. */
export function shiftSeries(data: EntryData, start: Start, days: number, isHoliday: HolidayTest): ShiftedSeries {
  const time = timeOfStart(start);
  return moveSeries(data, { start, days, from: time, to: time }, isHoliday);
}

/**
 * Moves a whole series with one of its occurrences. The pattern changes where one reads naturally; otherwise it gets
 * a shift. Bounds, extra dates and exceptions follow their occurrences.
 */
export function moveSeries(data: EntryData, motion: Motion, isHoliday: HolidayTest): ShiftedSeries {
  const usual = retimed(data.time, motion);
  const timed = withTime(data, usual, motion.start.patternDay);
  const pattern = movedPattern(timed, motion, usual.days, isHoliday);
  const also = data.properties.also?.map((extra) => {
    const { time, days } = retimed(timeOfExtra(data, extra), motion);
    return extraAt(timed, laterDay(extra.day, motion) + days, time, extra.time);
  });
  const moved = { ...pattern.data, properties: { ...data.properties, also } };

  const placeFor = (start: Start): Moment => {
    const { time, days } = retimed(timeOfStart(start), motion);
    if (start.extra) return { day: laterDay(start.day, motion) + days, minute: time?.start };
    return { day: shownDay(moved, pattern.dayFor(start.patternDay), isHoliday), minute: time?.start };
  };
  const follow = followerOf({ old: data, moved, placeFor, days: motion.days }, isHoliday);
  const skipped = [...leadingSkips(moved, pattern.shownFrom, isHoliday), ...data.skipped.flatMap(follow)];
  return { data: { ...moved, skipped, doneOn: data.doneOn.flatMap(follow) }, follow };
}

function laterDay(day: Day, { start, days, months }: Motion): Day {
  return months === undefined || day === start.day ? day + days : addMonths(day, months);
}

/** Where the shift and the move put a day of the pattern. */
export function shownDay(data: EntryData, patternDay: Day, isHoliday: HolidayTest): Day {
  const unbounded = { ...withoutExtras(data), first: undefined, last: undefined, skipsHolidays: false };
  const [start] = startsOf({ ...unbounded, when: { kind: 'once', day: patternDay } }, isHoliday, ALL_DAYS);
  return start?.day ?? patternDay + data.shift;
}

/** The day of a pattern that goes by dates, some months later. */
export function monthsLater(data: EntryData, patternDay: Day, months: number): Day | undefined {
  const dayOfMonth = dayOfMonthOf(data, patternDay);
  return dayOfMonth === undefined ? undefined : dayInMonth(monthIndex(patternDay) + months, dayOfMonth);
}

/** An extra date is no part of the pattern, so a start of the pattern near it goes the same way. */
function anchorOf(data: EntryData, { start }: Motion, isHoliday: HolidayTest): Start | undefined {
  if (!start.extra) return start;
  const pattern = { ...withoutExtras(data), move: undefined, skipsHolidays: false };
  const firstFrom = (from: Day): Start[] => take(startsOf(pattern, isHoliday, { from, until: ALL_DAYS.until }), 1);
  return firstFrom(start.day)[0] ?? firstFrom(ALL_DAYS.from)[0];
}

function movedPattern(data: EntryData, motion: Motion, midnights: number, isHoliday: HolidayTest): ShiftedPattern {
  const anchor = anchorOf(data, motion, isHoliday);
  if (!anchor) return withShift(data, 0);
  const { patternDay } = anchor;
  const landing = laterDay(anchor.day, motion) + midnights;
  if (landing === anchor.day && motion.months === undefined) return withShift(data, 0);

  // Counted from where the pattern puts it, since the day that it is shown on may come of a move.
  const days = landing - (patternDay + data.shift);
  const sameDate = motion.months === undefined ? undefined : monthsLater(data, patternDay, motion.months);
  const hasPlainPattern = data.shift === 0 || !repeats(data);
  const newDay = sameDate ?? (hasPlainPattern ? patternDay + days : undefined);
  const natural = newDay === undefined ? undefined : patternThrough(data, patternDay, newDay);
  return natural && keepsAge(data, natural, patternDay) ? natural : withShift(data, days);
}

function keepsAge(old: EntryData, { data, dayFor, shownFrom }: ShiftedPattern, patternDay: Day): boolean {
  if (!repeats(old) || !showsAge(old)) return true;
  return shownFrom === undefined && ageAt(data, dayFor(patternDay)) === ageAt(old, patternDay);
}

function leadingSkips(data: EntryData, shownFrom: Day | undefined, isHoliday: HolidayTest): Moment[] {
  if (shownFrom === undefined) return [];
  const early = listPieces({ ...withoutSkips(withoutExtras(data)), last: shownFrom - 1 }, isHoliday, ALL_DAYS);
  const until = Math.max(ALL_DAYS.from, ...early.map(({ lastDay }) => lastDay + 1));
  const nearby = listPieces(withoutSkips(data), isHoliday, { from: ALL_DAYS.from, until });
  const others = nearby.filter(({ start }) => start.extra || start.patternDay >= shownFrom);
  return namesFor(early, others);
}
