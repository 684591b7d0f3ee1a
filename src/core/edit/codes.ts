import type { Code, Entry } from '../syntax/entry';
import { codeWithSpace } from '../syntax/entry-checks';
import { type AptFile, lineText, partsOn } from '../syntax/file';
import type { Part } from '../syntax/source';
import { insertAt, replaceSpan, type TextEdit } from './text-edit';

/** Adds a code just before WHEN, where it can never be taken for part of the title. */
export const addCode = (entry: Entry, code: string): TextEdit => insertAt(entry.line, entry.whenSpan.start, `${code} `);

export function removeCodes(file: AptFile, entry: Entry, codes: readonly Code[]): TextEdit[] {
  const text = lineText(file, entry.line);
  let reached = 0;
  return codes.map((code) => {
    const { start, end } = codeWithSpace(text, code);
    const edit = replaceSpan(entry.line, { start: Math.max(start, reached), end }, '');
    reached = end;
    return edit;
  });
}

export type Mark = '>' | '~';

const markPart = (file: AptFile, entry: Entry, mark: Mark): Part | undefined =>
  partsOn(file, entry.line).find((part) => part.kind === 'mark' && lineText(file, entry.line)[part.start] === mark);

/** Puts `>` or `~` before an entry, or takes it away. */
export function setMark(file: AptFile, entry: Entry, mark: Mark, wanted: boolean): TextEdit[] {
  const part = markPart(file, entry, mark);
  if (part) return wanted ? [] : [replaceSpan(entry.line, part, '')];
  return wanted ? [insertAt(entry.line, partsOn(file, entry.line)[0]?.start ?? 0, mark)] : [];
}
