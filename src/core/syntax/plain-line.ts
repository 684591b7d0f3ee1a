// Most lines of an old calendar are a date in digits, perhaps a time, and a title. Read here, they skip the scanner,
// which makes a large file several times faster to open. A property test holds this to the full reader's answers.
import { DECIMAL_BASE } from '../base/numbers';
import {
  type Day,
  dayOf,
  daysInMonth,
  ISO_DAY_COLUMN,
  ISO_MONTH_COLUMN,
  MONTHS_IN_YEAR,
  YEAR_DIGITS,
} from '../time/day';
import { HALF_DAY, MINUTES_IN_DAY, MINUTES_IN_HOUR } from '../time/wall';
import { blankEntry, type Entry, floatingTime, type Mutable, type TimeOfDay } from './entry';
import { ODD_SPACE } from './scanner';
import type { FileSettings } from './settings';
import type { Part, Span } from './source';
import { beginsPlainly } from './title-warnings';

const CLOCK = String.raw`[0-2]\d:[0-5]\d`;
const PLAIN = new RegExp(
  String.raw`^(?:\d{4}-\d\d-\d\d|\d\d?/\d\d?/\d{4})(?: ${CLOCK}(?:-${CLOCK})?)? (?!\d)[^[${ODD_SPACE}]+$(?<!\s)`,
);

const CLOCK_LENGTH = 'hh:mm'.length;
const MINUTE_COLUMN = 'hh:'.length;
/** A clock with the space or dash after it. */
const CLOCK_STEP = CLOCK_LENGTH + 1;

const ZERO = 48;
const NINE = 57;
const isDigitAt = (text: string, at: number): boolean => text.charCodeAt(at) >= ZERO && text.charCodeAt(at) <= NINE;

function numberAt(text: string, from: number): number {
  let value = 0;
  for (let at = from; isDigitAt(text, at); at++) value = value * DECIMAL_BASE + text.charCodeAt(at) - ZERO;
  return value;
}

const minuteAt = (text: string, at: number): number =>
  numberAt(text, at) * MINUTES_IN_HOUR + numberAt(text, at + MINUTE_COLUMN);

// Shared between entries, which saves a quarter of their memory.
const TIMES = new Array<TimeOfDay | undefined>(MINUTES_IN_DAY).fill(undefined);
/** A date and a range of times end before this column. */
const HEAD_COLUMNS = 32;
const SPANS = new Array<Span | undefined>(HEAD_COLUMNS * HEAD_COLUMNS).fill(undefined);

function spanOf(start: number, end: number): Span {
  const index = start * HEAD_COLUMNS + end;
  SPANS[index] ??= { start, end };
  return SPANS[index];
}

function timeOf(start: number, end: number | undefined): TimeOfDay {
  if (end !== undefined) return floatingTime(start, end);
  TIMES[start] ??= floatingTime(start);
  return TIMES[start];
}

export interface PlainLine {
  readonly day: Day;
  readonly start: number | undefined;
  readonly end: number | undefined;
  readonly dateEnd: number;
  readonly titleStart: number;
}

/** Nothing if there is any doubt, or anything to warn of. */
export function readPlainLine(text: string, { order }: FileSettings): PlainLine | undefined {
  if (!PLAIN.test(text)) return undefined;
  const dateEnd = text.indexOf(' ');
  const day = dayAt(text, dateEnd, order);
  if (day === undefined) return undefined;

  let at = dateEnd + 1;
  let start: number | undefined;
  let end: number | undefined;
  if (isDigitAt(text, at)) {
    start = minuteAt(text, at);
    at += CLOCK_STEP;
    if (text[at - 1] === '-') {
      end = minuteAt(text, at);
      at += CLOCK_STEP;
    }
    if (!isPlainTime(start, end)) return undefined;
  }
  return beginsPlainly(text, at) ? { day, start, end, dateEnd, titleStart: at } : undefined;
}

/** The date that the line begins with, if the calendar has it. */
function dayAt(text: string, dateEnd: number, order: FileSettings['order']): Day | undefined {
  if (text[YEAR_DIGITS] === '-')
    return existingDay(numberAt(text, 0), numberAt(text, ISO_MONTH_COLUMN), numberAt(text, ISO_DAY_COLUMN));
  const first = numberAt(text, 0);
  const second = numberAt(text, text.indexOf('/') + 1);
  const year = numberAt(text, dateEnd - YEAR_DIGITS);
  return order === 'dmy' ? existingDay(year, second, first) : existingDay(year, first, second);
}

function existingDay(year: number, month: number, day: number): Day | undefined {
  if (year === 0 || month < 1 || month > MONTHS_IN_YEAR || day < 1 || day > daysInMonth(year, month)) return undefined;
  return dayOf(year, month, day);
}

/** It lies within one day, and is too short to be warned of. */
function isPlainTime(start: number, end: number | undefined): boolean {
  if (end === undefined) return start < MINUTES_IN_DAY;
  return end < MINUTES_IN_DAY && end > start && end - start <= HALF_DAY;
}

export function plainEntry(
  { day, start, end, dateEnd, titleStart }: PlainLine,
  text: string,
  line: number,
): Mutable<Entry> {
  const entry = blankEntry();
  entry.line = line;
  entry.lastLine = line;
  entry.when = { kind: 'once', day };
  entry.whenSpan = spanOf(0, dateEnd);
  if (start !== undefined) {
    entry.time = timeOf(start, end);
    entry.timeSpan = spanOf(dateEnd + 1, titleStart - 1);
  }
  entry.titleStart = titleStart;
  entry.title = text.slice(titleStart);
  return entry;
}

/** The parts that the scanner would have found in a plain line. */
export function plainParts({ whenSpan, timeSpan, time, titleStart }: Entry, text: string): Part[] {
  return [
    { kind: 'date', ...whenSpan },
    ...clockSpans(timeSpan, time).map((span): Part => ({ kind: 'time', ...span })),
    { kind: 'title', start: titleStart, end: text.length },
  ];
}

function clockSpans(timeSpan: Span | undefined, time: TimeOfDay | undefined): Span[] {
  if (!timeSpan) return [];
  if (time?.end === undefined) return [timeSpan];
  const dash = timeSpan.start + CLOCK_LENGTH;
  return [
    { start: timeSpan.start, end: dash },
    { start: dash, end: timeSpan.end },
  ];
}
