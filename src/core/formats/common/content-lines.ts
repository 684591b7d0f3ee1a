import ICAL from 'ical.js';
import { t } from '../../base/l10n';
import { excessOf, MAX_NESTING } from '../../base/limits';
import { Refusal } from '../../base/refusal';
import { jointBetween } from './bare-lines';
import { decodedValue } from './line-values';

/*
 * iCalendar and vCard share their syntax. ical.js gives up on a whole file for one stray line, and knows
 * nothing of the 1990s forms, so lines are found and grouped here and handed to it one at a time.
 */

export interface ContentLine {
  /** In upper case, without its group. */
  readonly name: string;
  readonly group: string | undefined;
  /** By name in lower case. Several values are joined by commas. */
  readonly parameters: Readonly<Record<string, string | undefined>>;
  /** Unfolded, and decoded if it was quoted-printable, but still escaped. */
  readonly value: string;
  /** The whole line, unfolded. */
  readonly text: string;
  /** Where it stands in the file: its line from 0, and its offsets with the line end. */
  readonly line: number;
  readonly start: number;
  readonly end: number;
}

export interface Component {
  readonly name: string;
  readonly lines: ContentLine[];
  readonly children: Component[];
  readonly line: number;
  readonly start: number;
  /** Missing if the file breaks off within it. */
  end: number | undefined;
}

export interface Complaint {
  readonly line: number;
  readonly severity: 'error' | 'warning';
  readonly message: string;
}

interface RawLine extends Pick<ContentLine, 'text' | 'line' | 'start' | 'end'> {
  /** How many empty lines stand before it. */
  readonly blanks: number;
}

const isQuotedPrintable = (text: string): boolean => /^[^:]{0,500}QUOTED-PRINTABLE/i.test(text);

/** One at a time, since a large file has hundreds of thousands. */
function* unfolded(text: string): Generator<RawLine> {
  let last: { -readonly [Key in keyof RawLine]: RawLine[Key] } | undefined;
  let line = 0;
  let start = 0;
  let blanks = 0;
  let isSoftBreak = false;
  let isEncoded = false;
  // iPhones end lines with two carriage returns.
  for (const [whole, content = ''] of text.matchAll(/([^\r\n]*)(?:\r{0,2}\n|\r|$)/gy)) {
    const end = start + whole.length;
    const continued = !/^END:V/i.test(content) && (isSoftBreak || /^[ \t]/.test(content)) ? last : undefined;
    if (!continued) isEncoded = isQuotedPrintable(content);
    const goesOn: boolean = isEncoded && content.endsWith('=');
    const piece = goesOn ? content.slice(0, -1) : content;
    if (continued) Object.assign(continued, { end, text: continued.text + (isSoftBreak ? piece : piece.slice(1)) });
    else if (content.trim() !== '') {
      if (last) yield last;
      last = { text: piece.trimStart(), line, start, end, blanks };
    }
    blanks = content.trim() === '' ? blanks + 1 : 0;
    line += whole.endsWith('\r\r\n') ? 2 : 1;
    start = end;
    isSoftBreak = goesOn;
  }
  if (last) yield last;
}

const NAME = /^(?:([\w-]+)\.)?([\w-]+) ?(?=[;:])/;

const NO_PARAMETERS: ContentLine['parameters'] = Object.freeze({});
/** How many names, and how many lists of parameters, are kept for reuse. */
const MOST_REMEMBERED = 1000;
const knownNames = new Map<string, string>();

/** In upper case, and one string for all the lines that have it. */
function sharedName(name: string): string {
  const known = knownNames.get(name) ?? name.toUpperCase();
  if (knownNames.size < MOST_REMEMBERED && !knownNames.has(name)) knownNames.set(name, known);
  return known;
}

/** Nothing if it is not a `NAME;parameters:value` line. */
function parseContentLine(raw: RawLine): ContentLine | undefined {
  const [head, group, name] = NAME.exec(raw.text) ?? [];
  if (!head || !name) return undefined;
  const colon = valueColon(raw.text, head.length);
  if (colon < 0) return undefined;
  const parameters = colon === head.length ? NO_PARAMETERS : parseParameters(raw.text.slice(head.length, colon));
  if (!parameters) return undefined;
  return {
    text: raw.text,
    line: raw.line,
    start: raw.start,
    end: raw.end,
    name: sharedName(name),
    group,
    parameters,
    value: decodedValue(raw.text.slice(colon + 1), parameters),
  };
}

/** Outlook leaves TZID=(UTC+07:00) Bangkok and TZID=tzone://Microsoft/Utc unquoted. */
function isWithinZoneName(text: string, from: number, colon: number): boolean {
  const before = text.slice(Math.max(from, colon - '(UTC +07'.length), colon);
  return /\((?:UTC|GMT) ?[+-]\d\d$|=tzone$/.test(before);
}

function valueColon(text: string, from: number): number {
  let inQuotes = false;
  for (let at = from; at < text.length; at++) {
    if (text[at] === '"') inQuotes = !inQuotes;
    else if (text[at] === ':' && !inQuotes && !isWithinZoneName(text, from, at)) return at;
  }
  return -1;
}

/** ical.js takes time by the square of their number. */
const MAX_PARAMETERS = 1000;
const knownParameters = new Map<string, ContentLine['parameters'] | undefined>();

function parseParameters(text: string): ContentLine['parameters'] | undefined {
  if (knownParameters.has(text)) return knownParameters.get(text);
  const parts = text.match(/;(?:"[^"]*"|[^;"])+/g) ?? [];
  if (parts.length > MAX_PARAMETERS) throw new Refusal(t`A line is past the limit of ${MAX_PARAMETERS} parameters`);
  // vCard 2.1 writes TEL;WORK for TEL;TYPE=WORK. ical.js would swallow VALUE, and trip over a bare colon.
  const spelledOut = parts
    .map((part) =>
      part.includes('=')
        ? part.replace(/^;VALUE=/i, ';X-VALUE=').replace(/^([^="]*)=([^":]*:[^"]*)$/, '$1="$2"')
        : `;TYPE=${part.slice(1)}`,
    )
    .join('');
  let found: Record<string, string> | undefined;
  try {
    const [, parsed] = ICAL.parse.property(`X-LINE${spelledOut}:`, ICAL.design.vcard3) as [
      string,
      Record<string, string | string[]>,
    ];
    found = Object.fromEntries(
      Object.entries(parsed).map(([key, value]) => [key === 'x-value' ? 'value' : key, [value].flat().join(',')]),
    );
  } catch {
    found = undefined;
  }
  if (knownParameters.size < MOST_REMEMBERED) knownParameters.set(text, found);
  return found;
}

/** A backslash at the end of a piece must not escape what is joined to it. */
function closed(piece: string): string {
  let count = 0;
  while (piece[piece.length - 1 - count] === '\\') count++;
  return count % 2 === 0 ? piece : `${piece}\\`;
}

/** A line of the file, and what it says if it is a property. */
type Found = readonly [raw: RawLine, content: ContentLine | undefined];

function joined([raw, content]: Found, pieces: readonly string[], end: number): Found {
  if (!content || pieces.length === 0) return [raw, content];
  const rest = pieces.join('');
  return [raw, { ...content, end, text: closed(content.text) + rest, value: closed(content.value) + rest }];
}

/** The lines of a text, with each value whole that bare line breaks had cut. */
function* mended(text: string): Generator<Found> {
  // Loose lines, such as those that an entry keeps, each stand for themselves.
  const isFile = /^[ \t]*BEGIN:V(?:CALENDAR|EVENT|TODO|JOURNAL|CARD)/im.test(text);
  let held: Found | undefined;
  let pieces: string[] = [];
  let end = 0;
  for (const raw of unfolded(text)) {
    const content = parseContentLine(raw);
    const joint = isFile && held?.[1] ? jointBetween(held[1], raw.text, content) : undefined;
    if (joint === undefined) {
      if (held) yield joined(held, pieces, end);
      held = [raw, content];
      pieces = [];
    } else pieces.push(joint.repeat(raw.blanks + 1) + closed(raw.text));
    ({ end } = raw);
  }
  if (held) yield joined(held, pieces, end);
}

const LONGEST_QUOTE = 200;

/** Reads all components of a text. A line that is not understood costs only itself. */
export function readComponents(text: string): { components: Component[]; complaints: Complaint[] } {
  const root: Component = { name: '', lines: [], children: [], line: 0, start: 0, end: text.length };
  const excess = excessOf(text);
  if (excess) throw new Refusal(excess);
  const open = [root];
  const complaints: Complaint[] = [];
  for (const [raw, content] of mended(text)) {
    const name = content?.name === 'BEGIN' || content?.name === 'END' ? sharedName(content.value.trim()) : '';
    if (content?.name === 'BEGIN') {
      // One that begins within another of its kind means that the other never ended.
      const unended = open.findIndex((component) => component.name === name);
      if (unended > 0) open.length = unended;
      if (open.length > MAX_NESTING) throw new Refusal(t`Components nest ${MAX_NESTING} levels deep at most`);
      const component = { name, lines: [], children: [], line: raw.line, start: raw.start, end: undefined };
      open.at(-1)?.children.push(component);
      open.push(component);
    } else if (content?.name === 'END') {
      const index = open.findLastIndex((component) => component.name === name);
      const [ended] = index > 0 ? open.splice(index) : [];
      // The copy has no spare room, which would be most of its size.
      if (ended) Object.assign(ended, { end: raw.end, lines: ended.lines.slice() });
    } else if (content) open.at(-1)?.lines.push(content);
    else if (open.length > 1)
      complaints.push({
        line: raw.line,
        severity: 'warning',
        message: t`This line is not understood, and is left out: ${raw.text.slice(0, LONGEST_QUOTE)}`,
      });
  }
  return { components: root.children, complaints };
}

export const linesNamed = (component: Component, ...names: string[]): ContentLine[] =>
  component.lines.filter(({ name }) => names.includes(name));
export const lineNamed = (component: Component, name: string): ContentLine | undefined =>
  component.lines.find((line) => line.name === name);

interface TextDesign {
  fromICAL(text: string): string;
  toICAL(text: string): string;
}

const TEXT = (ICAL.design.icalendar.value as { text: TextDesign }).text;

export const unescapeText = (value: string): string => TEXT.fromICAL(value);
export const escapeText = (text: string): string => TEXT.toICAL(text.replace(/\r\n?/g, '\n'));

/** Splits a value at a separator that is not escaped. */
export function splitValue(value: string, separator: ';' | ','): string[] {
  const parts = [''];
  for (const [piece] of value.matchAll(/\\.|[^\\;,]+|./gs)) {
    if (piece === separator) parts.push('');
    else parts.push((parts.pop() ?? '') + piece);
  }
  return parts.map(unescapeText);
}

export const foldLine = (text: string): string => ICAL.helpers.foldline(text);
