// The lines under a meeting are most of an office calendar, and few of them are ever shown. Those that are surely
// without a problem, and do not decide when or where the entry is listed, are passed over until it is read.
import { parseIsoDay } from '../time/day';
import { REPLIES, SHOW_AS, STATUSES } from './entry';
import { ODD_SPACE } from './scanner';
import type { Sketch } from './sketch';

const VISIBLE = String.raw`[^\s${ODD_SPACE}]`;
const IN_ADDRESS = String.raw`[^\s<>",@${ODD_SPACE}]+`;
const NAME = String.raw`(?:"[^"]*" |(?:[^\s,<>"${ODD_SPACE}]+ )+)`;
const PERSON = `(?:${NAME}<${IN_ADDRESS}@${IN_ADDRESS}>|${IN_ADDRESS}@${IN_ADDRESS})`;
const GUEST = `${PERSON}(?: yes| no| maybe)?`;

const valueOf = (source: string): RegExp => new RegExp(source, 'y');
const TEXT = valueOf(VISIBLE);
const choiceOf = (words: readonly string[]): RegExp => valueOf(`(?:${words.join('|')})$`);

const LISTS = { at: TEXT, ics: TEXT, guests: valueOf(`${GUEST}(?:, ${GUEST})*$`) };
const SINGLES = {
  join: TEXT,
  url: TEXT,
  host: valueOf(`${PERSON}$`),
  reply: choiceOf(REPLIES),
  status: choiceOf(STATUSES),
  show: choiceOf(SHOW_AS),
  uid: valueOf(`${VISIBLE}+$`),
  replaces: valueOf(String.raw`\d{4}-\d\d-\d\d$`),
};

/** Giving a single one twice is a problem, so each has a bit. */
const PLAIN_PROPERTIES = new Map([
  ...Object.entries(LISTS).map(([name, value]) => [name, { value, bit: 0 }] as const),
  ...Object.entries(SINGLES).map(([name, value], at) => [name, { value, bit: 1 << at }] as const),
]);

const AMPERSAND = 38;
const BACKSLASH = 92;
const NAME_COLUMN = '&\\'.length;
/** The patterns need memory by the length of a line. */
const LONGEST_PLAIN_LINE = 10_000;

/** Adds to a sketch the plain lines that follow its first, which has the index `first`. */
export function passPlainDetails(sketch: Sketch, lines: readonly string[], first: number): void {
  let given = 0;
  for (let at = first + 1; at < lines.length; at++) {
    const text = lines[at] as string;
    if (text === '' || text.charCodeAt(0) !== AMPERSAND || text.length > LONGEST_PLAIN_LINE) return;
    if (text.length > 1 && text.charCodeAt(1) === BACKSLASH) {
      const bit = takeProperty(sketch, text, given);
      if (bit === undefined) return;
      given |= bit;
    }
    sketch.extraLines++;
  }
}

/** The bit of the property, if the line is plain. */
function takeProperty(sketch: Sketch, text: string, given: number): number | undefined {
  const start = text.indexOf(' ') + 1;
  const name = text.slice(NAME_COLUMN, start - 1);
  const property = start > 0 ? PLAIN_PROPERTIES.get(name) : undefined;
  if (!property || (property.bit & given) !== 0) return undefined;
  property.value.lastIndex = start;
  if (!property.value.test(text)) return undefined;
  if (name === 'uid') sketch.uid = text.slice(start);
  if (name === 'replaces') {
    const day = parseIsoDay(text.slice(start));
    if (day === undefined) return undefined;
    sketch.replaces = { day, minute: undefined };
  }
  return property.bit;
}
