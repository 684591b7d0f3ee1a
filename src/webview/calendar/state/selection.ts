import { computed, signal } from '@preact/signals';
import type { Extent } from '../../../core/edit/reschedule';
import type { TargetRef } from '../../../core/edit/target';
import { MINUTES_IN_DAY } from '../../../core/time/wall';
import type { EntryCommand, Item, Shown } from '../../../protocol/calendar';
import { post } from '../../shared/extension';
import { releaseItem } from './focus';
import { everythingShown } from './state';

/**
 * Not the id, which holds a line number: after an edit above it, that would be another entry's. Likewise, when one
 * of two entries that read the same goes, the other must not take over its key.
 */
const keyOfRef = ({ calendar, text, twin, twins, day, minute }: TargetRef, isOverdue = false): string =>
  JSON.stringify([calendar, text, twin, twins, day, minute, isOverdue]);
const keyOf = ({ ref, id }: Shown): string => keyOfRef(ref, id.endsWith('overdue'));

const keys = signal<ReadonlySet<string>>(new Set());

export const isItem = (shown: Shown): shown is Item => 'end' in shown;

export const selection = computed(() =>
  keys.value.size === 0 ? [] : everythingShown.value.filter((shown) => keys.value.has(keyOf(shown))),
);
export const selectedIds = computed(() => new Set(selection.value.map(({ id }) => id)));

export function select(shown: readonly Shown[]): void {
  keys.value = new Set(shown.map(keyOf));
}

/** These need not be drawn yet. */
export function selectRefs(refs: readonly TargetRef[]): void {
  keys.value = new Set(refs.map((ref) => keyOfRef(ref)));
}

export function toggle(shown: Shown): void {
  select(
    selectedIds.value.has(shown.id) ? selection.value.filter(({ id }) => id !== shown.id) : [...selection.value, shown],
  );
}

export function actOn(command: EntryCommand, shown: readonly Shown[] = selection.value): void {
  if (shown.length > 0) post({ type: 'act', command, refs: shown.map(({ ref }) => ref) });
}

/** An item that is taken hold of is selected, alone unless it is one of several already. */
export function grab(item: Item): void {
  releaseItem();
  if (!selectedIds.value.has(item.id)) select([item]);
}

/** Asks for items to be moved or copied. The extension answers with what to select; until then, no original of a copy is. */
export function drop(moves: readonly { item: Item; to: Extent }[], copy: boolean): void {
  select(copy ? [] : moves.map(({ item }) => item));
  post({ type: 'drop', copy, moves: moves.map(({ item, to }) => ({ ref: item.ref, to })) });
}

/** Asks for the form of a new entry. */
export function create(extent: Extent): void {
  select([]);
  post({ type: 'create', extent });
}

/** An item moved by some minutes. An all-day one moves by the whole days only. */
export function shifted({ allDay, start, end }: Extent, days: number, minutes = 0): Extent {
  const by = days * MINUTES_IN_DAY + (allDay ? 0 : minutes);
  return { allDay, start: start + by, end: end + by };
}
