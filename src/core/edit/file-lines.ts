import { type AptFile, lineText } from '../syntax/file';
import type { Fix } from '../syntax/source';
import {
  appendLines,
  insertLinesAfter,
  insertLinesBefore,
  replaceSpan,
  smallestReplacement,
  type TextEdit,
} from './text-edit';

/** Sets file settings: each in place if the file has it, else on a new line at the head. */
export function setFileSettings(file: AptFile, values: ReadonlyMap<string, string>): TextEdit[] {
  const added: string[] = [];
  const edits = [...values].flatMap(([key, value]) => {
    const pattern = new RegExp(`(\\s${key} ?= ?)([^\\s=]+)`, 'i');
    const line = file.lines.findLastIndex((text, index) => file.kinds[index] === 'setting' && pattern.test(text));
    const match = pattern.exec(lineText(file, line));
    if (match) return smallestReplacement(line, match.index + (match[1]?.length ?? 0), match[2] ?? '', value);
    added.push(`\\set ${key}=${value}`);
    return [];
  });
  return added.length > 0 ? [...edits, addToHead(file, ...added)] : edits;
}

/** Adds a `\C` line below the last one, or else at the head. */
function addCategoryLines(file: AptFile, lines: readonly string[]): TextEdit {
  const last = [...file.categories.values()].reduce((latest, { lastLine }) => Math.max(latest, lastLine), -1);
  return last >= 0 ? insertLinesAfter(file, last, lines) : addToHead(file, ...lines);
}

/** The head of a file is after its opening settings, and any comments among them. */
function addToHead(file: AptFile, ...lines: string[]): TextEdit {
  const body = file.kinds.findIndex((kind) => kind !== 'setting' && kind !== 'comment' && kind !== 'blank');
  if (body < 0) return appendLines(file, lines);
  const head = file.kinds.slice(0, body);
  const setting = head.lastIndexOf('setting');
  return insertLinesBefore(file, setting >= 0 ? setting + 1 : Math.max(0, head.indexOf('blank')), lines);
}

export function editsForFix(file: AptFile, line: number, fix: Fix): TextEdit[] {
  if ('span' in fix) return [replaceSpan(line, fix.span, fix.text)];
  const [, key, value] = /^\\set (\w+)=(.*)$/.exec(fix.fileLine) ?? [];
  return key && value ? setFileSettings(file, new Map([[key, value]])) : [addCategoryLines(file, [fix.fileLine])];
}

/** Adds lines at the end of a file, and category definitions below its others. */
export function addWithCategories(
  target: AptFile,
  definitions: readonly string[],
  lines: readonly string[],
): TextEdit[] {
  const apart = definitions.length > 0 && target.categories.size > 0;
  const appended = apart ? lines : [...definitions, ...lines];
  return [
    ...(apart ? [addCategoryLines(target, definitions)] : []),
    ...(appended.length > 0 ? [appendLines(target, appended)] : []),
  ];
}
