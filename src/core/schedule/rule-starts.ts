import type { Moment, TimeOfDay } from '../syntax/entry';
import type { Frequency, Rule } from '../syntax/rule';
import {
  civil,
  type Day,
  type DayRange,
  DAYS_IN_LEAP_YEAR,
  DAYS_IN_LONGEST_MONTH,
  DAYS_IN_WEEK,
  modulo,
  monthIndex,
  weekdayOnOrBefore,
} from '../time/day';
import { MINUTES_IN_DAY, MINUTES_IN_HOUR, type Wall, wallOf } from '../time/wall';
import { filteredDays } from './rule-days';

interface DayTimes {
  readonly day: Day;
  readonly minutes: readonly number[];
}

/** The starts of an `!RRULE` entry within a range, in order, on the entry's own wall clock. */
export function* ruleStarts(
  rule: Rule,
  first: Day,
  time: TimeOfDay | undefined,
  count: number,
  range: DayRange,
): Generator<Moment> {
  const earliest = wallOf(first, time?.start ?? 0);
  const latest = lastWall(rule, time);
  const until = Math.min(range.until, Math.floor(latest / MINUTES_IN_DAY) + 1);
  // Only a count needs the walk from the first day.
  const from = count === Infinity ? Math.max(range.from, first) : first;
  let left = count;
  if (from >= until || range.from >= until) return;
  for (const { day, minutes } of ruleTimes(rule, first, time?.start ?? 0, { from, until })) {
    if (day < range.from && day > first) left -= minutes.length;
    else {
      for (const minute of minutes) {
        if (wallOf(day, minute) < earliest) continue;
        if (wallOf(day, minute) > latest || left <= 0) return;
        left--;
        if (day >= range.from) yield { day, minute: time ? minute : undefined };
      }
    }
    if (left <= 0) return;
  }
}

/** A floating entry reads a UTC limit as its own clock, so that its days are the same for everyone. */
function lastWall({ until }: Rule, time: TimeOfDay | undefined): Wall {
  if (!until) return Infinity;
  const wall = wallOf(until.day, until.minute ?? MINUTES_IN_DAY - 1);
  return until.utc && time?.zone ? time.zone.toWall(wallOf(until.day, until.minute ?? 0) as number) : wall;
}

function ruleTimes(rule: Rule, first: Day, minute: number, range: DayRange): Generator<DayTimes> {
  const isSubDaily = rule.frequency === 'HOURLY' || rule.frequency === 'MINUTELY';
  return (isSubDaily ? subDailyTimes : periodTimes)(rule, first, minute, range);
}

const orJust = (list: readonly number[], value: number): readonly number[] => (list.length > 0 ? list : [value]);
const allows = (list: readonly number[], value: number): boolean => list.length === 0 || list.includes(value);

/** BYSETPOS as indexes into a set of some size, in order. */
function chosenIndexes({ positions }: Rule, size: number): number[] {
  const indexes = positions.map((position) => (position > 0 ? position - 1 : size + position));
  return [...new Set(indexes)].filter((index) => index >= 0 && index < size).sort((a, b) => a - b);
}

function periodOf(rule: Rule, day: Day): number {
  switch (rule.frequency) {
    case 'YEARLY':
      return civil(day).year;
    case 'MONTHLY':
      return monthIndex(day);
    case 'WEEKLY':
      return Math.floor(weekdayOnOrBefore(day, rule.weekStart) / DAYS_IN_WEEK);
    case 'DAILY':
    case 'HOURLY':
    case 'MINUTELY':
      return day;
  }
}

/** In days, for the periods that last more than one. */
const LONGEST_PERIOD: Readonly<Partial<Record<Frequency, number>>> = {
  YEARLY: DAYS_IN_LEAP_YEAR,
  MONTHLY: DAYS_IN_LONGEST_MONTH,
  WEEKLY: DAYS_IN_WEEK,
};

function* periodTimes(rule: Rule, first: Day, start: number, range: DayRange): Generator<DayTimes> {
  const minutes = orJust(rule.hours, Math.floor(start / MINUTES_IN_HOUR)).flatMap((hour) =>
    orJust(rule.minutes, start % MINUTES_IN_HOUR).map((minute) => hour * MINUTES_IN_HOUR + minute),
  );
  const firstPeriod = periodOf(rule, first);
  const isOn = (day: Day): boolean =>
    rule.interval === 1 || modulo(periodOf(rule, day) - firstPeriod, rule.interval) === 0;
  if (rule.positions.length === 0) {
    for (const day of filteredDays(rule, first, range)) if (isOn(day)) yield { day, minutes };
    return;
  }
  // Positions count within whole periods, so the search reaches past both ends of the range.
  const margin = LONGEST_PERIOD[rule.frequency] ?? 0;
  const wider = { from: range.from - margin, until: range.until + margin };
  for (const days of byPeriod(rule, filteredDays(rule, first, wider))) {
    for (const index of chosenIndexes(rule, days.length * minutes.length)) {
      const day = days[Math.floor(index / minutes.length)] ?? range.until;
      const at = index % minutes.length;
      if (day >= range.from && day < range.until && isOn(day)) yield { day, minutes: minutes.slice(at, at + 1) };
    }
  }
}

function* byPeriod(rule: Rule, days: Iterable<Day>): Generator<Day[]> {
  let group: Day[] = [];
  let current: number | undefined;
  for (const day of days) {
    const period = periodOf(rule, day);
    if (period !== current && group.length > 0) {
      yield group;
      group = [];
    }
    current = period;
    group.push(day);
  }
  if (group.length > 0) yield group;
}

function* subDailyTimes(rule: Rule, first: Day, start: number, range: DayRange): Generator<DayTimes> {
  const hourly = rule.frequency === 'HOURLY';
  const step = rule.interval * (hourly ? MINUTES_IN_HOUR : 1);
  const origin = wallOf(first, hourly ? start - (start % MINUTES_IN_HOUR) : start);
  const inPeriod = hourly ? orJust(rule.minutes, start % MINUTES_IN_HOUR) : [0];
  const offsets =
    rule.positions.length > 0 ? chosenIndexes(rule, inPeriod.length).map((index) => inPeriod[index] ?? 0) : inPeriod;
  // A day's times depend only on when its first period begins.
  const byPhase = new Map<number, number[]>();
  for (const day of filteredDays(rule, first, range)) {
    const phase = modulo(origin - wallOf(day, 0), step);
    if (phase >= MINUTES_IN_DAY) continue;
    let minutes = byPhase.get(phase);
    if (!minutes) {
      minutes = [];
      byPhase.set(phase, minutes);
      for (let at = phase; at < MINUTES_IN_DAY; at += step) {
        if (!allows(rule.hours, Math.floor(at / MINUTES_IN_HOUR))) continue;
        if (!hourly && !allows(rule.minutes, at % MINUTES_IN_HOUR)) continue;
        minutes.push(...offsets.map((offset) => at + offset));
      }
    }
    if (minutes.length > 0) yield { day, minutes };
  }
}
