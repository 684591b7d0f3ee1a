import { Refusal } from '../base/refusal';
import { LAST_NTH, type MonthDay, type When } from '../syntax/entry';
import { parseRule, RULE_WEEKDAYS } from '../syntax/rule';
import { civil, type Day, DAYS_IN_WEEK, weekdayOf } from '../time/day';
import type { Repeat } from './repeats';

const FREQUENCIES = { d: 'DAILY', w: 'WEEKLY', m: 'MONTHLY', y: 'YEARLY', hour: 'HOURLY', minute: 'MINUTELY' } as const;

/** The simplest pattern that says the repeat. `first` must be a day on which it occurs. */
export function patternOf(repeat: Repeat, first: Day, yearly?: MonthDay): When {
  const { every, unit, weekdays, nths, month, monthDays } = repeat;
  const date = civil(first);
  if (unit === 'hour' || unit === 'minute') return ruleOf(repeat);
  if (nths) {
    if (every > 1 || nths.includes(LAST_NTH)) return ruleOf(repeat);
    return {
      kind: 'nth',
      month,
      nths: [...new Set(nths.map((nth) => (nth < 0 ? LAST_NTH : nth)))].sort(),
      weekday: weekdays?.[0] ?? 0,
    };
  }
  if (every === 1 && unit === 'w') return { kind: 'weekly', weekdays: weekdays ?? [weekdayOf(first)] };
  if ((weekdays ?? monthDays ?? []).length > 1) return ruleOf(repeat);
  if (every === 1 && unit === 'm') return { kind: 'date', date: { month: undefined, day: monthDays?.[0] ?? date.day } };
  if (every === 1 && unit === 'y') return { kind: 'date', date: yearly ?? { month: date.month, day: date.day } };
  if (monthDays && monthDays[0] !== date.day) return ruleOf({ ...repeat, monthDays: [-1] });
  if (unit === 'd' && every % DAYS_IN_WEEK === 0) return patternOf({ every: every / DAYS_IN_WEEK, unit: 'w' }, first);
  return { kind: 'interval', every, unit };
}

function ruleOf({ every, unit, weekdays, nths, month, monthDays }: Repeat): When {
  const days = weekdays?.flatMap((weekday) => (nths ?? ['']).map((nth) => `${nth}${RULE_WEEKDAYS[weekday] ?? ''}`));
  const parts = {
    FREQ: FREQUENCIES[unit],
    INTERVAL: every > 1 ? every : undefined,
    BYMONTH: month,
    BYMONTHDAY: monthDays?.join(),
    BYDAY: days?.join(),
  };
  const text = Object.entries(parts).flatMap(([name, value]) => (value === undefined ? [] : `${name}=${value}`));
  const fail = (message: string): never => {
    throw new Refusal(message);
  };
  return { kind: 'rule', rule: parseRule(text.join(';'), fail) };
}
