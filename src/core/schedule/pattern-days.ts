import {
  addMonths,
  ALL_DAYS,
  civil,
  clampedDay,
  type Day,
  dayInMonth,
  modulo,
  MONDAY,
  monthIndex,
  weekdayOf,
  weekdayOnOrAfter,
  weekdayOnOrBefore,
} from '../time/day';
import { orthodoxEaster, westernEaster } from '../time/easter';
import { type Interval, LAST_NTH, type MonthDay, type When } from '../syntax/entry';

export type DayPattern = Exclude<When, { kind: 'undated' | 'rule' }>;

const YEARLY: Interval = { every: 1, unit: 'y' };
/** In days or in months. */
const UNIT_SIZES = { d: 1, w: 7, m: 1, y: 12 } as const;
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
    default:
      return nextOfMonths(when, from);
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

function nextOfMonths(when: Extract<When, { kind: 'date' | 'near' | 'nth' }>, from: Day): Day {
  const { month } = when.kind === 'nth' ? when : when.date;
  const step = month === undefined ? 1 : 12;
  // A weekday near the end of one month can fall in the next.
  const start = monthIndex(when.kind === 'near' ? from - 6 : from);
  for (let index = start + modulo((month ?? 0) - 1 - start, step); ; index += step) {
    if (when.kind === 'nth') {
      const nth = when.nths.find((each) => nthWeekday(index, each, when.weekday) >= from);
      if (nth) return nthWeekday(index, nth, when.weekday);
      continue;
    }
    const date = dayInMonth(index, when.date.day);
    const day =
      when.kind === 'date' ? date : (when.side === '>=' ? weekdayOnOrAfter : weekdayOnOrBefore)(date, when.weekday);
    if (day >= from) return day;
  }
}

function nthWeekday(month: number, nth: number, weekday: number): Day {
  if (nth === LAST_NTH) return weekdayOnOrBefore(dayInMonth(month, 31), weekday);
  return weekdayOnOrAfter(dayInMonth(month, 7 * nth - 6), weekday);
}

/** Each is counted from `first`, so that `!1m` from January 31 returns to the 31st after February. */
function nextOfInterval(interval: Interval, first: Day, from: Day): Day {
  const { every, unit } = interval;
  const passed = isInDays(unit) ? from - first : monthIndex(from) - monthIndex(first);
  const times = Math.max(0, Math.floor(passed / (every * UNIT_SIZES[unit])));
  const day = addInterval(first, interval, times);
  return day >= from ? day : addInterval(first, interval, times + 1);
}
