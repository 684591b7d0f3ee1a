/**
 * Days since 1970-01-01 in the proleptic Gregorian calendar. The tag stops a wall time or an instant that is passed as
 * it is. The result of arithmetic is a plain number, which passes for any of the three.
 */
export type Day = number & { readonly unit?: 'day' };

/** `until` is the first day outside the range. */
export interface DayRange {
  readonly from: Day;
  readonly until: Day;
}

export interface CivilDate {
  readonly year: number;
  readonly month: number;
  readonly day: number;
}

/** Weekdays count from Monday, 0, to Sunday, 6. */
export const MONDAY = 0;
const TUESDAY = 1;
const WEDNESDAY = 2;
const THURSDAY = 3;
export const FRIDAY = 4;
export const SATURDAY = 5;
export const SUNDAY = 6;
export const WEEKDAYS: readonly number[] = [MONDAY, TUESDAY, WEDNESDAY, THURSDAY, FRIDAY, SATURDAY, SUNDAY];

/** Months count from January, 1. */
export const FEBRUARY = 2;
export const MARCH = 3;
const APRIL = 4;
const JUNE = 6;
export const JULY = 7;
const SEPTEMBER = 9;
const NOVEMBER = 11;

export const DAYS_IN_WEEK = 7;
export const MONTHS_IN_YEAR = 12;
export const EVERY_MONTH: readonly number[] = Array.from({ length: MONTHS_IN_YEAR }, (_, index) => index + 1);
export const DAYS_IN_SHORTEST_MONTH = 28;
export const DAYS_IN_LONGEST_MONTH = 31;
export const DAYS_IN_COMMON_YEAR = 365;
export const DAYS_IN_LEAP_YEAR = 366;
export const LAST_YEAR = 9999;
export const DAYS_IN_400_YEARS = 146_097;
const DAYS_FROM_MARCH_OF_YEAR_0 = 719_468;
const WEEKDAY_OF_DAY_0 = THURSDAY;

const YEARS_IN_LEAP_CYCLE = 4;
export const YEARS_IN_CENTURY = 100;
/** After this long, dates and weekdays repeat. */
export const YEARS_IN_GREGORIAN_CYCLE = 400;
/** Stands in for a year that is not given, since it has every date. */
export const A_LEAP_YEAR = 2000;
export const A_COMMON_YEAR = 2001;

export const YEAR_DIGITS = 4;
export const ISO_MONTH_COLUMN = 'yyyy-'.length;
export const ISO_DAY_COLUMN = 'yyyy-mm-'.length;
export const ISO_DATE_LENGTH = 'yyyy-mm-dd'.length;

/** The remainder with the sign of the divisor, since days before 1970 are negative. */
export const modulo = (value: number, divisor: number): number => ((value % divisor) + divisor) % divisor;

export const isLeapYear = (year: number): boolean =>
  year % YEARS_IN_LEAP_CYCLE === 0 && (year % YEARS_IN_CENTURY !== 0 || year % YEARS_IN_GREGORIAN_CYCLE === 0);

export function daysInMonth(year: number, month: number): number {
  if (month === FEBRUARY) return isLeapYear(year) ? DAYS_IN_SHORTEST_MONTH + 1 : DAYS_IN_SHORTEST_MONTH;
  const isShort = month === APRIL || month === JUNE || month === SEPTEMBER || month === NOVEMBER;
  return isShort ? DAYS_IN_LONGEST_MONTH - 1 : DAYS_IN_LONGEST_MONTH;
}

/** How many of the century years up to a year are no leap years. */
export const droppedLeapDays = (year: number): number =>
  Math.floor(year / YEARS_IN_CENTURY) - Math.floor(year / YEARS_IN_GREGORIAN_CYCLE);

// Both conversions use years that begin in March, which puts the leap day last.
// The lengths of the months then repeat in runs: 31, 30, 31, 30, 31.
const MONTHS_IN_RUN = 5;
const DAYS_IN_RUN = 153;

const daysBeforeMarchYear = (year: number): number =>
  year * DAYS_IN_COMMON_YEAR + Math.floor(year / YEARS_IN_LEAP_CYCLE) - droppedLeapDays(year);
const daysBeforeMarchMonth = (index: number): number => Math.floor((DAYS_IN_RUN * index + 2) / MONTHS_IN_RUN);

export function dayOf(year: number, month: number, day: number): Day {
  const marchYear = month >= MARCH ? year : year - 1;
  const marchMonth = (month - MARCH + MONTHS_IN_YEAR) % MONTHS_IN_YEAR;
  const sinceMarch = daysBeforeMarchMonth(marchMonth) + day - 1;
  return daysBeforeMarchYear(marchYear) + sinceMarch - DAYS_FROM_MARCH_OF_YEAR_0;
}

export function civil(day: Day): CivilDate {
  const total = day + DAYS_FROM_MARCH_OF_YEAR_0;
  let marchYear = Math.floor((total * YEARS_IN_GREGORIAN_CYCLE) / DAYS_IN_400_YEARS) + 1;
  while (daysBeforeMarchYear(marchYear) > total) marchYear--;
  const sinceMarch = total - daysBeforeMarchYear(marchYear);
  const marchMonth = Math.floor((MONTHS_IN_RUN * sinceMarch + 2) / DAYS_IN_RUN);
  const month = ((marchMonth + MARCH - 1) % MONTHS_IN_YEAR) + 1;
  return {
    year: month >= MARCH ? marchYear : marchYear + 1,
    month,
    day: sinceMarch - daysBeforeMarchMonth(marchMonth) + 1,
  };
}

/** The years 1 to 9999. */
export const ALL_DAYS: DayRange = { from: dayOf(1, 1, 1), until: dayOf(LAST_YEAR + 1, 1, 1) };

/** Nothing for a date that the calendar lacks. */
export function existingDay(year: number, month: number, day: number): Day | undefined {
  if (year === 0 || month < 1 || month > MONTHS_IN_YEAR || day < 1 || day > daysInMonth(year, month)) return undefined;
  return dayOf(year, month, day);
}

/** A day that the month lacks falls on its last day. */
export const clampedDay = (year: number, month: number, day: number): Day =>
  dayOf(year, month, Math.min(day, daysInMonth(year, month)));

export const weekdayOf = (day: Day): number => modulo(day + WEEKDAY_OF_DAY_0, DAYS_IN_WEEK);
export const isWeekend = (day: Day): boolean => weekdayOf(day) >= SATURDAY;
export const weekdayOnOrAfter = (day: Day, weekday: number): Day =>
  day + modulo(weekday - weekdayOf(day), DAYS_IN_WEEK);
export const weekdayOnOrBefore = (day: Day, weekday: number): Day =>
  day - modulo(weekdayOf(day) - weekday, DAYS_IN_WEEK);

/** Months since January of year 0. */
export function monthIndex(day: Day): number {
  const { year, month } = civil(day);
  return year * MONTHS_IN_YEAR + month - 1;
}

export const dayInMonth = (index: number, day: number): Day =>
  clampedDay(Math.floor(index / MONTHS_IN_YEAR), modulo(index, MONTHS_IN_YEAR) + 1, day);

export const monthRange = (index: number): DayRange => ({
  from: dayInMonth(index, 1),
  until: dayInMonth(index + 1, 1),
});

export const addMonths = (day: Day, months: number): Day => dayInMonth(monthIndex(day) + months, civil(day).day);

/** Whole months, negative if `to` is the earlier day. */
export function monthsBetween(from: Day, to: Day): number {
  if (to < from) return 0 - monthsBetween(to, from);
  const months = monthIndex(to) - monthIndex(from);
  return addMonths(from, months) > to ? months - 1 : months;
}

export const pad = (value: number, width = 2): string => String(value).padStart(width, '0');

/** A listing asks for the same day many times in a row. */
let latest = { day: 0, text: '1970-01-01' };

export function isoDay(day: Day): string {
  if (day === latest.day) return latest.text;
  const date = civil(day);
  latest = { day, text: `${pad(date.year, YEAR_DIGITS)}-${pad(date.month)}-${pad(date.day)}` };
  return latest.text;
}

export function parseIsoDay(text: string): Day | undefined {
  if (!/^\d{4}-\d\d-\d\d$/.test(text)) return undefined;
  const year = Number(text.slice(0, YEAR_DIGITS));
  const month = Number(text.slice(ISO_MONTH_COLUMN, ISO_DAY_COLUMN - 1));
  return existingDay(year, month, Number(text.slice(ISO_DAY_COLUMN)));
}

/** The ISO 8601 number of the week that a row of seven days beginning on `rowStart` mostly lies in. */
export function weekNumber(rowStart: Day): number {
  const thursday = weekdayOnOrAfter(rowStart, THURSDAY);
  return Math.floor((thursday - dayOf(civil(thursday).year, 1, 1)) / DAYS_IN_WEEK) + 1;
}

export type Feast = readonly [day: Day, name: string];

export type HolidayTest = (day: Day) => boolean;
