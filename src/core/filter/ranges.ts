import { t } from '../base/l10n';
import {
  addMonths,
  ALL_DAYS,
  civil,
  type Day,
  dayInMonth,
  dayOf,
  type DayRange,
  monthIndex,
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

function period(text: string, { today, firstWeekday }: DateContext): DayRange | undefined {
  const day = parseIsoDay(text);
  if (day !== undefined) return oneDay(day);
  if (Object.hasOwn(DAY_WORDS, text)) return oneDay(today + (DAY_WORDS[text] ?? 0));
  const [, year, month] = /^(\d{4})(?:-(0[1-9]|1[0-2]))?$/.exec(text) ?? [];
  if (year) return months(monthIndex(dayOf(Number(year), Number(month ?? 1), 1)), month ? 1 : 12);
  const [, digits, letter] = /^([+-]\d{1,4})([dwmy])$/.exec(text) ?? [];
  if (digits)
    return oneDay(
      letter === 'd' || letter === 'w'
        ? today + Number(digits) * (letter === 'w' ? 7 : 1)
        : addMonths(today, Number(digits) * (letter === 'y' ? 12 : 1)),
    );
  const [, side = '', unit] = /^(last|this|next)-(week|month|year)$/.exec(text) ?? [];
  const steps = SIDES[side] ?? 0;
  const weekStart = weekdayOnOrBefore(today, firstWeekday) + 7 * steps;
  if (unit === 'week') return { from: weekStart, until: weekStart + 7 };
  return unit === 'month'
    ? months(monthIndex(today) + steps, 1)
    : unit
      ? months((civil(today).year + steps) * 12, 12)
      : undefined;
}

export const RANGE_FORMS = t`today, this-week, next-month, 2027-03, 2027-03-01..2027-03-15 or today..+30d`;

/** A period, or two joined by `..`, both included. Either side of `..` may be left open. */
export function parseRange(text: string, context: DateContext): DayRange | undefined {
  const [first = '', last, ...more] = text.toLowerCase().split('..');
  if (last === undefined) return period(first, context);
  const [from, until] = [
    (first ? period(first, context) : ALL_DAYS)?.from,
    (last ? period(last, context) : ALL_DAYS)?.until,
  ];
  return from !== undefined && until !== undefined && from < until && more.length === 0 ? { from, until } : undefined;
}
