import type { FileSettings } from './settings';
import type { Fix, Part, PartKind, Problem, ProblemCode, Severity, Span } from './source';

/** Ends the reading of a line. It never leaves the parser, which turns it into a problem. */
export class LineFault extends Error {
  constructor(readonly problem: Problem) {
    super(problem.message);
  }
}

/** For a class of characters: tabs, no-break and typographic spaces, a byte-order mark and Ctrl-Z. */
export const ODD_SPACE = String.raw`\t\v\f\u001a\u00a0\u2000-\u200a\u202f\u3000\ufeff`;
const ODD_SPACES = new RegExp(`[${ODD_SPACE}]`, 'g');
const SPACE = 32;

/** Has the same length as the line, so columns hold for both. */
export const withPlainSpaces = (line: string): string => line.replace(ODD_SPACES, ' ');

/** Matches a sticky pattern at a column. */
export function matchAt(pattern: RegExp, text: string, at: number): RegExpExecArray | null {
  pattern.lastIndex = at;
  return pattern.exec(text);
}

/** A cursor in one line, which collects the line's parts and problems. */
export class Scanner {
  readonly text: string;
  readonly parts: Part[] = [];
  readonly problems: Problem[] = [];
  at = 0;

  constructor(
    text: string,
    readonly line: number,
    readonly settings: FileSettings,
  ) {
    this.text = withPlainSpaces(text).trimEnd();
  }

  /** The next character; empty at the end. */
  get next(): string {
    return this.text.charAt(this.at);
  }

  get atEnd(): boolean {
    return this.at >= this.text.length;
  }

  /** From the cursor to the next space, to point at what could not be read. */
  get word(): Span {
    const space = this.text.indexOf(' ', this.at + 1);
    return { start: this.at, end: space < 0 ? this.text.length : space };
  }

  get rest(): Span {
    return { start: this.at, end: this.text.length };
  }

  since(start: number): Span {
    return { start, end: this.at };
  }

  slice({ start, end }: Span): string {
    return this.text.slice(start, end);
  }

  skipSpaces(): void {
    while (this.text.charCodeAt(this.at) === SPACE) this.at++;
  }

  peek(pattern: RegExp): RegExpExecArray | null {
    return matchAt(pattern, this.text, this.at);
  }

  /** Moves past a match, and records it as a part if given a kind. */
  take(pattern: RegExp, kind?: PartKind): RegExpExecArray | null {
    const match = this.peek(pattern);
    if (match) this.advance(match[0].length, kind);
    return match;
  }

  advance(length: number, kind?: PartKind): void {
    if (kind && length > 0) this.parts.push({ kind, start: this.at, end: this.at + length });
    this.at += length;
  }

  /** Goes back, forgetting what was found from that column on. */
  rewind(to: number): void {
    this.at = to;
    while ((this.parts.at(-1)?.start ?? -1) >= to) this.parts.pop();
    while ((this.problems.at(-1)?.start ?? -1) >= to) this.problems.pop();
  }

  problem(severity: Severity, span: Span, message: string, fixes: readonly Fix[] = [], code?: ProblemCode): Problem {
    return { line: this.line, start: span.start, end: span.end, severity, message, fixes, code };
  }

  warn(span: Span, message: string, fixes?: readonly Fix[]): void {
    this.problems.push(this.problem('warning', span, message, fixes));
  }

  fail(span: Span, message: string, fixes?: readonly Fix[], code?: ProblemCode): never {
    throw new LineFault(this.problem('error', span, message, fixes, code));
  }

  /** Runs a reader and records its fault, if any, as a problem. */
  guard<T>(read: () => T, severity: Severity = 'error'): T | undefined {
    const result = faultOr(read);
    if (!(result instanceof LineFault)) return result;
    this.problems.push({ ...result.problem, severity });
    return undefined;
  }
}

export function faultOr<T>(read: () => T): T | LineFault {
  try {
    return read();
  } catch (error) {
    if (error instanceof LineFault) return error;
    throw error;
  }
}
