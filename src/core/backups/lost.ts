import type { Revision } from '../edit/revision';
import type { Entry } from '../syntax/entry';
import type { AptFile } from '../syntax/file';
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
      const [before, now] = [countsOf(earlier.entries, keyOf), countsOf(present, keyOf)];
      // All notes share one slot, so that says nothing of them.
      const isExempt = (entry: Entry): boolean => keyOf === slotOf && entry.when.kind === 'undated';
      return lost.filter((entry) => isExempt(entry) || now(keyOf(entry)) < before(keyOf(entry)));
    },
    [...earlier.entries],
  );
}

/** Adds an entry of an earlier version at the end of the file, where it has no parent. */
export function bringBack(revision: Revision, entry: Entry, earlier: AptFile): void {
  const when = entry.when.kind === 'undated' ? { ...entry.when, depth: 1 } : entry.when;
  for (const code of entry.categories) revision.defineCategory(code, earlier.categories.get(code)?.label ?? code);
  revision.add({ ...entry, when, nag: entry.task, deleted: false });
}
