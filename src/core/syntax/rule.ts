import { t } from '../base/l10n';
import { type Day, parseIsoDay } from '../time/day';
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
  if (list('BYSECOND', 0, 60).length > 1) fail(t`Daybook counts in minutes, so BYSECOND can have one value only`);
  const weekStart = RULE_WEEKDAYS.indexOf(parts.get('WKST') ?? 'MO');
  const rule: Rule = {
    text,
    frequency: frequencyOf(parts.get('FREQ'), fail),
    interval: positive('INTERVAL') ?? 1,
    count: positive('COUNT'),
    until: untilOf(parts.get('UNTIL'), fail),
    weekStart: weekStart < 0 ? fail(t`WKST must be a weekday, such as MO`) : weekStart,
    weekdays: [...new Set(parts.get('BYDAY')?.split(','))].map((item) => weekdayOf(item, fail)),
    months: list('BYMONTH', 1, 12),
    monthDays: list('BYMONTHDAY', -31, 31),
    yearDays: list('BYYEARDAY', -366, 366),
    weeks: list('BYWEEKNO', -53, 53),
    hours: list('BYHOUR', 0, 23),
    minutes: list('BYMINUTE', 0, 59),
    positions: list('BYSETPOS', -366, 366),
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
  const match = /^(\d{4})(\d\d)(\d\d)(?:T([01]\d|2[0-3])([0-5]\d)[0-6]\d(Z?))?$/.exec(value);
  const day = match ? parseIsoDay(match.slice(1, 4).join('-')) : undefined;
  if (!match || day === undefined) fail(t`UNTIL must be a date such as 20270305 or 20270305T090000Z`);
  const minute = match[4] === undefined ? undefined : Number(match[4]) * 60 + Number(match[5]);
  return { day, minute, utc: match[6] === 'Z' };
}

function weekdayOf(item: string, fail: Fail): RuleWeekday {
  const match = /^([+-]?0?[1-9]\d?)?([A-Z]{2})$/.exec(item);
  const weekday = RULE_WEEKDAYS.indexOf(match?.[2] ?? '');
  const nth = Number(match?.[1] ?? 0);
  return weekday < 0 || Math.abs(nth) > 53
    ? fail(t`BYDAY takes weekdays such as MO or -1FR, not ${quoted(item)}`)
    : { weekday, nth };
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
