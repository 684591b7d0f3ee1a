import { MAX_OCCURRENCES } from '../base/limits';
import { MORNING_ALARM_MINUTE } from '../syntax/alarms';
import { type AlarmSpec, type Entry, isCancelled, isDeclined, isSeries } from '../syntax/entry';
import { NEAR_ALARM_DAYS } from '../syntax/sketch';
import { ALL_DAYS } from '../time/day';
import { dayOfWall, type Instant, MINUTES_IN_DAY, wallOf } from '../time/wall';
import type { Zone } from '../time/zone';
import { forEachShown, type Located, type Outlook } from './calendar';
import { TRAITS } from './entry-index';
import { type Occurrence, occurrencesFrom, occurrencesOf, take } from './occurrences';
import { mayTouch, ZONE_MARGIN } from './reach';

type Lead = Extract<AlarmSpec, { kind: 'lead' }>;
type Fixed = Extract<AlarmSpec, { kind: 'fixed' }>;

export const DEFAULT_LEAD_MINUTES = 5;
const DEFAULT_ALARMS: readonly AlarmSpec[] = [
  { kind: 'lead', edge: 'start', amount: DEFAULT_LEAD_MINUTES, unit: 'minute' },
];

export interface Alarm extends Located {
  readonly at: Instant;
  /** Missing for a fixed alarm on an undated entry, or after the last occurrence of a series. */
  readonly occurrence: Occurrence | undefined;
}

const isSilent = (entry: Entry): boolean => entry.done || isCancelled(entry) || isDeclined(entry);

/** When an occurrence's alarms ring, earliest first. */
export function alarmTimes(occurrence: Occurrence, zone: Zone): Instant[] {
  const { entry } = occurrence;
  if (occurrence.done || isSilent(entry)) return [];
  if (!entry.alarms) return occurrence.allDay ? [] : [occurrence.startsAt - DEFAULT_LEAD_MINUTES];
  const times = entry.alarms.flatMap((alarm) => {
    if (alarm.kind === 'lead') return leadTime(occurrence, alarm, zone);
    const isOwner = !isSeries(entry) || ownerOf(occurrence, alarm, zone)?.startsAt === occurrence.startsAt;
    return isOwner ? fixedTime(entry, alarm, zone) : [];
  });
  return times.length > 1 ? [...new Set(times)].sort((a, b) => a - b) : times;
}

function leadTime(occurrence: Occurrence, { edge, amount, unit }: Lead, viewer: Zone): Instant {
  const at = edge === 'start' ? occurrence.startsAt : occurrence.endsAt;
  if (unit === 'minute') return at - amount;
  if (occurrence.allDay) return viewer.toInstant(wallOf(dayOfWall(occurrence[edge]) - amount, MORNING_ALARM_MINUTE));
  const zone = occurrence.piece.start.time?.zone ?? viewer;
  return zone.toInstant(zone.toWall(at) - amount * MINUTES_IN_DAY);
}

const fixedTime = (entry: Entry, { day, minute }: Fixed, viewer: Zone): Instant =>
  (entry.time?.zone ?? viewer).toInstant(wallOf(day, minute));

/** A fixed alarm rings once: on a series, for the first occurrence that is not over by then. */
function ownerOf(located: Located, alarm: Fixed, zone: Zone): Occurrence | undefined {
  const at = fixedTime(located.entry, alarm, zone);
  const series = isSeries(located.entry);
  for (const occurrence of occurrencesFrom(located, series ? alarm.day - ZONE_MARGIN : ALL_DAYS.from, zone)) {
    if (!series || occurrence.endsAt >= at) return occurrence;
  }
  return undefined;
}

/** The alarms that ring from one moment up to, but not at, another, earliest first. */
export function listAlarms(outlook: Outlook, from: Instant, until: Instant): Alarm[] {
  const { zone } = outlook;
  const firstDay = dayOfWall(zone.toWall(from));
  const lastDay = dayOfWall(zone.toWall(until));
  const near = { from: firstDay - ZONE_MARGIN, until: lastDay + 1 + ZONE_MARGIN };
  const alarms: Alarm[] = [];
  const inReach = { from: near.from - NEAR_ALARM_DAYS, until: near.until + NEAR_ALARM_DAYS };
  forEachShown(outlook, { near: inReach, traits: TRAITS.farAlarms }, (entry, calendar) => {
    if (isSilent(entry)) return;
    let seen: Set<string> | undefined;
    const add = (at: Instant, occurrence: Occurrence | undefined): void => {
      if (at < from || at >= until || occurrence?.done) return;
      const key = `${at} ${occurrence?.startsAt ?? ''}`;
      seen ??= new Set();
      if (!seen.has(key)) alarms.push({ calendar, entry, at, occurrence });
      seen.add(key);
    };
    for (const alarm of entry.alarms ?? DEFAULT_ALARMS) {
      if (alarm.kind === 'fixed') {
        if (Math.abs(alarm.day - firstDay) > lastDay - firstDay + ZONE_MARGIN) continue;
        add(fixedTime(entry, alarm, zone), ownerOf({ calendar, entry }, alarm, zone));
        continue;
      }
      const ahead = alarm.unit === 'day' ? alarm.amount : Math.floor(alarm.amount / MINUTES_IN_DAY);
      const range = { from: near.from + ahead, until: near.until + ahead };
      if (!mayTouch(entry, range)) continue;
      for (const occurrence of take(occurrencesOf({ calendar, entry }, range, zone), MAX_OCCURRENCES)) {
        if (entry.alarms || !occurrence.allDay) add(leadTime(occurrence, alarm, zone), occurrence);
      }
    }
  });
  return alarms.sort((a, b) => a.at - b.at);
}
