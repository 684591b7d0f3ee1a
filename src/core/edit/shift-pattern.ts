// The ways to write a pattern on other days.
import { take } from '../schedule/occurrences';
import { addInterval, type DayPattern, daysThrough, nextPatternDay } from '../schedule/pattern-days';
import { patternStarts } from '../schedule/starts';
import { type EntryData, LAST_NTH, type When } from '../syntax/entry';
import { needsTime, type Rule } from '../syntax/rule';
import {
  A_COMMON_YEAR,
  ALL_DAYS,
  civil,
  type Day,
  dayInMonth,
  DAYS_IN_LONGEST_MONTH,
  DAYS_IN_SHORTEST_MONTH,
  DAYS_IN_WEEK,
  daysInMonth,
  modulo,
  monthIndex,
  MONTHS_IN_YEAR,
  weekdayOf,
} from '../time/day';
import { listPart, ruleOf, withRuleParts, withUntilAsLast } from './rule-parts';

/** An interval of months that has not met a day of the month in so many steps never does. */
const MOST_STEPS_BACK = 48;

export interface ShiftedPattern {
  readonly data: EntryData;
  /** The new pattern's day for one of the old. */
  readonly dayFor: (patternDay: Day) => Day;
  /** Set if the pattern has to start early: the days that it gives before this one are to be skipped. */
  readonly shownFrom?: Day;
}

/** The day of the month that the pattern aims at, if it goes by dates. */
export function dayOfMonthOf(data: EntryData, patternDay: Day): number | undefined {
  const { when, first = patternDay } = data;
  switch (when.kind) {
    case 'date':
      return when.date.day;
    case 'birthday':
      return civil(when.born).day;
    case 'interval':
      return when.unit === 'm' || when.unit === 'y' ? civil(first).day : undefined;
    case 'rule':
      return dayOfRule(when.rule, patternDay);
    case 'undated':
    case 'once':
    case 'weekly':
    case 'nth':
    case 'near':
    case 'easter':
      return undefined;
  }
}

const isMonthEnd = ({ monthDays }: Rule): boolean => monthDays.length === 1 && monthDays[0] === -1;

function isOnceInYear({ frequency, months, monthDays }: Rule): boolean {
  const isOneMonth = months.length === 1 || months.length + monthDays.length === 0;
  return frequency === 'YEARLY' && isOneMonth && monthDays.length <= 1;
}

/** A rule skips the months that lack its day, so only a day that it never skips can trade places with another. */
function isNeverSkipped(rule: Rule, day: Day): boolean {
  const date = civil(day);
  return date.day <= (isOnceInYear(rule) ? daysInMonth(A_COMMON_YEAR, date.month) : DAYS_IN_SHORTEST_MONTH);
}

function dayOfRule(rule: Rule, patternDay: Day): number | undefined {
  const { frequency, weekdays, yearDays, weeks, positions, monthDays } = rule;
  const hasOtherParts = [weekdays, yearDays, weeks, positions].some(({ length }) => length > 0);
  if (hasOtherParts || needsTime(rule) || (frequency !== 'MONTHLY' && frequency !== 'YEARLY')) return undefined;
  if (isMonthEnd(rule)) return DAYS_IN_LONGEST_MONTH;
  const isCommon = (day: number): boolean => day > 0 && (day <= DAYS_IN_SHORTEST_MONTH || isOnceInYear(rule));
  return monthDays.every(isCommon) && isNeverSkipped(rule, patternDay) ? civil(patternDay).day : undefined;
}

/** Counted from February 28, a monthly interval would never return to the 31st, so it has to start earlier. */
export function intervalStart(when: When, day: Day, dayOfMonth: number): { first: Day; steps: number } | undefined {
  if (when.kind !== 'interval') return undefined;
  for (let steps = 0; steps <= MOST_STEPS_BACK; steps++) {
    const first = dayInMonth(monthIndex(addInterval(day, when, -steps)), dayOfMonth);
    if (civil(first).day === dayOfMonth) return first >= ALL_DAYS.from ? { first, steps } : undefined;
  }
  return undefined;
}

/** Says any move, and keeps each distance in days. */
export const withShift = (data: EntryData, days: number): ShiftedPattern => ({
  data: { ...data, shift: data.shift + days },
  dayFor: (day) => day,
});

/** The pattern that gives `to` where this one gives `from`, if there is a natural one, such as Tuesday for Monday. */
export function patternThrough(data: EntryData, from: Day, to: Day): ShiftedPattern | undefined {
  const { when } = data;
  const days = to - from;
  switch (when.kind) {
    case 'once':
      return onceOn(data, to);
    case 'weekly': {
      const weekdays = when.weekdays.map((weekday) => modulo(weekday + days, DAYS_IN_WEEK));
      return byDays({ ...data, when: { kind: 'weekly', weekdays: weekdays.sort() } }, days);
    }
    case 'interval':
      return dayOfMonthOf(data, from) === undefined ? byDays(data, days) : intervalThrough(data, from, to);
    case 'rule':
      return ruleThrough(data, from, to);
    case 'birthday':
      return byMonths(data, birthdayThrough(data, when.born, from, to), from, to);
    case 'date':
      return byMonths(data, dateThrough(data, when, from, to), from, to);
    case 'nth':
      return byMonths(data, nthThrough(when, to), from, to);
    case 'undated':
    case 'near':
    case 'easter':
      return undefined;
  }
}

function onceOn(data: EntryData, day: Day): ShiftedPattern {
  const first = (data.first ?? day) > day ? undefined : data.first;
  const last = (data.last ?? day) < day ? undefined : data.last;
  return { data: { ...data, when: { kind: 'once', day }, first, last }, dayFor: () => day };
}

function byDays(data: EntryData, days: number): ShiftedPattern {
  const dayFor = (day: Day): Day => day + days;
  const first = data.first === undefined ? undefined : dayFor(data.first);
  const last = data.last === undefined ? undefined : dayFor(data.last);
  return { data: { ...data, first, last }, dayFor };
}

function byMonths(data: EntryData, pattern: DayPattern | undefined, from: Day, to: Day): ShiftedPattern | undefined {
  if (!pattern) return undefined;
  const dayFor = (day: Day): Day => nextPatternDay(pattern, ALL_DAYS.from, inMonthFor(day, from, to, 1));
  return withBounds(data, { ...data, when: pattern }, dayFor);
}

/** A day of the month that is as many months from `day` as `to` is from `from`. */
const inMonthFor = (day: Day, from: Day, to: Day, dayOfMonth: number): Day =>
  dayInMonth(monthIndex(day) + monthIndex(to) - monthIndex(from), dayOfMonth);

/** A monthly series on the 31st stays on it when it is dropped on April 30. One that never meets a 31st again does not. */
function newDayOfMonth(data: EntryData, from: Day, to: Day): number {
  const { when } = data;
  const dropped = civil(to);
  const old = dayOfMonthOf(data, from) ?? dropped.day;
  if (dayInMonth(monthIndex(to), old) !== to) return dropped.day;
  if (when.kind === 'interval') return intervalStart(when, to, old) ? old : dropped.day;
  const isMonthly = when.kind === 'date' && when.date.month === undefined;
  return isMonthly || dropped.month === civil(from).month ? old : dropped.day;
}

function birthdayThrough(data: EntryData, oldBorn: Day, from: Day, to: Day): DayPattern | undefined {
  const day = newDayOfMonth(data, from, to);
  const born = inMonthFor(oldBorn, from, to, day);
  const isDate = civil(born).day === day && born >= ALL_DAYS.from;
  return isDate ? { kind: 'birthday', born } : undefined;
}

function dateThrough(data: EntryData, when: Extract<When, { kind: 'date' }>, from: Day, to: Day): DayPattern {
  const start = { month: when.date.month && civil(to).month, day: newDayOfMonth(data, from, to) };
  if (!when.through) return { kind: 'date', date: start };
  const end = civil(to + daysThrough(from, when.through));
  return { kind: 'date', date: start, through: { month: end.month, day: end.day } };
}

function nthThrough(when: Extract<When, { kind: 'nth' }>, to: Day): DayPattern | undefined {
  if (when.nths.length > 1) return undefined;
  const date = civil(to);
  const staysLast = when.nths[0] === LAST_NTH && date.day + DAYS_IN_WEEK > daysInMonth(date.year, date.month);
  const nth = staysLast ? LAST_NTH : Math.ceil(date.day / DAYS_IN_WEEK);
  return { kind: 'nth', month: when.month && date.month, nths: [nth], weekday: weekdayOf(to) };
}

function intervalThrough(data: EntryData, from: Day, to: Day): ShiftedPattern | undefined {
  const dayOfMonth = newDayOfMonth(data, from, to);
  const dayFor = (day: Day): Day => inMonthFor(day, from, to, dayOfMonth);
  const shownFrom = dayFor(data.first ?? from);
  const start = intervalStart(data.when, shownFrom, dayOfMonth);
  if (!start) return undefined;
  const bounded = withBounds(data, data, dayFor).data;
  const count = data.count && data.count + start.steps;
  return { data: { ...bounded, first: start.first, count }, dayFor, ...(start.steps > 0 && { shownFrom }) };
}

function ruleThrough(data: EntryData, from: Day, to: Day): ShiftedPattern | undefined {
  const rule = ruleOf(data);
  const oldDay = dayOfMonthOf(data, from);
  if (!rule || oldDay === undefined) return undefined;
  const staysAtEnd = isMonthEnd(rule) && dayInMonth(monthIndex(to), DAYS_IN_LONGEST_MONTH) === to;
  const newDay = staysAtEnd ? DAYS_IN_LONGEST_MONTH : civil(to).day;
  if (!staysAtEnd && !isNeverSkipped(rule, to)) return undefined;
  const hasSeveralDays = rule.monthDays.length > 1;
  if (hasSeveralDays && newDay !== oldDay) return undefined;
  const later = monthIndex(to) - monthIndex(from);
  const months = rule.months.map((month) => modulo(month - 1 + later, MONTHS_IN_YEAR) + 1);
  const hasSeveralInYear = months.length > 1 || (months.length === 0 && rule.monthDays.length > 0);
  // Some of them would cross into a year that the interval leaves out.
  if (rule.frequency === 'YEARLY' && rule.interval > 1 && hasSeveralInYear && later !== 0) return undefined;
  const monthDays = hasSeveralDays || staysAtEnd ? rule.monthDays : rule.monthDays.map(() => newDay);
  const old = withUntilAsLast(data);
  const next = withRuleParts(old, { BYMONTH: listPart(months), BYMONTHDAY: listPart(monthDays) });
  return withBounds(old, next, (day) => inMonthFor(day, from, to, hasSeveralDays ? civil(day).day : newDay));
}

/** `\s` and `\e` go to where the first and the last occurrence go. */
function withBounds(old: EntryData, next: EntryData, dayFor: (day: Day) => Day): ShiftedPattern {
  const [firstStart] = old.first === undefined ? [] : take(patternStarts(old, ALL_DAYS), 1);
  const lastDay = old.last === undefined ? undefined : lastPatternDay({ ...old, count: undefined }, old.last);
  const first = firstStart ? dayFor(firstStart.day) : old.first;
  const last = lastDay === undefined ? old.last : dayFor(lastDay);
  return { data: { ...next, first, last }, dayFor };
}

function lastPatternDay(data: EntryData, latest: Day): Day | undefined {
  for (let back = DAYS_IN_SHORTEST_MONTH; ; back *= 2) {
    const from = Math.max(latest - back, ALL_DAYS.from);
    const found = [...patternStarts(data, { from, until: latest + 1 })].at(-1);
    if (found || from === ALL_DAYS.from) return found?.day;
  }
}
