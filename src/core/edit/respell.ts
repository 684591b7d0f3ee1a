import type { DateText } from '../syntax/date-shapes';
import { fullYear } from '../syntax/dates';
import type { FileSettings } from '../syntax/settings';
import { type CivilDate, dayOf, pad, weekdayOf, YEAR_DIGITS, YEARS_IN_CENTURY } from '../time/day';
import { monthName, ordinal, shortName, weekdayName } from '../time/names';

const SHORT_NAME_LENGTH = 3;

/**
 * Writes another date the way that `text`, which was read as `written`, is spelled: the same order,
 * separators, zeros, names and capitals. A two-digit year grows if it would be read in the wrong century.
 */
export function respellDate(
  text: string,
  written: DateText,
  date: CivilDate,
  settings: FileSettings,
  centuryBreak?: number,
): string {
  const fields = [...(written.weekday === undefined ? '' : 'w'), ...written.fields];
  const numbers = text.match(/\d+/g) ?? [];
  const monthAndDay =
    written.fields === 'ymd' ? numbers.slice(1) : numbers.slice(0, written.spelling === 'named' ? 1 : 2);
  const isPadded =
    written.spelling === 'iso'
      ? monthAndDay.every((digits) => digits.length === 2)
      : monthAndDay.some((digits) => digits.startsWith('0'));

  return text.replace(
    /(\d+)(st|nd|rd|th)?|(?!of\b)\b([a-z]+)(\.?)/gi,
    (whole, digits?: string, ending?: string, name?: string, dot?: string) => {
      const field = fields.shift();
      if (name !== undefined) {
        const next =
          field === 'w' ? weekdayName(weekdayOf(dayOf(date.year, date.month, date.day))) : monthName(date.month);
        const old = field === 'w' ? weekdayName(written.weekday ?? 0) : monthName(written.month);
        if (next === old) return whole;
        const isInFull = name.length >= old.length && name.length > SHORT_NAME_LENGTH;
        return inCaseOf(name, isInFull ? next : shortName(next)) + (dot ?? '');
      }
      if (field === 'y') {
        const short = pad(date.year % YEARS_IN_CENTURY);
        const staysShort = digits?.length === 2 && fullYear(short, settings, centuryBreak) === date.year;
        return staysShort ? short : pad(date.year, YEAR_DIGITS);
      }
      const value = field === 'm' ? date.month : date.day;
      if (ending) return inCaseOf(ending, ordinal(value));
      return isPadded && digits?.length === 2 ? pad(value) : String(value);
    },
  );
}

function inCaseOf(model: string, word: string): string {
  if (model === model.toLowerCase()) return word.toLowerCase();
  return model === model.toUpperCase() ? word.toUpperCase() : word;
}
