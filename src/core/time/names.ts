import { translated } from '../base/l10n';
import { DECIMAL_BASE } from '../base/numbers';

/** The file's own words, which are English whatever the user's locale. */
export const MONTH_NAMES: readonly string[] =
  'January February March April May June July August September October November December'.split(' ');
export const WEEKDAY_NAMES: readonly string[] = 'Monday Tuesday Wednesday Thursday Friday Saturday Sunday'.split(' ');

const SHORT_NAME_LENGTH = 3;

export const monthName = (month: number): string => MONTH_NAMES[month - 1] ?? '';
export const weekdayName = (weekday: number): string => WEEKDAY_NAMES[weekday] ?? '';
/** The same for the user to read. */
export const monthText = (month: number): string => translated(monthName(month));
export const weekdayText = (weekday: number): string => translated(weekdayName(weekday));
export const shortName = (name: string): string => name.slice(0, SHORT_NAME_LENGTH);

/** Regular expression sources, without capturing groups, to be matched ignoring case. */
export const MONTH_PATTERN =
  '(?:jan(?:uary)?|feb(?:ruary)?|mar(?:ch)?|apr(?:il)?|may|june?|july?|aug(?:ust)?|sep(?:t(?:ember)?)?|oct(?:ober)?|nov(?:ember)?|dec(?:ember)?)';
export const WEEKDAY_PATTERN =
  '(?:(?:mon|tues|wednes|thurs|fri|satur|sun)days?|mon|tues?|weds?|thu(?:rs?)?|fri|sat|sun)';

const keysOf = (names: readonly string[]): string[] => names.map((name) => shortName(name).toLowerCase());
const MONTH_KEYS = keysOf(MONTH_NAMES);
const WEEKDAY_KEYS = keysOf(WEEKDAY_NAMES);

export const monthNamed = (name: string): number => MONTH_KEYS.indexOf(shortName(name).toLowerCase()) + 1;
export const weekdayNamed = (name: string): number => WEEKDAY_KEYS.indexOf(shortName(name).toLowerCase());

export function ordinal(value: number): string {
  const size = Math.abs(value);
  const ones = size % DECIMAL_BASE;
  const tens = Math.floor(size / DECIMAL_BASE) % DECIMAL_BASE;
  if (tens === 1) return `${value}th`;
  return `${value}${['th', 'st', 'nd', 'rd'][ones] ?? 'th'}`;
}
