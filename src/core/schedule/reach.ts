// Where an entry's occurrences can lie, known without expanding it. Each answer errs toward too much.
import { type EntryData, isDated, LAST_NTH, type MonthDay, type When } from '../syntax/entry';
import { A_LEAP_YEAR, civil, type Day, dayOf, type DayRange, DAYS_IN_LONGEST_MONTH, DAYS_IN_WEEK } from '../time/day';
import { earliestNth, NEAR_DAYS } from './pattern-days';
import { longestSpan } from './pieces';

/** Zones are up to 26 hours apart, and a range can end on the next day. */
export const ZONE_MARGIN = 2;
/** Further from 1970 than any day. */
export const FAR = 0x4000_0000;

const wanders = ({ move, properties }: EntryData): boolean => move !== undefined || properties.also !== undefined;
const daysAfterStart = (entry: EntryData): number =>
  entry.shift + longestSpan(entry) + (entry.time?.endDays ?? 0) + ZONE_MARGIN + 1;

export function earliestReach(entry: EntryData): Day {
  const { when, first = -FAR, shift } = entry;
  if (!isDated(entry)) return FAR;
  return wanders(entry) ? -FAR : (when.kind === 'once' ? when.day : first) + shift - ZONE_MARGIN;
}

export function latestReach(entry: EntryData): Day {
  const { when, last = FAR } = entry;
  return wanders(entry) ? FAR : (when.kind === 'once' ? when.day : last) + daysAfterStart(entry);
}

export const mayTouch = (entry: EntryData, range: DayRange): boolean =>
  earliestReach(entry) < range.until && latestReach(entry) >= range.from;

const MEAN_YEAR = 365.2425;
/** A date is never further than this from where whole mean years would put it. */
const LEAP_DRIFT = 3;

/** Days of a month, which may run past its ends. Without a month, they are in every month. */
interface MonthPart {
  readonly month: number | undefined;
  readonly first: number;
  readonly last: number;
}

const ANY_DAY: MonthPart = { month: undefined, first: 1, last: DAYS_IN_LONGEST_MONTH };
const around = ({ month, day }: MonthDay, days: number): MonthPart => ({ month, first: day - days, last: day + days });

/** The part of a month that a pattern keeps to. */
function monthPartOf(when: When): MonthPart {
  switch (when.kind) {
    case 'birthday':
      return around(civil(when.born), 0);
    case 'date':
      return around(when.date, 0);
    case 'near':
      return around(when.date, NEAR_DAYS);
    case 'nth': {
      // The last one is the fourth at the earliest.
      const first = earliestNth(Math.min(when.nths[0] ?? 1, LAST_NTH - 1));
      const last = DAYS_IN_WEEK * (when.nths.at(-1) ?? LAST_NTH);
      return { month: when.month, first, last };
    }
    case 'undated':
    case 'once':
    case 'weekly':
    case 'interval':
    case 'easter':
    case 'rule':
      return ANY_DAY;
  }
}

/** For an entry that comes once a year, the days that it reaches in one leap year. */
export function seasonOf(entry: EntryData): DayRange | undefined {
  const part = monthPartOf(entry.when);
  if (part.month === undefined || wanders(entry)) return undefined;
  const before = dayOf(A_LEAP_YEAR, part.month, 1) - 1;
  return {
    from: before + part.first + entry.shift - ZONE_MARGIN - LEAP_DRIFT,
    until: before + part.last + daysAfterStart(entry) + LEAP_DRIFT,
  };
}

/** Whether a season, in any year, meets a range. */
export const isInSeason = (from: Day, until: Day, range: DayRange): boolean =>
  from + Math.ceil((range.from - until) / MEAN_YEAR) * MEAN_YEAR < range.until;
