import { t } from '../base/l10n';
import { counted, listText } from '../base/strings';
import type { Rule } from '../syntax/rule';
import { type Day, pad } from '../time/day';
import { monthText, ordinal, weekdayText } from '../time/names';

const PERIODS = {
  YEARLY: 'year',
  MONTHLY: 'month',
  WEEKLY: 'week',
  DAILY: 'day',
  HOURLY: 'hour',
  MINUTELY: 'minute',
} as const;

export function nthText(nth: number): string {
  const word = [t`first`, t`second`, t`third`, t`fourth`, t`fifth`][Math.abs(nth) - 1] ?? ordinal(Math.abs(nth));
  if (nth > 0) return word;
  return nth === -1 ? t`last` : t`${word} to last`;
}

/** `rrule` can describe rules too, but leaves out BYSETPOS and others without a word. */
export function explainRule(rule: Rule, dateText: (day: Day) => string): string {
  const period = PERIODS[rule.frequency];
  const clause = <T>(list: readonly T[], word: (item: T) => string, frame: (words: string) => string): string =>
    list.length > 0 ? frame(listText(list.map(word))) : '';
  const dayText = (day: number): string => (day > 0 ? ordinal(day) : nthText(day));
  return [
    t`every ${rule.interval === 1 ? period : counted(rule.interval, period)}`,
    clause(rule.months, monthText, (words) => t` in ${words}`),
    clause(rule.weeks, dayText, (words) => t` in the ${words} week`),
    clause(rule.yearDays, dayText, (words) => t` on the ${words} day of the year`),
    clause(rule.monthDays, dayText, (words) => t` on the ${words} day of the month`),
    clause(
      rule.weekdays,
      ({ weekday, nth }) => (nth === 0 ? weekdayText(weekday) : t`the ${nthText(nth)} ${weekdayText(weekday)}`),
      (words) => (rule.monthDays.length + rule.yearDays.length > 0 ? t` if that is ${words}` : t` on ${words}`),
    ),
    clause(rule.hours, pad2, (words) => t` in hour ${words}`),
    clause(rule.minutes, pad2, (words) => t` at minute ${words}`),
    clause(rule.positions, nthText, (words) => t`, only the ${words} of these in each ${period}`),
    rule.count === undefined ? '' : `, ${counted(rule.count, t`time`, t`times`)}`,
    rule.until ? t`, until ${dateText(rule.until.day)}` : '',
  ].join('');
}

const pad2 = (value: number): string => pad(value);
