import { type Options, RRule, Weekday } from 'rrule';
import type { Rule, RuleWeekday } from '../syntax/rule';
import {
  civil,
  type Day,
  dayOf,
  type DayRange,
  EVERY_MONTH,
  isLeapYear,
  modulo,
  weekdayOf,
  WEEKDAYS,
  YEARS_IN_GREGORIAN_CYCLE,
} from '../time/day';
import { MS_IN_DAY } from '../time/wall';

/*
 * `rrule` walks from the start date and looks at its limits only when it finds a date, so a rule that
 * finds none runs to the year 9999. Daybook therefore asks it one bounded question: which days of one
 * year pass the rule's BY… parts? Intervals, times, positions and counts are arithmetic on the answer.
 */

/** So large that `rrule` stops after its first period. */
const ONE_YEAR_ONLY = 10_000;
const EVERY_WEEKDAY: readonly RuleWeekday[] = WEEKDAYS.map((weekday) => ({ weekday, nth: 0 }));
const MAX_REMEMBERED = 20_000;
/** The first year of a Gregorian cycle. */
const CYCLE_START = 2000;
const MOST_OF_A_WEEKDAY_IN_MONTH = 5;

type DayFilter = Pick<Rule, 'months' | 'monthDays' | 'yearDays' | 'weeks' | 'weekdays' | 'weekStart'>;

/** Days of the year from 0, by filter and kind of year. Most rules share a filter, and there are 21 kinds of year. */
const remembered = new Map<string, readonly number[]>();

/** The days in a range that pass a rule's BY… parts, in order, whatever its INTERVAL. */
export function* filteredDays(rule: Rule, first: Day, range: DayRange): Generator<Day> {
  const filter = filterOf(rule, first);
  const filterKey = JSON.stringify(filter);
  for (let { year } = civil(range.from); dayOf(year, 1, 1) < range.until; year++) {
    const newYear = dayOf(year, 1, 1);
    for (const offset of offsetsOf(filter, filterKey, year)) {
      if (newYear + offset >= range.until) return;
      if (newYear + offset >= range.from) yield newYear + offset;
    }
  }
}

function offsetsOf(filter: DayFilter, filterKey: string, year: number): readonly number[] {
  const key = kindOfYear(year) + filterKey;
  const known = remembered.get(key);
  if (known) return known;
  if (remembered.size >= MAX_REMEMBERED) remembered.clear();
  const offsets = askRrule(filter, year);
  remembered.set(key, offsets);
  return offsets;
}

/** Its first weekday, and whether it is a leap year, comes after one, or neither. */
function kindOfYear(year: number): string {
  const weekday = weekdayOf(dayOf(year, 1, 1));
  if (isLeapYear(year)) return `${weekday}L`;
  return isLeapYear(year - 1) ? `${weekday}A` : `${weekday}N`;
}

/** The rule's days as a yearly rule, with what it leaves open taken from its first day, as RFC 5545 says. */
function filterOf(rule: Rule, first: Day): DayFilter {
  const { frequency, yearDays, weeks, weekStart } = rule;
  let { months, monthDays, weekdays } = rule;
  if (monthDays.length + yearDays.length + weekdays.length === 0) {
    const date = civil(first);
    if (frequency === 'WEEKLY' || weeks.length > 0) weekdays = [{ weekday: weekdayOf(first), nth: 0 }];
    else if (frequency === 'MONTHLY' || frequency === 'YEARLY') monthDays = [date.day];
    else weekdays = EVERY_WEEKDAY;
    if (frequency === 'YEARLY' && weeks.length + months.length === 0) months = [date.month];
  }
  // With months named, a yearly rule counts 2TU within each month.
  if (frequency === 'MONTHLY' && months.length === 0) months = EVERY_MONTH;
  return { months, monthDays, yearDays, weeks, weekdays, weekStart };
}

function askRrule(filter: DayFilter, year: number): number[] {
  // The calendar repeats every 400 years, and JavaScript's dates misread the years before 100.
  const newYear = Date.UTC(CYCLE_START + modulo(year, YEARS_IN_GREGORIAN_CYCLE), 0, 1);
  const orNull = <T>(list: readonly T[]): T[] | null => (list.length > 0 ? [...list] : null);
  const options: Partial<Options> = {
    freq: RRule.YEARLY,
    interval: ONE_YEAR_ONLY,
    dtstart: new Date(newYear),
    wkst: filter.weekStart,
    bymonth: orNull(filter.months),
    bymonthday: orNull(filter.monthDays),
    byyearday: orNull(filter.yearDays),
    byweekno: orNull(filter.weeks),
  };
  // `rrule` would want a day to match both MO and 1TU, so the two sorts are asked apart.
  const plain = filter.weekdays.filter(({ nth }) => nth === 0);
  const numbered = filter.weekdays.filter(({ nth }) => nth !== 0);
  const lists = plain.length > 0 && numbered.length > 0 ? [plain, numbered] : [filter.weekdays];
  const offsets = lists.flatMap((list) => {
    // It also reads outside the month for a sixth weekday, which no month has.
    const possible = list.filter(
      ({ nth }) => filter.months.length === 0 || Math.abs(nth) <= MOST_OF_A_WEEKDAY_IN_MONTH,
    );
    if (possible.length === 0 && list.length > 0) return [];
    const byweekday = orNull(possible.map(({ weekday, nth }) => new Weekday(weekday, nth || undefined)));
    return new RRule({ ...options, byweekday }, true).all().map((date) => (date.getTime() - newYear) / MS_IN_DAY);
  });
  return [...new Set(offsets)].sort((a, b) => a - b);
}
