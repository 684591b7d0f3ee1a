import { t } from '../base/l10n';
import { append } from './codes';
import { COLOR_FORMS, parseColor } from './color';
import { readDay, readMoment } from './dates';
import {
  type ExtraOccurrence,
  type Interval,
  type IntervalUnit,
  type Mutable,
  NONE,
  type Properties,
  SHOW_AS,
  STATUSES,
  STYLES,
} from './entry';
import type { Scanner } from './scanner';
import { quoted, replacing } from './source';
import { readIsoTime, readTime } from './times';

export type PropertyName = Exclude<keyof Properties, 'unknown'>;
type Readers = { readonly [Name in PropertyName]: (scanner: Scanner, name: string) => NonNullable<Properties[Name]> };

const READERS: Readers = {
  at: (scanner, name) => [text(scanner, name)],
  with: (scanner, name) => [text(scanner, name)],
  ics: (scanner, name) => [text(scanner, name)],
  also: (scanner) => [extraOccurrence(scanner)],
  url: text,
  icon: text,
  short: text,
  sound: text,
  group: text,
  template: text,
  uid: text,
  private: () => true,
  keep: () => true,
  pin: () => true,
  quiet: () => true,
  journal: () => true,
  start: (scanner) => readDay(scanner, '&\\start'),
  replaces: (scanner) => readMoment(scanner, '&\\replaces'),
  status: (scanner, name) => choice(scanner, name, STATUSES),
  show: (scanner, name) => choice(scanner, name, SHOW_AS),
  style: styles,
  percent,
  again,
  color,
};

export const PROPERTY_NAMES = Object.keys(READERS) as readonly PropertyName[];
export const LOOK_NAMES: readonly PropertyName[] = ['icon', 'color', 'style', 'short', 'sound'];
const LIST_NAMES: readonly PropertyName[] = ['at', 'with', 'ics', 'also'];
/** A fault in one of these changes the days shown, so it is an error and not a warning. */
const DATE_NAMES: readonly PropertyName[] = ['also', 'replaces', 'start'];
const NAME = /&\\(\S*)/y;

/** Reads an `&\name value` line into `properties`. What cannot be read is kept in `unknown`. */
export function readProperty(scanner: Scanner, properties: Mutable<Properties>, allowed = PROPERTY_NAMES): void {
  const start = scanner.at;
  const written = scanner.take(NAME, 'property')?.[1] ?? '';
  const span = scanner.since(start);
  const name = allowed.find((known) => known === written.toLowerCase());
  scanner.skipSpaces();
  const value = name && scanner.guard(() => readValue(scanner, name), DATE_NAMES.includes(name) ? 'error' : 'warning');
  if (!name) {
    const asNote = replacing({ start, end: start + 1 }, '& ', t`Make it a line of notes`);
    const reason = allowed === PROPERTY_NAMES ? t`is not a known property` : t`is not a property of a category`;
    scanner.warn(span, t`${quoted(scanner.slice(span))} ${reason}; it is kept, but does nothing`, [asNote]);
  }
  if (!name || value === undefined) {
    properties.unknown = append(properties.unknown ?? NONE, [scanner.text.slice(start + 2)]);
  } else if (LIST_NAMES.includes(name)) {
    Object.assign(properties, {
      [name]: append((properties[name] ?? NONE) as readonly unknown[], value as readonly unknown[]),
    });
  } else {
    if (properties[name] !== undefined) scanner.warn(span, t`&\\${name} is given twice; this one counts`);
    Object.assign(properties, { [name]: value });
  }
}

function readValue(scanner: Scanner, name: PropertyName): Properties[PropertyName] {
  const value = READERS[name](scanner, name);
  scanner.skipSpaces();
  if (!scanner.atEnd) scanner.fail(scanner.rest, t`&\\${name} cannot use ${quoted(scanner.slice(scanner.rest))}`);
  return value;
}

function text(scanner: Scanner, name: string): string {
  const value = scanner.slice(scanner.rest);
  if (!value) scanner.fail({ start: 0, end: scanner.at }, t`&\\${name} needs a value`);
  scanner.advance(value.length, 'value');
  return value;
}

function choice<T extends string>(scanner: Scanner, name: string, choices: readonly T[]): T {
  const { word } = scanner;
  const written = scanner.slice(word).toLowerCase().replace('canceled', 'cancelled');
  const found = choices.find((option) => option === written);
  if (!found) {
    const fixes = choices.map((option) => replacing(word, option));
    scanner.fail(word, t`&\\${name} takes ${choices.join(', ')}`, scanner.atEnd ? [] : fixes);
  }
  scanner.advance(word.end - word.start, 'value');
  return found;
}

function styles(scanner: Scanner, name: string): NonNullable<Properties['style']> {
  const found = new Set<string>();
  do {
    found.add(choice(scanner, name, STYLES));
    scanner.skipSpaces();
  } while (!scanner.atEnd);
  return STYLES.filter((style) => found.has(style));
}

function percent(scanner: Scanner): number {
  const match = scanner.take(/(100|\d\d?)(?: ?%)?$/y, 'value');
  return match ? Number(match[1]) : scanner.fail(scanner.rest, '&\\percent takes a number from 0 to 100');
}

function again(scanner: Scanner): Interval {
  const match = scanner.take(/([1-9]\d{0,3}) ?([dwmy])$/iy, 'value');
  if (!match) scanner.fail(scanner.rest, '&\\again takes a length such as 10d, 2w, 3m or 1y');
  return { every: Number(match[1]), unit: match[2]?.toLowerCase() as IntervalUnit };
}

function color(scanner: Scanner): NonNullable<Properties['color']> {
  const value = scanner.slice(scanner.rest);
  const found = parseColor(value) ?? scanner.fail(scanner.rest, t`&\\color takes ${COLOR_FORMS}`);
  scanner.advance(value.length, 'color');
  return found;
}

function extraOccurrence(scanner: Scanner): ExtraOccurrence {
  const day = readDay(scanner, '&\\also');
  const glued = readIsoTime(scanner);
  scanner.skipSpaces();
  return { day, time: glued ?? readTime(scanner, day) };
}
