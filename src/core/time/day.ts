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
export const TUESDAY = 1;
export const WEDNESDAY = 2;
export const THURSDAY = 3;
export const FRIDAY = 4;
export const SATURDAY = 5;
export const SUNDAY = 6;
export const WEEKDAYS: readonly number[] = [MONDAY, TUESDAY, WEDNESDAY, THURSDAY, FRIDAY, SATURDAY, SUNDAY];

export const DAYS_IN_WEEK = 7;
export const MONTHS_IN_YEAR = 12;
export const DAYS_IN_LONGEST_MONTH = 31;
export const DAYS_IN_COMMON_YEAR = 365;
export const DAYS_IN_LEAP_YEAR = 366;
export const LAST_YEAR = 9999;
export const DAYS_IN_400_YEARS = 146_097;
const DAYS_FROM_MARCH_OF_YEAR_0 = 719_468;

/** The remainder with the sign of the divisor, since days before 1970 are negative. */
export const modulo = (value: number, divisor: number): number => ((value % divisor) + divisor) % divisor;

export const isLeapYear = (year: number): boolean => year % 4 === 0 && (year % 100 !== 0 || year % 400 === 0);

export function daysInMonth(year: number, month: number): number {
  if (month === 2) return isLeapYear(year) ? 29 : 28;
  return month === 4 || month === 6 || month === 9 || month === 11 ? 30 : 31;
}

// Both conversions use years that begin in March, which puts the leap day last.
const daysBeforeMarchYear = (year: number): number =>
  year * 365 + Math.floor(year / 4) - Math.floor(year / 100) + Math.floor(year / 400);
const daysBeforeMarchMonth = (index: number): number => Math.floor((153 * index + 2) / 5);

export function dayOf(year: number, month: number, day: number): Day {
  const sinceMarch = daysBeforeMarchMonth((month + 9) % 12) + day - 1;
  return daysBeforeMarchYear(month > 2 ? year : year - 1) + sinceMarch - DAYS_FROM_MARCH_OF_YEAR_0;
}

export function civil(day: Day): CivilDate {
  const total = day + DAYS_FROM_MARCH_OF_YEAR_0;
  let year = Math.floor((total * 400) / DAYS_IN_400_YEARS) + 1;
  while (daysBeforeMarchYear(year) > total) year--;
  const sinceMarch = total - daysBeforeMarchYear(year);
  const index = Math.floor((5 * sinceMarch + 2) / 153);
  return {
    year: index < 10 ? year : year + 1,
    month: ((index + 2) % 12) + 1,
    day: sinceMarch - daysBeforeMarchMonth(index) + 1,
  };
}

/** The years 1 to 9999. */
export const ALL_DAYS: DayRange = { from: dayOf(1, 1, 1), until: dayOf(10_000, 1, 1) };

/** A day that the month lacks falls on its last day. */
export const clampedDay = (year: number, month: number, day: number): Day =>
  dayOf(year, month, Math.min(day, daysInMonth(year, month)));

export const weekdayOf = (day: Day): number => modulo(day + 3, 7);
export const isWeekend = (day: Day): boolean => weekdayOf(day) >= SATURDAY;
export const weekdayOnOrAfter = (day: Day, weekday: number): Day => day + modulo(weekday - weekdayOf(day), 7);
export const weekdayOnOrBefore = (day: Day, weekday: number): Day => day - modulo(weekdayOf(day) - weekday, 7);

/** Months since January of year 0. */
export function monthIndex(day: Day): number {
  const { year, month } = civil(day);
  return year * 12 + month - 1;
}

export const dayInMonth = (index: number, day: number): Day =>
  clampedDay(Math.floor(index / 12), modulo(index, 12) + 1, day);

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
  latest = { day, text: `${pad(date.year, 4)}-${pad(date.month)}-${pad(date.day)}` };
  return latest.text;
}

export function parseIsoDay(text: string): Day | undefined {
  if (!/^\d{4}-\d\d-\d\d$/.test(text)) return undefined;
  const day = dayOf(Number(text.slice(0, 4)), Number(text.slice(5, 7)), Number(text.slice(8)));
  return day >= ALL_DAYS.from && isoDay(day) === text ? day : undefined;
}

/** The ISO 8601 number of the week that a row of seven days beginning on `rowStart` mostly lies in. */
export function weekNumber(rowStart: Day): number {
  const thursday = rowStart + modulo(3 - weekdayOf(rowStart), 7);
  return Math.floor((thursday - dayOf(civil(thursday).year, 1, 1)) / 7) + 1;
}

export type Feast = readonly [day: Day, name: string];

export type HolidayTest = (day: Day) => boolean;
