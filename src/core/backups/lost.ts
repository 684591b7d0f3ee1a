import { keepingInherited, liftedWith } from '../edit/inheritance';
import type { Revision } from '../edit/revision';
import type { Entry } from '../syntax/entry';
import { type AptFile, entryAt } from '../syntax/file';
import { inherits } from '../syntax/nesting';
import { parseApt } from '../syntax/parse';
import { writeWhen } from '../syntax/write';

const slotOf = ({ when, time }: Entry): string => `${writeWhen(when)} ${time?.start ?? ''}`;

function countsOf(entries: readonly Entry[], keyOf: (entry: Entry) => string): (key: string) => number {
  const counts = new Map<string, number>();
  for (const entry of entries) counts.set(keyOf(entry), (counts.get(keyOf(entry)) ?? 0) + 1);
  return (key) => counts.get(key) ?? 0;
}

/** The entries of an earlier version whose lines are gone. One that was only moved in time, or only retitled, is not. */
export function lostFrom(earlier: AptFile, present: readonly Entry[]): Entry[] {
  const keys = [(entry: Entry) => `${slotOf(entry)} ${entry.title}`, ({ title }: Entry) => title, slotOf];
  return keys.reduce<Entry[]>(
    (lost, keyOf) => {
      if (lost.length === 0) return lost;
      const before = countsOf(earlier.entries, keyOf);
      const now = countsOf(present, keyOf);
      // All notes share one slot, so that says nothing of them.
      const isExempt = (entry: Entry): boolean => keyOf === slotOf && entry.when.kind === 'undated';
      return lost.filter((entry) => isExempt(entry) || now(keyOf(entry)) < before(keyOf(entry)));
    },
    [...earlier.entries],
  );
}

/** Adds an entry of an earlier version at the end of the file, where it has no parent. */
export function bringBack(revision: Revision, entry: Entry, earlier: AptFile): void {
  for (const code of entry.categories) revision.defineCategory(code, earlier.categories.get(code)?.label ?? code);
  const whole = beforeDeletions(earlier, entry);
  revision.add(liftedWith(whole, whole));
}

const unmarkedFiles = new WeakMap<AptFile, AptFile>();

/** An entry as it would be with nothing marked `~`, and so with the parent that was deleted along with it. */
export function beforeDeletions(file: AptFile, entry: Entry): Entry {
  const whole =
    unmarkedFiles.get(file) ?? parseApt(file.lines.map((text) => text.replace(/^([\s>]*)~/, '$1')).join('\n'));
  unmarkedFiles.set(file, whole);
  return entryAt(whole, entry.line) ?? entry;
}

/** Takes the `~` off entries. One that comes back without its parent keeps what it had from that. */
export function unmark(revision: Revision, entries: readonly Entry[]): void {
  const { file } = revision.calendar;
  const staysDeleted = ({ line }: Entry): boolean =>
    entryAt(file, line)?.deleted === true && !entries.some((entry) => entry.line === line);
  for (const entry of entries) {
    const old = beforeDeletions(file, entry);
    const isOrphan = old.parent !== undefined && inherits(old.parent, staysDeleted);
    revision.change(entry, { ...(isOrphan ? keepingInherited(old, entry) : entry), deleted: false });
  }
}
