import { type EntryData, type Guest, NONE, type Person } from '../syntax/entry';
import { callLinksOf } from './call-links';

export interface People {
  readonly host: Person | undefined;
  readonly guests: readonly Guest[];
}

const ANSWER_BY_STATUS = new Map<string, Guest['reply']>([
  ['ACCEPTED', 'yes'],
  ['DECLINED', 'no'],
  ['TENTATIVE', 'maybe'],
]);

/** Its parameters, in which a quoted value may hold `;` and `:`, and its value. */
const PERSON_LINE = /^(?<name>ATTENDEE|ORGANIZER)(?<parameters>(?:;(?:"[^"]*"|[^";:])*)*):(?<value>.*)$/i;
const PARAMETER = /;([\w-]+)=(?:"([^"]*)"|([^;]*))/g;

function personOnLine(line: string): { isHost: boolean; person: Guest } | undefined {
  const { name, parameters = '', value = '' } = PERSON_LINE.exec(line)?.groups ?? {};
  if (!name) return undefined;
  const given = new Map(
    [...parameters.matchAll(PARAMETER)].map(([, key = '', quoted, bare]) => [key.toUpperCase(), quoted ?? bare]),
  );
  const email = /^mailto:(.+)/i.exec(value)?.[1] ?? given.get('EMAIL');
  const shownName = given.get('CN') || undefined;
  if (email === undefined && shownName === undefined) return undefined;
  const reply = ANSWER_BY_STATUS.get(given.get('PARTSTAT')?.toUpperCase() ?? '');
  const person = { name: shownName === email ? undefined : shownName, email, reply };
  return { isHost: name.toUpperCase() === 'ORGANIZER', person };
}

/** By `&\host` and `&\guests`, and by the `&\ics` lines in which a sync keeps them. */
export function peopleOf({ properties: { host, guests = NONE, ics } }: EntryData): People {
  if (!ics) return { host, guests };
  const found: { isHost: boolean; person: Guest }[] = [];
  let isInAlarm = false;
  for (const line of ics) {
    // The attendee of an alarm is who gets its mail.
    if (/^(?:BEGIN|END):/i.test(line)) isInAlarm = /^BEGIN/i.test(line);
    const person = isInAlarm ? undefined : personOnLine(line);
    if (person) found.push(person);
  }
  const organizer = found.find(({ isHost }) => isHost)?.person;
  const typed = new Set(guests.flatMap(({ email }) => email?.toLowerCase() ?? []));
  const others = found.filter(({ isHost, person }) => !isHost && !typed.has(person.email?.toLowerCase() ?? ''));
  return {
    host: host ?? (organizer && { name: organizer.name, email: organizer.email }),
    guests: [...guests, ...others.map(({ person }) => person)],
  };
}

/** It has other people, or a call. */
export function isMeeting(entry: EntryData, moreHosts?: readonly string[]): boolean {
  const { host, guests } = peopleOf(entry);
  const hasPeople = host !== undefined || guests.length > 0 || entry.properties.reply !== undefined;
  return hasPeople || callLinksOf(entry, moreHosts).length > 0;
}
