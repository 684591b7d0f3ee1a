// Most entries begin with a date in digits and a title, perhaps with an alarm, a time and a zone. Sketched here, they
// skip the scanner, which makes a large file several times faster to open.
import { DECIMAL_BASE } from '../base/numbers';
import { type Day, existingDay, ISO_DAY_COLUMN, ISO_MONTH_COLUMN, YEAR_DIGITS } from '../time/day';
import { HALF_DAY, MINUTES_IN_DAY, MINUTES_IN_HOUR } from '../time/wall';
import { blankEntry, type Entry, floatingTime, type Mutable, type TimeOfDay } from './entry';
import { likeness } from './likeness';
import { ODD_SPACE } from './scanner';
import type { FileSettings } from './settings';
import { NEAR_ALARM_DAYS, Sketch } from './sketch';
import type { Span } from './source';
import { beginsPlainly, beginsPlainlyAfterZone } from './title-warnings';
import { zoneNamed } from './zones';

const CLOCK = String.raw`[0-2]\d:[0-5]\d`;
/** Four digits of minutes are less than `NEAR_ALARM_DAYS`. */
const LEAD = String.raw`(?:\d{1,4}|\d\d?h|[1-${NEAR_ALARM_DAYS}]d)`;

/** Sources of regular expressions. */
export const PLAIN_PARTS = {
  alarms: String.raw`(?:\\\(${LEAD}(?:,${LEAD}){0,9}\) )?`,
  date: String.raw`\d{4}-\d\d-\d\d`,
  time: String.raw`(?: ${CLOCK}(?:-${CLOCK})?(?:\[[\w/+-]{1,64}\])?)?`,
  title: String.raw` (?:(?![\d-])|(?<=\] )(?=1:1))[^[${ODD_SPACE}]+$(?<!\s)`,
};

const SPAN = `${PLAIN_PARTS.date} - ${PLAIN_PARTS.date}`;
const DATE = String.raw`(?:${PLAIN_PARTS.date}|\d\d?/\d\d?/\d{4})`;
const PLAIN = new RegExp(`^${PLAIN_PARTS.alarms}(?:${SPAN}|${DATE}${PLAIN_PARTS.time})${PLAIN_PARTS.title}`);

const SPAN_DASH = ' - ';
const ISO_DATE_STEP = 'yyyy-mm-dd '.length;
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

interface TimeAndTitle {
  readonly start: number | undefined;
  readonly end: number | undefined;
  readonly hasZone: boolean;
  readonly titleStart: number;
}

/** For what `PLAIN_PARTS` has matched as time and title, from a column on. Nothing if there is anything to warn of. */
export function readTimeAndTitle(text: string, from: number): TimeAndTitle | undefined {
  let at = from;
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
  const hasZone = text[at - 1] === '[';
  if (hasZone) {
    const close = text.indexOf(']', at);
    if (!zoneNamed(text.slice(at, close))) return undefined;
    at = close + '] '.length;
  }
  const isPlainTitle = hasZone ? beginsPlainlyAfterZone(text, at) : beginsPlainly(text, at);
  return isPlainTitle ? { start, end, hasZone, titleStart: at } : undefined;
}

interface PlainLine {
  readonly day: Day;
  readonly lastDay: Day;
  readonly dateEnd: number;
  readonly rest: TimeAndTitle;
  /** It has no alarm, span or zone. */
  readonly isBare: boolean;
}

/** Nothing if there is any doubt, or anything to warn of. */
function readPlainLine(text: string, { order }: FileSettings): PlainLine | undefined {
  if (!PLAIN.test(text)) return undefined;
  const dateStart = isDigitAt(text, 0) ? 0 : text.indexOf(' ') + 1;
  const dateEnd = text.indexOf(' ', dateStart);
  const day = dayAt(text, dateStart, dateEnd, order);
  const isSpan = text[dateEnd + 1] === '-';
  const lastDay = isSpan ? isoDayAt(text, dateEnd + SPAN_DASH.length) : day;
  const rest = readTimeAndTitle(text, dateEnd + (isSpan ? SPAN_DASH.length + ISO_DATE_STEP : 1));
  if (day === undefined || lastDay === undefined || lastDay < day || !rest) return undefined;
  return { day, lastDay, dateEnd, rest, isBare: dateStart === 0 && !isSpan && !rest.hasZone };
}

export const isoDayAt = (text: string, at: number): Day | undefined =>
  existingDay(numberAt(text, at), numberAt(text, at + ISO_MONTH_COLUMN), numberAt(text, at + ISO_DAY_COLUMN));

/** The date between two columns, if the calendar has it. */
function dayAt(text: string, from: number, until: number, order: FileSettings['order']): Day | undefined {
  if (text[from + YEAR_DIGITS] === '-') return isoDayAt(text, from);
  const first = numberAt(text, from);
  const second = numberAt(text, text.indexOf('/', from) + 1);
  const year = numberAt(text, until - YEAR_DIGITS);
  return order === 'dmy' ? existingDay(year, second, first) : existingDay(year, first, second);
}

/** It lies within one day, and is too short to be warned of. */
function isPlainTime(start: number, end: number | undefined): boolean {
  if (end === undefined) return start < MINUTES_IN_DAY;
  return end < MINUTES_IN_DAY && end > start && end - start <= HALF_DAY;
}

/** Nothing unless the line is plain. */
export function sketchOfLine(text: string, settings: FileSettings): Sketch | undefined {
  const plain = readPlainLine(text, settings);
  if (!plain) return undefined;
  const { day, lastDay, rest } = plain;
  return new Sketch(day, lastDay, likeness(day, rest.start, text, rest.titleStart));
}

/** The entry on a plain line that has no alarm, span or zone. */
export function bareEntry(text: string, settings: FileSettings): Mutable<Entry> | undefined {
  const plain = readPlainLine(text, settings);
  if (!plain?.isBare) return undefined;
  const { day, dateEnd } = plain;
  const { start, end, titleStart } = plain.rest;
  const entry = blankEntry();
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
