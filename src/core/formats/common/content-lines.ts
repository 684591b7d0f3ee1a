import ICAL from 'ical.js';
import { t } from '../../base/l10n';
import { excessOf, MAX_NESTING } from '../../base/limits';
import { Refusal } from '../../base/refusal';
import { finish, type Steps } from '../../base/steps';
import { jointBetween } from './bare-lines';
import { decodedValue } from './line-values';
import { type LineStart, type RawLine, unfolded } from './unfold';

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
  /** It has only the lines that a `Skimmer` has kept. */
  readonly isSkimmed?: boolean;
}

export interface Complaint {
  readonly line: number;
  readonly severity: 'error' | 'warning';
  readonly message: string;
}

const NAME = /^(?:([\w-]+)\.)?([\w-]+) ?(?=[;:])/;

const NO_PARAMETERS: ContentLine['parameters'] = Object.freeze({});
/** How many names, and how many lists of parameters, are kept for reuse. */
const MOST_REMEMBERED = 1000;
const knownNames = new Map<string, string>();

/** In upper case, and one string for all the lines that have it. */
export function sharedName(name: string): string {
  const known = knownNames.get(name);
  if (known !== undefined) return known;
  const shared = name.toUpperCase();
  if (knownNames.size < MOST_REMEMBERED) knownNames.set(name, shared);
  return shared;
}

/** Nothing if it is not a `NAME;parameters:value` line. */
export function parseContentLine({ text, line, start, end }: Omit<RawLine, 'blanks'>): ContentLine | undefined {
  const head = NAME.exec(text);
  if (!head) return undefined;
  const nameEnd = head[0].length;
  const colon = text[nameEnd] === ':' ? nameEnd : valueColon(text, nameEnd);
  if (colon < 0) return undefined;
  const parameters = parseParameters(text.slice(nameEnd, colon));
  if (!parameters) return undefined;
  const value = decodedValue(text.slice(colon + 1), parameters);
  return { text, line, start, end, name: sharedName(head[2] ?? ''), group: head[1], parameters, value };
}

/** Outlook leaves TZID=(UTC+07:00) Bangkok and TZID=tzone://Microsoft/Utc unquoted. */
function isWithinZoneName(text: string, from: number, colon: number): boolean {
  const before = text.slice(Math.max(from, colon - '(UTC +07'.length), colon);
  return /\((?:UTC|GMT) ?[+-]\d\d$|=tzone$/.test(before);
}

const QUOTE_OR_COLON = /[":]/g;

function valueColon(text: string, from: number): number {
  let inQuotes = false;
  QUOTE_OR_COLON.lastIndex = from;
  while (QUOTE_OR_COLON.test(text)) {
    const at = QUOTE_OR_COLON.lastIndex - 1;
    if (text[at] === '"') inQuotes = !inQuotes;
    else if (!inQuotes && !isWithinZoneName(text, from, at)) return at;
  }
  return -1;
}

/** ical.js takes time by the square of their number. */
const MAX_PARAMETERS = 1000;
const knownParameters = new Map<string, ContentLine['parameters']>();

export function parseParameters(text: string): ContentLine['parameters'] | undefined {
  const known = text === '' ? NO_PARAMETERS : knownParameters.get(text);
  if (known) return known;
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
  let found: Record<string, string>;
  try {
    const [, parsed] = ICAL.parse.property(`X-LINE${spelledOut}:`, ICAL.design.vcard3) as [
      string,
      Record<string, string | string[]>,
    ];
    found = Object.fromEntries(
      Object.entries(parsed).map(([key, value]) => [key === 'x-value' ? 'value' : key, [value].flat().join(',')]),
    );
  } catch {
    return undefined;
  }
  // Over the years of a calendar, the guests change.
  if (knownParameters.size >= MOST_REMEMBERED) knownParameters.clear();
  knownParameters.set(text, found);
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

function joined(found: Found, pieces: readonly string[], end: number): Found {
  const content = found[1];
  if (!content || pieces.length === 0) return found;
  const rest = pieces.join('');
  return [found[0], { ...content, end, text: closed(content.text) + rest, value: closed(content.value) + rest }];
}

/** The lines of a text, with each value whole that bare line breaks had cut. */
function* mended(text: string, from: LineStart, isFile: boolean): Generator<Found, undefined> {
  let held: Found | undefined;
  let pieces: string[] = [];
  let end = 0;
  for (const raw of unfolded(text, from)) {
    const content = parseContentLine(raw);
    const joint = isFile && held?.[1] ? jointBetween(held[1], raw.text, content) : undefined;
    if (joint === undefined) {
      if (held) yield joined(held, pieces, end);
      held = [raw, content];
      if (pieces.length > 0) pieces = [];
    } else pieces.push(joint.repeat(raw.blanks + 1) + closed(raw.text));
    ({ end } = raw);
  }
  if (held) yield joined(held, pieces, end);
}

const LONGEST_QUOTE = 200;
const LINES_IN_STEP = 200;
const SKIMS_IN_STEP = 20;

export interface Components {
  readonly components: Component[];
  readonly complaints: Complaint[];
}

/** Passes over a component of a VCALENDAR, if one begins there that it knows to be without fault. */
export type Skimmer = (at: LineStart) => { component: Component; next: LineStart } | undefined;

/** Reads all components of a text. A line that is not understood costs only itself. */
export const readComponents = (text: string): Components => finish(readComponentsInSteps(text));

export function* readComponentsInSteps(text: string, skim?: Skimmer): Steps<Components> {
  const root: Component = { name: '', lines: [], children: [], line: 0, start: 0, end: text.length };
  const excess = excessOf(text);
  if (excess) throw new Refusal(excess);
  yield;
  // Loose lines, such as those that an entry keeps, each stand for themselves.
  const isFile = /^[ \t]*BEGIN:V(?:CALENDAR|EVENT|TODO|JOURNAL|CARD)/im.test(text);
  const open = [root];
  const complaints: Complaint[] = [];
  let lines = mended(text, root, isFile);
  for (let count = 1, found = lines.next().value; found; count++, found = lines.next().value) {
    const raw = found[0];
    const content = found[1];
    const calendar = open.length === 2 && open[1]?.name === 'VCALENDAR' ? open[1] : undefined;
    const next = skim && calendar && content?.name === 'BEGIN' ? yield* skimAll(raw, skim, calendar) : raw;
    if (next !== raw) lines = mended(text, next, isFile);
    else if (content) addLine(open, content);
    else if (open.length > 1)
      complaints.push({
        line: raw.line,
        severity: 'warning',
        message: t`This line is not understood, and is left out: ${raw.text.slice(0, LONGEST_QUOTE)}`,
      });
    if (count % LINES_IN_STEP === 0) yield;
  }
  return { components: root.children, complaints };
}

/** Answers with the first place that cannot be skimmed. */
function* skimAll(from: LineStart, skim: Skimmer, { children }: Component): Steps<LineStart> {
  let at = from;
  for (let skimmed = skim(at); skimmed; skimmed = skim(at)) {
    children.push(skimmed.component);
    at = skimmed.next;
    if (children.length % SKIMS_IN_STEP === 0) yield;
  }
  return at;
}

/** `open` are the components that have begun and not ended, outermost first. */
function addLine(open: Component[], content: ContentLine): void {
  if (content.name === 'BEGIN') {
    const name = sharedName(content.value.trim());
    // One that begins within another of its kind means that the other never ended.
    const unended = open.findIndex((component) => component.name === name);
    if (unended > 0) open.length = unended;
    if (open.length > MAX_NESTING) throw new Refusal(t`Components nest ${MAX_NESTING} levels deep at most`);
    const component = { name, lines: [], children: [], line: content.line, start: content.start, end: undefined };
    open.at(-1)?.children.push(component);
    open.push(component);
  } else if (content.name === 'END') {
    const name = sharedName(content.value.trim());
    const index = open.findLastIndex((component) => component.name === name);
    const [ended] = index > 0 ? open.splice(index) : [];
    // The copy has no spare room, which would be most of its size.
    if (ended) Object.assign(ended, { end: content.end, lines: ended.lines.slice() });
  } else open.at(-1)?.lines.push(content);
}

export const linesNamed = (component: Component, ...names: string[]): ContentLine[] =>
  component.lines.filter(({ name }) => names.includes(name));

export function lineNamed({ lines }: Component, name: string): ContentLine | undefined {
  for (const line of lines) if (line.name === name) return line;
  return undefined;
}

interface TextDesign {
  fromICAL(text: string): string;
  toICAL(text: string): string;
}

const TEXT = (ICAL.design.icalendar.value as { text: TextDesign }).text;

export const unescapeText = (value: string): string => (value.includes('\\') ? TEXT.fromICAL(value) : value);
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
