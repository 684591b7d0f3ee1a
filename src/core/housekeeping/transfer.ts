import { standInsOf } from '../edit/relatives';
import { addWithCategories } from '../edit/file-lines';
import { liftedWith } from '../edit/inheritance';
import { editedLines, movableText, removeLines, type TextEdit } from '../edit/text-edit';
import { meaningOf } from '../language/duplicates';
import type { Entry } from '../syntax/entry';
import { type AptFile, entryAt } from '../syntax/file';
import { type Block, blocksOf, refuseConflicts } from './blocks';
import { readAlike, translateAs, translateEntry } from './translate';

/** The blocks of some entries, with the moved occurrences of any series among them. */
export function blocksFor(file: AptFile, entries: readonly Entry[]): Block[] {
  const wanted = new Set(entries.flatMap((entry) => [entry, ...standInsOf(file, entry)]));
  return blocksOf(file, (entry) => wanted.has(entry));
}

/** The lines of blocks as another file needs them. A nested entry that goes without its parent moves to the top level. */
function linesFor(source: AptFile, blocks: readonly Block[], target: AptFile): string[] {
  return blocks.flatMap(({ root, lines }) =>
    lines.flatMap((line) => {
      const entry = entryAt(source, line);
      if (!entry) return movableText(source, line);
      if (entry.line !== line) return [];
      return translateAs(source, entry, liftedWith(root, entry), target.settings);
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
  const codes = blocks.flatMap(({ entries }) => entries.flatMap(({ categories }) => categories));
  return addWithCategories(target, missingCategories(source, codes, target), linesFor(source, blocks, target));
}

export const removeBlocks = (file: AptFile, blocks: readonly Block[]): TextEdit[] =>
  removeLines(
    file,
    blocks.flatMap(({ lines }) => lines),
  );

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
  const familyText = ({ entries }: Block): string => entries.map(meaningOf).join('\n');
  const present = new Set(blocksOf(target).map(familyText));
  const doubles = new Set(
    blocksOf(source)
      .filter((block) => present.has(familyText(block)))
      .flatMap(({ entries }) => entries),
  );
  const alike = readAlike(source.settings, target.settings);
  let owner = 'blank';
  const lines = source.kinds.flatMap((kind, line) => {
    if (kind !== 'continuation' && kind !== 'comment' && kind !== 'blank') owner = kind;
    const entry = entryAt(source, line);
    const text = movableText(source, line);
    if (entry && doubles.has(entry)) return kind === 'comment' ? text : [];
    if (entry) return entry.line === line ? translateEntry(source, entry, target.settings) : [];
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
