const LINE_ENDS = /\r\n|\n|\r/g;

export function withLineEnds(text: string, newline: string): string {
  return soleLineEnd(text) === newline ? text : text.replace(LINE_ENDS, newline);
}

/** Whether two texts differ in their line ends at most. */
export const haveSameLines = (a: string, b: string): boolean =>
  a === b || withLineEnds(a, '\n') === withLineEnds(b, '\n');

/** The one kind of line end that a text has, LF if it has none, and nothing if it has several. */
export function soleLineEnd(text: string): string | undefined {
  if (!text.includes('\r')) return '\n';
  if (!text.includes('\n')) return '\r';
  return /\r(?!\n)|(?<!\r)\n/.test(text) ? undefined : '\r\n';
}
