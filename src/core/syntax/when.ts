import { t } from '../base/l10n';
import { MAX_NESTING } from '../base/limits';
import { A_LEAP_YEAR, civil, daysInMonth } from '../time/day';
import { monthName, shortName } from '../time/names';
import { addCategories, CATEGORY_LIST } from './categories';
import { type DateText, matchDate } from './date-shapes';
import { BIRTHDAY_CENTURY_BREAK, type CheckedDate, LAST_CENTURY, readDate, readDay, readMonthlyDate } from './dates';
import type { Entry, Mutable } from './entry';
import { readPattern } from './patterns';
import type { Scanner } from './scanner';
import { inserting, quoted, replacing, type Span } from './source';
import { peekTime, readIsoTime } from './times';

const BULLET = /\*+/y;
const GLUED_CATEGORIES = new RegExp(`${CATEGORY_LIST}(?=$|[ \\\\])`, 'uy');
const BIRTHDAY = /\\b/iy;
const SPAN_DASH = / +- +| *[–—] *| +to +/iy;
const SUFFIX = /(?<sign>[-+<>])(?<digits>\d+)/y;
const LARGEST_SUFFIX = 99_999;
/** Up to this number, four digits are more likely a military time than a year. */
const LAST_UNLIKELY_YEAR = 1945;
/** Appointments mostly begin on a multiple of this many minutes. */
const ROUND_MINUTES = 5;

/** Reads WHEN with its suffixes into the entry. False if none stands at the cursor. */
export function readWhen(scanner: Scanner, entry: Mutable<Entry>): boolean {
  const start = scanner.at;
  if (scanner.next === '*') readBullet(scanner, entry);
  else if (readDayPattern(scanner, entry)) readSuffixes(scanner, entry);
  else if (!readDated(scanner, entry)) return false;
  entry.whenSpan = { start, end: entry.timeSpan?.start ?? scanner.at };
  return true;
}

function readBullet(scanner: Scanner, entry: Mutable<Entry>): void {
  const start = scanner.at;
  const depth = scanner.take(BULLET, 'bullet')?.[0].length ?? 1;
  if (depth > MAX_NESTING) scanner.fail(scanner.since(start), t`Notes nest ${MAX_NESTING} levels deep at most`);
  entry.when = { kind: 'undated', depth };
  if (scanner.peek(GLUED_CATEGORIES)) addCategories(scanner, entry);
}

function readDayPattern(scanner: Scanner, entry: Mutable<Entry>): boolean {
  if (scanner.next === '!') {
    entry.when = readPattern(scanner);
  } else if (scanner.next === '\\' && scanner.take(BIRTHDAY, 'code')) {
    scanner.skipSpaces();
    entry.when = { kind: 'birthday', born: readDay(scanner, '\\b', BIRTHDAY_CENTURY_BREAK) };
  } else {
    const date = readMonthlyDate(scanner);
    if (!date) return false;
    entry.when = { kind: 'date', date };
  }
  return true;
}

function readDated(scanner: Scanner, entry: Mutable<Entry>): boolean {
  const date = readDate(scanner);
  if (!date) return false;
  const { written, day } = date;
  entry.when =
    day === undefined ? { kind: 'date', date: { month: written.month, day: written.day } } : { kind: 'once', day };
  if (written.spelling === 'named') warnOfDoubtfulYear(scanner, date);

  if (scanner.next === 'T' || scanner.next === 't') {
    entry.time = readIsoTime(scanner);
    if (entry.time) entry.timeSpan = scanner.since(written.end);
    return true;
  }
  const isSpan = readSpanEnd(scanner, entry, date);
  if (!isSpan && scanner.next === '-') checkGluedDash(scanner, written);
  readSuffixes(scanner, entry, isSpan);
  return true;
}

function readSpanEnd(scanner: Scanner, entry: Mutable<Entry>, first: CheckedDate): boolean {
  const dash = scanner.peek(SPAN_DASH)?.[0];
  if (!dash || !matchDate(scanner.text, scanner.at + dash.length, scanner.settings.order)) return false;
  scanner.advance(dash.length);
  const last = readDate(scanner) ?? first;
  const span = scanner.since(first.written.start);
  if (first.day !== undefined && last.day !== undefined) {
    if (last.day < first.day) scanner.fail(span, t`This span ends before it starts`);
    entry.extraDays = last.day - first.day;
  } else if (entry.when.kind === 'date' && last.day === undefined) {
    entry.when = { ...entry.when, through: { month: last.written.month, day: last.written.day } };
  } else {
    scanner.fail(span, t`Give both dates of a span a year, or for a span in every year neither`);
  }
  if (last.written.spelling === 'named') warnOfDoubtfulYear(scanner, last);
  return true;
}

/** A dash glued to a date announces it ahead, but people also write spans that way. */
function checkGluedDash(scanner: Scanner, first: DateText): void {
  const dash = { start: scanner.at, end: scanner.at + 1 };
  if (matchDate(scanner.text, dash.end, scanner.settings.order)) {
    scanner.fail(dash, t`The dash of a span needs a space on each side`, [replacing(dash, ' - ', t`Add the spaces`)]);
  }
  const digits = scanner.peek(SUFFIX)?.groups?.digits ?? '';
  const number = Number(digits);
  if (first.spelling !== 'named' || first.year !== undefined) return;
  if (number <= first.day || number > daysInMonth(A_LEAP_YEAR, first.month)) return;
  const span = { start: first.start, end: dash.end + digits.length };
  const month = shortName(monthName(first.month));
  const numeric = scanner.settings.order === 'mdy' ? `${first.month}/${first.day}` : `${first.day}/${first.month}`;
  scanner.warn(span, t`This is one day in every year, announced ${number} days ahead, and not a span`, [
    replacing(span, `${month} ${first.day} - ${month} ${number}`, t`Make it a span`),
    replacing(span, `${numeric}-${number}`, t`Keep it as a reminder, written so that it is clear`),
  ]);
}

function warnOfDoubtfulYear(scanner: Scanner, { written, day }: CheckedDate): void {
  if (written.year === undefined || day === undefined) return;
  const span: Span = { start: written.end - written.year.length, end: written.end };
  const { year } = civil(day);
  const before = written.start + scanner.slice({ start: written.start, end: span.start }).search(/(?<![, -])[, -]+$/);
  const asTitle = replacing({ start: before, end: span.start }, ': ', t`Make ${written.year} part of the title`);
  if (written.year.length === 2) {
    scanner.warn(span, t`${written.year} is read as the year ${year}`, [replacing(span, String(year)), asTitle]);
  } else if (scanner.settings.military && /^([01]\d|2[0-3])[0-5]\d$/.test(written.year)) {
    const isLikelyYear = year > LAST_UNLIKELY_YEAR && year % ROUND_MINUTES !== 0;
    if (peekTime(scanner, written.end + 1) || isLikelyYear) return;
    const asTime = inserting(span.start + 2, ':', t`Make it a time`);
    scanner.warn(span, t`${written.year} is read as a year, not as a time`, [asTime]);
  } else if (year < LAST_CENTURY) {
    scanner.warn(span, t`${written.year} is read as a year`, [asTitle]);
  }
}

function readSuffixes(scanner: Scanner, entry: Mutable<Entry>, isSpan = false): void {
  let seen = isSpan ? '+' : '';
  for (let start = scanner.at; ; start = scanner.at) {
    const match = scanner.take(SUFFIX, 'suffix');
    if (!match) return;
    const [text] = match;
    const { sign = '', digits } = match.groups ?? {};
    const days = Number(digits);
    const job = sign === '<' ? '>' : sign;
    if (seen.includes(job)) scanner.fail(scanner.since(start), t`${quoted(text)} repeats what the date already says`);
    if (days > LARGEST_SUFFIX) scanner.fail(scanner.since(start), t`A suffix counts ${LARGEST_SUFFIX} days at most`);
    seen += job;
    if (sign === '+') entry.extraDays = days;
    else if (sign === '-') entry.noticeDays = days;
    else entry.shift = sign === '>' ? days : 0 - days;
  }
}
