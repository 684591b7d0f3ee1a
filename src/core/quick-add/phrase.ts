import type { Span } from '../syntax/source';

/** Stands in for what has been understood, so that later steps neither see it nor match across it. */
export const TAKEN = '\u0001';
const KEPT = '\u0002';

export const pattern = (source: string): RegExp =>
  new RegExp(String.raw`(?<![\p{L}\d'’#@/-])(?:${source})(?![\p{L}\d'’])`, 'iu');

/** A sentence from which the steps of quick add take what they understand. What is left is the title. */
export class Phrase {
  readonly text: string;
  /** The text with what is taken, or kept for the title, blanked out. */
  open: string;
  readonly warnings: string[] = [];

  constructor(text: string) {
    this.text = text.replace(/[\s\p{Cc}]+/gu, ' ').trim();
    this.open = this.text;
  }

  take(span: Span): void {
    this.#blank(span, TAKEN);
  }

  /** Hides words from later steps but leaves them in the title. */
  keep(span: Span): void {
    this.#blank(span, KEPT);
  }

  restore({ start, end }: Span): void {
    this.open = this.open.slice(0, start) + this.text.slice(start, end) + this.open.slice(end);
  }

  keepAll(regex: RegExp): void {
    for (const match of this.open.matchAll(new RegExp(regex, `${regex.flags}g`))) this.keep(spanOf(match));
  }

  takeMatch(regex: RegExp): RegExpExecArray | undefined {
    const match = regex.exec(this.open) ?? undefined;
    if (match) this.take(spanOf(match));
    return match;
  }

  /** Takes the words that stand just before a column, such as the "on" of "on Friday". */
  takeBefore(column: number, words: string): string | undefined {
    const match = this.wordsBefore(column, words);
    if (match) this.take({ start: match.index, end: column });
    return match?.[1]?.toLowerCase();
  }

  wordsBefore(column: number, words: string): RegExpExecArray | null {
    return new RegExp(`(?<!\\S)(${words}) $`, 'i').exec(this.open.slice(0, column));
  }

  get title(): string {
    const pieces: string[] = [];
    for (const match of this.open.matchAll(new RegExp(`[^${TAKEN}]+`, 'g'))) {
      const { start, end } = spanOf(match);
      let piece = this.text.slice(start, end);
      // Punctuation beside a part that was taken out only joined it to the rest.
      if (start > 0) piece = piece.replace(/^ ?[,:;–-](?= |$)/, '');
      if (end < this.text.length) piece = piece.replace(/(?:[,:;]| [–-]) ?$/, '');
      pieces.push(piece.trim());
    }
    return pieces
      .filter(Boolean)
      .join(' ')
      .replace(/ ([.!?])$/, '$1');
  }

  #blank({ start, end }: Span, filler: string): void {
    this.open = this.open.slice(0, start) + filler.repeat(end - start) + this.open.slice(end);
  }
}

export const spanOf = (match: RegExpExecArray): Span => ({ start: match.index, end: match.index + match[0].length });

const NUMBER_WORDS = 'one two three four five six seven eight nine ten eleven twelve'.split(' ');
export const NUMBER = String.raw`[1-9]\d{0,3}|${NUMBER_WORDS.join('|')}`;
export const numberOf = (word: string): number =>
  NUMBER_WORDS.indexOf(word.toLowerCase()) + 1 || (/^an?$/i.test(word) ? 1 : Number(word));
