import { t } from '../base/l10n';
import { MONTH_PATTERN, WEEKDAY_PATTERN } from '../time/names';
import type { Entry } from './entry';
import { PATTERN_SOURCES } from './patterns';
import type { Scanner } from './scanner';
import { inserting, quoted, replacing } from './source';
import { peekTime } from './times';

const sticky = (source: string): RegExp => new RegExp(source, 'iy');
const { rule, nth, near, weekly, interval, easter } = PATTERN_SOURCES;
const SURE_PATTERN = sticky(`${rule}|${nth}|${near}`);
const WEEKDAYS = sticky(`${weekly}(?= |$)`);
const ONE_WEEKDAY = new RegExp(`^${WEEKDAY_PATTERN}$`, 'i');
const POSSIBLE_PATTERN = sticky(`(?:${interval}|${easter})(?=$|[ +<>-])`);
const ODD_DATE = sticky(
  String.raw`\d{1,4}[-–./]\d\d?[-–./]\d+|(?:19|20)\d{6}(?= |$)|\?/|\d\d?[-–]\d\d? +${MONTH_PATTERN}\b|\d\d?\.? ?${MONTH_PATTERN}\b|${MONTH_PATTERN}[-/]?\d\d?\b`,
);
const UNFINISHED_DOTS = /\d\d?\.\d\d?(?= |$)/y;

/** Decides what a line with no WHEN is: it throws for a broken entry, and leaves a hint or warning on prose. */
export function explainMissingWhen(scanner: Scanner, entry: Entry): void {
  const { word } = scanner;
  const text = quoted(scanner.slice(word));
  const hasCodes = entry.codes.length > 0;
  const addBang = [inserting(word.start, '!', t`Add the ! that makes it a repeat`)];
  const makeNote = inserting(word.start, '* ', t`Make it an entry without a date`);

  if (scanner.next === '\\') scanner.fail(word, t`Unknown code ${text}`);
  const weekdays = scanner.peek(WEEKDAYS)?.[0];
  const pattern = weekdays ?? scanner.peek(POSSIBLE_PATTERN)?.[0];
  const isTimed = pattern !== undefined && peekTime(scanner, skipSpaces(scanner.text, scanner.at + pattern.length));
  if (scanner.peek(SURE_PATTERN) || isTimed || (pattern && hasCodes) || (weekdays && !ONE_WEEKDAY.test(weekdays))) {
    scanner.fail(word, t`A repeat begins with !, as in ${quoted(`!${pattern ?? scanner.slice(word)}`)}`, addBang);
  }
  if (scanner.peek(ODD_DATE)) scanner.fail(word, t`${text} is not a date that Daybook reads; write it like 2027-03-05`);
  if (peekTime(scanner, scanner.at)) scanner.fail(word, t`A time needs a date before it`, [], 'missing-date');
  if (hasCodes) {
    const span = scanner.atEnd ? { start: 0, end: scanner.at } : word;
    scanner.fail(span, t`Expected a date, a repeat or * after the codes`, scanner.atEnd ? [] : [makeNote]);
  }

  const start = scanner.text.search(/\S/);
  const line = { start, end: scanner.text.length };
  const makeComment = inserting(start, '; ', t`Make it a comment`);
  scanner.rewind(word.start);
  if (weekdays) {
    scanner.warn(word, t`This line is ignored; a weekly entry begins with ${quoted(`!${weekdays}`)}`, [
      ...addBang,
      makeComment,
    ]);
  } else if (/^[\p{Cc}\p{Cf}]/u.test(scanner.next)) {
    const invisible = { start: word.start, end: word.start + 1 };
    scanner.warn(word, t`This line is ignored because it begins with an invisible character`, [
      replacing(invisible, '', t`Remove it`),
    ]);
  } else if (scanner.peek(UNFINISHED_DOTS)) {
    const addDot = replacing(word, `${scanner.slice(word)}.`);
    scanner.warn(word, t`This line is ignored; a date with dots ends in a dot or a year`, [addDot, makeComment]);
  } else {
    const message = t`This line is not an entry, so Daybook ignores it`;
    scanner.problems.push(scanner.problem('hint', line, message, [makeNote, makeComment]));
  }
}

function skipSpaces(text: string, from: number): number {
  let at = from;
  while (text[at] === ' ') at++;
  return at;
}
