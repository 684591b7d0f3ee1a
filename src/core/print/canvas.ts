/** In points from the top left corner. */
export interface Box {
  readonly x: number;
  readonly y: number;
  readonly width: number;
  readonly height: number;
}

export interface Type {
  readonly size: number;
  readonly bold?: boolean;
  readonly color?: string;
  readonly struck?: boolean;
}

export type Shape =
  | ({ readonly kind: 'text'; readonly text: string; readonly x: number; readonly baseline: number } & Type)
  | ({ readonly kind: 'box'; readonly fill?: string; readonly stroke?: string } & Box)
  | {
      readonly kind: 'line';
      readonly points: readonly [number, number, number, number];
      readonly stroke: string;
      readonly dashed?: boolean;
    };

/** The width of a text at a size of one point. */
export type Measure = (text: string, bold: boolean) => number;

export const INK = '#000000';
export const FAINT = '#555555';
export const RULE = '#999999';
export const STROKE_WIDTH = 0.4;

/** The `align` of a text that is centred on its `x`. */
export const CENTRED = 0.5;

// In all layouts, a name that ends in EM is a multiple of the size of the text.
const LINE_HEIGHT_EM = 1.22;
const ASCENT_EM = 0.95;
const STRIKE_RISE_EM = 0.3;
/** The part of a line's height that may stick out of its box. */
const LINE_OVERHANG = 0.05;

export const lineHeight = ({ size }: Pick<Type, 'size'>): number => size * LINE_HEIGHT_EM;
export const inset = ({ x, y, width, height }: Box, by: number): Box => ({
  x: x + by,
  y: y + by,
  width: width - 2 * by,
  height: height - 2 * by,
});
export const narrowed = (box: Box, by: number): Box => ({ ...box, x: box.x + by, width: box.width - 2 * by });
export const below = (box: Box, by: number): Box => ({ ...box, y: box.y + by, height: box.height - by });

export function columnsOf(box: Box, count: number, gap = 0): Box[] {
  const width = (box.width - gap * (count - 1)) / count;
  return Array.from({ length: count }, (_, at) => ({ ...box, x: box.x + at * (width + gap), width }));
}

export const rowsOf = (box: Box, count: number): Box[] =>
  Array.from({ length: count }, (_, at) => ({
    ...box,
    y: box.y + (at * box.height) / count,
    height: box.height / count,
  }));

function brokenWord(word: string, fits: (piece: string) => boolean): string[] {
  const pieces: string[] = [];
  let piece = '';
  for (const letter of word.match(/\P{M}\p{M}*|\p{M}+/gu) ?? []) {
    if (piece !== '' && !fits(piece + letter)) {
      pieces.push(piece);
      piece = '';
    }
    piece += letter;
  }
  return [...pieces, piece];
}

/** Pages of shapes, which become a PDF or a preview. */
export class Canvas {
  readonly pages: Shape[][] = [];

  constructor(
    readonly width: number,
    readonly height: number,
    readonly measure: Measure,
  ) {}

  widthOf(text: string, { size, bold = false }: Type): number {
    return this.measure(text, bold) * size;
  }

  /** Breaks at spaces, and within a word only if it is wider than a line. */
  wrap(text: string, width: number, type: Type): string[] {
    const lines: string[] = [];
    const fits = (line: string): boolean => this.widthOf(line, type) <= width;
    for (const word of text.split(/[\s\p{Cc}]+/u).filter(Boolean)) {
      const last = lines.at(-1);
      if (last !== undefined && fits(`${last} ${word}`)) lines[lines.length - 1] = `${last} ${word}`;
      else if (fits(word)) lines.push(word);
      else lines.push(...brokenWord(word, fits));
    }
    return lines;
  }

  /** One line, with its top at `y`. `align` is 0 to begin at `x`, `CENTRED` to centre on it, and 1 to end there. */
  text(text: string, x: number, y: number, type: Type, align = 0): void {
    const width = this.widthOf(text, type);
    const left = x - align * width;
    const baseline = y + type.size * ASCENT_EM;
    this.#add({ ...type, kind: 'text', text, x: left, baseline });
    if (!type.struck) return;
    const strike = baseline - type.size * STRIKE_RISE_EM;
    this.line(left, strike, left + width, strike, type.color ?? INK);
  }

  /** As much of a text as a box holds, ending in an ellipsis if that is not all. Answers whether it was all. */
  fill(text: string, box: Box, type: Type): boolean {
    const lines = this.wrap(text, box.width, type);
    const room = Math.floor(box.height / lineHeight(type) + LINE_OVERHANG);
    const shown = lines.slice(0, Math.max(room, 0));
    if (lines.length > room && room > 0) {
      const letters = [...lines.slice(room - 1, room + 1).join(' ')];
      while (letters.length > 0 && this.widthOf(`${letters.join('')}…`, type) > box.width) letters.pop();
      shown[room - 1] = `${letters.join('').trimEnd()}…`;
    }
    shown.forEach((line, at) => this.text(line, box.x, box.y + at * lineHeight(type), type));
    return lines.length <= room;
  }

  box({ x, y, width, height }: Box, paint: { fill?: string | undefined; stroke?: string }): void {
    this.#add({ kind: 'box', x, y, width, height, ...paint });
  }

  line(x1: number, y1: number, x2: number, y2: number, stroke = RULE, dashed = false): void {
    this.#add({ kind: 'line', points: [x1, y1, x2, y2], stroke, dashed });
  }

  #add(shape: Shape): void {
    this.pages.at(-1)?.push(shape);
  }
}
