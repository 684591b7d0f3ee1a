import { type Entry, isCancelled, isDeclined } from '../syntax/entry';
import { type Day, type DayRange, weekdayOf } from '../time/day';
import { dayOfWall, type Wall, wallOf } from '../time/wall';
import type { Calendar, Outlook } from './calendar';
import { byDay } from './days';
import { listOccurrences, type Occurrence, occurrencesOf, take } from './occurrences';

/** A task's time is a deadline, and a journal's a record: neither keeps the user from being somewhere else. */
export const blocksTime = (entry: Entry): boolean =>
  !entry.task &&
  !isCancelled(entry) &&
  !isDeclined(entry) &&
  entry.properties.show !== 'free' &&
  !entry.properties.journal;

/** An all-day entry blocks its days only if it is a holiday or says so with `&\show`. */
export const isBusy = ({ entry, allDay, done }: Occurrence): boolean =>
  blocksTime(entry) && !done && (!allDay || entry.holiday || entry.properties.show !== undefined);

/** How long an appointment without an end is taken to last. */
export const POINT_MINUTES = 30;
const busyUntil = ({ start, end }: Occurrence): Wall => (end > start ? end : start + POINT_MINUTES);

export interface WorkingWeek {
  readonly start: number;
  readonly end: number;
  readonly weekend: readonly number[];
}

const QUARTER_HOUR = 15;

/** The free stretches of at least `minutes` within working hours, from `from` on. They begin on a quarter of an hour. */
export function freeSlots(
  outlook: Outlook,
  range: DayRange,
  from: Wall,
  minutes: number,
  week: WorkingWeek,
): { start: Wall; end: Wall }[] {
  const busy = byDay(listOccurrences(outlook, range).occurrences.filter(isBusy), range);
  const slots: { start: Wall; end: Wall }[] = [];
  for (let day = range.from; day < range.until; day++) {
    if (week.weekend.includes(weekdayOf(day))) continue;
    const closing = wallOf(day, week.end);
    let free = Math.max(wallOf(day, week.start), from);
    const blocks = (busy.get(day) ?? [])
      .map((occurrence) => [occurrence.start, busyUntil(occurrence)] as const)
      .sort(([a], [b]) => a - b);
    for (const [start, end] of [...blocks, [closing, closing] as const]) {
      const slot = { start: Math.ceil(free / QUARTER_HOUR) * QUARTER_HOUR, end: Math.min(start, closing) };
      if (slot.end - slot.start >= minutes) slots.push(slot);
      free = Math.max(free, end);
    }
  }
  return slots;
}

const CLASH_DAYS = 366;
const CLASH_OCCURRENCES = 60;

/** What the first occurrences of a draft, from a day on, run into. */
export function clashesOf(draft: Calendar, outlook: Outlook, from: Day): Occurrence[] {
  const [entry] = draft.file.entries;
  if (!entry?.time || !blocksTime(entry)) return [];
  const first = entry.when.kind === 'once' ? entry.when.day - 1 : Math.max(from, entry.first ?? from);
  const own = take(
    occurrencesOf({ calendar: draft, entry }, { from: first, until: first + CLASH_DAYS }, outlook.zone),
    CLASH_OCCURRENCES,
  );
  const range = { from: first, until: dayOfWall(own.at(-1)?.end ?? 0) + 1 };
  const clashes = (other: Occurrence): boolean =>
    own.some(({ start, end }) => start === other.start || (start < other.end && other.start < end));
  return own.length === 0
    ? []
    : listOccurrences(outlook, range).occurrences.filter((other) => isBusy(other) && clashes(other));
}
