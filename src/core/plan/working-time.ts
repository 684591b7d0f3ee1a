import { firstThat } from '../base/search';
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

/** The working periods within a block of days, and the minutes worked in the block before each. */
interface WorkedDays {
  readonly periods: readonly Period[];
  readonly before: readonly number[];
}

const BLOCK_DAYS = 256;
const BLOCK_MINUTES = BLOCK_DAYS * MINUTES_IN_DAY;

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
    let minutes = this.#workedBefore(last, until) - this.#workedBefore(first, from);
    for (let block = first; block < last; block++) minutes += this.#stretch(block).before.at(-1) ?? 0;
    return minutes;
  }

  periodsIn(limits: Period): Period[] {
    const periods: Period[] = [];
    for (let block = Math.floor(limits.from / BLOCK_MINUTES); block * BLOCK_MINUTES < limits.until; block++)
      periods.push(...within(this.#stretch(block).periods, limits));
    return merged(periods);
  }

  #workedBefore(block: number, wall: Wall): number {
    const { periods, before } = this.#stretch(block);
    const index = firstThat(0, periods.length, (at) => (periods[at]?.until ?? Infinity) > wall);
    return (before[index] ?? 0) + Math.max(0, wall - (periods[index]?.from ?? wall));
  }

  #stretch(block: number): WorkedDays {
    const known = this.#stretches.get(block);
    if (known) return known;
    // A night shift belongs to the day on which it begins.
    const days = { from: block * BLOCK_DAYS - 1, until: (block + 1) * BLOCK_DAYS };
    const all = this.#shiftsOn(days).flatMap((shifts, at) =>
      shifts.map(({ from, until }) => ({ from: wallOf(days.from + at, from), until: wallOf(days.from + at, until) })),
    );
    const periods = merged(within(all, { from: block * BLOCK_MINUTES, until: (block + 1) * BLOCK_MINUTES }));
    const before = [0];
    for (const { from, until } of periods) before.push((before.at(-1) ?? 0) + until - from);
    this.#stretches.set(block, { periods, before });
    return { periods, before };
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
