import { t } from '../base/l10n';
import { isoDay } from '../time/day';
import { type Code, type Entry, isDated, type Mutable, repeats, type When } from './entry';
import { needsTime } from './rule';
import type { Scanner } from './scanner';
import { type Fix, replacing, type Span } from './source';

/** Codes that say one thing, by what they say. A second one would silently undo the first. */
const SINGLE_CODES: Readonly<Record<string, string>> = {
  s: t`a first day`,
  e: t`a last day`,
  '#': t`a count`,
  '1': t`a priority`,
  '~': t`a move`,
  '<': t`a move`,
  '>': t`a move`,
};
const DATED_CODES = 'sexd#~<>!hw';

/** Checks that the parts of an entry, each good by itself, make sense together. */
export function checkEntry(scanner: Scanner, entry: Mutable<Entry>): void {
  if (entry.categories.length > 1) entry.categories = [...new Set(entry.categories)];
  if (repeats(entry)) checkRepeat(scanner, entry);
  if (entry.codes.length > 0) checkCodes(scanner, entry);
  if (entry.title === '') scanner.warn(entry.whenSpan, t`This entry has no title`);
}

/** Takes a code out together with one space beside it. */
export function codeWithSpace(text: string, code: Span): Span {
  const gluedToLeft = code.start > 0 && !/[\s>~]/.test(text.charAt(code.start - 1));
  if (!gluedToLeft && /\s/.test(text.charAt(code.end))) return { start: code.start, end: code.end + 1 };
  return !gluedToLeft && code.start > 0 && code.end >= text.length ? { start: code.start - 1, end: code.end } : code;
}

const removal = (scanner: Scanner, code: Code): Fix =>
  replacing(codeWithSpace(scanner.text, code), '', t`Remove ${scanner.slice(code)}`);

/** What a pattern needs a `\s` day for: to have any days at all, only to count them with `\#`, or not at all. */
const NEEDS_FIRST_DAY: Readonly<Record<When['kind'], 'always' | 'to count' | 'never'>> = {
  undated: 'never',
  once: 'never',
  birthday: 'never',
  date: 'to count',
  weekly: 'to count',
  nth: 'to count',
  near: 'to count',
  easter: 'to count',
  interval: 'always',
  rule: 'always',
};

function checkRepeat(scanner: Scanner, entry: Entry): void {
  const { when, whenSpan } = entry;
  const need = NEEDS_FIRST_DAY[when.kind];
  const needsFirstDay = need === 'always' || (need === 'to count' && entry.count !== undefined);
  if (needsFirstDay && entry.first === undefined) {
    const subject = need === 'always' ? t`This repeat` : '\\#';
    scanner.fail(whenSpan, t`${subject} needs a day to count from, such as \\s2027-03-01`, [], 'missing-start');
  }
  if (when.kind === 'rule' && needsTime(when.rule) && !entry.time) {
    scanner.fail(whenSpan, t`A rule with hours or minutes needs a time to start from, such as 09:00`);
  }
  const mark = entry.done && scanner.parts.find((part) => part.kind === 'mark' && scanner.slice(part) === '>');
  if (mark) {
    const message = t`On a repeat, > ticks every occurrence; \\d DATE ticks one`;
    scanner.warn(mark, message, [replacing(mark, '', t`Remove >`)]);
  }
}

function checkCodes(scanner: Scanner, entry: Entry): void {
  const seen: string[] = [];
  for (const code of entry.codes) {
    const meaning = SINGLE_CODES[code.name];
    if (meaning && seen.includes(meaning))
      scanner.fail(code, t`This entry already has ${meaning}`, [removal(scanner, code)]);
    if (meaning) seen.push(meaning);
    if (!isDated(entry) && DATED_CODES.includes(code.name)) {
      scanner.warn(code, t`This code does nothing on an entry without a date`, [removal(scanner, code)]);
    }
    if (code.name === 'e' && entry.first !== undefined && entry.last !== undefined && entry.last < entry.first) {
      scanner.fail(code, t`The last day, ${isoDay(entry.last)}, is before the first, ${isoDay(entry.first)}`);
    }
  }
}
