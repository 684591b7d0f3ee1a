import { t } from '../base/l10n';
import { lengthOf } from '../schedule/starts';
import { blankEntry, type EntryData, isDated } from '../syntax/entry';
import { checkEntry } from '../syntax/entry-checks';
import { anchorDay, readCodesAndWhen } from '../syntax/entry-line';
import type { Scanner } from '../syntax/scanner';
import { inserting, quoted } from '../syntax/source';
import { readTime } from '../syntax/times';
import type { Day } from '../time/day';
import { WEEKDAY_PATTERN } from '../time/names';
import { MINUTES_IN_DAY } from '../time/wall';
import { NO_ZONES } from './amounts';
import type { DayRule, WorkShift } from './model';

const DEFAULT = /default(?![^ ])/iy;
const OFF = /off$/iy;
const BETWEEN = /,? */y;
const BARE_WEEKDAY = new RegExp(`${WEEKDAY_PATTERN}(?![a-z])`, 'iy');
/** The codes that choose days. */
const DAY_CODES = 'se#xw~<>';
/** Each is kept for every day that a plan spans. */
const MAX_SHIFTS = 24;

/** Reads a line of a calendar: some days or `default`, then their hours or `off`. */
export function readDayRule(scanner: Scanner): DayRule {
  if (scanner.take(DEFAULT)) return { days: undefined, shifts: readShifts(scanner, 0) };
  const days = blankEntry();
  if (!readCodesAndWhen(scanner, days, false) || !isDated(days) || days.time) {
    const fixes = scanner.peek(BARE_WEEKDAY) ? [inserting(scanner.at, '!', t`Add the ! of a repeat`)] : [];
    const message = t`A line of a calendar begins with days such as !Mon-Fri or 12/25, with default, or with holidays`;
    scanner.fail(scanner.word, message, fixes);
  }
  const stray = days.codes.find(({ name }) => !DAY_CODES.includes(name));
  if (stray) scanner.fail(stray, t`${quoted(scanner.slice(stray))} means nothing in a working calendar`);
  if (days.noticeDays > 0) scanner.fail(days.whenSpan, t`A span of days is written as Aug 2 - Aug 13`);
  days.title = scanner.text;
  checkEntry(scanner, days);
  return { days, shifts: readShifts(scanner, anchorDay(days)) };
}

function readShifts(scanner: Scanner, day: Day): WorkShift[] {
  const shifts: WorkShift[] = [];
  scanner.skipSpaces();
  if (scanner.take(OFF)) return shifts;
  do {
    const start = scanner.at;
    const time = readTime(scanner, day);
    if (time?.end === undefined)
      scanner.fail({ ...scanner.rest, start }, t`Expected working hours such as 09:00-12:00 13:00-17:00, or off`);
    if (time.zone) scanner.fail(scanner.since(start), NO_ZONES);
    const length = lengthOf(time);
    if (length === 0 || length > MINUTES_IN_DAY)
      scanner.fail(scanner.since(start), t`Working hours last from a minute to a day; a whole day is 00:00-24:00`);
    if (shifts.length === MAX_SHIFTS)
      scanner.fail(scanner.since(start), t`This line is past the limit of ${MAX_SHIFTS} working periods a day`);
    shifts.push({ from: time.start, until: time.start + length });
    scanner.take(BETWEEN);
  } while (!scanner.atEnd);
  return shifts;
}

/** Where two lines cover a day, the higher one wins. */
export const RANKS = { default: 0, weekly: 1, monthly: 2, yearly: 3, holiday: 4, single: 5 } as const;

export function rankOf(days: EntryData | undefined): number {
  const when = days?.when;
  switch (when?.kind) {
    case 'once':
      return RANKS.single;
    case 'birthday':
    case 'easter':
      return RANKS.yearly;
    case 'date':
    case 'near':
      return when.date.month === undefined ? RANKS.monthly : RANKS.yearly;
    case 'nth':
      return when.month === undefined ? RANKS.monthly : RANKS.yearly;
    case 'interval':
      if (when.unit === 'y') return RANKS.yearly;
      return when.unit === 'm' ? RANKS.monthly : RANKS.weekly;
    case 'rule':
      if (when.rule.frequency === 'YEARLY') return RANKS.yearly;
      return when.rule.frequency === 'MONTHLY' ? RANKS.monthly : RANKS.weekly;
    case 'weekly':
      return RANKS.weekly;
    case 'undated':
    case undefined:
      return RANKS.default;
  }
}
