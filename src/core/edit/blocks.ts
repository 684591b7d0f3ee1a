import { t } from '../base/l10n';
import { Refusal } from '../base/refusal';
import type { Entry } from '../syntax/entry';
import type { AptFile } from '../syntax/file';
import { lineRange } from './text-edit';

/** What moves as one: an entry with the comments right above it, its continuation lines, and all that is nested under it. */
export interface Block {
  readonly root: Entry;
  readonly entries: Entry[];
  readonly lines: number[];
}

function linesWithComments(file: AptFile, { line, lastLine }: Entry): number[] {
  let first = line;
  while (file.kinds[first - 1] === 'comment') first--;
  // Comments that open the file, or follow its settings, are about the file.
  const opensFile = first === 0 || file.kinds[first - 1] === 'setting';
  return lineRange(opensFile ? line : first, lastLine);
}

/** The blocks of the entries that `isRoot` picks, or of those that are nested under nothing. In file order. */
export function blocksOf(
  file: AptFile,
  isRoot = (entry: Entry): boolean => !entry.parent,
  among = file.entries,
): Block[] {
  const blocks: Block[] = [];
  const blockOf = new Map<Entry, Block>();
  for (const entry of among) {
    let block = entry.parent && blockOf.get(entry.parent);
    if (!block && isRoot(entry)) blocks.push((block = { root: entry, entries: [], lines: [] }));
    if (!block) continue;
    blockOf.set(entry, block);
    block.entries.push(entry);
    for (const line of linesWithComments(file, entry)) block.lines.push(line);
  }
  return blocks;
}

/** Lines cannot be moved about while it is open which of them belong to the file. */
export function refuseConflicts(file: AptFile): void {
  if (file.kinds.includes('conflict')) throw new Refusal(t`This file has a git conflict. Resolve that first.`);
}

/** An entry's lines without the comments and empty lines that stand between them. */
export const ownLines = (file: AptFile, first: number, last: number): number[] =>
  lineRange(first, last).filter((line) => file.kinds[line] !== 'comment' && file.kinds[line] !== 'blank');
