import { readComponents } from '../formats/common/content-lines';
import type { Attendee } from '../formats/common/imported';
import { readAttendee } from '../formats/ical/read-messages';
import type { EntryData, Guest, Person } from '../syntax/entry';
import { withProperties } from './draft';

/** The person in an `&\ics` line of this name. Files from before `&\host` and `&\guests` have those. */
function personIn(text: string, name: 'ATTENDEE' | 'ORGANIZER'): Attendee | undefined {
  if (!text.toUpperCase().startsWith(name)) return undefined;
  const line = readComponents(`BEGIN:X\n${text}`).components[0]?.lines[0];
  return line?.name === name ? readAttendee(line) : undefined;
}

const keptPeople = ({ properties }: EntryData, name: 'ATTENDEE' | 'ORGANIZER'): Attendee[] =>
  properties.ics?.flatMap((text) => personIn(text, name) ?? []) ?? [];

export const hostAddressOf = (entry: EntryData): string | undefined =>
  (entry.properties.host ?? keptPeople(entry, 'ORGANIZER')[0])?.email?.toLowerCase();

/** By address, and by name where one has none. */
function isSamePerson(a: Person, b: Person): boolean {
  if (a.email && b.email) return a.email.toLowerCase() === b.email.toLowerCase();
  return a.name !== undefined && a.name.toLowerCase() === b.name?.toLowerCase();
}

export const guestsOf = (entry: EntryData): Guest[] => [
  ...(entry.properties.guests ?? []),
  ...keptPeople(entry, 'ATTENDEE'),
];

export const guestIn = (guests: readonly Guest[], person: Person): Guest | undefined =>
  guests.find((guest) => isSamePerson(guest, person));

function withState(line: string, state: string): string {
  const [head = ''] = /^(?:"[^"]*"|[^":])*/.exec(line) ?? [];
  const parts = head.match(/(?:"[^"]*"|[^";])+/g) ?? [];
  const at = parts.findIndex((part) => /^PARTSTAT=/i.test(part));
  return parts.toSpliced(at < 0 ? parts.length : at, 1, `PARTSTAT=${state}`).join(';') + line.slice(head.length);
}

/** Writes an answer wherever the entry has that person. One who was not asked joins the guests. */
export function withAnswer(entry: EntryData, attendee: Attendee): EntryData {
  const { name, email, reply, state } = attendee;
  const { guests, ics } = entry.properties;
  const isTheirs = (text: string): boolean => {
    const person = personIn(text, 'ATTENDEE');
    return person !== undefined && isSamePerson(person, attendee);
  };
  const answered = withProperties(entry, {
    guests: guests?.map((guest) => (isSamePerson(guest, attendee) ? { ...guest, reply } : guest)),
    ics: ics?.map((text) => (isTheirs(text) ? withState(text, state) : text)),
  });
  if (attendee.isUser) return withProperties(answered, { reply: reply ?? 'pending' });
  if (guestIn(guestsOf(entry), attendee)) return answered;
  return withProperties(entry, { guests: [...(guests ?? []), { name, email, reply }] });
}
