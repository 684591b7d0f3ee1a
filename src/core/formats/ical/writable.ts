import { t } from '../../base/l10n';
import { Refusal } from '../../base/refusal';
import { isCategoryName } from '../../syntax/categories';
import type { AlarmSpec, EntryData } from '../../syntax/entry';
import { parseApt } from '../../syntax/parse';
import { zoneNamed } from '../../syntax/zones';
import { ALL_DAYS, type Day, DAYS_IN_COMMON_YEAR } from '../../time/day';
import { MINUTES_IN_DAY } from '../../time/wall';
import type { Zone } from '../../time/zone';
import type { Component } from '../common/content-lines';
import { plainLines } from './original';

/** In characters. An event of this size cannot make a line that is too long. */
export const LONGEST_ORDINARY_EVENT = 100_000;

/** A file can hold any event or alarm that is no longer than this, and that far from the first and last day of all. */
const MOST_YEARS = 9;
export const MOST_DAYS = MOST_YEARS * DAYS_IN_COMMON_YEAR;
export const isOrdinary = (day: Day): boolean => day > ALL_DAYS.from + MOST_DAYS && day < ALL_DAYS.until - MOST_DAYS;
export const isOrdinaryAlarm = (alarm: AlarmSpec): boolean =>
  alarm.kind === 'fixed'
    ? isOrdinary(alarm.day)
    : Math.abs(alarm.amount) <= MOST_DAYS * (alarm.unit === 'day' ? 1 : MINUTES_IN_DAY);

const isNamed = (zone: Zone | undefined): boolean => !zone || zoneNamed(zone.name) === zone;

/** Nothing but its dates, alarms, categories and size can keep an event from being read back. */
function isOrdinarySingle(entry: EntryData, { name, start, end = Infinity }: Component): boolean {
  const { when, time, properties } = entry;
  if (name !== 'VEVENT' || end - start > LONGEST_ORDINARY_EVENT) return false;
  if (when.kind !== 'once' || entry.skipped.length > 0 || properties.also) return false;
  return (
    isOrdinary(when.day) &&
    isOrdinary(properties.replaces?.day ?? when.day) &&
    entry.extraDays + (time?.endDays ?? 0) <= MOST_DAYS &&
    isNamed(time?.zone) &&
    isNamed(time?.endZone) &&
    (entry.alarms ?? []).every(isOrdinaryAlarm) &&
    entry.categories.every(isCategoryName) &&
    entry.notes.every((note) => !note.includes('\n'))
  );
}

/**
 * Reads an entry's lines back, which finds what a file cannot hold, such as a year past 9999. That is spared for most
 * entries if `source` is given: the component whose standard lines they were translated from.
 */
export function writable(entry: EntryData, source?: Component): EntryData {
  if (source && isOrdinarySingle(entry, source)) return entry;
  const { table, problems } = parseApt(plainLines(entry).join('\n'));
  const fault = problems.find(({ severity }) => severity === 'error');
  if (fault || table.slots.length !== 1) throw new Refusal(fault?.message ?? t`it cannot be written as an entry`);
  return entry;
}
