import type { Lines } from '../syntax/file';
import { lineText } from '../syntax/file';
import type { Span } from '../syntax/source';

export interface Position {
  readonly line: number;
  readonly column: number;
}

/** All edits of one list refer to the text before any of them, and none overlaps another. */
export interface TextEdit {
  readonly from: Position;
  readonly to: Position;
  readonly text: string;
}

export const replaceSpan = (line: number, { start, end }: Span, text: string): TextEdit => ({
  from: { line, column: start },
  to: { line, column: end },
  text,
});

export const insertAt = (line: number, column: number, text: string): TextEdit =>
  replaceSpan(line, { start: column, end: column }, text);

const CTRL_Z = '\u001a';

/** A final Ctrl-Z stays final. */
function lineEnd(file: Lines, line: number): Position {
  const text = lineText(file, line);
  return { line, column: text.length - Number(text.endsWith(CTRL_Z)) };
}

export function insertLinesAfter(file: Lines, line: number, lines: readonly string[]): TextEdit {
  const end = lineEnd(file, line);
  return { from: end, to: end, text: lines.map((text) => file.newline + text).join('') };
}

export const insertLinesBefore = (file: Lines, line: number, lines: readonly string[]): TextEdit =>
  insertAt(line, 0, lines.map((text) => text + file.newline).join(''));

export function appendLines(file: Lines, lines: readonly string[]): TextEdit {
  const last = file.lines.length - 1;
  return lineEnd(file, last).column === 0 ? insertLinesBefore(file, last, lines) : insertLinesAfter(file, last, lines);
}

export function replaceLines(file: Lines, first: number, last: number, lines: readonly string[]): TextEdit {
  return { from: { line: first, column: 0 }, to: lineEnd(file, last), text: lines.join(file.newline) };
}

/** Removes whole lines, given in any order, with their line ends. */
export function removeLines(file: Lines, lines: Iterable<number>): TextEdit[] {
  const gone = new Set(lines);
  const edits: TextEdit[] = [];
  for (const first of [...gone].sort((a, b) => a - b)) {
    if (gone.has(first - 1)) continue;
    let last = first;
    while (gone.has(last + 1)) last++;
    const isLast = last === file.lines.length - 1;
    const from = isLast && first > 0 ? lineEnd(file, first - 1) : { line: first, column: 0 };
    edits.push({ from, to: isLast ? lineEnd(file, last) : { line: last + 1, column: 0 }, text: '' });
  }
  return edits;
}

export const lineRange = (first: number, last: number): number[] =>
  Array.from({ length: last - first + 1 }, (_, index) => first + index);

/** Narrows a replacement within a line to the characters that differ. */
export function smallestReplacement(line: number, column: number, before: string, after: string): TextEdit[] {
  if (before === after) return [];
  let [head, tail] = commonEnds(before, after);
  // Never split the two halves of an emoji.
  if (/[\ud800-\udbff]/.test(before.charAt(head - 1))) head--;
  if (tail > 0 && /[\udc00-\udfff]/.test(before.charAt(before.length - tail))) tail--;
  return [
    replaceSpan(
      line,
      { start: column + head, end: column + before.length - tail },
      after.slice(head, after.length - tail),
    ),
  ];
}

/** Applies edits to a text, leaving each line end as it is. Edits at one position keep their order. */
export function applyEdits(text: string, edits: readonly TextEdit[]): string {
  const lineStarts = [0];
  for (const match of text.matchAll(/\r\n|\n|\r/g)) lineStarts.push(match.index + match[0].length);
  const offsetOf = ({ line, column }: Position): number => (lineStarts[line] ?? text.length) + column;
  let result = '';
  let at = 0;
  for (const edit of [...edits].sort(
    (a, b) => offsetOf(a.from) - offsetOf(b.from) || offsetOf(a.to) - offsetOf(b.to),
  )) {
    if (offsetOf(edit.from) < at) throw new Error('Text edits overlap');
    result += text.slice(at, offsetOf(edit.from)) + edit.text;
    at = offsetOf(edit.to);
  }
  return result + text.slice(at);
}

/** A line's text for putting elsewhere, without the Ctrl-Z that may end the file. */
export const movableText = (file: Lines, line: number): string =>
  lineText(file, line).slice(0, lineEnd(file, line).column);

/** Applies edits that all lie within some lines of a file, and returns those lines. */
export function editedLines(file: Lines, first: number, last: number, edits: readonly TextEdit[]): string[] {
  const local = ({ line, column }: Position): Position => ({ line: line - first, column });
  const text = lineRange(first, last)
    .map((line) => movableText(file, line))
    .join('\n');
  return applyEdits(
    text,
    edits.map(({ from, to, text }) => ({ from: local(from), to: local(to), text })),
  ).split(/\r\n|\n|\r/);
}

/** How many items two lists share at their start and, beyond those, at their end. */
export function commonEnds(before: ArrayLike<string>, after: ArrayLike<string>): [number, number] {
  const most = Math.min(before.length, after.length);
  let head = 0;
  let tail = 0;
  while (head < most && before[head] === after[head]) head++;
  while (tail < most - head && before[before.length - 1 - tail] === after[after.length - 1 - tail]) tail++;
  return [head, tail];
}

/** Makes some lines of a file read as `lines`, touching as little as it can. */
export function rewriteLines(file: Lines, first: number, last: number, lines: readonly string[]): TextEdit[] {
  const before = lineRange(first, last).map((line) => movableText(file, line));
  if (before.length === lines.length)
    return before.flatMap((text, index) => smallestReplacement(first + index, 0, text, lines[index] ?? ''));
  // The first line has its own small edit, so that the lines below it can be compared by themselves.
  const [head, tail] = commonEnds(before.slice(1), lines.slice(1));
  const fresh = lines.slice(1 + head, lines.length - tail);
  const rest = {
    from: lineEnd(file, first + head),
    to: lineEnd(file, last - tail),
    text: fresh.map((text) => file.newline + text).join(''),
  };
  return [...smallestReplacement(first, 0, before[0] ?? '', lines[0] ?? ''), rest];
}
