import type { EntryData, Moment } from '../syntax/entry';
import {
  ALL_DAYS,
  type Day,
  type DayRange,
  DAYS_IN_LEAP_YEAR,
  type HolidayTest,
  isWeekend,
  MONDAY,
  SATURDAY,
  weekdayOf,
  weekdayOnOrAfter,
} from '../time/day';
import { listHas, listNames } from './moments';
import { daysThrough } from './pattern-days';
import { type Start, startsOf } from './starts';

/** One unbroken thing to show, on the entry's own clock: a start after exceptions, spans and `\w`. */
export interface Piece {
  readonly start: Start;
  readonly day: Day;
  /** For an all-day piece, the first day after it. */
  readonly until: Day;
  /** The last day of the whole span that this piece belongs to. */
  readonly lastDay: Day;
  readonly done: boolean;
}

export interface Exceptions {
  readonly isHoliday: HolidayTest;
  /** The occurrences that other entries stand in for, by `&\replaces`. */
  replacedIn(entry: EntryData): readonly Moment[];
}

export const longestSpan = ({ when, extraDays }: EntryData): number =>
  when.kind === 'date' && when.through ? DAYS_IN_LEAP_YEAR : extraDays;

/** The pieces that touch a range, ordered by the start that they come from. */
export function* piecesOf(entry: EntryData, exceptions: Exceptions, range: DayRange): Generator<Piece> {
  const { when } = entry;
  const lists = [entry.skipped, exceptions.replacedIn(entry)];
  const isPlain = !entry.weekdaysOnly && entry.doneOn.length === 0 && lists.every(({ length }) => length === 0);
  const from = Math.max(range.from - longestSpan(entry), ALL_DAYS.from);
  for (const start of startsOf(entry, exceptions.isHoliday, { from, until: Math.min(range.until, ALL_DAYS.until) })) {
    const extraDays =
      when.kind === 'date' && when.through ? daysThrough(start.patternDay, when.through) : entry.extraDays;
    const lastDay = Math.min(start.day + extraDays, ALL_DAYS.until - 1);
    if (isPlain && extraDays === 0) {
      if (start.day >= range.from) yield { start, day: start.day, until: start.day + 1, lastDay, done: entry.done };
      continue;
    }
    const shownFrom = firstShown(entry, start.day);
    // A bare date names the whole occurrence. With a time, it names one day of a timed span.
    const namesAll = (list: readonly Moment[]): boolean =>
      start.time ? listHas(list, start.day) : listNames(list, start);
    const namesShown = (list: readonly Moment[]): boolean =>
      namesAll(list) || (shownFrom <= lastDay && listHas(list, shownFrom));
    if (lists.some(namesShown)) continue;
    const allDone = entry.done || namesShown(entry.doneOn);

    let day = firstShown(entry, start.time ? Math.max(start.day, range.from) : start.day);
    while (day <= lastDay && day < range.until) {
      const weekEnds = entry.weekdaysOnly ? day + SATURDAY - weekdayOf(day) : Infinity;
      const until = start.time ? day + 1 : Math.min(lastDay + 1, weekEnds);
      const isSkipped = start.time !== undefined && lists.some((list) => listHas(list, day, start.minute));
      const done = allDone || listHas(entry.doneOn, day, start.minute ?? 0);
      if (!isSkipped && until > range.from) yield { start, day, until, lastDay, done };
      day = firstShown(entry, until);
    }
  }
}

/** The day itself, or under `\w` the Monday after a weekend. */
const firstShown = ({ weekdaysOnly }: EntryData, day: Day): Day =>
  weekdaysOnly && isWeekend(day) ? weekdayOnOrAfter(day, MONDAY) : day;
