import { t } from '../base/l10n';
import { rounded } from '../base/numbers';
import type { Day } from '../time/day';
import {
  clockText,
  HALF_DAY,
  HOURS_IN_DAY,
  minuteOfWall,
  MINUTES_IN_DAY,
  MINUTES_IN_HOUR,
  SECONDS_IN_MINUTE,
  wallOf,
} from '../time/wall';
import { findZone, type Zone } from '../time/zone';
import {
  clockFault,
  type ClockReading,
  isAmbiguous,
  matchClock,
  minuteByItself,
  minutesUntil,
  rangeEnd,
  rangeStart,
} from './clock';
import { floatingTime, type TimeOfDay } from './entry';
import { matchAt, type Scanner } from './scanner';
import { quoted, replacing } from './source';
import { readZone } from './zones';

const AT = /at +/iy;
const DASH = / *[-–—] *| +to +/iy;
const END_DAYS = /\+(\d{1,5})(?![\d:])/y;
const CLOCK_ENDS = /$|[ \\[,:+\-–—]/y;
const ISO_TIME = /T(?<hour>\d\d?):(?<minute>\d\d)(?::(?<second>\d\d)(?:[.,]\d+)?)?/iy;
const ISO_OFFSET = /Z|[+-]\d\d(?::?\d\d)?/iy;
/** An earlier hour has one digit, and would have a leading zero on the 24-hour clock. */
const FIRST_TWO_DIGIT_HOUR = 10;

interface RangeEnd {
  readonly dash: string;
  readonly clock: ClockReading;
}

/** The start of the time at a column, if a time stands there. */
export function peekTime(scanner: Scanner, column: number): ClockReading | undefined {
  const at = column + (matchAt(AT, scanner.text, column)?.[0].length ?? 0);
  const clock = matchClock(scanner.text, at, scanner.settings.military);
  if (!clock) return undefined;
  if (!clock.hourOnly) return !clock.padded || hasColon(scanner, clock) || endsWell(scanner, clock) ? clock : undefined;
  const end = peekRangeEnd(scanner, clock.end);
  return end && (end.clock.meridiem || (!end.clock.hourOnly && end.dash.length === 1)) ? clock : undefined;
}

const hasColon = (scanner: Scanner, clock: ClockReading): boolean => scanner.slice(clock).includes(':');
const endsWell = (scanner: Scanner, clock: ClockReading): boolean =>
  matchAt(CLOCK_ENDS, scanner.text, clock.end) !== null;

function peekRangeEnd(scanner: Scanner, at: number): RangeEnd | undefined {
  const dash = matchAt(DASH, scanner.text, at)?.[0];
  const clock = dash && matchClock(scanner.text, at + dash.length, scanner.settings.military);
  // "9:00 - 10 guests" is a time and a title.
  if (!clock || (clock.hourOnly && dash.length > 1) || !endsWell(scanner, clock)) return undefined;
  return { dash, clock };
}

/** Reads a time or a range with its zones. Two zones are compared as they stand on `day`. */
export function readTime(scanner: Scanner, day: Day): TimeOfDay | undefined {
  const start = peekTime(scanner, scanner.at);
  if (!start) return undefined;
  takeClock(scanner, start, false);
  const startZone = readZone(scanner);
  const end = peekRangeEnd(scanner, scanner.at)?.clock;
  if (!end) return { ...floatingTime(minuteByItself(start)), zone: startZone };

  scanner.skipSpaces();
  takeClock(scanner, end, true);
  let later = scanner.take(END_DAYS, 'time');
  const lastZone = readZone(scanner);
  later ??= scanner.take(END_DAYS, 'time');
  const zone = startZone ?? lastZone;
  const endZone = lastZone === zone ? undefined : lastZone;

  if (later) {
    const first = end.meridiem ? minuteByItself(start) : rangeStart(start, end);
    const endDays = Number(later[1]) + (end.hour === HOURS_IN_DAY ? 1 : 0);
    return { start: first, end: minuteByItself(end), endDays, zone, endZone };
  }
  const first = rangeStart(start, end);
  const last = rangeEnd(start, end, onOtherClock(day, first, zone, endZone));
  if (!endZone) warnOfLongRange(scanner, start, end, first, last);
  return { start: first, end: last, endDays: end.hour === HOURS_IN_DAY && first === 0 ? 1 : 0, zone, endZone };
}

const onOtherClock = (day: Day, minute: number, from: Zone | undefined, to: Zone | undefined): number =>
  from && to ? minuteOfWall(to.toWall(from.toInstant(wallOf(day, minute)))) : minute;

function takeClock(scanner: Scanner, clock: ClockReading, isEnd: boolean): void {
  const fault = clockFault(clock, isEnd);
  if (fault) scanner.fail(clock, t`${quoted(scanner.slice(clock))} is not a time of day: ${fault}`);
  scanner.advance(clock.end - scanner.at, 'time');
}

function warnOfLongRange(scanner: Scanner, start: ClockReading, end: ClockReading, first: number, last: number): void {
  const length = minutesUntil(first, last);
  if (length <= HALF_DAY || start.meridiem || end.meridiem) return;
  const overnight = last < first && last > 0;
  if (!overnight && !(isAmbiguous(start) && start.hour < FIRST_TWO_DIGIT_HOUR)) return;
  const span = { start: start.start, end: end.end };
  const written = `${clockText(first)}-${clockText(last)}`;
  const shorter =
    isAmbiguous(start) && !overnight ? [first + HALF_DAY, last] : [first, (last + HALF_DAY) % MINUTES_IN_DAY];
  const fixes = [
    replacing(span, overnight ? `${written}+1` : written, t`Keep it, written so that it is clear`),
    replacing(span, shorter.map(clockText).join('-')),
  ];
  const hours = rounded(length / MINUTES_IN_HOUR, 1);
  const message = t`This lasts ${hours} hours, from ${clockText(first)} to ${clockText(last)}${overnight ? t` on the next day` : ''}`;
  scanner.warn(span, message, scanner.slice(span).includes('[') ? [] : fixes);
}

/** Reads the `T15:00-05:00` that is glued to a date: the 24-hour clock, and an offset instead of a range. */
export function readIsoTime(scanner: Scanner): TimeOfDay | undefined {
  const start = scanner.at;
  const match = scanner.take(ISO_TIME, 'time');
  if (!match) return undefined;
  const hour = Number(match.groups?.hour);
  const minute = Number(match.groups?.minute);
  const second = Number(match.groups?.second ?? 0);
  if (hour >= HOURS_IN_DAY || minute >= MINUTES_IN_HOUR || second >= SECONDS_IN_MINUTE) {
    scanner.fail(scanner.since(start), t`${quoted(match[0].slice(1))} is not a time of day`);
  }
  const offsetStart = scanner.at;
  const offset = scanner.take(ISO_OFFSET, 'zone')?.[0];
  const fixed = offset === undefined ? undefined : findZone(offset);
  if (offset !== undefined && !fixed) {
    const fixes = offset.startsWith('-') ? [replacing({ start, end: start + 1 }, ' ', t`Make it a range`)] : [];
    scanner.fail(scanner.since(offsetStart), t`After T, ${offset} is an offset from UTC, and no zone has it`, fixes);
  }
  return { ...floatingTime(hour * MINUTES_IN_HOUR + minute), zone: readZone(scanner) ?? fixed };
}
