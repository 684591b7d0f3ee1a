import { t } from '../base/l10n';
import {
  addMonths,
  ALL_DAYS,
  civil,
  type Day,
  dayInMonth,
  dayOf,
  type DayRange,
  DAYS_IN_WEEK,
  monthIndex,
  MONTHS_IN_YEAR,
  parseIsoDay,
  weekdayOnOrBefore,
} from '../time/day';

export interface DateContext {
  readonly today: Day;
  readonly firstWeekday: number;
}

const DAY_WORDS: Readonly<Record<string, number>> = { yesterday: -1, today: 0, tomorrow: 1 };
const SIDES: Readonly<Record<string, number>> = { last: -1, this: 0, next: 1 };

const oneDay = (day: Day): DayRange => ({ from: day, until: day + 1 });
const months = (index: number, count: number): DayRange => ({
  from: dayInMonth(index, 1),
  until: dayInMonth(index + count, 1),
});

function period(text: string, context: DateContext): DayRange | undefined {
  const day = parseIsoDay(text) ?? dayFromToday(text, context.today);
  if (day !== undefined) return oneDay(day);
  return yearOrMonth(text) ?? periodFromToday(text, context);
}

/** `tomorrow` or `+30d`. */
function dayFromToday(text: string, today: Day): Day | undefined {
  if (Object.hasOwn(DAY_WORDS, text)) return today + (DAY_WORDS[text] ?? 0);
  const { digits, unit } = /^(?<digits>[+-]\d{1,4})(?<unit>[dwmy])$/.exec(text)?.groups ?? {};
  const count = Number(digits);
  if (unit === 'd') return today + count;
  if (unit === 'w') return today + count * DAYS_IN_WEEK;
  if (unit === 'm') return addMonths(today, count);
  if (unit === 'y') return addMonths(today, count * MONTHS_IN_YEAR);
  return undefined;
}

/** `2027` or `2027-03`. */
function yearOrMonth(text: string): DayRange | undefined {
  const { year, month } = /^(?<year>\d{4})(?:-(?<month>0[1-9]|1[0-2]))?$/.exec(text)?.groups ?? {};
  if (!year) return undefined;
  const first = dayOf(Number(year), Number(month ?? 1), 1);
  return months(monthIndex(first), month ? 1 : MONTHS_IN_YEAR);
}

/** `this-week` or `next-year`. */
function periodFromToday(text: string, { today, firstWeekday }: DateContext): DayRange | undefined {
  const { side = '', unit } = /^(?<side>last|this|next)-(?<unit>week|month|year)$/.exec(text)?.groups ?? {};
  const steps = SIDES[side] ?? 0;
  if (unit === 'week') {
    const from = weekdayOnOrBefore(today, firstWeekday) + DAYS_IN_WEEK * steps;
    return { from, until: from + DAYS_IN_WEEK };
  }
  if (unit === 'month') return months(monthIndex(today) + steps, 1);
  if (unit === 'year') return months((civil(today).year + steps) * MONTHS_IN_YEAR, MONTHS_IN_YEAR);
  return undefined;
}

export const RANGE_FORMS = t`today, this-week, next-month, 2027-03, 2027-03-01..2027-03-15 or today..+30d`;

/** A period, or two joined by `..`, both included. Either side of `..` may be left open. */
export function parseRange(text: string, context: DateContext): DayRange | undefined {
  const [first = '', last, ...more] = text.toLowerCase().split('..');
  if (last === undefined) return period(first, context);
  const from = (first ? period(first, context) : ALL_DAYS)?.from;
  const until = (last ? period(last, context) : ALL_DAYS)?.until;
  return from !== undefined && until !== undefined && from < until && more.length === 0 ? { from, until } : undefined;
}
