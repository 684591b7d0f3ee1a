import { t } from '../base/l10n';
import { Refusal } from '../base/refusal';
import { firstDayOf, type Occurrence, occurrencesFrom } from '../schedule/occurrences';
import type { Piece } from '../schedule/pieces';
import { lengthOf } from '../schedule/starts';
import { type Entry, type EntryData, isDated, isSeries } from '../syntax/entry';
import { quoted } from '../syntax/source';
import { addMonths, ALL_DAYS, type Day, DAYS_IN_LEAP_YEAR, DAYS_IN_WEEK, isWeekend, MONTHS_IN_YEAR } from '../time/day';
import { MINUTES_IN_DAY, MINUTES_IN_HOUR, wallOf } from '../time/wall';
import type { Zone } from '../time/zone';
import { drop, type Extent, occurrenceAt } from './reschedule';
import type { Revision } from './revision';
import { type Scope, takeOut } from './series';
import { keyOf, placeOf } from './series-pieces';
import { monthsLater, shownDay } from './shift-series';
import type { Target } from './target';

export interface Shift {
  readonly amount: number;
  readonly unit: 'minute' | 'day' | 'working day' | 'month';
}

const SHIFT =
  /^([+-]?) ?(\d{1,5}) ?(wd|work(?:ing)? ?days?|mo|months?|m|mins?|minutes?|h|hours?|d|days?|w|weeks?|y|years?|)$/i;
const SHIFT_UNITS: readonly (readonly [RegExp, number, Shift['unit']])[] = [
  [/^w[do]/, 1, 'working day'],
  [/^mo/, 1, 'month'],
  [/^y/, MONTHS_IN_YEAR, 'month'],
  [/^m/, 1, 'minute'],
  [/^h/, MINUTES_IN_HOUR, 'minute'],
  [/^w/, DAYS_IN_WEEK, 'day'],
];

/** Reads `3d`, `-2w`, `5wd`, `90m`, `2h`, `1mo`. A bare number is days. */
export function parseShift(text: string): Shift | undefined {
  const [, sign, digits, word = ''] = SHIFT.exec(text.trim()) ?? [];
  const [, size = 1, unit = 'day'] = SHIFT_UNITS.find(([pattern]) => pattern.test(word.toLowerCase())) ?? [];
  return Number(digits) > 0 ? { amount: Number(digits) * size * (sign === '-' ? -1 : 1), unit } : undefined;
}

const MOST_DAYS_OFF = DAYS_IN_LEAP_YEAR;

function workingDaysFrom(day: Day, amount: number, isHoliday: (day: Day) => boolean): Day {
  let at = day;
  let off = 0;
  for (let left = Math.abs(amount); left > 0;) {
    at += Math.sign(amount);
    off = isWeekend(at) || isHoliday(at) ? off + 1 : 0;
    if (off === 0) left--;
    if (off > MOST_DAYS_OFF) throw new Refusal(t`There is no working day within a year`);
  }
  return at;
}

/** For a change to whole series, each entry once; otherwise each occurrence once. */
export function distinct(targets: readonly Target[], scope: Scope): Target[] {
  const seen = new Set<string>();
  return targets.filter(({ calendar, entry, piece }) => {
    const isOccurrence = scope === 'one' && piece !== undefined && isSeries(entry);
    const key = `${calendar.id} ${entry.line} ${isOccurrence ? keyOf(placeOf(piece)) : ''}`;
    if (seen.has(key)) return false;
    seen.add(key);
    return true;
  });
}

/** An entry that was chosen as a whole stands for its next occurrence, or else its first. */
export function withOccurrence(target: Target, today: Day, zone: Zone): Target {
  if (target.piece || !isDated(target.entry)) return target;
  const [next] = occurrencesFrom(target, today, zone);
  const [first] = next ? [next] : occurrencesFrom(target, ALL_DAYS.from, zone);
  return { ...target, piece: first?.piece };
}

/** Shifts in time. Undated entries stay as they are, and so do all-day ones if the shift is less than a day. */
export function shiftTarget(
  revision: Revision,
  chosen: Target,
  shift: Shift,
  chosenScope: Scope,
  today: Day,
  zone: Zone,
): void {
  const target = withOccurrence(chosen, today, zone);
  if (!target.piece) return;
  const scope = chosen.piece ? chosenScope : 'all';
  const occurrence = occurrenceAt(target, zone);
  const minutes = minutesOf(shift, occurrence, scope);
  if (minutes === 0) return;
  // By whole days an entry keeps the time on its own clock, even if the viewer's clock changes in between.
  const isByDays = shift.unit !== 'minute';
  const viewer = isByDays ? (target.piece.start.time?.zone ?? zone) : zone;
  const shown = occurrenceAt(target, viewer);
  const { allDay, start, end } = isByDays ? (writtenExtent(target.piece) ?? shown) : shown;
  const to = { allDay, start: start + minutes, end: end + minutes };
  drop(revision, target, { to, viewer, months: shift.unit === 'month' ? shift.amount : undefined }, scope);
}

/** The times as the entry gives them, which differ from those shown on a day when the clocks change. */
function writtenExtent({ day, start: { time, minute } }: Piece): Extent | undefined {
  if (!time || time.endZone) return undefined;
  const start = wallOf(day, minute ?? time.start);
  return { allDay: false, start, end: start + lengthOf(time) };
}

function minutesOf({ amount, unit }: Shift, occurrence: Occurrence, scope: Scope): number {
  const day = firstDayOf(occurrence);
  switch (unit) {
    case 'minute':
      return occurrence.allDay ? Math.trunc(amount / MINUTES_IN_DAY) * MINUTES_IN_DAY : amount;
    case 'day':
      return amount * MINUTES_IN_DAY;
    case 'working day':
      return (workingDaysFrom(day, amount, occurrence.calendar.isHoliday) - day) * MINUTES_IN_DAY;
    case 'month':
      return daysInMonths(amount, occurrence, scope) * MINUTES_IN_DAY;
  }
}

/** A series that goes by dates keeps its date, even if this occurrence is shown on another. */
function daysInMonths(months: number, occurrence: Occurrence, scope: Scope): number {
  const { calendar, entry, piece } = occurrence;
  const { start } = piece;
  const patternDay = scope === 'one' || start.extra ? undefined : monthsLater(entry, start.patternDay, months);
  if (patternDay !== undefined) return shownDay(entry, patternDay, calendar.isHoliday) - start.day;
  const day = firstDayOf(occurrence);
  return addMonths(day, months) - day;
}

/** Changes what an entry says, or what one occurrence or the rest of a series says. */
export function alter(revision: Revision, target: Target, scope: Scope, change: (data: EntryData) => EntryData): void {
  const { entry } = target;
  const before = revision.of(entry);
  if (change(before) === before) return;
  const part = takeOut(revision, target, scope);
  if (part) revision.add(change(part), entry);
  else revision.change(entry, change(before));
}

/** Replaces text in the title, the place and the notes, whatever its case. */
export function replacer(find: string, replacement: string): (data: EntryData) => EntryData {
  const pattern = new RegExp(find.replace(/[\\^$.*+?()[\]{}|]/g, '\\$&'), 'giu');
  const replace = (text: string): string => text.replace(pattern, () => replacement);
  return (data) => {
    const { title, notes, properties } = data;
    if ([title, ...notes, ...(properties.at ?? [])].every((text) => replace(text) === text)) return data;
    if (replace(title).trim() === '') throw new Refusal(t`This would leave ${quoted(title)} without a title`);
    const at = properties.at?.map((text) => replace(text).trim()).filter(Boolean);
    return {
      ...data,
      title: replace(title).trim(),
      notes: notes.map(replace),
      properties: { ...properties, at: at?.length ? at : undefined },
    };
  };
}

export const hasSeries = (targets: readonly { entry: Entry; piece?: unknown }[]): boolean =>
  targets.some(({ entry, piece }) => piece !== undefined && isSeries(entry));
