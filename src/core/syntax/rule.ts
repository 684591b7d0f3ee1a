import { t } from '../base/l10n';
import { type Day, DAYS_IN_LEAP_YEAR, DAYS_IN_LONGEST_MONTH, MONTHS_IN_YEAR, parseIsoDay } from '../time/day';
import { HOURS_IN_DAY, MINUTES_IN_HOUR } from '../time/wall';
import { quoted } from './source';

export const FREQUENCIES = ['YEARLY', 'MONTHLY', 'WEEKLY', 'DAILY', 'HOURLY', 'MINUTELY'] as const;
export type Frequency = (typeof FREQUENCIES)[number];
export const RULE_WEEKDAYS: readonly string[] = ['MO', 'TU', 'WE', 'TH', 'FR', 'SA', 'SU'];

export interface RuleWeekday {
  readonly weekday: number;
  /** 0 for each one; negative counts from the end. */
  readonly nth: number;
}

/** A checked RFC 5545 recurrence rule. Its lists are sorted, and empty where the rule lacks that part. */
export interface Rule {
  readonly text: string;
  readonly frequency: Frequency;
  readonly interval: number;
  readonly count: number | undefined;
  readonly until: { readonly day: Day; readonly minute: number | undefined; readonly utc: boolean } | undefined;
  readonly weekStart: number;
  readonly weekdays: readonly RuleWeekday[];
  readonly months: readonly number[];
  readonly monthDays: readonly number[];
  readonly yearDays: readonly number[];
  readonly weeks: readonly number[];
  readonly hours: readonly number[];
  readonly minutes: readonly number[];
  readonly positions: readonly number[];
}

const WEEKS_IN_LONGEST_YEAR = 53;
const LEAP_SECOND = 60;
const UNTIL =
  /^(?<year>\d{4})(?<month>\d\d)(?<date>\d\d)(?:T(?<hours>[01]\d|2[0-3])(?<minutes>[0-5]\d)[0-6]\d(?<zone>Z?))?$/;
const WEEKDAY = /^(?<number>[+-]?0?[1-9]\d?)?(?<name>[A-Z]{2})$/;

type Fail = (message: string) => never;

const PART_NAMES =
  'FREQ INTERVAL COUNT UNTIL WKST BYDAY BYMONTH BYMONTHDAY BYYEARDAY BYWEEKNO BYHOUR BYMINUTE BYSECOND BYSETPOS'.split(
    ' ',
  );

/** `rrule` itself takes values that make it hang, such as INTERVAL=-1, so every part is checked here. */
export function parseRule(written: string, fail: Fail): Rule {
  const text = written.toUpperCase();
  const parts = splitParts(text, fail);
  const positive = (name: string): number | undefined => {
    const value = parts.get(name);
    if (value === undefined) return undefined;
    return /^\+?0*[1-9]\d{0,8}$/.test(value) ? Number(value) : fail(t`${name} must be a whole number of 1 or more`);
  };
  const list = (name: string, lowest: number, highest: number): number[] => {
    const values = (parts.get(name)?.split(',') ?? []).map((item) => (/^[+-]?\d+$/.test(item) ? Number(item) : NaN));
    const fits = (value: number): boolean => value >= lowest && value <= highest && (value !== 0 || lowest === 0);
    if (!values.every(fits))
      fail(t`${name} takes numbers from ${lowest} to ${highest}${lowest < 0 ? t`, but not 0` : ''}`);
    return [...new Set(values)].sort((a, b) => a - b);
  };
  const fromEitherEnd = (name: string, most: number): number[] => list(name, -most, most);
  if (list('BYSECOND', 0, LEAP_SECOND).length > 1)
    fail(t`Daybook counts in minutes, so BYSECOND can have one value only`);
  const weekStart = RULE_WEEKDAYS.indexOf(parts.get('WKST') ?? 'MO');
  const rule: Rule = {
    text,
    frequency: frequencyOf(parts.get('FREQ'), fail),
    interval: positive('INTERVAL') ?? 1,
    count: positive('COUNT'),
    until: untilOf(parts.get('UNTIL'), fail),
    weekStart: weekStart < 0 ? fail(t`WKST must be a weekday, such as MO`) : weekStart,
    weekdays: [...new Set(parts.get('BYDAY')?.split(','))].map((item) => weekdayOf(item, fail)),
    months: list('BYMONTH', 1, MONTHS_IN_YEAR),
    monthDays: fromEitherEnd('BYMONTHDAY', DAYS_IN_LONGEST_MONTH),
    yearDays: fromEitherEnd('BYYEARDAY', DAYS_IN_LEAP_YEAR),
    weeks: fromEitherEnd('BYWEEKNO', WEEKS_IN_LONGEST_YEAR),
    hours: list('BYHOUR', 0, HOURS_IN_DAY - 1),
    minutes: list('BYMINUTE', 0, MINUTES_IN_HOUR - 1),
    positions: fromEitherEnd('BYSETPOS', DAYS_IN_LEAP_YEAR),
  };
  checkCombination(rule, fail);
  return rule;
}

/** It names times of day itself, so the entry needs a time to start from. */
export const needsTime = (rule: Rule): boolean =>
  rule.frequency === 'HOURLY' || rule.frequency === 'MINUTELY' || rule.hours.length > 0 || rule.minutes.length > 0;

function splitParts(text: string, fail: Fail): Map<string, string> {
  const parts = new Map<string, string>();
  for (const part of text.split(';').filter(Boolean)) {
    const [name = '', value, ...more] = part.split('=');
    if (!PART_NAMES.includes(name)) fail(t`A rule has no part named ${quoted(name)}`);
    if (!value || more.length > 0) fail(t`${name} needs one value, as in ${name}=…`);
    if (parts.has(name)) fail(t`The rule has ${name} twice`);
    parts.set(name, value);
  }
  return parts;
}

function frequencyOf(value: string | undefined, fail: Fail): Frequency {
  if (value === 'SECONDLY') fail(t`Daybook counts in minutes, so FREQ can go down to MINUTELY only`);
  return FREQUENCIES.find((name) => name === value) ?? fail(t`A rule needs FREQ= and one of ${FREQUENCIES.join(', ')}`);
}

function untilOf(value: string | undefined, fail: Fail): Rule['until'] {
  if (value === undefined) return undefined;
  const { year, month, date, hours, minutes, zone } = UNTIL.exec(value)?.groups ?? {};
  const day = year === undefined ? undefined : parseIsoDay(`${year}-${month}-${date}`);
  if (day === undefined) fail(t`UNTIL must be a date such as 20270305 or 20270305T090000Z`);
  const minute = hours === undefined ? undefined : Number(hours) * MINUTES_IN_HOUR + Number(minutes);
  return { day, minute, utc: zone === 'Z' };
}

function weekdayOf(item: string, fail: Fail): RuleWeekday {
  const { number = '0', name = '' } = WEEKDAY.exec(item)?.groups ?? {};
  const weekday = RULE_WEEKDAYS.indexOf(name);
  const nth = Number(number);
  if (weekday < 0 || Math.abs(nth) > WEEKS_IN_LONGEST_YEAR)
    fail(t`BYDAY takes weekdays such as MO or -1FR, not ${quoted(item)}`);
  return { weekday, nth };
}

function checkCombination({ frequency, weekdays, weeks, monthDays, yearDays }: Rule, fail: Fail): void {
  const refuse = (part: string): never => fail(t`${part} cannot be used with FREQ=${frequency}`);
  if (weeks.length > 0 && frequency !== 'YEARLY') refuse('BYWEEKNO');
  if (monthDays.length > 0 && frequency === 'WEEKLY') refuse('BYMONTHDAY');
  if (yearDays.length > 0 && ['MONTHLY', 'WEEKLY', 'DAILY'].includes(frequency)) refuse('BYYEARDAY');
  if (weekdays.every(({ nth }) => nth === 0)) return;
  if (frequency !== 'YEARLY' && frequency !== 'MONTHLY') refuse(t`A numbered BYDAY`);
  if (weeks.length > 0) fail(t`A numbered BYDAY cannot be used with BYWEEKNO`);
}
