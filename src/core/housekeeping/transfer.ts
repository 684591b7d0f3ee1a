import { type Block, blocksOf, refuseConflicts } from '../edit/blocks';
import { changeEntry } from '../edit/change-entry';
import { addWithCategories } from '../edit/file-lines';
import { liftedWith } from '../edit/inheritance';
import { standInsOf } from '../edit/relatives';
import { editedLines, movableText, removeLines, type TextEdit } from '../edit/text-edit';
import type { Entry } from '../syntax/entry';
import { type AptFile, entryAt } from '../syntax/file';
import { meaningOf } from '../syntax/write';
import { readAlike, translateAs } from './for-other-file';
import { linksIn, relinked, uncovered } from './series-links';

/** The blocks of some entries, with the moved occurrences of any series among them. */
export function blocksFor(file: AptFile, entries: readonly Entry[]): Block[] {
  const wanted = new Set(entries.flatMap((entry) => [entry, ...standInsOf(file, entry)]));
  return blocksOf(file, (entry) => wanted.has(entry));
}

export const entriesOf = (blocks: readonly Block[]): Entry[] => blocks.flatMap(({ entries }) => entries);

/** The lines of blocks as another file needs them. A nested entry that goes without its parent moves to the top level. */
function linesFor(source: AptFile, blocks: readonly Block[], target: AptFile): string[] {
  const links = linksIn(target, source, entriesOf(blocks));
  return blocks.flatMap(({ root, lines }) =>
    lines.flatMap((line) => {
      const entry = entryAt(source, line);
      if (!entry) return movableText(source, line);
      if (entry.line !== line) return [];
      return translateAs(source, entry, relinked(liftedWith(root, entry), links.get(entry)), target.settings);
    }),
  );
}

/** The `\C` lines of the source for those of these categories that the target lacks. */
function missingCategories(source: AptFile, codes: Iterable<string>, target: AptFile): string[] {
  return [...new Set(codes)].flatMap((code) => {
    const category = target.categories.has(code) ? undefined : source.categories.get(code);
    return category ? editedLines(source, category.line, category.lastLine, []) : [];
  });
}

/** Edits of the target that copy blocks into it, with their categories. */
export function copyInto(target: AptFile, source: AptFile, blocks: readonly Block[]): TextEdit[] {
  const codes = entriesOf(blocks).flatMap(({ categories }) => categories);
  return addWithCategories(target, missingCategories(source, codes, target), linesFor(source, blocks, target));
}

/** A series that stays skips the occurrences whose stand-ins go. */
export function removeBlocks(file: AptFile, blocks: readonly Block[]): TextEdit[] {
  const skips = [...uncovered(file, entriesOf(blocks))].flatMap(([series, moments]) =>
    changeEntry(file, series, { skipped: [...series.skipped, ...moments] }),
  );
  const lines = blocks.flatMap((block) => block.lines);
  return [...skips, ...removeLines(file, lines)];
}

export interface Merge {
  readonly edits: TextEdit[];
  readonly added: number;
  /** Entries that the target already has. */
  readonly skipped: number;
  readonly broken: number;
}

/** Appends all of another file but its settings, the categories that the target has, and the entries that it has. */
export function mergeInto(target: AptFile, source: AptFile): Merge {
  refuseConflicts(source);
  const links = linksIn(target, source, source.entries, { isMerge: true });
  const arrived = (entry: Entry): Entry => relinked(entry, links.get(entry));
  const familyText = (entries: readonly Entry[]): string => entries.map(meaningOf).join('\n');
  const present = new Set(blocksOf(target).map(({ entries }) => familyText(entries)));
  const isPresent = ({ entries }: Block): boolean => present.has(familyText(entries.map(arrived)));
  const doubles = new Set(entriesOf(blocksOf(source).filter(isPresent)));
  const alike = readAlike(source.settings, target.settings);
  let owner = 'blank';
  const lines = source.kinds.flatMap((kind, line) => {
    if (kind !== 'continuation' && kind !== 'comment' && kind !== 'blank') owner = kind;
    const entry = entryAt(source, line);
    const text = movableText(source, line);
    if (entry && doubles.has(entry)) return kind === 'comment' ? text : [];
    if (entry) return entry.line === line ? translateAs(source, entry, arrived(entry), target.settings) : [];
    if (kind === 'setting' || (owner === 'category' && kind !== 'comment' && kind !== 'blank')) return [];
    // Under other settings a broken line could turn into a wrong entry, and a stray & would join the entry above.
    const isUnsafe =
      (owner === 'broken' && !alike && kind !== 'comment' && kind !== 'blank') ||
      (kind === 'prose' && /^\s*&/.test(text));
    return isUnsafe ? `; ${text}` : text;
  });
  while (lines.at(-1)?.trim() === '') lines.pop();
  while (lines[0]?.trim() === '') lines.shift();
  const added = source.entries.length - doubles.size;
  const broken = source.kinds.filter((kind) => kind === 'broken').length;
  const edits =
    added + broken > 0
      ? addWithCategories(target, missingCategories(source, source.categories.keys(), target), lines)
      : [];
  return { edits, added, skipped: doubles.size, broken };
}
