import { type Exceptions, piecesOf } from '../schedule/pieces';
import { mayTouch } from '../schedule/reach';
import { blankEntry, NONE } from '../syntax/entry';
import { type DayRange, type HolidayTest, SATURDAY, WEEKDAYS } from '../time/day';
import { MINUTES_IN_DAY, MINUTES_IN_HOUR, type Wall, wallOf } from '../time/wall';
import { rankOf, RANKS } from './day-rules';
import type { DayRule, WorkShift } from './model';

/** `until` is excluded. */
export interface Period {
  readonly from: Wall;
  readonly until: Wall;
}

const BLOCK_DAYS = 256;
const BLOCK_MINUTES = BLOCK_DAYS * MINUTES_IN_DAY;
/** A block is indexed by parts of this many minutes, which hold few periods each. */
const PART_MINUTES = 720;

/** The working periods within a block of days. */
class WorkedDays {
  readonly minutes: number = 0;
  /** For each period, the minutes worked in the block before it. */
  readonly #before: number[] = [];
  /** For each part of the block, the first period that is not over when it begins. */
  readonly #firstInPart: number[] = [];

  constructor(
    readonly from: Wall,
    readonly periods: readonly Period[],
  ) {
    for (const period of periods) {
      while (from + this.#firstInPart.length * PART_MINUTES < period.until) this.#firstInPart.push(this.#before.length);
      this.#before.push(this.minutes);
      this.minutes += period.until - period.from;
    }
  }

  minutesBefore(wall: Wall): number {
    const { periods } = this;
    const first = this.#firstInPart[Math.floor((wall - this.from) / PART_MINUTES)] ?? periods.length;
    for (let at = first; at < periods.length; at++) {
      const period = periods[at];
      if (period && period.until > wall) return (this.#before[at] ?? 0) + Math.max(0, wall - period.from);
    }
    return this.minutes;
  }
}

const USUAL_HOURS = { from: 9, until: 17 };

/** For a resource without a calendar. */
export const USUAL_WEEK: readonly DayRule[] = [
  {
    days: { ...blankEntry(), when: { kind: 'weekly', weekdays: WEEKDAYS.slice(0, SATURDAY) } },
    shifts: [{ from: USUAL_HOURS.from * MINUTES_IN_HOUR, until: USUAL_HOURS.until * MINUTES_IN_HOUR }],
  },
];

/** Sorts periods, and joins those that touch. */
export function merged(periods: readonly Period[]): Period[] {
  const joined: Period[] = [];
  for (const period of periods.toSorted((a, b) => a.from - b.from)) {
    const last = joined.at(-1);
    if (!last || last.until < period.from) joined.push(period);
    else joined[joined.length - 1] = { from: last.from, until: Math.max(last.until, period.until) };
  }
  return joined;
}

const within = (periods: readonly Period[], limits: Period): Period[] =>
  periods
    .filter(({ from, until }) => until > limits.from && from < limits.until)
    .map(({ from, until }) => ({ from: Math.max(from, limits.from), until: Math.min(until, limits.until) }));

/** When a calendar works. It is worked out a block of days at a time, as far as it is asked. */
export class WorkingTime implements Exceptions {
  readonly #rules: readonly DayRule[];
  readonly #stretches = new Map<number, WorkedDays>();
  #lastAsked: WorkedDays | undefined;

  constructor(
    rules: readonly DayRule[],
    readonly isHoliday: HolidayTest = () => false,
  ) {
    this.#rules = rules.toSorted((a, b) => rankOf(a.days) - rankOf(b.days));
  }

  replacedIn(): readonly never[] {
    return NONE;
  }

  minutesIn(from: Wall, until: Wall): number {
    if (until <= from) return 0;
    const first = Math.floor(from / BLOCK_MINUTES);
    const last = Math.floor(until / BLOCK_MINUTES);
    let minutes = -this.#stretch(first).minutesBefore(from);
    for (let block = first; block < last; block++) minutes += this.#stretch(block).minutes;
    return minutes + this.#stretch(last).minutesBefore(until);
  }

  periodsIn(limits: Period): Period[] {
    const periods: Period[] = [];
    for (let block = Math.floor(limits.from / BLOCK_MINUTES); block * BLOCK_MINUTES < limits.until; block++)
      periods.push(...within(this.#stretch(block).periods, limits));
    return merged(periods);
  }

  #stretch(block: number): WorkedDays {
    if (this.#lastAsked?.from !== block * BLOCK_MINUTES)
      this.#lastAsked = this.#stretches.get(block) ?? this.#workOut(block);
    return this.#lastAsked;
  }

  #workOut(block: number): WorkedDays {
    // A night shift belongs to the day on which it begins.
    const days = { from: block * BLOCK_DAYS - 1, until: (block + 1) * BLOCK_DAYS };
    const all: Period[] = [];
    this.#shiftsOn(days).forEach((shifts, at) => {
      const midnight = wallOf(days.from + at, 0);
      for (const { from, until } of shifts) all.push({ from: midnight + from, until: midnight + until });
    });
    const limits = { from: block * BLOCK_MINUTES, until: (block + 1) * BLOCK_MINUTES };
    const stretch = new WorkedDays(limits.from, merged(within(all, limits)));
    this.#stretches.set(block, stretch);
    return stretch;
  }

  #shiftsOn(range: DayRange): (readonly WorkShift[])[] {
    const winners = new Array<DayRule | undefined>(range.until - range.from).fill(undefined);
    for (const rule of this.#rules) {
      if (!rule.days) winners.fill(rule);
      else if (mayTouch(rule.days, range))
        for (const { day, until } of piecesOf(rule.days, this, range))
          winners.fill(rule, Math.max(0, day - range.from), until - range.from);
    }
    return winners.map((rule, at) =>
      !rule?.shifts.length || (rankOf(rule.days) < RANKS.holiday && this.isHoliday(range.from + at))
        ? NONE
        : rule.shifts,
    );
  }
}

const known = new WeakMap<readonly DayRule[], { holidays: readonly HolidayTest[]; time: WorkingTime }>();

/** An edit of the steps leaves a calendar's rules the same objects, so its days need not be worked out again. */
export function workingTimeOf(rules: readonly DayRule[], holidays: readonly HolidayTest[] = NONE): WorkingTime {
  const last = known.get(rules);
  if (last?.holidays.length === holidays.length && last.holidays.every((test, at) => test === holidays[at]))
    return last.time;
  const time = new WorkingTime(rules, (day) => holidays.some((test) => test(day)));
  known.set(rules, { holidays, time });
  return time;
}
