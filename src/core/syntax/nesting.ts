import type { Entry } from './entry';

/** Notes and tasks have parents and children. A dated task takes children as if it had one `*`. */
export const canNest = ({ when, nag }: Entry): boolean => when.kind === 'undated' || nag;

const depthOf = ({ when }: Entry): number => (when.kind === 'undated' ? when.depth : 1);

/** Follows the entries that can nest, in file order. */
export class Nesting {
  /** The entries that a deeper `*` could nest under, outermost first. */
  #ancestors: Entry[] = [];

  placeOf(entry: Entry): Pick<Entry, 'parent' | 'task'> {
    const parent = this.#ancestors.findLast((ancestor) => depthOf(ancestor) < depthOf(entry));
    return { parent, task: entry.nag || (parent?.task ?? false) };
  }

  add(entry: Entry): void {
    if (entry.deleted) return;
    this.#ancestors = this.#ancestors.filter((ancestor) => depthOf(ancestor) < depthOf(entry));
    this.#ancestors.push(entry);
  }

  /** Nothing nests across a heading. */
  reset(): void {
    this.#ancestors = [];
  }
}

/** Whether an entry, or one that it is nested under, passes a test. */
export const inherits = (entry: Entry, test: (entry: Entry) => boolean): boolean =>
  test(entry) || (entry.parent !== undefined && inherits(entry.parent, test));
