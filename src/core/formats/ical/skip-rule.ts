import { t } from '../../base/l10n';
import type { When } from '../../syntax/entry';
import { needsTime, type Rule } from '../../syntax/rule';
import {
  A_COMMON_YEAR,
  civil,
  type Day,
  dayOf,
  DAYS_IN_LEAP_YEAR,
  DAYS_IN_LONGEST_MONTH,
  daysInMonth,
  EVERY_MONTH,
  MONTHS_IN_YEAR,
} from '../../time/day';
import { fewestDaysIn, LAST_COMMON_DAY, readRule, UnusableRule } from './rules';

/* RFC 7529's SKIP moves a day that its month lacks to the month's last day, or to the next month's first. */

/** A rule without SKIP, and the pattern that says the same where only the SKIP shows that. */
interface PlainRule {
  readonly text: string;
  readonly when?: When | undefined;
}

const FEBRUARY = 2;

/** The rule of RFC 5545 that gives the same days from `first` on. */
export function withoutSkip(written: string, first: Day): PlainRule {
  const direction = /SKIP=(BACKWARD|FORWARD)\b/i.exec(written)?.[1]?.toUpperCase();
  if (!direction) return { text: written };
  const rule = readRule(written, ['SKIP']);
  if (rule.yearDays.some((day) => Math.abs(day) === DAYS_IN_LEAP_YEAR)) throw unsayable();
  const days = monthDaysOf(rule, first);
  const months = monthsOf(rule, first);
  const isEverMissing = (day: number): boolean => months.some((month) => Math.abs(day) > fewestDaysIn(month));
  const missing = days.filter(isEverMissing);
  if (missing.length === 0) return { text: rule.text };

  const isNarrowed = rule.weekdays.length + rule.positions.length + rule.weeks.length + rule.yearDays.length > 0;
  if (isNarrowed || missing.some((day) => day < 0)) throw unsayable();
  const isBackward = direction === 'BACKWARD';
  const [only] = days.length === 1 ? days : [];
  const clamped = isBackward && only !== undefined ? onLastDay(rule, only, months, first) : undefined;
  if (clamped) return clamped;

  if (rule.frequency === 'MONTHLY' && MONTHS_IN_YEAR % rule.interval !== 0) throw unsayable();
  const yearDays = new Set(months.flatMap((month) => days.map((day) => yearDayOf(month, day, isBackward))));
  const interval = rule.frequency === 'YEARLY' ? rule.interval : 1;
  const rest = partsBut(rule, ['FREQ', 'INTERVAL', 'BYMONTH', 'BYMONTHDAY']);
  return { text: `FREQ=YEARLY;INTERVAL=${interval};BYYEARDAY=${[...yearDays].join()};${rest}` };
}

const unsayable = (): UnusableRule => new UnusableRule(t`no pattern can say what SKIP does in its rule`);

const partsBut = ({ text }: Rule, names: readonly string[]): string =>
  text
    .split(';')
    .filter((part) => !names.includes(part.split('=')[0] ?? ''))
    .join(';');

/** The days of a month that a rule makes. Shorter periods only pick among days that exist. */
function monthDaysOf({ frequency, monthDays, weekdays, yearDays, weeks }: Rule, first: Day): readonly number[] {
  if (frequency !== 'MONTHLY' && frequency !== 'YEARLY') return [];
  return monthDays.length + weekdays.length + yearDays.length + weeks.length > 0 ? monthDays : [civil(first).day];
}

/** The months that a rule reaches in some year. */
function monthsOf({ frequency, interval, months, monthDays }: Rule, first: Day): readonly number[] {
  const start = civil(first).month;
  const named = months.length > 0 ? months : EVERY_MONTH;
  if (frequency === 'YEARLY') return months.length + monthDays.length > 0 ? named : [start];
  const reached = EVERY_MONTH.map((step) => ((start - 1 + step * interval) % MONTHS_IN_YEAR) + 1);
  return named.filter((month) => reached.includes(month));
}

/** One day of the month, or else the month's last. */
function onLastDay(rule: Rule, day: number, months: readonly number[], first: Day): PlainRule | undefined {
  const isMonthly = rule.frequency === 'MONTHLY';
  const kept = isMonthly
    ? partsBut(rule, ['BYMONTHDAY'])
    : `${partsBut(rule, ['BYMONTH', 'BYMONTHDAY'])};BYMONTH=${months.join()}`;
  const when = isMonthly ? monthlyPattern(rule, day, first) : undefined;
  if (day === DAYS_IN_LONGEST_MONTH || months.length === 1) return { text: `${kept};BYMONTHDAY=-1`, when };
  if (!isMonthly || needsTime(rule)) return undefined;
  const candidates = Array.from({ length: day - LAST_COMMON_DAY + 1 }, (_, index) => LAST_COMMON_DAY + index);
  return { text: `${kept};BYMONTHDAY=${candidates.join()};BYSETPOS=-1`, when };
}

function monthlyPattern(rule: Rule, day: number, first: Day): When | undefined {
  if (rule.months.length > 0 || needsTime(rule)) return undefined;
  if (rule.interval === 1) return { kind: 'date', date: { month: undefined, day } };
  return day === civil(first).day ? { kind: 'interval', every: rule.interval, unit: 'm' } : undefined;
}

/** Counted from the end of the year that is on its side of the leap day, so that it is the same in every year. */
function yearDayOf(month: number, day: number, isBackward: boolean): number {
  const length = daysInMonth(A_COMMON_YEAR, month);
  const before = dayOf(A_COMMON_YEAR, month, 1) - 1;
  const fromStart = (date: number): number => before + date - dayOf(A_COMMON_YEAR, 1, 1) + 1;
  const fromEnd = (date: number): number => before + date - dayOf(A_COMMON_YEAR + 1, 1, 1);
  const forMonth = month < FEBRUARY ? fromStart : fromEnd;
  if (day < 0) return forMonth(length + day + 1);
  // The 60th day is 29 February or else 1 March.
  const lastFromStart = isBackward ? length : length + 1;
  if (month === FEBRUARY && day <= lastFromStart) return fromStart(day);
  return forMonth(Math.min(day, lastFromStart));
}
