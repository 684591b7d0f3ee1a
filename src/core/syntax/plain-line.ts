// Most lines of an old calendar are a date in digits, perhaps a time, and a title. Read here, they skip the scanner,
// which makes a large file several times faster to open. A property test holds this to the full reader's answers.
import { type Day, dayOf, daysInMonth } from '../time/day';
import { HALF_DAY, MINUTES_IN_DAY } from '../time/wall';
import { blankEntry, type Entry, floatingTime, type Mutable, type TimeOfDay } from './entry';
import { ODD_SPACE } from './scanner';
import type { FileSettings } from './settings';
import type { Part, Span } from './source';
import { beginsPlainly } from './title-warnings';

const CLOCK = String.raw`[0-2]\d:[0-5]\d`;
const PLAIN = new RegExp(
  String.raw`^(?:\d{4}-\d\d-\d\d|\d\d?/\d\d?/\d{4})(?: ${CLOCK}(?:-${CLOCK})?)? (?!\d)[^[${ODD_SPACE}]+$(?<!\s)`,
);

const ZERO = 48;
const isDigitAt = (text: string, at: number): boolean => text.charCodeAt(at) >= ZERO && text.charCodeAt(at) <= ZERO + 9;

function numberAt(text: string, from: number): number {
  let value = 0;
  for (let at = from; isDigitAt(text, at); at++) value = value * 10 + text.charCodeAt(at) - ZERO;
  return value;
}

const minuteAt = (text: string, at: number): number => numberAt(text, at) * 60 + numberAt(text, at + 3);

// Shared between entries, which saves a quarter of their memory.
const TIMES = new Array<TimeOfDay | undefined>(MINUTES_IN_DAY).fill(undefined);
const SPANS = new Array<Span | undefined>(32 * 32).fill(undefined);
const spanOf = (start: number, end: number): Span => (SPANS[start * 32 + end] ??= { start, end });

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
  const isIso = text[4] === '-';
  const year = numberAt(text, isIso ? 0 : dateEnd - 4);
  const second = isIso ? 8 : text.indexOf('/') + 1;
  const isDayFirst = !isIso && order === 'dmy';
  const month = numberAt(text, isIso ? 5 : isDayFirst ? second : 0);
  const day = numberAt(text, isDayFirst ? 0 : second);
  if (year === 0 || month < 1 || month > 12 || day < 1 || day > daysInMonth(year, month)) return undefined;

  const start = isDigitAt(text, dateEnd + 1) ? minuteAt(text, dateEnd + 1) : undefined;
  const end = start !== undefined && text[dateEnd + 6] === '-' ? minuteAt(text, dateEnd + 7) : undefined;
  if (start !== undefined && (end ?? start) >= MINUTES_IN_DAY) return undefined;
  if (start !== undefined && end !== undefined && (end <= start || end - start > HALF_DAY)) return undefined;
  const titleStart = dateEnd + (end !== undefined ? 13 : start !== undefined ? 7 : 1);
  return beginsPlainly(text, titleStart)
    ? { day: dayOf(year, month, day), start, end, dateEnd, titleStart }
    : undefined;
}

export function plainEntry(
  { day, start, end, dateEnd, titleStart }: PlainLine,
  text: string,
  line: number,
): Mutable<Entry> {
  const entry = blankEntry();
  entry.line = entry.lastLine = line;
  entry.when = { kind: 'once', day };
  entry.whenSpan = spanOf(0, dateEnd);
  if (start !== undefined) {
    entry.time = end === undefined ? (TIMES[start] ??= floatingTime(start)) : floatingTime(start, end);
    entry.timeSpan = spanOf(dateEnd + 1, titleStart - 1);
  }
  entry.titleStart = titleStart;
  entry.title = text.slice(titleStart);
  return entry;
}

/** The parts that the scanner would have found in a plain line. */
export function plainParts({ whenSpan, timeSpan, time, titleStart }: Entry, text: string): Part[] {
  const clocks = !timeSpan
    ? []
    : time?.end === undefined
      ? [timeSpan]
      : [
          { start: timeSpan.start, end: timeSpan.start + 5 },
          { start: timeSpan.start + 5, end: timeSpan.end },
        ];
  return [
    { kind: 'date', ...whenSpan },
    ...clocks.map((span): Part => ({ kind: 'time', ...span })),
    { kind: 'title', start: titleStart, end: text.length },
  ];
}
