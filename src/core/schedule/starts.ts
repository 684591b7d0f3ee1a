import type { EntryData, ExtraOccurrence, Moment, TimeOfDay } from '../syntax/entry';
import { ALL_DAYS, type Day, type DayRange, type HolidayTest, isWeekend, SATURDAY, weekdayOf } from '../time/day';
import { MINUTES_IN_DAY } from '../time/wall';
import { nextPatternDay } from './pattern-days';
import { ruleStarts } from './rule-starts';

/** Where an occurrence starts on the entry's own clock, before exceptions and spans. */
export interface Start extends Moment {
  /** The day that the pattern gave, before any shift or move. */
  readonly patternDay: Day;
  readonly time: TimeOfDay | undefined;
  /** It comes from `&\also`. */
  readonly extra?: true;
}

/** How far a move looks for a working day before it leaves the occurrence where it is. */
const LONGEST_MOVE = 366;

/** The starts within a range, in order: the pattern's, shifted and moved, and those of `&\also`. */
export function startsOf(entry: EntryData, isHoliday: HolidayTest, range: DayRange): Generator<Start> {
  const starts =
    entry.move || entry.skipsHolidays || entry.shift !== 0
      ? movedStarts(entry, entry.holiday ? () => false : isHoliday, range)
      : patternStarts(entry, range);
  return entry.properties.also ? withExtras(starts, extraStarts(entry, range)) : starts;
}

function* withExtras(starts: Iterable<Start>, extras: Start[]): Generator<Start> {
  for (const start of starts) {
    for (let next = extras.at(-1); next && compare(next, start) <= 0; next = extras.at(-1)) {
      extras.pop();
      if (compare(next, start) < 0) yield next;
    }
    yield start;
  }
  yield* extras.reverse();
}

const compare = (a: Moment, b: Moment): number => a.day - b.day || (a.minute ?? -1) - (b.minute ?? -1);

/** Latest first. */
function extraStarts(entry: EntryData, range: DayRange): Start[] {
  return (entry.properties.also ?? [])
    .filter(({ day }) => day >= range.from && day < range.until)
    .map((extra) => {
      const time = timeOfExtra(entry, extra);
      return { day: extra.day, minute: time?.start, patternDay: extra.day, time, extra: true as const };
    })
    .sort((a, b) => compare(b, a))
    .filter((start, index, all) => index === 0 || compare(start, all[index - 1] ?? start) !== 0);
}

/** What an `&\also` leaves out, it takes from the entry: the time, the length, the zone. */
export function timeOfExtra({ time: usual }: EntryData, { time }: ExtraOccurrence): TimeOfDay | undefined {
  if (!time || !usual) return time ?? usual;
  const zone = time.zone ?? usual.zone;
  if (time.end !== undefined || usual.end === undefined || usual.endZone) return { ...time, zone };
  const end = time.start + lengthOf(usual);
  return { ...time, zone, end: end % MINUTES_IN_DAY, endDays: Math.floor(end / MINUTES_IN_DAY) };
}

/** Minutes on the wall clock. With two zones it is the difference of the two readings, which can be negative. */
export function lengthOf({ start, end = start, endDays, endZone }: TimeOfDay): number {
  const length = end - start + endDays * MINUTES_IN_DAY;
  return length < 0 && !endZone ? length + MINUTES_IN_DAY : length;
}

function* movedStarts(entry: EntryData, isHoliday: HolidayTest, range: DayRange): Generator<Start> {
  const { move, shift, time } = entry;
  const isOff = (day: Day): boolean => isWeekend(day) || isHoliday(day);
  const workingDay = (day: Day, step: number): Day => {
    for (let away = 0; away <= LONGEST_MOVE; away++) if (!isOff(day + away * step)) return day + away * step;
    return day;
  };
  const moved = (day: Day): Day => {
    if (move === 'nearest') return isWeekend(day) ? day + (weekdayOf(day) === SATURDAY ? -1 : 1) : day;
    return move ? workingDay(day, move === 'next' ? 1 : -1) : day;
  };
  // Days off just outside the range can move into it.
  const from = move === 'next' ? workingDay(range.from - 1, -1) : range.from - (move === 'nearest' ? 1 : 0);
  const until = move === 'previous' ? workingDay(range.until, 1) : range.until + (move === 'nearest' ? 1 : 0);

  let lastDay: Day | undefined;
  const minutesOnLastDay = new Set<number | undefined>();
  for (const { day: patternDay, minute } of patternStarts(entry, { from: from - shift, until: until - shift })) {
    const day = moved(patternDay + shift);
    if (day < range.from || day >= range.until || (entry.skipsHolidays && isHoliday(day))) continue;
    if (move) {
      if (day !== lastDay) minutesOnLastDay.clear();
      if (minutesOnLastDay.has(minute)) continue;
      minutesOnLastDay.add(minute);
      lastDay = day;
    }
    yield { day, minute, patternDay, time };
  }
}

/** The first step: the pattern within `\s`, `\e` and `\#`. */
export function* patternStarts(entry: EntryData, range: DayRange): Generator<Start> {
  const { when, time, count = Infinity } = entry;
  if (when.kind === 'undated') return;
  const first = entry.first ?? (when.kind === 'birthday' ? when.born : ALL_DAYS.from);
  const from = Math.max(range.from, first);
  const until = Math.min(range.until, (entry.last ?? Infinity) + 1, ALL_DAYS.until);
  if (from >= until) return;
  if (when.kind === 'rule') {
    const most = Math.min(count, when.rule.count ?? Infinity);
    for (const { day, minute } of ruleStarts(when.rule, first, time, most, { from, until }))
      yield { day, minute, patternDay: day, time };
    return;
  }
  let day = nextPatternDay(when, first, count === Infinity ? from : first);
  for (let passed = 0; day < until && passed < count; passed++) {
    if (day >= from) yield { day, minute: time?.start, patternDay: day, time };
    day = nextPatternDay(when, first, day + 1);
  }
}
