import { t } from '../base/l10n';
import { CATEGORY_NAME } from '../syntax/categories';
import { parseEntryLine } from '../syntax/entry-line';
import { type AptFile, lineText } from '../syntax/file';
import { LOOK_NAMES, PROPERTY_NAMES } from '../syntax/properties';
import { withPlainSpaces } from '../syntax/scanner';
import type { Span } from '../syntax/source';
import { type Day, isoDay } from '../time/day';
import {
  BIRTHDAY,
  CODES,
  FILE_LINES,
  FILE_SETTINGS,
  LITERAL,
  PATTERNS,
  PROPERTIES,
  type Term,
  TITLE_WORDS,
  WHOLE_ENTRIES,
} from './vocabulary';

export interface Completion extends Term {
  readonly kind: 'code' | 'pattern' | 'category' | 'zone' | 'property' | 'entry' | 'word';
  /** What it replaces. */
  readonly span: Span;
}

/** Further left than this, nothing can matter to what is being typed. */
const LOOK_BACK = 400;
const CATEGORY_SO_FAR = new RegExp(
  String.raw`(?:\\\* ?|^ *[>~]?(?:\\\S+ )*\*+)(?:${CATEGORY_NAME},)*(${CATEGORY_NAME})?$`,
  'u',
);

/** What can be written at a column. */
export function completionsAt(file: AptFile, line: number, column: number, today: Day): Completion[] {
  const text = withPlainSpaces(lineText(file, line));
  if (column > LOOK_BACK || /^ *(?:[;#]|& )/.test(text.slice(0, column))) return [];
  const before = text.slice(0, column);
  const offer = (kind: Completion['kind'], typed: string, terms: readonly Term[], closer = ''): Completion[] => {
    const span = { start: column - typed.length, end: column + Number(closer !== '' && text[column] === closer) };
    return terms.map((term) => ({ ...term, kind, span, snippet: term.snippet.replaceAll('TODAY', isoDay(today)) }));
  };

  const property = /^ *(&\\?[a-z]*)$/i.exec(before)?.[1];
  if (property)
    return offer(
      'property',
      property,
      (continuesCategory(file, line) ? LOOK_NAMES : PROPERTY_NAMES).map((name) => PROPERTIES[name]),
    );
  const setting = /^ *\\set (?:.* )?([a-z]*)$/i.exec(before);
  if (setting) return offer('property', setting[1] ?? '', FILE_SETTINGS);
  const zone = /(?<=(?::\d\d|\d ?[ap]m?|\+\d|\d{4}) ?)\[[\w/+:-]*$/i.exec(before)?.[0];
  if (zone) return offer('zone', zone, zoneTerms(), ']');
  if (/^ *(?:&|\\c |\\set )/i.test(before)) return [];
  const word = /\[[a-z]*$/i.exec(before)?.[0];
  if (word) return offer('word', word, TITLE_WORDS, ']');
  const category = CATEGORY_SO_FAR.exec(before);
  if (category) return offer('category', category[1] ?? '', categoryTerms(file));

  const typed = /(?:\\!|[\\!?])[^ \\]{0,200}$|[a-z]{0,200}$/i.exec(before)?.[0] ?? '';
  const head = before.slice(0, column - typed.length);
  const isLineStart = head.trim() === '';
  const place = placeAfter(head, file);
  if (typed.startsWith('\\')) {
    if (place === 'title') return [];
    const extras = place === 'codes' ? [LITERAL] : [BIRTHDAY, ...(isLineStart ? FILE_LINES : [])];
    return offer('code', typed, [...Object.values(CODES), ...extras]);
  }
  if (place !== 'when') return [];
  const hasStart = /\\s|\\\d\d*[-/.]/i.test(text);
  const patterns = PATTERNS.map((term) =>
    hasStart ? { ...term, snippet: term.snippet.replace(/^\\\\s\S+ /, '') } : term,
  );
  return [...offer('pattern', typed, patterns), ...(isLineStart ? offer('entry', typed, WHOLE_ENTRIES) : [])];
}

/** What the parser expects after `head`, found by letting it try. */
function placeAfter(head: string, { settings }: AptFile): 'when' | 'codes' | 'title' {
  if (parseEntryLine(`${head} * x`, settings).entry?.whenSpan.start === head.length + 1) return 'when';
  return parseEntryLine(head, settings).entry?.title === '' ? 'codes' : 'title';
}

const continuesCategory = ({ kinds }: AptFile, line: number): boolean =>
  kinds.slice(0, line).findLast((kind) => kind !== 'continuation' && kind !== 'comment' && kind !== 'blank') ===
  'category';

const categoryTerms = (file: AptFile): Term[] =>
  [...file.categories.values()].map(({ code, label }) => ({ label: code, snippet: code, meaning: label }));

let zones: Term[] | undefined;

function zoneTerms(): Term[] {
  const meaningOf = (name: string): string =>
    name === 'UTC'
      ? t`Universal time`
      : t`The time in ${name.split('/').at(-1)?.replaceAll('_', ' ') ?? ''}, with its summer time`;
  zones ??= [...new Set(['UTC', ...Intl.supportedValuesOf('timeZone')])].map((name) => ({
    label: `[${name}]`,
    snippet: `[${name}]`,
    meaning: meaningOf(name),
  }));
  return zones;
}

/** On a `&\host` or `&\guests` line, what has been typed of the person at a column. */
export function personAt(text: string, column: number): Span | undefined {
  const before = text.slice(0, column);
  let start = /^\s*&\\(?:host|guests)\s/i.exec(before)?.[0].length;
  if (start === undefined) return undefined;
  let isQuoted = false;
  for (let at = start; at < column; at++) {
    if (before[at] === '"') isQuoted = !isQuoted;
    if (before[at] === ',' && !isQuoted) start = at + 1;
  }
  const typed = before.slice(start).trimStart();
  return typed.includes('<') ? undefined : { start: column - typed.length, end: column };
}
