import { ownLines, refuseConflicts } from '../edit/blocks';
import { removeLines, type TextEdit } from '../edit/text-edit';
import { findDuplicates } from '../schedule/duplicates';
import { type AptFile, lineText } from '../syntax/file';

/** Removes the entries marked `~`, broken ones too, and those that repeat an earlier one. Comments stay. */
export function purge(file: AptFile): { edits: TextEdit[]; deleted: number; duplicates: number } {
  refuseConflicts(file);
  const lines: number[] = [];
  let deleted = 0;
  let isGoing = false;
  file.kinds.forEach((kind, line) => {
    if (kind === 'comment' || kind === 'blank') return;
    if (kind !== 'continuation') {
      isGoing = (kind === 'entry' || kind === 'broken') && /^\s*(?:>\s*)?~/.test(lineText(file, line));
      deleted += Number(isGoing);
    }
    if (isGoing) lines.push(line);
  });
  const duplicates = [...findDuplicates(file).keys()];
  const edits = removeLines(file, [
    ...lines,
    ...duplicates.flatMap(({ line, lastLine }) => ownLines(file, line, lastLine)),
  ]);
  return { edits, deleted, duplicates: duplicates.length };
}
