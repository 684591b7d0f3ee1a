import { t } from '../base/l10n';
import { MONTH_PATTERN, WEEKDAY_PATTERN } from '../time/names';
import { clockText } from '../time/wall';
import { matchClock, minuteByItself, rangeEnd, rangeStart } from './clock';
import { isDigit } from './date-shapes';
import { peekDate } from './dates';
import { type Entry, isDated } from './entry';
import { PATTERN_SOURCES } from './patterns';
import type { Scanner } from './scanner';
import { type Fix, inserting, quoted, replacing, type Span } from './source';
import { peekTime } from './times';
import { likelyZone, ZONE_ABBREVIATIONS } from './zones';

interface Doubt {
  readonly span: Span;
  readonly looksLike: string;
  readonly fix?: Fix | undefined;
}

const HOUR = String.raw`(?:[01]?\d|2[0-3])`;
const LOOSE_CLOCK = String.raw`${HOUR}(?:[.h][0-5]\d|h)(?: ?[ap]m)?`;
const LOOSE_TIME = new RegExp(
  String.raw`(?:${LOOSE_CLOCK}(?:[-–]${LOOSE_CLOCK})?|${HOUR}[-–]${HOUR}|\d{3,4} ?[ap]m|noon)(?= |$)`,
  'iy',
);
const WEEKDAYS = new RegExp(`${PATTERN_SOURCES.weekly}(?= |$)`, 'iy');
const ZONE =
  /\[(?<bracketed>[\w/+: -]{2,40})\]|\(?(?<bare>[A-Z]{2,4}(?:[+-]\d\d?(?::\d\d)?)?|[A-Z][a-z]+\/[A-Z][\w/]+)\)?(?= |$)/y;
const UNKNOWN_CODE = /\\[a-z\d](?= |$)/iy;

const ORDINARY_WORD = /[A-Za-z\u00c0-\u1fff\u3040-\ud7ff][^ A-Z/]*(?: |$)/y;
const DOUBTFUL_WORD = new RegExp(`(?:${MONTH_PATTERN}|${WEEKDAY_PATTERN}|at|to|noon|[ap]m?)(?![a-z])`, 'iy');

/** A quick test for a title whose first word can be no part of a date, a time or a zone. */
export function beginsPlainly(text: string, at: number): boolean {
  ORDINARY_WORD.lastIndex = at;
  DOUBTFUL_WORD.lastIndex = at;
  return ORDINARY_WORD.test(text) && !DOUBTFUL_WORD.test(text);
}

const WORD_AFTER_ZONE = /[A-Za-z]|1:1(?: |$)/y;

/** The same after a time with its zone. There “1:1” and a word in capitals can be nothing but the title. */
export function beginsPlainlyAfterZone(text: string, at: number): boolean {
  WORD_AFTER_ZONE.lastIndex = at;
  DOUBTFUL_WORD.lastIndex = at;
  return WORD_AFTER_ZONE.test(text) ? !DOUBTFUL_WORD.test(text) : beginsPlainly(text, at);
}

/** Warns if the title, at the cursor, starts with something that was probably meant as part of the date or time. */
export function warnOfTitleStart(scanner: Scanner, entry: Entry): void {
  if (beginsPlainly(scanner.text, scanner.at)) return;
  const doubt = unknownCode(scanner) ?? (isDated(entry) ? datedDoubt(scanner, entry) : undefined);
  if (!doubt) return;
  const keep = inserting(scanner.at, '\\\\', t`Keep it in the title`);
  const message = t`${quoted(scanner.slice(doubt.span))} looks like ${doubt.looksLike}, but here it is part of the title`;
  scanner.warn(doubt.span, message, doubt.fix ? [doubt.fix, keep] : [keep]);
}

const ahead = (scanner: Scanner, text: string): Span => ({ start: scanner.at, end: scanner.at + text.length });

function unknownCode(scanner: Scanner): Doubt | undefined {
  const code = scanner.next === '\\' ? scanner.peek(UNKNOWN_CODE)?.[0] : undefined;
  return code === undefined ? undefined : { span: ahead(scanner, code), looksLike: t`a code` };
}

function datedDoubt(scanner: Scanner, entry: Entry): Doubt | undefined {
  const date = peekDate(scanner);
  if (date) return { span: date, looksLike: t`a date` };
  return (
    timeDoubt(scanner, entry) ??
    (isDigit(scanner.next) ? undefined : (weekdayDoubt(scanner, entry) ?? zoneDoubt(scanner, entry)))
  );
}

function timeDoubt(scanner: Scanner, entry: Entry): Doubt | undefined {
  const clock = peekTime(scanner, scanner.at);
  if (clock) {
    const span = { start: scanner.at, end: Math.max(clock.end, scanner.word.end) };
    const between = { start: entry.whenSpan.end, end: span.end };
    const codes = scanner.slice({ start: between.start, end: span.start }).replace(/^[ :,–—-]+/, '');
    const moved = ` ${scanner.slice(span)} ${codes}`.trimEnd();
    return { span, looksLike: t`a time`, fix: entry.time ? undefined : replacing(between, moved, t`Make it the time`) };
  }
  const loose = entry.time ? undefined : scanner.peek(LOOSE_TIME)?.[0];
  if (!loose) return undefined;
  const span = ahead(scanner, loose);
  return { span, looksLike: t`a time`, fix: replacing(span, properTime(loose)) };
}

/** `14.30` as `14:30`, `9-5` as `09:00-17:00`. */
function properTime(loose: string): string {
  const [start, end] = loose
    .replace(/noon/i, '12')
    .split(/[-–]/)
    .map((text) => matchClock(text.replace(/h$/i, '').replace(/(\d)[.h]?(\d\d)/i, '$1:$2'), 0, false));
  if (!start) return loose;
  if (!end) return clockText(minuteByItself(start));
  const first = rangeStart(start, end);
  return `${clockText(first)}-${clockText(rangeEnd(start, end, first))}`;
}

function weekdayDoubt(scanner: Scanner, entry: Entry): Doubt | undefined {
  const names = entry.time ? undefined : scanner.peek(WEEKDAYS)?.[0];
  if (!names) return undefined;
  const span = ahead(scanner, names);
  const gap = { start: entry.whenSpan.end, end: span.start };
  const joins =
    entry.when.kind === 'weekly' && scanner.slice(gap).trim() === '' && /[a-z]$/i.test(scanner.slice(entry.whenSpan));
  const fix = joins
    ? replacing(gap, ',', t`Repeat on ${names} too`)
    : replacing({ start: gap.end, end: Math.min(span.end + 1, scanner.text.length) }, '', t`Remove the weekday`);
  return { span, looksLike: t`a weekday`, fix };
}

function zoneDoubt(scanner: Scanner, entry: Entry): Doubt | undefined {
  const match = scanner.peek(ZONE);
  const { bracketed, bare } = match?.groups ?? {};
  const name = bracketed ?? bare;
  if (!match || !name || entry.time?.zone || !(entry.time ?? bracketed)) return undefined;
  const zone = zoneMeantBy(name);
  if (!zone) return undefined;
  const span = ahead(scanner, match[0]);
  const follows = entry.timeSpan && scanner.slice({ start: entry.timeSpan.end, end: span.start }).trim() === '';
  return { span, looksLike: t`a time zone`, fix: follows ? replacing(span, `[${zone}]`) : undefined };
}

function zoneMeantBy(name: string): string | undefined {
  if (/^(?:UTC|GMT|CET|EET|WET)$/.test(name)) return name;
  const couldBeZone = ZONE_ABBREVIATIONS.has(name) || /\/|^(?:UTC|GMT)[+-]/.test(name);
  return couldBeZone ? likelyZone(name) : undefined;
}
