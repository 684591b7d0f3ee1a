import { t } from '../base/l10n';
import { readAlarms } from './alarms';
import { addCategories } from './categories';
import { isDigit } from './date-shapes';
import { peekDate, readDay, readMoment } from './dates';
import { type Code, type Entry, type Moment, type Move, type Mutable, NONE } from './entry';
import type { Scanner } from './scanner';

export const FLAG_CODES = {
  h: 'holiday',
  n: 'nag',
  p: 'unprinted',
  u: 'mondaysOnly',
  w: 'weekdaysOnly',
  '!': 'skipsHolidays',
} as const;

export const MOVE_CODES: Readonly<Record<string, Move>> = { '~': 'nearest', '<': 'previous', '>': 'next' };

const COUNT = /\d+/y;
const LARGEST_COUNT = 999_999_999;
const PRIORITY = /[1-4](?![\d/])/y;

/** A code that was read, and its effect, which waits until it is certain that the code is not the start of the title. */
export interface ReadCode {
  readonly code: Code;
  readonly apply: (entry: Mutable<Entry>) => void;
}

type Effect = Omit<ReadCode, 'code'> & { readonly name?: string; readonly moment?: Moment };

/**
 * Reads the code at the cursor's backslash, or returns nothing and stays there.
 * With `preferPriority`, `\1 Mar 15` is a priority and a date instead of a start date in 2015.
 */
export function readCode(scanner: Scanner, preferPriority: boolean): ReadCode | undefined {
  const start = scanner.at;
  const name = scanner.text.charAt(start + 1).toLowerCase();
  const effect = isDigit(name) ? readDigitCode(scanner, preferPriority) : readNamedCode(scanner, name);
  if (!effect) {
    scanner.rewind(start);
    return undefined;
  }
  const code = { name: effect.name ?? name, start, end: scanner.at };
  return { code: effect.moment ? { ...code, moment: effect.moment } : code, apply: effect.apply };
}

function readDigitCode(scanner: Scanner, preferPriority: boolean): Effect | undefined {
  const start = scanner.at;
  scanner.advance(1, 'code');
  const date = peekDate(scanner);
  const priority = Number(scanner.peek(PRIORITY)?.[0]);
  const spaced = priority > 0 && scanner.text[start + 2] === ' ';
  if (date && !(spaced && (preferPriority || date.year === undefined)))
    return { ...readBound(scanner, 's'), name: 's' };
  if (!priority) return undefined;
  scanner.rewind(start);
  scanner.advance(2, 'priority');
  return { name: '1', apply: (entry) => (entry.priority = priority) };
}

function readNamedCode(scanner: Scanner, name: string): Effect | undefined {
  scanner.advance(2, 'code');
  const move = Object.hasOwn(MOVE_CODES, name) ? MOVE_CODES[name] : undefined;
  if (move) return { apply: (entry) => (entry.move = move) };
  if (Object.hasOwn(FLAG_CODES, name))
    return { apply: (entry) => (entry[FLAG_CODES[name as keyof typeof FLAG_CODES]] = true) };
  switch (name) {
    case '(': {
      const alarms = readAlarms(scanner);
      return { apply: (entry) => (entry.alarms = append(entry.alarms ?? [], alarms)) };
    }
    case '*':
      return readCategories(scanner);
    case '#':
      return readCount(scanner);
    case 's':
    case 'e':
      return startsDate(scanner) ? readBound(scanner, name) : undefined;
    case 'x':
    case 'd':
      return startsDate(scanner) ? readOccurrence(scanner, name) : undefined;
    default:
      return undefined;
  }
}

/** In `\server` the letter is no code; in `\s soon` it is one that lacks its date. */
function startsDate(scanner: Scanner): boolean {
  const isAlone = scanner.next === ' ' || scanner.atEnd;
  scanner.skipSpaces();
  return isAlone || isDigit(scanner.next) || peekDate(scanner) !== undefined;
}

function readBound(scanner: Scanner, name: 's' | 'e'): Effect {
  const day = readDay(scanner, `\\${name}`);
  return { apply: (entry) => (entry[name === 's' ? 'first' : 'last'] = day) };
}

function readOccurrence(scanner: Scanner, name: 'x' | 'd'): Effect {
  const moment = readMoment(scanner, `\\${name}`);
  const list = name === 'x' ? 'skipped' : 'doneOn';
  return { moment, apply: (entry) => (entry[list] = append(entry[list], [moment])) };
}

function readCategories(scanner: Scanner): Effect {
  const start = scanner.at - 2;
  const found = { categories: [] as readonly string[] };
  scanner.skipSpaces();
  if (!addCategories(scanner, found)) scanner.fail(scanner.since(start), t`\\* needs a category, as in \\*WORK`);
  const apply = (entry: Mutable<Entry>): void => {
    entry.categories = append(entry.categories, found.categories);
  };
  return { apply };
}

function readCount(scanner: Scanner): Effect {
  const start = scanner.at - 2;
  scanner.skipSpaces();
  const count = Number(scanner.take(COUNT, 'code')?.[0]);
  if (!(count >= 1 && count <= LARGEST_COUNT))
    scanner.fail(scanner.since(start), t`\\# needs a number of occurrences, 1 or more`);
  return { apply: (entry) => (entry.count = count) };
}

/** Grows an entry's own list in place, since a line can hold thousands of codes; the shared empty list is frozen. */
export function append<T>(list: readonly T[], items: readonly T[]): readonly T[] {
  if (list === NONE) return items.slice();
  for (const item of items) (list as T[]).push(item);
  return list;
}
