import { Refusal } from '../refusal';
import { firstDayOf, occurrencesFrom } from '../schedule/occurrences';
import { type Entry, type EntryData, isDated, isSeries } from '../syntax/entry';
import { quoted } from '../syntax/source';
import { t } from '../text/l10n';
import { ALL_DAYS, addMonths, type Day, isWeekend } from '../time/day';
import { MINUTES_IN_DAY } from '../time/wall';
import type { Zone } from '../time/zone';
import { occurrenceAt, reschedule } from './reschedule';
import type { Revision } from './revision';
import { canSplitAt, detach, type Scope, split } from './series';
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
  [/^y/, 12, 'month'],
  [/^m/, 1, 'minute'],
  [/^h/, 60, 'minute'],
  [/^w/, 7, 'day'],
];

/** Reads `3d`, `-2w`, `5wd`, `90m`, `2h`, `1mo`. A bare number is days. */
export function parseShift(text: string): Shift | undefined {
  const [, sign, digits, word = ''] = SHIFT.exec(text.trim()) ?? [];
  const [, size = 1, unit = 'day'] = SHIFT_UNITS.find(([pattern]) => pattern.test(word.toLowerCase())) ?? [];
  return Number(digits) > 0 ? { amount: Number(digits) * size * (sign === '-' ? -1 : 1), unit } : undefined;
}

function workingDaysFrom(day: Day, amount: number, isHoliday: (day: Day) => boolean): Day {
  let [at, off] = [day, 0];
  for (let left = Math.abs(amount); left > 0;) {
    at += Math.sign(amount);
    off = isWeekend(at) || isHoliday(at) ? off + 1 : 0;
    if (off === 0) left--;
    if (off > 366) throw new Refusal(t`There is no working day within a year`);
  }
  return at;
}

/** For a change to whole series, each entry once; otherwise each occurrence once. */
export function distinct(targets: readonly Target[], scope: Scope): Target[] {
  const seen = new Set<string>();
  return targets.filter(({ entry, piece }) => {
    const key =
      scope === 'one' && isSeries(entry)
        ? `${entry.line} ${piece?.day ?? ''} ${piece?.start.minute ?? ''}`
        : String(entry.line);
    return !seen.has(key) && seen.add(key);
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
  { amount, unit }: Shift,
  scope: Scope,
  today: Day,
  zone: Zone,
): void {
  const target = withOccurrence(chosen, today, zone);
  if (!target.piece) return;
  const occurrence = occurrenceAt(target, zone);
  const day = firstDayOf(occurrence);
  const days = {
    minute: 0,
    day: amount,
    month: unit === 'month' ? addMonths(day, amount) - day : 0,
    'working day': unit === 'working day' ? workingDaysFrom(day, amount, target.calendar.isHoliday) - day : 0,
  }[unit];
  const minutes =
    unit !== 'minute'
      ? days * MINUTES_IN_DAY
      : occurrence.allDay
        ? Math.trunc(amount / MINUTES_IN_DAY) * MINUTES_IN_DAY
        : amount;
  if (minutes === 0) return;
  // By whole days an entry keeps the time on its own clock, even if the viewer's clock changes in between.
  const clock = unit === 'minute' ? zone : (occurrence.piece.start.time?.zone ?? zone);
  const { allDay, start, end } = occurrenceAt(target, clock);
  reschedule(
    revision,
    target,
    { allDay, start: start + minutes, end: end + minutes },
    chosen.piece ? scope : 'all',
    clock,
  );
}

/** Changes what an entry says, or what one occurrence or the rest of a series says. */
export function alter(revision: Revision, target: Target, scope: Scope, change: (data: EntryData) => EntryData): void {
  const { entry, piece } = target;
  const before = revision.of(entry);
  if (change(before) === before) return;
  if (piece && isSeries(entry) && scope === 'one') revision.add(change(detach(revision, target, piece)), entry);
  else if (piece && scope === 'following' && canSplitAt(target))
    revision.add(change(split(revision, target, piece).rest), entry);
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
