import { t } from '../base/l10n';
import { MAX_LISTED, MAX_OCCURRENCES } from '../base/limits';
import { finish, type Steps } from '../base/steps';
import type { Entry, TimeOfDay } from '../syntax/entry';
import { needsTime } from '../syntax/rule';
import type { Problem } from '../syntax/source';
import { ALL_DAYS, type Day, type DayRange, DAYS_IN_400_YEARS } from '../time/day';
import { dayOfWall, type Instant, MINUTES_IN_DAY, type Wall, wallOf } from '../time/wall';
import type { Zone } from '../time/zone';
import { type Calendar, type Located, type Outlook, shownIn } from './calendar';
import { type Piece, piecesOf } from './pieces';
import { ZONE_MARGIN } from './reach';
import { lengthOf } from './starts';

export interface Occurrence extends Located {
  readonly piece: Piece;
  readonly allDay: boolean;
  /** On the viewer's clock. `end` is excluded, and equals `start` for a time with no end. */
  readonly start: Wall;
  readonly end: Wall;
  readonly startsAt: Instant;
  readonly endsAt: Instant;
  readonly done: boolean;
}

/** An entry, or one occurrence of it. */
export interface Subject extends Located {
  readonly occurrence?: Occurrence | undefined;
}

export interface CalendarProblem extends Problem {
  readonly calendar: Calendar;
}

export interface Listing {
  /** By start, all-day ones first, then in the order of the files. */
  readonly occurrences: Occurrence[];
  /** Entries left out for having too many occurrences. */
  readonly problems: CalendarProblem[];
}

export const firstDayOf = ({ start }: Pick<Occurrence, 'start'>): Day => dayOfWall(start);
export const lastDayOf = ({ start, end }: Pick<Occurrence, 'start' | 'end'>): Day =>
  dayOfWall(Math.max(start, end - 1));
export const byStart = (a: Occurrence, b: Occurrence): number =>
  a.start - b.start || Number(b.allDay) - Number(a.allDay);

/** Everything that overlaps a range of the viewer's days. */
export const listOccurrences = (outlook: Outlook, range: DayRange): Listing => finish(listInSteps(outlook, range));

export function* listInSteps(outlook: Outlook, range: DayRange): Steps<Listing> {
  const listing: Listing = { occurrences: [], problems: [] };
  for (const located of shownIn(outlook, { near: range })) {
    yield;
    const { calendar, entry } = located;
    const found = take(occurrencesOf(located, range, outlook.zone), MAX_OCCURRENCES + 1);
    const isFull = found.length <= MAX_OCCURRENCES && listing.occurrences.length + found.length > MAX_LISTED;
    if (isFull) {
      const message = t`These days hold more than 250,000 occurrences, the limit, so this entry and those after it are left out`;
      listing.problems.push(leftOut(located, message));
      break;
    }
    if (found.length > MAX_OCCURRENCES) {
      const message = t`This entry has more than the limit of 100,000 occurrences in these days, so it is left out`;
      listing.problems.push(leftOut(located, message));
      continue;
    }
    for (const occurrence of found)
      if (outlook.accepts?.({ calendar, entry, occurrence }) ?? true) listing.occurrences.push(occurrence);
  }
  listing.occurrences.sort(byStart);
  return listing;
}

function leftOut({ calendar, entry }: Located, message: string): CalendarProblem {
  return { calendar, line: entry.line, ...entry.whenSpan, severity: 'error', message, fixes: [] };
}

export function take<T>(items: Iterable<T>, count: number): T[] {
  const taken: T[] = [];
  if (count <= 0) return taken;
  for (const item of items) {
    taken.push(item);
    if (taken.length >= count) break;
  }
  return taken;
}

/** One entry's occurrences that overlap a range, lazily, so that a caller can stop after the first few. */
export function* occurrencesOf({ calendar, entry }: Located, range: DayRange, zone: Zone): Generator<Occurrence> {
  const from = wallOf(range.from, 0);
  const until = wallOf(range.until, 0);
  // An hourly rule gives both 02:30 and 03:30 on the day when the first becomes the second.
  const seen =
    entry.when.kind === 'rule' && needsTime(entry.when.rule) && entry.extraDays === 0 ? new Set<Instant>() : undefined;
  for (const piece of piecesOf(entry, calendar, ownRange(entry, range))) {
    const occurrence = occurrenceOf({ calendar, entry }, piece, zone);
    const { start, end, startsAt } = occurrence;
    if (start >= until || (end <= from && start < from) || seen?.has(startsAt)) continue;
    seen?.add(startsAt);
    yield occurrence;
  }
}

/** A piece as it is seen from a zone. */
export function occurrenceOf({ calendar, entry }: Located, piece: Piece, zone: Zone): Occurrence {
  const { time } = piece.start;
  const wall = wallOf(piece.day, time ? (piece.start.minute ?? time.start) : 0);
  const startsAt = (time?.zone ?? zone).toInstant(wall);
  const endsAt = time ? endOf(wall, startsAt, time, zone) : zone.toInstant(wallOf(piece.until, 0));
  const start = time ? zone.toWall(startsAt) : wall;
  const end = time ? zone.toWall(endsAt) : wallOf(piece.until, 0);
  return { calendar, entry, piece, allDay: !time, start, end, startsAt, endsAt, done: piece.done };
}

/** The calendar repeats after this long, so what has not occurred by then is taken never to. */
const HORIZON_DAYS = DAYS_IN_400_YEARS;

/** The days from one on, as far as it makes sense to look for an entry. */
export function daysFrom({ when, first, last, properties }: Entry, from: Day): DayRange {
  const begins = when.kind === 'birthday' ? when.born : (first ?? from);
  const isBounded = when.kind === 'once' || last !== undefined || properties.also !== undefined;
  const until = isBounded ? ALL_DAYS.until : Math.min(Math.max(from, begins) + HORIZON_DAYS, ALL_DAYS.until);
  return { from, until };
}

export const occurrencesFrom = (located: Located, from: Day, zone: Zone): Generator<Occurrence> =>
  occurrencesOf(located, daysFrom(located.entry, from), zone);

/** The days on the entry's own clock from which an occurrence can reach into the viewer's range. */
function ownRange(entry: Entry, range: DayRange): DayRange {
  if (!entry.properties.also && !entry.time?.zone)
    return entry.time ? { from: range.from - entry.time.endDays - 1, until: range.until } : range;
  const times = [entry.time, ...(entry.properties.also ?? []).map(({ time }) => time)].filter(
    (time) => time !== undefined,
  );
  if (times.length === 0) return range;
  const margin = times.some((time) => time.zone) ? ZONE_MARGIN : 0;
  const longest = times.reduce((most, time) => Math.max(most, time.endDays), 0);
  return { from: range.from - margin - longest - (times.length > 1 ? 2 : 1), until: range.until + margin };
}

function endOf(wall: Wall, startsAt: Instant, time: TimeOfDay, viewer: Zone): Instant {
  const length = lengthOf(time);
  if (time.endZone) {
    let endWall = wall + length;
    while (time.endZone.toInstant(endWall) < startsAt) endWall += MINUTES_IN_DAY;
    return time.endZone.toInstant(endWall);
  }
  const endsAt = length === 0 ? startsAt : (time.zone ?? viewer).toInstant(wall + length);
  // A start in the skipped hour moves forward, and may overtake its end.
  return endsAt > startsAt ? endsAt : startsAt + length;
}
