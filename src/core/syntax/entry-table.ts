import { firstThat } from '../base/search';
import type { Steps } from '../base/steps';
import type { Entry } from './entry';
import { headOf, linksOf, Sketch, type Slot } from './sketch';

/** Reads the entry that a sketch stands for, which begins on `line`. */
export type SketchReader = (sketch: Sketch, line: number, row: number) => Entry;

const ROWS_IN_STEP = 50;

/**
 * The entries of a file, in its order, each read when it is first asked for. Lines are kept apart from the slots, so
 * the next version of the file shares the slots, and an entry that has moved is renumbered only when asked for.
 */
export class EntryTable {
  readonly #slots: Slot[];
  readonly #read: SketchReader;
  #all: readonly Entry[] | undefined;
  #rowsByUid: Map<string, number[]> | undefined;

  /** `lines` holds the first line of each slot. */
  constructor(
    slots: Slot[],
    readonly lines: Int32Array,
    read: SketchReader,
  ) {
    this.#slots = slots;
    this.#read = read;
  }

  /** Of entries that are all read. */
  static of(entries: readonly Entry[]): EntryTable {
    const lines = Int32Array.from(entries, ({ line }) => line);
    return new EntryTable([...entries], lines, () => {
      throw new Error('This table has no sketches');
    });
  }

  /** The `line` of an entry or head in here may be out of date. */
  get slots(): readonly Slot[] {
    return this.#slots;
  }

  /** Always the same object for a row. */
  at(row: number): Entry {
    const slot = this.#slots[row] as Slot;
    const line = this.lines[row] as number;
    const entry = slot instanceof Sketch ? this.#read(slot, line, row) : movedTo(slot, line);
    this.#slots[row] = entry;
    return entry;
  }

  /** The entry as far as its first line tells. Nothing for a sketch without a head. */
  headAt(row: number): Entry | undefined {
    const head = headOf(this.#slots[row] as Slot);
    return head && movedTo(head, this.lines[row] as number);
  }

  lastLineAt(row: number): number {
    const slot = this.#slots[row] as Slot;
    return (this.lines[row] as number) + (slot instanceof Sketch ? slot.extraLines : slot.lastLine - slot.line);
  }

  /** The first row that begins on a line or below it. */
  rowFrom(line: number): number {
    return firstThat(0, this.lines.length, (row) => (this.lines[row] as number) >= line);
  }

  /** The entries that have a line from `first` to `last`. */
  between(first: number, last: number): Entry[] {
    const found: Entry[] = [];
    const until = this.rowFrom(last + 1);
    for (let row = Math.max(0, this.rowFrom(first) - 1); row < until; row++)
      if (this.lastLineAt(row) >= first) found.push(this.at(row));
    return found;
  }

  withUid(uid: string): Entry[] {
    this.#rowsByUid ??= rowsByUid(this.#slots);
    return (this.#rowsByUid.get(uid) ?? []).map((row) => this.at(row));
  }

  /** For a test that a sketched entry passes only if its head does, such as being private. It must not look at lines. */
  unusual(passes: (entry: Entry) => boolean): Entry[] {
    const found: Entry[] = [];
    this.#slots.forEach((slot, row) => {
      const head = headOf(slot);
      if (head && passes(head)) found.push(this.at(row));
    });
    return found;
  }

  /** The same rows, with other entries in the place of some. */
  replacing(others: ReadonlyMap<Entry, Entry>): EntryTable {
    const slots = this.#slots.map((slot, row) => {
      if (slot instanceof Sketch) return slot;
      const entry = this.at(row);
      return others.get(entry) ?? entry;
    });
    return new EntryTable(slots, this.lines, (_sketch, _line, row) => this.at(row));
  }

  all(): readonly Entry[] {
    this.#all ??= this.#slots.map((_, row) => this.at(row));
    return this.#all;
  }

  *readAll(): Steps<readonly Entry[]> {
    for (let row = 0; !this.#all && row < this.#slots.length; row++) {
      this.at(row);
      if (row % ROWS_IN_STEP === 0) yield;
    }
    return this.all();
  }
}

export function movedTo(entry: Entry, line: number): Entry {
  if (entry.line === line) return entry;
  const moved = { ...entry };
  moved.lastLine += line - entry.line;
  moved.line = line;
  return moved;
}

function rowsByUid(slots: readonly Slot[]): Map<string, number[]> {
  const rows = new Map<string, number[]>();
  slots.forEach((slot, row) => {
    const { uid } = linksOf(slot);
    if (uid === undefined) return;
    const known = rows.get(uid);
    if (known) known.push(row);
    else rows.set(uid, [row]);
  });
  return rows;
}
