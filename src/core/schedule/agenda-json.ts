import type { Guest, Person } from '../syntax/entry';
import { sourceLine } from '../syntax/file';
import { type Day, isoDay } from '../time/day';
import { dayOfWall, isoWall, type Wall } from '../time/wall';
import type { Zone } from '../time/zone';
import { alarmTimes } from './alarms';
import { callLinksOf } from './call-links';
import { peopleOf } from './meeting';
import { firstDayOf, type Occurrence } from './occurrences';
import type { Reminder } from './reminders';
import { shownTitle, titleOf } from './titles';

// Programs rely on these shapes (docs/cli.md): add fields, but never change or remove one.

export interface PersonJson {
  readonly name: string | null;
  readonly email: string | null;
}

export interface OccurrenceJson {
  readonly start: string;
  readonly end: string;
  readonly title: string;
  readonly done: boolean;
  readonly holiday: boolean;
  readonly task: boolean;
  readonly status: string | null;
  readonly priority: number | null;
  readonly categories: readonly string[];
  readonly alarms: readonly string[];
  readonly place?: string | undefined;
  readonly url?: string | undefined;
  readonly notes?: string | undefined;
  readonly join?: string | undefined;
  readonly host?: PersonJson | undefined;
  readonly guests?: readonly (PersonJson & { readonly reply: string | null })[] | undefined;
  readonly reply?: string | undefined;
  readonly file: string;
  readonly line: number;
}

export interface ReminderJson {
  readonly kind: Reminder['kind'];
  readonly title: string;
  readonly date?: string | undefined;
  readonly file: string;
  readonly line: number;
}

const personJson = ({ name, email }: Person): PersonJson => ({ name: name ?? null, email: email ?? null });
const guestJson = (guest: Guest): PersonJson & { reply: string | null } => ({
  ...personJson(guest),
  reply: guest.reply ?? null,
});

export function occurrenceJson(
  occurrence: Occurrence,
  today: Day,
  zone: Zone,
  callHosts?: readonly string[],
): OccurrenceJson {
  const { entry, allDay } = occurrence;
  const text = (wall: Wall): string => (allDay ? isoDay(dayOfWall(wall)) : isoWall(wall));
  const { host, guests } = peopleOf(entry);
  return {
    start: text(occurrence.start),
    end: text(occurrence.end),
    title: titleOf(occurrence, today),
    done: occurrence.done,
    holiday: entry.holiday,
    task: entry.task,
    status: entry.properties.status ?? null,
    priority: entry.priority ?? null,
    categories: entry.categories,
    alarms: alarmTimes(occurrence, zone).map((at) => isoWall(zone.toWall(at))),
    place: entry.properties.at?.join('\n'),
    url: entry.properties.url,
    notes: entry.notes.length > 0 ? entry.notes.join('\n') : undefined,
    join: entry.properties.join ?? callLinksOf(entry, callHosts)[0]?.url,
    host: host && personJson(host),
    guests: guests.length > 0 ? guests.map(guestJson) : undefined,
    reply: entry.properties.reply,
    file: occurrence.calendar.id,
    line: sourceLine(occurrence.calendar.file, entry.line) + 1,
  };
}

export const reminderJson = (reminder: Reminder, today: Day): ReminderJson => ({
  kind: reminder.kind,
  title: shownTitle(reminder, today),
  date: reminder.occurrence && isoDay(firstDayOf(reminder.occurrence)),
  file: reminder.calendar.id,
  line: sourceLine(reminder.calendar.file, reminder.entry.line) + 1,
});
