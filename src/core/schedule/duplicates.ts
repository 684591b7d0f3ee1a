import { t } from '../base/l10n';
import { type Entry, isShown } from '../syntax/entry';
import { type AptFile, lineText } from '../syntax/file';
import type { Problem } from '../syntax/source';
import { meaningOf } from '../syntax/write';
import { indexOf, TRAITS } from './entry-index';

/**
 * Each entry that says all and only what an earlier one says, with that one. Undated entries count
 * only within one section and under one parent, and never if something is nested under them.
 */
export function findDuplicates(file: AptFile): Map<Entry, Entry> {
  const index = indexOf(file);
  const parents = new Set(index.select({ traits: TRAITS.listed }).map(({ parent }) => parent));
  const duplicates = new Map<Entry, Entry>();
  for (const namesakes of index.groups()) {
    const originals = new Map<string, Entry>();
    for (const entry of namesakes.filter(isShown)) {
      const section =
        entry.when.kind === 'undated' ? file.headings.findLast(({ line }) => line < entry.line) : undefined;
      const key = `${section?.line ?? ''} ${entry.parent?.line ?? ''} ${meaningOf(entry)}`;
      const original = originals.get(key);
      if (!original) originals.set(key, entry);
      else if (!parents.has(entry)) duplicates.set(entry, original);
    }
  }
  return duplicates;
}

export const checkDuplicates = (file: AptFile): Problem[] =>
  [...findDuplicates(file)].map(([{ line, whenSpan }, original]) => ({
    line,
    start: whenSpan.start,
    end: lineText(file, line).trimEnd().length,
    severity: 'warning',
    message: t`The same entry is already on line ${original.line + 1}`,
    fixes: [],
    code: 'duplicate',
  }));
