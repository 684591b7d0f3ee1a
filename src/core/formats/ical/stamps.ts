import ICAL from 'ical.js';
import { t } from '../../base/l10n';
import { DECIMAL_BASE } from '../../base/numbers';
import { Refusal } from '../../base/refusal';
import type { TimeOfDay } from '../../syntax/entry';
import { quoted } from '../../syntax/source';
import { type Day, DAYS_IN_WEEK, existingDay, isoDay, YEARS_IN_CENTURY } from '../../time/day';
import {
  clockText,
  dayOfWall,
  type Instant,
  minuteOfWall,
  MINUTES_IN_DAY,
  MINUTES_IN_HOUR,
  SECONDS_IN_MINUTE,
  type Wall,
  wallOf,
} from '../../time/wall';
import { findZone, UTC, type Zone } from '../../time/zone';
import type { ContentLine } from '../common/content-lines';

/** A DATE, or with `minute` a DATE-TIME, which floats if it has no zone. Seconds are dropped. */
export interface Stamp {
  readonly day: Day;
  readonly minute: number | undefined;
  readonly zone: Zone | undefined;
}

/** The zone that a TZID stands for around a day. For a time without one, the `id` is empty. */
export type ZoneFinder = (id: string, day: Day) => Zone | undefined;

const STAMP =
  /^(\d{4})-?(\d\d)-?(\d\d)(?:T([01]\d|2[0-4]):?([0-5]\d)(?::?[0-6]\d(?:\.\d+)?)?([+-]\d\d(?::?\d\d)?)?)?(Z?)$/i;
/** As nearly all are written. Each event has a few, so they are read by their columns. */
const PLAIN_STAMP = /^\d{8}(?:T(?:[01]\d|2[0-3])[0-5]\d[0-5]\dZ?)?$/;
const COLUMNS = { month: 4, day: 6, time: 8, hour: 9, minute: 11 };
const ZERO = 48;

const pairAt = (text: string, at: number): number =>
  (text.charCodeAt(at) - ZERO) * DECIMAL_BASE + text.charCodeAt(at + 1) - ZERO;

type StampLine = Pick<ContentLine, 'name' | 'parameters'>;

function plainStamp(text: string, { parameters }: StampLine, zones: ZoneFinder): Stamp | undefined {
  if (!PLAIN_STAMP.test(text)) return undefined;
  const year = pairAt(text, 0) * YEARS_IN_CENTURY + pairAt(text, 2);
  const day = existingDay(year, pairAt(text, COLUMNS.month), pairAt(text, COLUMNS.day));
  if (day === undefined) return undefined;
  if (text.length === COLUMNS.time) return { day, minute: undefined, zone: undefined };
  if (parameters.value !== undefined) return undefined;
  const minute = pairAt(text, COLUMNS.hour) * MINUTES_IN_HOUR + pairAt(text, COLUMNS.minute);
  return { day, minute, zone: text.endsWith('Z') ? UTC : zones(parameters.tzid ?? '', day) };
}

export const parseStamp = (text: string, line: StampLine, zones: ZoneFinder): Stamp =>
  plainStamp(text, line, zones) ?? anyStamp(text, line, zones);

function anyStamp(text: string, line: StampLine, zones: ZoneFinder): Stamp {
  const [, year, month, date, hours, minutes, offset, utc] = STAMP.exec(text.trim()) ?? [];
  const day = year === undefined ? undefined : existingDay(Number(year), Number(month), Number(date));
  const fixed = offset === undefined ? undefined : zoneOfOffset(offset);
  if (day === undefined || (offset && !fixed)) throw new Refusal(t`its ${line.name}, ${quoted(text)}, is not a date`);
  const minute = Number(hours) * MINUTES_IN_HOUR + Number(minutes);
  const isDate = hours === undefined || (minute === 0 && line.parameters.value?.toUpperCase() === 'DATE');
  if (isDate) return { day, minute: undefined, zone: undefined };
  const wall = wallOf(day, minute);
  const { tzid = '' } = line.parameters;
  if (fixed) return onClockOf(stampAt(wall, fixed), tzid ? zones(tzid, day) : undefined);
  return stampAt(wall, utc ? UTC : zones(tzid, day));
}

/** RFC 5545 forbids an offset, but it has one meaning. However it is spelled, it gives the same `Zone`. */
function zoneOfOffset(offset: string): Zone | undefined {
  const zone = findZone(offset);
  return zone?.offsetAt(0) === 0 ? UTC : zone && findZone(zone.name);
}

/** The offset says when it is, and a TZID beside it which clock a series follows. */
const onClockOf = (stamp: Stamp, zone: Zone | undefined): Stamp =>
  zone && fitsClock(stamp, zone) ? inZone(stamp, zone) : stamp;

export const stampAt = (wall: Wall, zone: Zone | undefined): Stamp => ({
  day: dayOfWall(wall),
  minute: minuteOfWall(wall),
  zone,
});

export const wallOfStamp = ({ day, minute = 0 }: Stamp): Wall => wallOf(day, minute);
export const instantOf = (stamp: Stamp): Instant => (stamp.zone ?? UTC).toInstant(wallOfStamp(stamp));

/** The same moment on another clock. What floats reads the same on every clock. */
export function inZone(stamp: Stamp, zone: Zone | undefined): Stamp {
  if (stamp.minute === undefined) return stamp;
  return stamp.zone && zone && stamp.zone !== zone ? stampAt(zone.toWall(instantOf(stamp)), zone) : { ...stamp, zone };
}

/** From 11:00 UTC on, it is midnight of the next day somewhere: New Zealand's summer is 13 hours ahead. */
const EARLIEST_MIDNIGHT_HOUR = 11;

/** The day that a time names in an all-day series. Outlook writes local midnight, often as UTC. */
export const dayMeant = ({ day, minute = 0, zone }: Stamp): Day =>
  zone === UTC && minute >= EARLIEST_MIDNIGHT_HOUR * MINUTES_IN_HOUR ? day + 1 : day;

/** Days are counted on the wall clock, and minutes as they pass. */
export interface Length {
  readonly days: number;
  readonly minutes: number;
}

export function parseLength(text: string): Length {
  try {
    const { weeks, days, hours, minutes, seconds, isNegative } = ICAL.Duration.fromString(text.trim().toUpperCase());
    const signed = (size: number): number => (isNegative ? 0 - size : size);
    return {
      days: signed(weeks * DAYS_IN_WEEK + days),
      minutes: signed(hours * MINUTES_IN_HOUR + minutes + Math.floor(seconds / SECONDS_IN_MINUTE)),
    };
  } catch {
    throw new Refusal(t`${quoted(text)} is not a length of time`);
  }
}

export function after(start: Stamp, { days, minutes }: Length): Stamp {
  const moved = { ...start, day: start.day + days };
  if (start.minute === undefined) return { ...moved, day: moved.day + Math.ceil(minutes / MINUTES_IN_DAY) };
  return minutes === 0 ? moved : stampAt(instantOf(moved) + minutes, start.zone && UTC);
}

/** Whether a wall clock alone names this moment. In the hour that autumn doubles, it names the first only. */
export const fitsClock = (stamp: Stamp, zone: Zone): boolean => instantOf(inZone(stamp, zone)) === instantOf(stamp);

/** The time of an entry that runs from one stamp to another. */
export function timeBetween(start: Stamp, until: Stamp | undefined): TimeOfDay | undefined {
  if (start.minute === undefined) return undefined;
  const { zone } = start;
  const open = { start: start.minute, end: undefined, endDays: 0, zone, endZone: undefined };
  if (!until) return open;
  const given = { ...until, minute: until.minute ?? 0, zone: until.zone ?? zone };
  const isElsewhere = zone && given.zone !== zone && (given.zone !== UTC || !fitsClock(given, zone));
  const end = isElsewhere && given.day >= start.day ? given : inZone(given, zone);
  if (instantOf(end) <= instantOf(start)) return open;
  const endZone = end.zone === zone ? undefined : end.zone;
  const isOvernight = !endZone && end.day === start.day + 1 && (end.minute ?? 0) < start.minute;
  return { ...open, end: end.minute, endDays: isOvernight ? 0 : end.day - start.day, endZone };
}

const isOffset = (zone: Zone): boolean => /^[+-]/.test(zone.name);
/** A colon cannot stand in a parameter without quotes, which Outlook does not read. */
export const zoneId = (zone: Zone): string => (isOffset(zone) ? `UTC${zone.name.replace(':', '')}` : zone.name);

export function stampText({ day, minute, zone }: Stamp): string {
  const time = minute === undefined ? '' : `T${clockText(minute).replace(':', '')}00${zone === UTC ? 'Z' : ''}`;
  return isoDay(day).replaceAll('-', '') + time;
}

function parameterOf({ minute, zone }: Stamp): string {
  if (minute === undefined) return ';VALUE=DATE';
  return zone && zone !== UTC ? `;TZID=${zoneId(zone)}` : '';
}

export const stampLine = (name: string, stamp: Stamp): string => `${name}${parameterOf(stamp)}:${stampText(stamp)}`;
