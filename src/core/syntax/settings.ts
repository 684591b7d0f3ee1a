import { t } from '../base/l10n';
import { MAX_LINE_LENGTH } from '../base/limits';
import { Scanner } from './scanner';
import { type Problem, quoted, type Span } from './source';

/** What the `\set` lines say. They apply to the whole file, wherever they stand. */
export interface FileSettings {
  readonly order: 'mdy' | 'dmy';
  readonly military: boolean;
  /** Two-digit years below this are 20xx. */
  readonly century: number | undefined;
  /** A country code or the path of another `.apt` file, and the line that says so. */
  readonly holidays: { readonly name: string; readonly line: number; readonly span: Span } | undefined;
}

export const DEFAULT_SETTINGS: FileSettings = {
  order: 'mdy',
  military: false,
  century: undefined,
  holidays: undefined,
};

export const SET_LINE = /^\s*\\set(?=\s|$)/i;
const SET = /\\set/iy;
const KEY = /([a-z]+) *= */iy;
const WORD = /\S*/y;
// A file's name may hold spaces, so it runs to the next setting.
const PATH = /.*?(?= (?:order|military|century|holidays)=|$)/iy;

/** What all the `\set` lines of a file say, with a warning for each setting that is given twice. */
export function readAllSettings(lines: readonly string[]): { settings: FileSettings; problems: Problem[] } {
  const settings = { ...DEFAULT_SETTINGS };
  const problems: Problem[] = [];
  const seen = new Map<string, number>();
  lines.forEach((text, line) => {
    if (text.length > MAX_LINE_LENGTH || !SET_LINE.test(text)) return;
    const scanner = new Scanner(text, line, settings);
    const found = readSettings(scanner);
    for (const key of Object.keys(found)) {
      const earlier = seen.get(key);
      const message = t`${key} is also set on line ${(earlier ?? 0) + 1}; this later line counts for the whole file`;
      if (earlier !== undefined) problems.push(scanner.problem('warning', scanner.since(0), message));
      seen.set(key, line);
    }
    Object.assign(settings, found);
  });
  return { settings, problems };
}

/** Reads a `\set` line. Each good `key=value` counts, whatever else the line holds. */
export function readSettings(scanner: Scanner): Partial<FileSettings> {
  const found: Partial<FileSettings> = {};
  scanner.skipSpaces();
  scanner.take(SET, 'code');
  scanner.guard(() => {
    do Object.assign(found, readSetting(scanner));
    while (!scanner.atEnd);
  });
  return found;
}

function readSetting(scanner: Scanner): Partial<FileSettings> {
  scanner.skipSpaces();
  const start = scanner.at;
  const key = scanner.take(KEY, 'property')?.[1]?.toLowerCase();
  if (!key) scanner.fail(scanner.rest, t`A setting is written as name=value, such as \\set order=dmy`);
  const value = scanner.take(key === 'holidays' ? PATH : WORD, 'value')?.[0].trim() ?? '';
  const word = value.toLowerCase();
  const span = scanner.since(start);
  const expected = (what: string): Partial<FileSettings> => {
    scanner.problems.push(scanner.problem('error', span, t`${key} must be ${what}, not ${quoted(value)}`));
    return {};
  };
  switch (key) {
    case 'order':
      return word === 'mdy' || word === 'dmy' ? { order: word } : expected(t`mdy or dmy`);
    case 'military':
      return word === 'on' || word === 'off' ? { military: word === 'on' } : expected(t`on or off`);
    case 'century':
      return /^(?:\d\d?|100)$/.test(word) ? { century: Number(word) } : expected(t`a number from 0 to 100`);
    case 'holidays':
      return value
        ? { holidays: { name: value, line: scanner.line, span } }
        : expected(t`a country code or an .apt file`);
    default:
      scanner.warn(span, t`Unknown setting ${quoted(key)}: the settings are order, military, century and holidays`);
      return {};
  }
}
