import { t } from '../base/l10n';
import { COLOR_FORMS, parseColor } from './color';
import type { Entry, Look, Mutable } from './entry';
import type { Scanner } from './scanner';
import { quoted, type Span } from './source';

export const CATEGORY_NAME = String.raw`[\p{L}\p{M}\p{N}_-]+`;
export const CATEGORY_LIST = `${CATEGORY_NAME}(?:,${CATEGORY_NAME}){0,99}`;
const NAME = new RegExp(CATEGORY_NAME, 'uy');
const COMMA_AND_NAME = new RegExp(`,(?=${CATEGORY_NAME})`, 'uy');

export const isCategoryName = (text: string): boolean => new RegExp(`^${CATEGORY_NAME}$`, 'u').test(text);
export const categoryCode = (name: string): string => name.normalize().toUpperCase();

/** A `\C` line with its continuation lines. */
export interface Category {
  readonly code: string;
  readonly label: string;
  readonly look: Look;
  readonly line: number;
  readonly lastLine: number;
  readonly nameSpan: Span;
}

/** Reads `TAX` or `WORK,TRAVEL` into the entry. False if no name stands at the cursor. */
export function addCategories(scanner: Scanner, entry: Mutable<Pick<Entry, 'categories'>>): boolean {
  const codes = new Set(entry.categories);
  do {
    const name = scanner.take(NAME, 'category')?.[0];
    if (!name) return false;
    codes.add(categoryCode(name));
  } while (scanner.take(COMMA_AND_NAME));
  entry.categories = [...codes];
  return true;
}

export const CATEGORY_LINE = /\\c/iy;
const COMMA = / *, */y;
const COLOR = /[^=]*/y;
const EQUALS = / *= */y;

export function readCategory(scanner: Scanner): Mutable<Category> {
  scanner.take(CATEGORY_LINE, 'code');
  const spaced = scanner.next === ' ';
  scanner.skipSpaces();
  const start = scanner.at;
  const name = scanner.take(NAME, 'category')?.[0];
  const nameSpan = scanner.since(start);
  const look = name && scanner.take(COMMA) ? readColor(scanner) : {};
  if (!name || !(scanner.take(EQUALS) ?? (spaced && scanner.atEnd))) {
    scanner.fail(
      { start: 0, end: scanner.text.length },
      t`A category is defined as \\C GYM=Training or \\C GYM,7=Training`,
    );
  }
  const label = scanner.slice(scanner.rest);
  scanner.advance(label.length, 'value');
  return { code: categoryCode(name), label: label || name, look, line: scanner.line, lastLine: scanner.line, nameSpan };
}

function readColor(scanner: Scanner): Look {
  const start = scanner.at;
  const text = scanner.peek(COLOR)?.[0].trimEnd() ?? '';
  const color = parseColor(text);
  scanner.advance(text.length, color === undefined ? 'value' : 'color');
  if (color !== undefined) return { color };
  scanner.warn(scanner.since(start), t`${quoted(text)} is not a colour: write ${COLOR_FORMS}`);
  return {};
}
