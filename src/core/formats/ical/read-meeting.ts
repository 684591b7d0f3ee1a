import { isSafeLink } from '../../base/links';
import type { Guest, Mutable, Person, Properties } from '../../syntax/entry';
import { type ContentLine, unescapeText } from '../common/content-lines';
import { oneLine } from '../common/imported';

export type Meeting = Pick<Properties, 'join' | 'host' | 'guests' | 'reply'>;

const CALL_LINE = /^(?:(?:X-GOOGLE-)?CONFERENCE|X-MICROSOFT-(?:SKYPETEAMSMEETINGURL|ONLINEMEETINGEXTERNALLINK))$/;
const ADDRESS = /^[^\s<>@]+@[^\s<>]+$/;
/** CONFIRMED is vCalendar's word, and the two after it are a task's. */
const ANSWERS: ReadonlyMap<string, Guest['reply']> = new Map([
  ['ACCEPTED', 'yes'],
  ['CONFIRMED', 'yes'],
  ['IN-PROCESS', 'yes'],
  ['COMPLETED', 'yes'],
  ['DECLINED', 'no'],
  ['TENTATIVE', 'maybe'],
]);

function percentDecoded(text: string): string {
  if (!text.includes('%')) return text;
  try {
    return decodeURIComponent(text);
  } catch {
    return text;
  }
}

/** Nothing if the line has neither a name nor a mail address. */
export function personOf({ parameters, value }: ContentLine): Person | undefined {
  // vCalendar writes `Ada <ada@example.com>`, and iCloud has the address in a parameter.
  const [, before, bracketed] = (value.includes('<') && /^([^<>]*)<([^<>]*)>\s*$/.exec(value)) || [];
  const uri = (bracketed ?? value).trim();
  const mailbox = /^mailto:/i.test(uri) ? percentDecoded(uri.slice('mailto:'.length)) : uri.replace(/^\w+:.*/, '');
  const email = [mailbox, parameters.email ?? ''].map(oneLine).find((text) => ADDRESS.test(text));
  const name = oneLine(parameters.cn ?? before?.replace(/^mailto:/i, '') ?? '').replace(/\\([,;])/g, '$1');
  const isNamed = name !== '' && name.toLowerCase() !== email?.toLowerCase();
  return isNamed || email ? { name: isNamed ? name : undefined, email } : undefined;
}

export const keyOfPerson = ({ name, email }: Person): string => email?.toLowerCase() ?? `"${name ?? ''}"`;

const answerOf = ({ parameters }: ContentLine): Guest['reply'] =>
  ANSWERS.get((parameters.partstat ?? parameters.status ?? '').toUpperCase());

export const isWebLink = (link: string): boolean => /^https?:/i.test(link) && isSafeLink(link);

/** A number to dial or a chat room is not the call. */
export function callLinkOf({ name, value, parameters }: ContentLine): string | undefined {
  if (!CALL_LINE.test(name) || !/VIDEO|AUDIO|SCREEN/i.test(parameters.feature ?? 'VIDEO')) return undefined;
  const link = unescapeText(value).trim();
  return isWebLink(link) ? link : undefined;
}

/**
 * Adds to a meeting what some lines say of its people and its call. `taken` are the lines that it then holds.
 * What is `given` stays, and so does a line with another host or link.
 */
export function readMeeting(
  lines: readonly ContentLine[],
  me: readonly string[],
  given: Meeting = {},
): { meeting: Meeting; taken: ContentLine[] } {
  const meeting: Mutable<Meeting> = {};
  const guests = new Map<string, Guest>();
  const known = new Set(given.guests?.map(keyOfPerson));
  const mine = new Set(me.map((address) => address.trim().toLowerCase()));
  const isMe = (person: Person | undefined): boolean => person !== undefined && mine.has(keyOfPerson(person));
  const isMyOwn = lines.some((line) => line.name === 'ORGANIZER' && isMe(personOf(line)));

  const takeHost = (person: Person): boolean => {
    if (isMe(person)) return true;
    meeting.host ??= given.host ?? person;
    return keyOfPerson(meeting.host) === keyOfPerson(person);
  };
  const takeGuest = (person: Person, answer: Guest['reply']): boolean => {
    const key = keyOfPerson(person);
    if (isMe(person)) {
      // Of the user's several addresses, one may have answered. Nobody waits for the host's answer.
      const reply = given.reply ?? answer ?? meeting.reply ?? (isMyOwn ? undefined : 'pending');
      if (reply) meeting.reply = reply;
    } else if (!known.has(key)) {
      const earlier = guests.get(key);
      guests.set(key, { ...person, name: earlier?.name ?? person.name, reply: answer ?? earlier?.reply });
    }
    return true;
  };
  const take = (line: ContentLine): boolean => {
    if (line.name === 'ORGANIZER' || line.name === 'ATTENDEE') {
      const person = personOf(line);
      if (!person) return false;
      return line.name === 'ORGANIZER' ? takeHost(person) : takeGuest(person, answerOf(line));
    }
    const link = callLinkOf(line);
    if (link === undefined) return false;
    meeting.join ??= given.join ?? link;
    return meeting.join === link;
  };

  const taken = lines.filter(take);
  if (guests.size > 0) meeting.guests = [...(given.guests ?? []), ...guests.values()];
  return { meeting, taken };
}
