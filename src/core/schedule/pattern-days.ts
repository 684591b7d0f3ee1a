import {
  addMonths,
  ALL_DAYS,
  civil,
  clampedDay,
  type Day,
  dayInMonth,
  DAYS_IN_LONGEST_MONTH,
  DAYS_IN_WEEK,
  modulo,
  MONDAY,
  monthIndex,
  MONTHS_IN_YEAR,
  weekdayOf,
  weekdayOnOrAfter,
  weekdayOnOrBefore,
} from '../time/day';
import { orthodoxEaster, westernEaster } from '../time/easter';
import { type Interval, LAST_NTH, type MonthDay, type When } from '../syntax/entry';

export type DayPattern = Exclude<When, { kind: 'undated' | 'rule' }>;

type MonthPattern = Extract<When, { kind: 'date' | 'near' | 'nth' }>;

/** How far the weekday on or beside a date can be from it. */
export const NEAR_DAYS = DAYS_IN_WEEK - 1;

const YEARLY: Interval = { every: 1, unit: 'y' };
/** In days or in months. */
const UNIT_SIZES = { d: 1, w: DAYS_IN_WEEK, m: 1, y: MONTHS_IN_YEAR } as const;
const isInDays = (unit: Interval['unit']): boolean => unit === 'd' || unit === 'w';

/** A pattern's first day on or after `from`, which may lie past the last of all days. `first` is the day that an interval counts from. */
export function nextPatternDay(when: DayPattern, first: Day, from: Day): Day {
  switch (when.kind) {
    case 'once':
      return when.day >= from ? when.day : ALL_DAYS.until;
    case 'birthday':
      return nextOfInterval(YEARLY, when.born, from);
    case 'interval':
      return nextOfInterval(when, first, from);
    case 'weekly':
      return weekdayOnOrAfter(from, when.weekdays.find((day) => day >= weekdayOf(from)) ?? when.weekdays[0] ?? MONDAY);
    case 'easter': {
      const easter = when.orthodox ? orthodoxEaster : westernEaster;
      const { year } = civil(from);
      return easter(year) >= from ? easter(year) : easter(year + 1);
    }
    case 'date':
      return nextOfMonths(when, when.date.month, monthIndex(from), from);
    case 'nth':
      return nextOfMonths(when, when.month, monthIndex(from), from);
    case 'near':
      // A weekday near the end of one month can fall in the next.
      return nextOfMonths(when, when.date.month, monthIndex(from - NEAR_DAYS), from);
  }
}

export function addInterval(day: Day, { every, unit }: Interval, times = 1): Day {
  const amount = times * every * UNIT_SIZES[unit];
  return isInDays(unit) ? day + amount : addMonths(day, amount);
}

/** The days after the first that a yearly span such as `12/24 - 1/2` lasts when it starts on `start`. */
export function daysThrough(start: Day, { month = 1, day }: MonthDay): number {
  const { year } = civil(start);
  const sameYear = clampedDay(year, month, day);
  return (sameYear >= start ? sameYear : clampedDay(year + 1, month, day)) - start;
}

/** Looks in every month, or only in `month` of each year, from the month with the index `start` on. */
function nextOfMonths(when: MonthPattern, month: number | undefined, start: number, from: Day): Day {
  const step = month === undefined ? 1 : MONTHS_IN_YEAR;
  const wait = month === undefined ? 0 : modulo(month - 1 - start, MONTHS_IN_YEAR);
  for (let index = start + wait; ; index += step) {
    const day = dayOfMonth(when, index, from);
    if (day >= from) return day;
  }
}

/** A pattern's day for one month. Of several it is the first from `from` on, or else the last. */
function dayOfMonth(when: MonthPattern, index: number, from: Day): Day {
  switch (when.kind) {
    case 'date':
      return dayInMonth(index, when.date.day);
    case 'near': {
      const date = dayInMonth(index, when.date.day);
      return when.side === '>=' ? weekdayOnOrAfter(date, when.weekday) : weekdayOnOrBefore(date, when.weekday);
    }
    case 'nth': {
      const nth = when.nths.find((each) => nthWeekday(index, each, when.weekday) >= from);
      return nthWeekday(index, nth ?? when.nths.at(-1) ?? LAST_NTH, when.weekday);
    }
  }
}

/** The earliest day of a month on which the nth of a weekday can fall. */
export const earliestNth = (nth: number): number => (nth - 1) * DAYS_IN_WEEK + 1;

function nthWeekday(month: number, nth: number, weekday: number): Day {
  if (nth === LAST_NTH) return weekdayOnOrBefore(dayInMonth(month, DAYS_IN_LONGEST_MONTH), weekday);
  return weekdayOnOrAfter(dayInMonth(month, earliestNth(nth)), weekday);
}

/** Each is counted from `first`, so that `!1m` from January 31 returns to the 31st after February. */
function nextOfInterval(interval: Interval, first: Day, from: Day): Day {
  const { every, unit } = interval;
  const passed = isInDays(unit) ? from - first : monthIndex(from) - monthIndex(first);
  const times = Math.max(0, Math.floor(passed / (every * UNIT_SIZES[unit])));
  const day = addInterval(first, interval, times);
  return day >= from ? day : addInterval(first, interval, times + 1);
}
