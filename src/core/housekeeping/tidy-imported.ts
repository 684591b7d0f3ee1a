import { refuseConflicts } from '../edit/blocks';
import { changedLines } from '../edit/change-entry';
import { insertLinesBefore, rewriteLines, type TextEdit } from '../edit/text-edit';
import { plainLines } from '../formats/ical/original';
import { isImported, tidiedEntry } from '../formats/ical/tidy-entry';
import type { Entry, EntryData } from '../syntax/entry';
import type { AptFile } from '../syntax/file';

const MEETING_LINE = /^&\\(?:join|host|guests|reply) /;
const TECHNICAL_LINE = /^&\\(?:ics|uid) /;

/** New properties would come last, below the UID. An import has them above. */
function editsFor(file: AptFile, entry: Entry, next: EntryData): TextEdit[] {
  const lines = changedLines(file, entry, next);
  const old = file.lines.slice(entry.line, entry.lastLine + 1);
  const technical = lines.findIndex((line) => TECHNICAL_LINE.test(line));
  const hasOwn = old.some((line) => MEETING_LINE.test(line));
  const place = technical < 0 || hasOwn ? lines.length : technical;
  const below = lines.slice(place);
  const raised = below.filter((line) => MEETING_LINE.test(line));
  const others = below.filter((line) => !MEETING_LINE.test(line));
  return rewriteLines(file, entry.line, entry.lastLine, [...lines.slice(0, place), ...raised, ...others]);
}

/** A comment stays with the entry below it, and a subtask with its parent. */
function blankLineBetween(file: AptFile, above: Entry, below: Entry | undefined): TextEdit[] {
  if (!below || below.parent || ![above, below].some((entry) => isImported(entry))) return [];
  const between = file.kinds.slice(above.lastLine + 1, below.line);
  return between.every((kind) => kind === 'comment') ? [insertLinesBefore(file, above.lastLine + 1, [''])] : [];
}

/** Rewrites the entries that have guests, bookkeeping or HTML as an import writes them, and sets them apart. */
export function tidyImported(file: AptFile, me: readonly string[]): { edits: TextEdit[]; tidied: number } {
  refuseConflicts(file);
  const changes = file.entries.filter(isImported).flatMap((entry) => {
    const next = tidiedEntry(entry, me);
    return plainLines(next).join('\n') === plainLines(entry).join('\n') ? [] : [editsFor(file, entry, next)];
  });
  const blankLines = file.entries.flatMap((entry, at) => blankLineBetween(file, entry, file.entries[at + 1]));
  return { edits: [...blankLines, ...changes.flat()], tidied: changes.length };
}
