/** A place where a line begins: its offset, and its number from 0. */
export interface LineStart {
  readonly start: number;
  readonly line: number;
}

/** A line with those that continue it. `end` is after its line end. */
export interface RawLine extends LineStart {
  readonly text: string;
  readonly end: number;
  /** How many empty lines stand before it. */
  readonly blanks: number;
}

const CONTENT = /[^\r\n]*/y;
/** iPhones end lines so. It counts as two. */
const DOUBLED_END = '\r\r\n';

function contentEnd(text: string, start: number): number {
  CONTENT.lastIndex = start;
  CONTENT.test(text);
  return CONTENT.lastIndex;
}

function lineEndLength(text: string, at: number): number {
  if (text[at] !== '\r') return at < text.length ? 1 : 0;
  if (text[at + 1] === '\n') return 2;
  return text.startsWith(DOUBLED_END, at) ? DOUBLED_END.length : 1;
}

const isQuotedPrintable = (text: string): boolean => /^[^:]{0,500}QUOTED-PRINTABLE/i.test(text);

/** One at a time, since a large file has millions. */
export function* unfolded(text: string, from: LineStart): Generator<RawLine, undefined> {
  let last: { -readonly [Key in keyof RawLine]: RawLine[Key] } | undefined;
  let { start, line } = from;
  let blanks = 0;
  let isSoftBreak = false;
  let opening = '';
  let isEncoded: boolean | undefined;
  while (start < text.length) {
    const content = text.slice(start, contentEnd(text, start));
    const ending = lineEndLength(text, start + content.length);
    const end = start + content.length + ending;
    const isContinuation = isSoftBreak ? !/^END:V/i.test(content) : text[start] === ' ' || text[start] === '\t';
    const continued = isContinuation ? last : undefined;
    if (!continued) {
      opening = content;
      isEncoded = undefined;
    }
    const goesOn: boolean = content.endsWith('=') && (isEncoded ??= isQuotedPrintable(opening));
    const piece = goesOn ? content.slice(0, -1) : content;
    const isBlank = content.trimStart() === '';
    if (continued) {
      continued.text += isSoftBreak ? piece : piece.slice(1);
      continued.end = end;
    } else if (!isBlank) {
      if (last) yield last;
      last = { text: piece.trimStart(), line, start, end, blanks };
    }
    blanks = isBlank ? blanks + 1 : 0;
    line += ending === DOUBLED_END.length ? 2 : 1;
    start = end;
    isSoftBreak = goesOn;
  }
  if (last) yield last;
}
