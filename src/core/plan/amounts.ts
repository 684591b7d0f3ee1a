import { t } from '../base/l10n';
import { MAX_PLAN_YEARS } from '../base/limits';
import { readDay } from '../syntax/dates';
import type { Scanner } from '../syntax/scanner';
import { quoted } from '../syntax/source';
import { readIsoTime, readTime } from '../syntax/times';
import { DAYS_IN_WEEK, isoDay } from '../time/day';
import { clockText, dayOfWall, minuteOfWall, MINUTES_IN_DAY, MINUTES_IN_HOUR, type Wall, wallOf } from '../time/wall';
import { FULL_SHARE } from './model';

/** Minutes in a day and a week. */
export interface Units {
  readonly d: number;
  readonly w: number;
}

const WORKING_HOURS = { day: 8, week: 40 };
const DAYS_IN_AVERAGE_YEAR = 365.25;
const FULL_PERCENT = 100;
const ONE_PERCENT = FULL_SHARE / FULL_PERCENT;

export const ELAPSED: Units = { d: MINUTES_IN_DAY, w: DAYS_IN_WEEK * MINUTES_IN_DAY };
export const WORKING: Units = { d: WORKING_HOURS.day * MINUTES_IN_HOUR, w: WORKING_HOURS.week * MINUTES_IN_HOUR };

const NUMBER = String.raw`\d{1,12}(?:\.\d{1,6})?`;
const UNIT = '(?:w(?:eeks?)?|d(?:ays?)?|h(?:ours?|rs?)?|m(?:in(?:ute)?s?)?)(?![a-z])';

/** For the TextMate grammar. */
export const AMOUNT_SOURCES = { number: NUMBER, unit: UNIT };

const LENGTH = new RegExp(`(?<amount>${NUMBER})? ?(?<unit>${UNIT}) *`, 'iy');
const MONEY = new RegExp(`-?${NUMBER}(?![\\d.,])`, 'y');
const PERCENT = /(\d{1,5}(?:\.\d\d?)?) ?%/y;
const PER = / *(?:\/|per ) */iy;
const BEFORE_TIME = /,? */y;

export const LONGEST_MINUTES = MAX_PLAN_YEARS * DAYS_IN_AVERAGE_YEAR * MINUTES_IN_DAY;

function minutesInUnit(word: string, units: Units): number {
  const letter = word.charAt(0).toLowerCase();
  if (letter === 'w' || letter === 'd') return units[letter];
  return letter === 'h' ? MINUTES_IN_HOUR : 1;
}

/** Reads `90m`, `1.5h` or `2d 4h`. Only after the slash of a rate may a unit stand by itself. */
export function readLength(scanner: Scanner, units: Units, isRate = false): number {
  const all = scanner.rest;
  let minutes = 0;
  do {
    const { amount, unit } = scanner.take(LENGTH)?.groups ?? {};
    if (unit === undefined || (amount === undefined && !isRate))
      scanner.fail(all, t`${quoted(scanner.slice(all))} is not a length of time, such as 45m, 1.5h, 2d 4h or 3w`);
    minutes += Number(amount ?? 1) * minutesInUnit(unit, units);
  } while (!scanner.atEnd);
  if (minutes > LONGEST_MINUTES) scanner.fail(all, t`This is longer than the limit of ${MAX_PLAN_YEARS} years`);
  // 1.1 * 60 is a hair above 66, which would be rounded up to 67.
  return Math.round(minutes * FULL_SHARE) / FULL_SHARE;
}

/** Whole minutes, in days only where `units` is given. */
export function writeLength(minutes: number, units?: Units): string {
  const days = units ? Math.floor(minutes / units.d) : 0;
  const rest = minutes - days * (units?.d ?? 0);
  const hours = Math.floor(rest / MINUTES_IN_HOUR);
  const odd = rest % MINUTES_IN_HOUR;
  const parts = [days > 0 && `${days}d`, hours > 0 && `${hours}h`, odd > 0 && `${odd}m`];
  return parts.filter(Boolean).join(' ') || '0h';
}

export function readMoney(scanner: Scanner): number {
  const match = scanner.take(MONEY);
  return match
    ? Number(match[0])
    : scanner.fail(scanner.rest, t`An amount is a plain number such as 1200 or 92.50, with no currency and no commas`);
}

/** Reads `60/h` or `400/8h`, as the amount for an hour. */
export function readRate(scanner: Scanner): number {
  const all = scanner.rest;
  const amount = readMoney(scanner);
  if (!scanner.take(PER)) scanner.fail(all, t`A rate says how long it pays for, such as 60/h or 400/8h`);
  const minutes = readLength(scanner, WORKING, true);
  return minutes > 0 ? (amount * MINUTES_IN_HOUR) / minutes : scanner.fail(all, t`A rate cannot be for no time at all`);
}

export function readShare(scanner: Scanner): number {
  const match = scanner.take(PERCENT);
  if (!match) scanner.fail(scanner.rest, t`Expected a percentage with two decimals at most, such as 50%`);
  return Math.round(Number(match[1]) * ONE_PERCENT);
}

export const percentOf = (share: number): number => share / ONE_PERCENT;

/** Reads a date with or without a time. Without one, it is `usualMinute`. */
export function readWall(scanner: Scanner, owner: string, usualMinute: number): Wall {
  const day = readDay(scanner, owner);
  const start = scanner.at;
  const time = readIsoTime(scanner) ?? (scanner.take(BEFORE_TIME) && readTime(scanner, day));
  if (time?.end !== undefined) scanner.fail(scanner.since(start), t`${owner} takes one time, not a range`);
  if (time?.zone) scanner.fail(scanner.since(start), NO_ZONES);
  return wallOf(day, time?.start ?? usualMinute);
}

export const NO_ZONES = t`A plan runs on the wall clock, so its times have no zone`;

export const writeWall = (wall: Wall): string => `${isoDay(dayOfWall(wall))} ${clockText(minuteOfWall(wall))}`;
