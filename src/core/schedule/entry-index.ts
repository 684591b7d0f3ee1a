import { type AlarmSpec, type Entry, isDated, isShown } from '../syntax/entry';
import type { EntryTable } from '../syntax/entry-table';
import type { AptFile } from '../syntax/file';
import { likenessOf, repeatedKeys } from '../syntax/likeness';
import { headOf, linksOf, NEAR_ALARM_DAYS, Sketch, type Slot } from '../syntax/sketch';
import type { DayRange } from '../time/day';
import { MINUTES_IN_DAY } from '../time/wall';
import { earliestReach, FAR, isInSeason, latestReach, seasonOf, ZONE_MARGIN } from './reach';

/** Kinds of entries that some view looks for whatever their dates. Each is a bit. */
export const TRAITS = {
  /** Undated, a task, announced ahead or pinned. */
  listed: 1,
  /** It has an alarm at a fixed time, or more than `NEAR_ALARM_DAYS` from it. */
  farAlarms: 2,
  holiday: 4,
  categories: 8,
  people: 16,
  standsIn: 32,
  /** It has a code besides its alarms, and its sketch does not vouch for that code. */
  coded: 64,
} as const;

/** The entries that may touch some days, and besides them those that have one of some traits. */
export interface Selection {
  readonly near?: DayRange;
  readonly traits?: number;
}

const isFar = (alarm: AlarmSpec): boolean =>
  alarm.kind === 'fixed' || Math.abs(alarm.amount) > NEAR_ALARM_DAYS * (alarm.unit === 'day' ? 1 : MINUTES_IN_DAY);

function traitsOf(entry: Entry): number {
  const { properties } = entry;
  const isListed =
    !isDated(entry) || entry.nag || entry.noticeDays > 0 || properties.start !== undefined || properties.pin;
  return (
    (isListed ? TRAITS.listed : 0) |
    (entry.alarms?.some(isFar) ? TRAITS.farAlarms : 0) |
    (entry.holiday ? TRAITS.holiday : 0) |
    (entry.categories.length > 0 ? TRAITS.categories : 0) |
    (properties.with ? TRAITS.people : 0) |
    (entry.codes.some(({ name }) => name !== '(') ? TRAITS.coded : 0)
  );
}

// The columns of an entry's row.
const FIRST = 0;
const LAST = 1;
const SEASON_FROM = 2;
const SEASON_UNTIL = 3;
const TRAIT_BITS = 4;
const WIDTH = 5;

const BITS_IN_INT = 32;
const powerOfTwoAbove = (count: number): number => 2 ** (BITS_IN_INT - Math.clz32(count));

/**
 * A few numbers for each entry, side by side in memory, so that a view finds the few entries that concern it
 * without touching the others. After an edit, only the rows of the entries that were read again are made anew.
 */
export class EntryIndex {
  readonly #rows: Int32Array;
  readonly #keys: Int32Array;
  #chains: { heads: Int32Array; next: Int32Array } | undefined;

  constructor(
    readonly table: EntryTable,
    previous?: EntryIndex,
  ) {
    const { slots } = table;
    const old = previous?.table.slots ?? [];
    const most = Math.min(old.length, slots.length);
    let head = 0;
    let tail = 0;
    while (head < most && isSame(old[head], slots[head])) head++;
    while (tail < most - head && isSame(old[old.length - 1 - tail], slots[slots.length - 1 - tail])) tail++;
    const count = slots.length - head - tail;
    const rows = new Int32Array(count * WIDTH);
    const keys = new Int32Array(count);
    for (let at = 0; at < count; at++) {
      keys[at] = fill(rows, at * WIDTH, slots[head + at] as Slot);
    }
    this.#rows = previous ? spliced(previous.#rows, head * WIDTH, rows, tail * WIDTH) : rows;
    this.#keys = previous ? spliced(previous.#keys, head, keys, tail) : keys;
  }

  /** In file order, without deleted entries and templates. */
  select(selection: Selection): Entry[] {
    return this.rowsOf(selection).map((row) => this.table.at(row));
  }

  /** The entries with one of some traits, each as far as its first line tells. */
  headsWith(traits: number): Entry[] {
    return this.rowsOf({ traits }).flatMap((row) => this.table.headAt(row) ?? []);
  }

  rowsOf({ near, traits = 0 }: Selection): number[] {
    const rows = this.#rows;
    const found: number[] = [];
    for (let row = 0, at = 0; row < rows.length; row += WIDTH, at++) {
      const isNear =
        near !== undefined &&
        (rows[row + FIRST] as number) < near.until &&
        (rows[row + LAST] as number) >= near.from &&
        (rows[row + SEASON_UNTIL] === FAR ||
          isInSeason(rows[row + SEASON_FROM] as number, rows[row + SEASON_UNTIL] as number, near));
      if (isNear || ((rows[row + TRAIT_BITS] as number) & traits) !== 0) found.push(at);
    }
    return found;
  }

  /** The entries with this one's title, day and time, in file order, and perhaps a few others. */
  alike(entry: Entry): Entry[] {
    return this.#chainFrom(likenessOf(entry));
  }

  /** Each group of several that `alike` would give. */
  groups(): Entry[][] {
    return [...repeatedKeys(this.#keys)].map((key) => this.#chainFrom(key));
  }

  #keyAt(at: number): number {
    return this.#keys[at] as number;
  }

  #chainFrom(key: number): Entry[] {
    const { heads, next } = this.#chained();
    const found: Entry[] = [];
    for (let at = heads[key & (heads.length - 1)] as number; at > 0; at = next[at - 1] as number)
      if (this.#keyAt(at - 1) === key) found.push(this.table.at(at - 1));
    return found;
  }

  /** A hash table of entry numbers, counted from 1. A `Map` of a large file takes longer to build than a frame lasts. */
  #chained(): { heads: Int32Array; next: Int32Array } {
    if (this.#chains) return this.#chains;
    const next = new Int32Array(this.#keys.length);
    const heads = new Int32Array(powerOfTwoAbove(next.length));
    for (let at = next.length - 1; at >= 0; at--) {
      const slot = this.#keyAt(at) & (heads.length - 1);
      next[at] = heads[slot] as number;
      heads[slot] = at + 1;
    }
    this.#chains = { heads, next };
    return this.#chains;
  }
}

/** An entry that has only moved keeps its `when`. */
const isSame = (a: Slot | undefined, b: Slot | undefined): boolean =>
  a === b || (!(a instanceof Sketch) && !(b instanceof Sketch) && a?.when === b?.when);

/** Answers with the slot's likeness. */
function fill(rows: Int32Array, row: number, slot: Slot): number {
  const standsIn = linksOf(slot).replaces ? TRAITS.standsIn : 0;
  const entry = headOf(slot);
  if (!entry) {
    const { firstDay, lastDay, likeness } = slot as Sketch;
    rows[row + FIRST] = firstDay - ZONE_MARGIN;
    rows[row + LAST] = Math.min(lastDay + ZONE_MARGIN + 1, FAR);
    rows[row + SEASON_UNTIL] = FAR;
    rows[row + TRAIT_BITS] = standsIn;
    return likeness;
  }
  const shown = isShown(entry);
  const season = entry.when.kind === 'once' ? undefined : seasonOf(entry);
  rows[row + FIRST] = shown ? earliestReach(entry) : FAR;
  rows[row + LAST] = latestReach(entry);
  rows[row + SEASON_FROM] = season?.from ?? 0;
  rows[row + SEASON_UNTIL] = season?.until ?? FAR;
  rows[row + TRAIT_BITS] = shown ? traitsOf(entry) | standsIn : 0;
  return likenessOf(entry);
}

/** The ends of an array with something else between them. Typing a title leaves the rows as they are, and copies nothing. */
function spliced(old: Int32Array, head: number, middle: Int32Array, tail: number): Int32Array {
  const length = head + middle.length + tail;
  if (length === old.length && middle.every((value, at) => value === old[head + at])) return old;
  const joined = new Int32Array(length);
  joined.set(old.subarray(0, head));
  joined.set(middle, head);
  joined.set(old.subarray(old.length - tail), length - tail);
  return joined;
}

const indexes = new WeakMap<EntryTable, EntryIndex>();

/** `earlier` is the file that this was reparsed from. */
export function indexOf({ table }: AptFile, earlier?: AptFile): EntryIndex {
  const known = indexes.get(table);
  if (known) return known;
  const index = new EntryIndex(table, earlier && indexes.get(earlier.table));
  indexes.set(table, index);
  return index;
}
