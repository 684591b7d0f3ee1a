import { t } from '../base/l10n';
import { modulo } from '../time/day';
import { HALF_DAY, HOURS_IN_DAY, MINUTES_IN_DAY, MINUTES_IN_HOUR, NOON_HOUR, SECONDS_IN_MINUTE } from '../time/wall';
import { matchAt } from './scanner';
import type { Span } from './source';

/** One clock reading as it is written, before the rules for am and pm are applied. */
export interface ClockReading extends Span {
  readonly hour: number;
  readonly minute: number;
  readonly second: number;
  readonly meridiem: 'a' | 'p' | undefined;
  /** Has a leading zero or is military, so it is on the 24-hour clock. */
  readonly padded: boolean;
  /** Only a number, such as the 9 of `9-10am`: a time in a range, but not by itself. */
  readonly hourOnly: boolean;
}

const DIGITS = /(\d\d?)(?::(\d\d)(?::(\d\d))?)?(?!\d|[:.]\d)/y;
const MILITARY = /(\d\d)(\d\d)(?![\d.])/y;
const MERIDIEM = /(?: *([ap])(?:m|\.m\.?)|([ap]))(?![\p{L}\d'’])/iuy;
/** Tried first, since a pattern with Unicode classes takes milliseconds to compile. */
const MAY_BE_MERIDIEM = /[ap]| +[ap]\.?m/iy;
const FIRST_MORNING_HOUR = 8;

export function matchClock(text: string, start: number, military: boolean): ClockReading | undefined {
  const fourDigits = military ? matchAt(MILITARY, text, start) : null;
  const match = fourDigits ?? matchAt(DIGITS, text, start);
  if (!match) return undefined;
  const hour = Number(match[1]);
  const digitsEnd = start + match[0].length;
  const found = matchAt(MAY_BE_MERIDIEM, text, digitsEnd) && matchAt(MERIDIEM, text, digitsEnd);
  // In "15:00 PM review" the time needs no pm, so the word belongs to the title.
  const suffix = hour > NOON_HOUR && found?.[0].startsWith(' ') && /p/i.test(found[0]) ? null : found;
  const letter = (suffix?.[1] ?? suffix?.[2])?.toLowerCase();
  return {
    start,
    end: digitsEnd + (suffix?.[0].length ?? 0),
    hour,
    minute: Number(match[2] ?? 0),
    second: Number(match[3] ?? 0),
    meridiem: letter === 'a' || letter === 'p' ? letter : undefined,
    padded: fourDigits !== null || text[start] === '0',
    hourOnly: match[2] === undefined && !found,
  };
}

/** Why the reading is no time of day, if it is none. Only an end may be 24:00. */
export function clockFault(clock: ClockReading, isEnd: boolean): string | undefined {
  const { hour, minute, second, meridiem } = clock;
  if (minute >= MINUTES_IN_HOUR || second >= SECONDS_IN_MINUTE) return t`minutes and seconds run from 00 to 59`;
  if (meridiem && (hour > NOON_HOUR || (hour === 0 && meridiem === 'p')))
    return t`with am or pm, hours run from 1 to 12`;
  const isEndOfDay = isEnd && hour === HOURS_IN_DAY && minute === 0;
  return hour < HOURS_IN_DAY || isEndOfDay ? undefined : t`hours run from 0 to 23`;
}

const asWritten = ({ hour, minute }: ClockReading): number => (hour * MINUTES_IN_HOUR + minute) % MINUTES_IN_DAY;
const inMorning = (clock: ClockReading): number => asWritten(clock) % HALF_DAY;

/** It could be morning or evening. */
export const isAmbiguous = (clock: ClockReading): boolean =>
  !clock.meridiem && !clock.padded && clock.hour <= NOON_HOUR;

/** With no am or pm, 8:00 to 11:59 is morning and 12:00 to 7:59 is afternoon. */
export function minuteByItself(clock: ClockReading): number {
  if (clock.meridiem) return inMorning(clock) + (clock.meridiem === 'p' ? HALF_DAY : 0);
  return isAmbiguous(clock) && clock.hour < FIRST_MORNING_HOUR ? asWritten(clock) + HALF_DAY : asWritten(clock);
}

export const minutesUntil = (from: number, to: number): number => modulo(to - from, MINUTES_IN_DAY);

export function rangeStart(start: ClockReading, end: ClockReading): number {
  if (!isAmbiguous(start)) return minuteByItself(start);
  if (!end.meridiem) return isAmbiguous(end) ? minuteByItself(start) : asWritten(start);
  const morning = inMorning(start);
  return minutesUntil(morning, minuteByItself(end)) < HALF_DAY ? morning : morning + HALF_DAY;
}

/** `startMinute` is the start on the end's own clock, which differs if the two have different zones. */
export function rangeEnd(start: ClockReading, end: ClockReading, startMinute: number): number {
  if (!isAmbiguous(end)) return minuteByItself(end);
  if (!start.meridiem && start.hour > NOON_HOUR) return asWritten(end);
  const morning = inMorning(end);
  const wait = minutesUntil(startMinute, morning);
  return wait > 0 && wait <= HALF_DAY ? morning : morning + HALF_DAY;
}
