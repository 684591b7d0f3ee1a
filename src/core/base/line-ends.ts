const LINE_ENDS = /\r\n|\n|\r/g;

export const withLineEnds = (text: string, newline: string): string => text.replace(LINE_ENDS, newline);

/** The one kind of line end that a text has, LF if it has none, and nothing if it has several. */
export function soleLineEnd(text: string): string | undefined {
  if (!text.includes('\r')) return '\n';
  if (!text.includes('\n')) return '\r';
  return /\r(?!\n)|(?<!\r)\n/.test(text) ? undefined : '\r\n';
}
