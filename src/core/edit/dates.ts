import { t } from '../base/l10n';
import { Refusal } from '../base/refusal';
import { type DateText, matchDate } from '../syntax/date-shapes';
import { BIRTHDAY_CENTURY_BREAK, fullYear } from '../syntax/dates';
import { type AptFile, lineText, partsOn } from '../syntax/file';
import { withPlainSpaces } from '../syntax/scanner';
import type { Span } from '../syntax/source';
import { A_COMMON_YEAR, A_LEAP_YEAR, ALL_DAYS, civil, type CivilDate, type Day, dayOf, isLeapYear } from '../time/day';
import { respellDate } from './respell';
import { smallestReplacement, type TextEdit } from './text-edit';

const LEAP_DAY = { month: 2, day: 29 };

/** A date that the parser found in a file. */
export interface PlacedDate {
  readonly line: number;
  readonly written: DateText;
  /** Missing if the date has no year. */
  readonly day: Day | undefined;
  readonly centuryBreak: number | undefined;
}

/** The dates on a line, or those within a span of it. */
export function datesOn(file: AptFile, line: number, within?: Span): PlacedDate[] {
  const text = withPlainSpaces(lineText(file, line));
  const parts = partsOn(file, line);
  return parts.flatMap((part, index) => {
    if (part.kind !== 'date' || (within && (part.start < within.start || part.end > within.end))) return [];
    const written = matchDate(text, part.start, file.settings.order);
    if (!written) return [];
    const before = parts[index - 1];
    const centuryBreak =
      before && /^\\b$/i.test(text.slice(before.start, before.end)) ? BIRTHDAY_CENTURY_BREAK : undefined;
    const day =
      written.year === undefined
        ? undefined
        : dayOf(fullYear(written.year, file.settings, centuryBreak), written.month, written.day);
    return { line, written, day, centuryBreak };
  });
}

/** Changes a date and keeps its spelling. */
export function changeDate(file: AptFile, { line, written, centuryBreak }: PlacedDate, date: CivilDate): TextEdit[] {
  const text = lineText(file, line).slice(written.start, written.end);
  return smallestReplacement(line, written.start, text, respellDate(text, written, date, file.settings, centuryBreak));
}

/** Moves a date by some days. One without a year moves as it would in `year`. */
export function shiftDate(file: AptFile, date: PlacedDate, days: number, year = A_COMMON_YEAR): TextEdit[] {
  const { month, day } = date.written;
  const isLeapDay = month === LEAP_DAY.month && day === LEAP_DAY.day;
  const yearWithDate = isLeapDay && !isLeapYear(year) ? A_LEAP_YEAR : year;
  const moved = (date.day ?? dayOf(yearWithDate, month, day)) + days;
  if (moved < ALL_DAYS.from || moved >= ALL_DAYS.until) throw new Refusal(t`Years run from 1 to 9999`);
  return changeDate(file, date, civil(moved));
}
