import type { TextEdit } from './text-edit';

/** Moving more lines than this takes longer than sending a large file's text again. */
const MOST_LINE_MOVES = 10_000_000;

function lineEndsIn(text: string): number {
  let count = 0;
  for (let at = text.indexOf('\n'); at >= 0; at = text.indexOf('\n', at + 1)) count++;
  return count;
}

/**
 * The extension host puts each new line into its copy of a document by moving all lines below it. Where that would
 * take long, this gives one edit to the same effect that reaches to the end of the text, and so has no line below it.
 */
export function cheapEdits(before: string, edits: readonly TextEdit[], after: string): readonly TextEdit[] {
  const lastLine = lineEndsIn(before);
  const moves = edits.reduce((sum, { to, text }) => sum + lineEndsIn(text) * (lastLine - to.line), 0);
  if (moves <= MOST_LINE_MOVES) return edits;
  const from = { line: edits.reduce((first, edit) => Math.min(first, edit.from.line), lastLine), column: 0 };
  const to = { line: lastLine, column: before.length - before.lastIndexOf('\n') - 1 };
  return [{ from, to, text: after.slice(startOfLine(before, from.line)) }];
}

function startOfLine(text: string, line: number): number {
  let start = 0;
  for (let passed = 0; passed < line; passed++) start = text.indexOf('\n', start) + 1;
  return start;
}
