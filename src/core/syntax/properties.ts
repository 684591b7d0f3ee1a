import { t } from '../base/l10n';
import { append } from './codes';
import { COLOR_FORMS, parseColor } from './color';
import { readDay, readMoment } from './dates';
import {
  type ExtraOccurrence,
  type Interval,
  type IntervalUnit,
  type Look,
  type Mutable,
  NONE,
  type Properties,
  REPLIES,
  SHOW_AS,
  STATUSES,
  STYLES,
} from './entry';
import { readGuests, readPerson } from './people';
import type { Scanner } from './scanner';
import { quoted, replacing } from './source';
import { readIsoTime, readTime } from './times';

export type PropertyName = Exclude<keyof Properties, 'unknown'>;

interface PropertyReader<Value> {
  readonly read: (scanner: Scanner, name: string) => Value;
  /** Each line adds to the value, instead of replacing it. */
  readonly isList?: true;
  /** A fault in it changes the days shown, so it is an error and not a warning. */
  readonly setsDays?: true;
}

const TEXT: PropertyReader<string> = { read: text };
const TEXT_LIST: PropertyReader<string[]> = { read: (scanner, name) => [text(scanner, name)], isList: true };
const FLAG: PropertyReader<true> = { read: () => true };

/** In the order in which they are written. */
const READERS: { readonly [Name in PropertyName]: PropertyReader<NonNullable<Properties[Name]>> } = {
  at: TEXT_LIST,
  with: TEXT_LIST,
  join: TEXT,
  host: { read: (scanner) => readPerson(scanner) },
  guests: { read: readGuests, isList: true },
  reply: { read: (scanner, name) => choice(scanner, name, REPLIES) },
  ics: TEXT_LIST,
  also: { read: (scanner) => [extraOccurrence(scanner)], isList: true, setsDays: true },
  url: TEXT,
  icon: TEXT,
  short: TEXT,
  sound: TEXT,
  group: TEXT,
  template: TEXT,
  uid: TEXT,
  private: FLAG,
  keep: FLAG,
  pin: FLAG,
  quiet: FLAG,
  journal: FLAG,
  start: { read: (scanner) => readDay(scanner, '&\\start'), setsDays: true },
  replaces: { read: (scanner) => readMoment(scanner, '&\\replaces'), setsDays: true },
  status: { read: (scanner, name) => choice(scanner, name, STATUSES) },
  show: { read: (scanner, name) => choice(scanner, name, SHOW_AS) },
  style: { read: styles },
  percent: { read: percent },
  again: { read: again },
  color: { read: color },
};

export const PROPERTY_NAMES = Object.keys(READERS) as readonly PropertyName[];

const IN_LOOK: Readonly<Record<keyof Look, true>> = { icon: true, color: true, style: true, short: true, sound: true };
export const LOOK_NAMES = Object.keys(IN_LOOK) as readonly PropertyName[];

const NAME = /&\\(\S*)/y;

/** Reads an `&\name value` line into `properties`. What cannot be read is kept in `unknown`. */
export function readProperty(scanner: Scanner, properties: Mutable<Properties>, allowed = PROPERTY_NAMES): void {
  const start = scanner.at;
  const written = scanner.take(NAME, 'property')?.[1] ?? '';
  const span = scanner.since(start);
  const name = allowed.find((known) => known === written.toLowerCase());
  scanner.skipSpaces();
  const value = name && scanner.guard(() => readValue(scanner, name), READERS[name].setsDays ? 'error' : 'warning');
  if (!name) {
    const asNote = replacing({ start, end: start + 1 }, '& ', t`Make it a line of notes`);
    const reason = allowed === PROPERTY_NAMES ? t`is not a known property` : t`is not a property of a category`;
    scanner.warn(span, t`${quoted(scanner.slice(span))} ${reason}; it is kept, but does nothing`, [asNote]);
  }
  if (!name || value === undefined) {
    properties.unknown = append(properties.unknown ?? NONE, [scanner.text.slice(start + 2)]);
  } else if (READERS[name].isList) {
    Object.assign(properties, {
      [name]: append((properties[name] ?? NONE) as readonly unknown[], value as readonly unknown[]),
    });
  } else {
    if (properties[name] !== undefined) scanner.warn(span, t`&\\${name} is given twice; this one counts`);
    Object.assign(properties, { [name]: value });
  }
}

function readValue(scanner: Scanner, name: PropertyName): Properties[PropertyName] {
  const value = READERS[name].read(scanner, name);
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
  const match = scanner.take(/(?<every>[1-9]\d{0,3}) ?(?<unit>[dwmy])$/iy, 'value');
  if (!match) scanner.fail(scanner.rest, '&\\again takes a length such as 10d, 2w, 3m or 1y');
  const { every, unit } = match.groups ?? {};
  return { every: Number(every), unit: unit?.toLowerCase() as IntervalUnit };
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
