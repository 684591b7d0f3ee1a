// Where an entry's occurrences can lie, known without expanding it. Each answer errs toward too much.
import { type EntryData, isDated, LAST_NTH } from '../syntax/entry';
import { civil, type Day, dayOf, type DayRange } from '../time/day';
import { longestSpan } from './pieces';

/** Zones are up to 26 hours apart, and a range can end on the next day. */
export const ZONE_MARGIN = 2;
/** Further from 1970 than any day. */
export const FAR = 2 ** 30;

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

/** For an entry that comes once a year, the days that it reaches in the year 2000. */
export function seasonOf(entry: EntryData): DayRange | undefined {
  const { when } = entry;
  const date =
    when.kind === 'birthday' ? civil(when.born) : when.kind === 'date' || when.kind === 'near' ? when.date : undefined;
  const month = when.kind === 'nth' ? when.month : date?.month;
  if (month === undefined || wanders(entry)) return undefined;
  let [first, last] = [date?.day ?? 1, date?.day ?? 31];
  if (when.kind === 'near') [first, last] = [first - 6, last + 6];
  if (when.kind === 'nth')
    [first, last] = [Math.min(22, 7 * (when.nths[0] ?? 1) - 6), 7 * (when.nths.at(-1) ?? LAST_NTH)];
  const before = dayOf(2000, month, 1) - 1;
  return {
    from: before + first + entry.shift - ZONE_MARGIN - LEAP_DRIFT,
    until: before + last + daysAfterStart(entry) + LEAP_DRIFT,
  };
}

/** Whether a season, in any year, meets a range. */
export const isInSeason = (from: Day, until: Day, range: DayRange): boolean =>
  from + Math.ceil((range.from - until) / MEAN_YEAR) * MEAN_YEAR < range.until;
