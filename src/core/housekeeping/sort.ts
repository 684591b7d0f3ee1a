import { type Block, blocksOf, refuseConflicts } from '../edit/blocks';
import { lineRange, movableText, replaceLines, type TextEdit } from '../edit/text-edit';
import { patternStarts } from '../schedule/starts';
import type { Entry, When } from '../syntax/entry';
import type { AptFile } from '../syntax/file';
import { civil, dayOf, MONTHS_IN_YEAR } from '../time/day';

export type SortOrder = 'date' | 'category';

/** A leap year that begins on a Monday: in it, weekly repeats sort by weekday, and monthly and yearly ones by date. */
const MODEL_YEAR = 2024;
const MODEL_DAYS = { from: dayOf(MODEL_YEAR, 1, 1), until: dayOf(MODEL_YEAR + 1, 1, 1) };

/** Repeats come first, from the most frequent to the yearly, then single entries, then undated ones as they stand. */
const GROUPS = ['weekly', 'interval or rule', 'monthly', 'yearly', 'single', 'undated'] as const;
const rankOf = (group: (typeof GROUPS)[number]): number => GROUPS.indexOf(group);

function dateKey(entry: Entry): number[] {
  const { when, time } = entry;
  const minute = time?.start ?? -1;
  const inModelYear = (pattern: When): number[] => {
    const unbounded = { ...entry, when: pattern, first: undefined, last: undefined, count: undefined };
    const starts = [...patternStarts(unbounded, MODEL_DAYS)];
    const byFrequency = starts.length >= MONTHS_IN_YEAR ? 'monthly' : 'yearly';
    const group = pattern.kind === 'weekly' ? 'weekly' : byFrequency;
    return [rankOf(group), (starts[0]?.day ?? 0) + entry.shift, minute];
  };
  switch (when.kind) {
    case 'undated':
      return [rankOf('undated')];
    case 'once':
      return [rankOf('single'), when.day + entry.shift, minute];
    case 'interval':
    case 'rule':
      return [rankOf('interval or rule'), entry.first ?? 0, minute];
    case 'birthday':
      return inModelYear({ kind: 'date', date: civil(when.born) });
    case 'weekly':
    case 'date':
    case 'nth':
    case 'near':
    case 'easter':
      return inModelYear(when);
  }
}

/** Entries without a category come last. */
function compareCategories(a: string | undefined, b: string | undefined): number {
  if (a === b) return 0;
  if (a === undefined) return 1;
  if (b === undefined) return -1;
  return a.localeCompare(b, 'en');
}

function compareKeys(a: readonly number[], b: readonly number[]): number {
  const at = a.findIndex((value, index) => value !== b[index]);
  return at < 0 ? 0 : (a[at] ?? 0) - (b[at] ?? 0);
}

function sorted(blocks: readonly Block[], order: SortOrder): Block[] {
  // A nested note without a parent stays ahead of all others, or it would become the child of one.
  const isOrphan = ({ when }: Entry): boolean => when.kind === 'undated' && when.depth > 1;
  const keyed = blocks
    .filter(({ root }) => !isOrphan(root))
    .map((block) => ({
      block,
      date: dateKey(block.root),
      category: order === 'category' ? block.root.categories[0] : undefined,
    }));
  keyed.sort((a, b) => compareCategories(a.category, b.category) || compareKeys(a.date, b.date));
  return [...blocks.filter(({ root }) => isOrphan(root)), ...keyed.map(({ block }) => block)];
}

/** Sorts entries within each section. They trade places, so every other line stays where it is. */
export function sortEntries(file: AptFile, order: SortOrder): { edits: TextEdit[]; moved: number } {
  refuseConflicts(file);
  const sections: Block[][] = [[]];
  for (const block of blocksOf(file)) {
    while ((file.headings[sections.length - 1]?.line ?? Infinity) < block.root.line) sections.push([]);
    sections.at(-1)?.push(block);
  }
  const edits: TextEdit[] = [];
  let moved = 0;
  for (const blocks of sections) {
    const inOrder = sorted(blocks, order);
    const count = blocks.filter((block, index) => block !== inOrder[index]).length;
    moved += count;
    if (count > 0) edits.push(tradePlaces(file, blocks, inOrder));
  }
  return { edits, moved };
}

function tradePlaces(file: AptFile, blocks: readonly Block[], inOrder: readonly Block[]): TextEdit {
  const instead = new Map<number, readonly number[]>();
  blocks.forEach(({ lines }, place) =>
    lines.forEach((line, index) => instead.set(line, index === 0 ? (inOrder[place]?.lines ?? []) : [])),
  );
  const touched = [...instead.keys()].sort((a, b) => a - b);
  const before = lineRange(touched[0] ?? 0, touched.at(-1) ?? 0);
  const after = before.flatMap((line) => instead.get(line) ?? line);
  const differs = (line: number, index: number): boolean => line !== after[index];
  const first = before.findIndex(differs);
  const last = before.findLastIndex(differs);
  return replaceLines(
    file,
    before[first] ?? 0,
    before[last] ?? 0,
    after.slice(first, last + 1).map((line) => movableText(file, line)),
  );
}
