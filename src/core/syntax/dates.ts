import { t } from '../base/l10n';
import {
  A_LEAP_YEAR,
  type Day,
  dayOf,
  DAYS_IN_LONGEST_MONTH,
  DAYS_IN_SHORTEST_MONTH,
  daysInMonth,
  FEBRUARY,
  isoDay,
  MONTHS_IN_YEAR,
  weekdayOf,
  YEAR_DIGITS,
} from '../time/day';
import { monthName, shortName, weekdayName } from '../time/names';
import { HOURS_IN_DAY, MINUTES_IN_HOUR } from '../time/wall';
import { type DateText, matchDate } from './date-shapes';
import type { Moment, MonthDay } from './entry';
import type { Scanner } from './scanner';
import type { FileSettings } from './settings';
import { type Fix, inserting, quoted, replacing } from './source';

const USUAL_CENTURY_BREAK = 70;
export const BIRTHDAY_CENTURY_BREAK = 30;
const THIS_CENTURY = 2000;
export const LAST_CENTURY = 1900;
/** `Thurs`. A longer name is written in full. */
const LONGEST_SHORT_WEEKDAY = 5;

/** A date that exists. `day` is missing if it has no year. */
export interface CheckedDate {
  readonly written: DateText;
  readonly day: Day | undefined;
}

export function fullYear(digits: string, settings: FileSettings, centuryBreak = USUAL_CENTURY_BREAK): number {
  const year = Number(digits);
  if (digits.length !== 2) return year;
  return year + (year < (settings.century ?? centuryBreak) ? THIS_CENTURY : LAST_CENTURY);
}

export const peekDate = (scanner: Scanner): DateText | undefined =>
  matchDate(scanner.text, scanner.at, scanner.settings.order);

/** Reads the date at the cursor, if there is one, and fails if the calendar has no such day. */
export function readDate(scanner: Scanner, centuryBreak?: number): CheckedDate | undefined {
  const written = peekDate(scanner);
  if (!written) return undefined;
  const year = checkedYear(scanner, written, centuryBreak);
  checkMonthAndDay(scanner, written, year);
  const day = year === undefined ? undefined : dayOf(year, written.month, written.day);
  if (written.weekday !== undefined) checkWeekday(scanner, written, day);
  scanner.advance(written.end - written.start, 'date');
  return { written, day };
}

/** Reads a date with a year, which `owner`, such as `\s`, needs. */
export function readDay(scanner: Scanner, owner: string, centuryBreak?: number): Day {
  const date = readDate(scanner, centuryBreak);
  if (!date) scanner.fail(scanner.word, t`${owner} needs a date, such as 2027-03-05`);
  if (date.day === undefined) scanner.fail(date.written, t`${owner} needs a date with a year`);
  return date.day;
}

const ISO_CLOCK = /T(?<hour>\d\d?):(?<minute>\d\d)(?::\d\d)?/iy;

/** Reads `DATE` or `DATETtime`. */
export function readMoment(scanner: Scanner, owner: string): Moment {
  const day = readDay(scanner, owner);
  const start = scanner.at;
  const clock = scanner.take(ISO_CLOCK, 'time');
  if (!clock) return { day, minute: undefined };
  const hour = Number(clock.groups?.hour);
  const minute = Number(clock.groups?.minute);
  if (hour >= HOURS_IN_DAY || minute >= MINUTES_IN_HOUR)
    scanner.fail(scanner.since(start), t`${quoted(clock[0].slice(1))} is not a time of day`);
  return { day, minute: hour * MINUTES_IN_HOUR + minute };
}

const MONTHLY = /\?\/(?<dayLast>\d+)|(?<dayFirst>\d+)\/\?/y;

/** Reads `?/10`, or under `dmy` also `10/?`. */
export function readMonthlyDate(scanner: Scanner): MonthDay | undefined {
  const start = scanner.at;
  const match = scanner.take(MONTHLY, 'pattern');
  if (!match) return undefined;
  const { dayLast, dayFirst } = match.groups ?? {};
  const day = Number(dayLast ?? dayFirst);
  const span = scanner.since(start);
  if (day < 1 || day > DAYS_IN_LONGEST_MONTH) scanner.fail(span, t`No month has a day ${day}`);
  if (dayFirst !== undefined && scanner.settings.order === 'mdy') {
    const fixes = [replacing(span, `?/${day}`), orderFix('dmy')];
    scanner.fail(span, t`This file puts the month first, so a day of every month is ?/${day}`, fixes);
  }
  return { month: undefined, day };
}

function checkedYear(scanner: Scanner, written: DateText, centuryBreak: number | undefined): number | undefined {
  if (written.year === undefined) return undefined;
  if (written.year.length !== 2 && written.year.length !== YEAR_DIGITS) {
    scanner.fail(written, t`A year has two or four digits, unlike ${quoted(written.year)}`);
  }
  const year = fullYear(written.year, scanner.settings, centuryBreak);
  return year === 0 ? scanner.fail(written, t`Years run from 1 to 9999`) : year;
}

function checkMonthAndDay(scanner: Scanner, written: DateText, year: number | undefined): void {
  const { month, day } = written;
  if (month < 1 || month > MONTHS_IN_YEAR) {
    const swappable = written.spelling === 'numeric' && exists(year, day, month);
    if (!swappable) scanner.fail(written, t`There is no month ${month}`);
    const monthFirst = scanner.settings.order === 'mdy';
    const message = monthFirst
      ? t`There is no month ${month}: this file puts the month first`
      : t`There is no month ${month}: this file puts the day first`;
    scanner.fail(written, message, [orderFix(monthFirst ? 'dmy' : 'mdy'), dateFix(written, year, day, month)]);
  }
  if (exists(year, month, day)) return;
  const nearest = day < 1 ? 1 : daysInMonth(year ?? A_LEAP_YEAR, month);
  const isLeapDay = month === FEBRUARY && day === DAYS_IN_SHORTEST_MONTH + 1;
  const inYear = isLeapDay ? t` in ${year ?? ''}` : '';
  scanner.fail(written, t`${monthName(month)} has no day ${day}${inYear}`, [dateFix(written, year, month, nearest)]);
}

const exists = (year: number | undefined, month: number, day: number): boolean =>
  month >= 1 && month <= MONTHS_IN_YEAR && day >= 1 && day <= daysInMonth(year ?? A_LEAP_YEAR, month);

const dateFix = (written: DateText, year: number | undefined, month: number, day: number): Fix =>
  replacing(written, year === undefined ? `${shortName(monthName(month))} ${day}` : isoDay(dayOf(year, month, day)));

const orderFix = (order: FileSettings['order']): Fix => ({
  title:
    order === 'dmy'
      ? t`Read this whole file day first (\\set order=dmy)`
      : t`Read this whole file month first (\\set order=mdy)`,
  fileLine: `\\set order=${order}`,
});

function checkWeekday(scanner: Scanner, written: DateText, day: Day | undefined): void {
  const text = scanner.slice(written);
  const name = { start: written.start, end: written.start + text.search(/[^a-z]/i) };
  const lead = { start: written.start, end: written.start + (/^[a-z]+[., ]+/i.exec(text)?.[0].length ?? 0) };
  const removal = replacing(lead, '', t`Remove the weekday`);
  if (day === undefined) {
    const fixes = [removal, inserting(written.start, '!', t`Repeat every ${weekdayName(written.weekday ?? 0)}`)];
    scanner.fail(
      written,
      t`A date with a weekday needs a year: without one it means every year`,
      fixes,
      'missing-year',
    );
  }
  if (weekdayOf(day) === written.weekday) return;
  const actual = weekdayName(weekdayOf(day));
  const message = t`${isoDay(day)} is a ${actual}, not a ${weekdayName(written.weekday ?? 0)}`;
  const isInFull = name.end - name.start > LONGEST_SHORT_WEEKDAY;
  scanner.fail(name, message, [replacing(name, isInFull ? actual : shortName(actual)), removal]);
}
