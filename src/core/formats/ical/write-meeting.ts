import type { Person, Properties } from '../../syntax/entry';
import type { ContentLine } from '../common/content-lines';
import { cleaned } from '../common/imported';
import { callLinkOf, isWebLink, keyOfPerson, personOf } from './read-meeting';

export interface Recipient {
  /** The user's mail addresses. With one, the user is written as the host or as a guest. */
  readonly me?: readonly string[] | undefined;
  /** It goes to the server of a sync. */
  readonly isUpload?: boolean;
}

/** Tells a line that stands for a property from one that the file keeps as `&\ics`. */
const MARK = ';X-DAYBOOK=PROPERTY';
/** RFC 6638: without it, the server mails an invitation or an answer. */
const NO_MAIL = ';SCHEDULE-AGENT=CLIENT';
/** Those that Daybook writes, and those that others add to say nothing new. */
const PLAIN_PARAMETER =
  /^(?:(?:cn|partstat|x-daybook|value|email|rsvp|schedule-status)=.*|schedule-agent=CLIENT|cutype=INDIVIDUAL|role=REQ-PARTICIPANT)$/is;
/** What Apple and Microsoft write for a person without an address. */
const NO_ADDRESS = 'invalid:nomail';
const STATES = { yes: 'ACCEPTED', no: 'DECLINED', maybe: 'TENTATIVE', pending: 'NEEDS-ACTION' } as const;

/** An upload wrote this line for a property, and the next one would lose nothing of it. */
export const standsForProperty = ({ parameters }: ContentLine): boolean =>
  parameters['x-daybook'] === 'PROPERTY' &&
  Object.entries(parameters).every((pair) => PLAIN_PARAMETER.test(pair.join('=')));

/** RFC 6868. It has no escape for a backslash, which some readers take for one. */
function parameterValue(text: string): string {
  const plain = cleaned(text).replace(/\s+/g, ' ').replaceAll('\\', '/');
  const escaped = plain.replaceAll('^', '^^').replaceAll('"', "^'");
  return /[,;:]/.test(escaped) ? `"${escaped}"` : escaped;
}

const uriOf = ({ email }: Person): string =>
  email === undefined ? NO_ADDRESS : `mailto:${email.replace(/[\p{Cc}\s"#%,:;<>?\\]/gu, encodeURIComponent)}`;

function personLine(head: string, person: Person): string {
  const name = person.name === undefined ? '' : `;CN=${parameterValue(person.name)}`;
  return `${head}${name}:${uriOf(person)}`;
}

/** The lines for a meeting's properties, by what each is about. */
function meetingLines(properties: Properties, { me = [], isUpload }: Recipient): Map<string, string> {
  const { join, host, guests = [], reply } = properties;
  const user = me[0] === undefined ? undefined : { name: undefined, email: me[0] };
  const marks = isUpload ? NO_MAIL + MARK : '';
  const organizer = host ?? (guests.length > 0 ? user : undefined);
  const lines = new Map<string, string>();
  if (organizer) lines.set('ORGANIZER', personLine(`ORGANIZER${marks}`, organizer));
  for (const guest of [...guests, ...(user && reply ? [{ ...user, reply }] : [])])
    lines.set(keyOfPerson(guest), personLine(`ATTENDEE${marks};PARTSTAT=${STATES[guest.reply ?? 'pending']}`, guest));
  if (join !== undefined && isWebLink(join)) lines.set(join, `CONFERENCE;VALUE=URI${isUpload ? MARK : ''}:${join}`);
  return lines;
}

function subjectOf(line: ContentLine): string {
  if (line.name === 'ORGANIZER') return line.name;
  const person = line.name === 'ATTENDEE' && personOf(line);
  return person ? keyOfPerson(person) : (callLinkOf(line) ?? '');
}

/** The lines for a meeting's properties and the `kept` ones, with no person twice. */
export function withMeetingLines(kept: readonly ContentLine[], properties: Properties, recipient: Recipient): string[] {
  const lines = meetingLines(properties, recipient);
  if (lines.size === 0) return kept.map(({ text }) => text);
  // A server mails a cancellation to a guest whose line it no longer looks after.
  if (recipient.isUpload) for (const line of kept) lines.delete(subjectOf(line));
  else if (!properties.host && kept.some(({ name }) => name === 'ORGANIZER')) lines.delete('ORGANIZER');
  return [...lines.values(), ...kept.filter((line) => !lines.has(subjectOf(line))).map(({ text }) => text)];
}
