import { type Block, blocksOf, refuseConflicts } from '../edit/blocks';
import { lineRange, movableText, replaceLines, type TextEdit } from '../edit/text-edit';
import { patternStarts } from '../schedule/starts';
import type { Entry } from '../syntax/entry';
import type { AptFile } from '../syntax/file';
import { civil, dayOf } from '../time/day';

export type SortOrder = 'date' | 'category';

/** A leap year that begins on a Monday: in it, weekly repeats sort by weekday, and monthly and yearly ones by date. */
const MODEL_YEAR = { from: dayOf(2024, 1, 1), until: dayOf(2025, 1, 1) };

/** Repeats come first, from the most frequent to the yearly, then single entries, then undated ones as they stand. */
function dateKey(entry: Entry): number[] {
  const { when, time } = entry;
  const minute = time?.start ?? -1;
  if (when.kind === 'undated') return [5];
  if (when.kind === 'once') return [4, when.day + entry.shift, minute];
  if (when.kind === 'interval' || when.kind === 'rule') return [1, entry.first ?? 0, minute];
  const timeless = { ...entry, first: undefined, last: undefined, count: undefined };
  const starts = [
    ...patternStarts(
      when.kind === 'birthday' ? { ...timeless, when: { kind: 'date', date: civil(when.born) } } : timeless,
      MODEL_YEAR,
    ),
  ];
  return [when.kind === 'weekly' ? 0 : starts.length >= 12 ? 2 : 3, (starts[0]?.day ?? 0) + entry.shift, minute];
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
  const byCategory = (a: string | undefined, b: string | undefined): number =>
    a === b ? 0 : a === undefined ? 1 : b === undefined ? -1 : a.localeCompare(b, 'en');
  keyed.sort((a, b) => byCategory(a.category, b.category) || compareKeys(a.date, b.date));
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
  const [first, last] = [before.findIndex(differs), before.findLastIndex(differs)];
  return replaceLines(
    file,
    before[first] ?? 0,
    before[last] ?? 0,
    after.slice(first, last + 1).map((line) => movableText(file, line)),
  );
}
