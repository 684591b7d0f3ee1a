import { type Day, dayOf, type DayRange, JULY } from './day';
import { MS_IN_DAY } from './wall';

const formats = new Map<string, Intl.DateTimeFormat>();

function formatOf(calendar: string, locale: string, options: Intl.DateTimeFormatOptions): Intl.DateTimeFormat {
  const key = JSON.stringify([calendar, locale, options]);
  const format = formats.get(key) ?? new Intl.DateTimeFormat(locale, { ...options, calendar, timeZone: 'UTC' });
  formats.set(key, format);
  return format;
}

export const otherCalendars = (): string[] =>
  Intl.supportedValuesOf('calendar').filter((name) => name !== 'gregory' && name !== 'iso8601');

/** A day in one of the calendars that `Intl` has. */
export const dateIn = (calendar: string, day: Day, locale: string, options: Intl.DateTimeFormatOptions): string =>
  formatOf(calendar, locale, options).format(day * MS_IN_DAY);

export interface HebrewDate {
  readonly year: number;
  /** As `Intl` spells it in English: Tishri, Adar II. */
  readonly month: string;
  readonly day: number;
}

export function hebrewDate(day: Day): HebrewDate {
  const parts = formatOf('hebrew', 'en', { year: 'numeric', month: 'long', day: 'numeric' }).formatToParts(
    day * MS_IN_DAY,
  );
  const part = (name: string): string => parts.find(({ type }) => type === name)?.value ?? '';
  return { year: Number(part('year')), month: part('month'), day: Number(part('day')) };
}

const SHORT_HEBREW_MONTH = 29;
const FULL_HEBREW_MONTH = 30;

export function hebrewMonth(day: Day): DayRange {
  const from = day - hebrewDate(day).day + 1;
  const isShort = hebrewDate(from + SHORT_HEBREW_MONTH).day === 1;
  return { from, until: from + (isShort ? SHORT_HEBREW_MONTH : FULL_HEBREW_MONTH) };
}

/** Of the Hebrew year that begins in the autumn of a civil year. */
export const HEBREW_YEARS_AHEAD = 3761;

/** The months of a Hebrew year by name. In a leap year, plain Adar is the second. */
export function hebrewMonths(year: number): Map<string, DayRange> {
  const months = new Map<string, DayRange>();
  let month = hebrewMonth(dayOf(year - HEBREW_YEARS_AHEAD, JULY, 1));
  for (let date = hebrewDate(month.from); date.year <= year; date = hebrewDate(month.from)) {
    if (date.year === year) months.set(date.month, month);
    if (date.year === year && date.month === 'Adar II') months.set('Adar', month);
    month = hebrewMonth(month.until);
  }
  return months;
}

const spelling = (name: string): string =>
  name
    .toLowerCase()
    .replace(/^mar|['’]/g, '')
    .replace(/^ch/, 'h')
    .replace(/ ?(?:2|ii)$/, '2')
    .replace(/ (?:1|i)$/, '1')
    .replace(/(?<=.)[aeiouy]/g, '')
    .replace(/(.)\1/g, '$1');

const HEBREW_DATE = /^(?<day>\d\d?) (?<name>\D+?(?: [12])?),? (?<year>[4-9]\d{3})$/;

/** `15 Nisan 5787`, in the usual spellings. */
export function parseHebrewDate(text: string): Day | undefined {
  const { day, name = '', year } = HEBREW_DATE.exec(text.trim().replace(/\s+/g, ' '))?.groups ?? {};
  if (!year) return undefined;
  const [, month] = [...hebrewMonths(Number(year))].find(([known]) => spelling(known) === spelling(name)) ?? [];
  if (!month) return undefined;
  const found = month.from + Number(day) - 1;
  return found >= month.from && found < month.until ? found : undefined;
}
