import { t } from '../base/l10n';
import { ANSWERS, type Guest, type Person } from './entry';
import type { Scanner } from './scanner';

const ADDRESS = /^[^\s<>",@]+@[^\s<>",]+$/;
const QUOTED_NAME = /"((?:[^"]|"")*)"/y;
const IN_BRACKETS = /<([^<>\s]+)>/y;
const BARE_WORDS = /[^,<>"]+/y;
const ANSWER = /(?:yes|no|maybe)(?![^\s,])/iy;
const ENDS_IN_ANSWER = /(?:^|\s)(yes|no|maybe)$/i;

/** `Ada <ada@example.com>`, `"Reed, Bo" <bo@example.com>`, an address or a name. */
export function readPerson(scanner: Scanner, mayAnswer = false): Person {
  const quotedName = scanner.take(QUOTED_NAME, 'value')?.[1]?.replaceAll('""', '"');
  const words = quotedName === undefined ? takeBareWords(scanner, mayAnswer) : undefined;
  scanner.skipSpaces();
  const email = scanner.take(IN_BRACKETS, 'value')?.[1];
  if (!email && words && ADDRESS.test(words)) return { name: undefined, email: words };
  const name = (quotedName ?? words) || undefined;
  if (!name && !email) scanner.fail(scanner.rest, t`A person is written as Ada <ada@example.com>`);
  return { name, email };
}

/** Up to an address in brackets, a comma, or the guest's answer. */
function takeBareWords(scanner: Scanner, mayAnswer: boolean): string {
  const run = scanner.peek(BARE_WORDS)?.[0] ?? '';
  const hasAddress = scanner.text.charAt(scanner.at + run.length) === '<';
  const whole = run.trimEnd();
  const words = mayAnswer && !hasAddress ? whole.replace(ENDS_IN_ANSWER, '').trimEnd() : whole;
  if (words) scanner.advance(words.length, 'value');
  return words;
}

export function readGuests(scanner: Scanner): Guest[] {
  const guests: Guest[] = [];
  do {
    scanner.skipSpaces();
    // A comma may end the line.
    if (scanner.atEnd && guests.length > 0) break;
    const person = readPerson(scanner, true);
    scanner.skipSpaces();
    const word = scanner.take(ANSWER, 'value')?.[0].toLowerCase();
    guests.push({ ...person, reply: ANSWERS.find((answer) => answer === word) });
    scanner.skipSpaces();
  } while (scanner.take(/,/y, 'value'));
  return guests;
}

export function writePerson({ name, email }: Person): string {
  if (name === undefined) return ADDRESS.test(email ?? '') ? (email ?? '') : `<${email ?? ''}>`;
  const readsAsMore = email === undefined && (ADDRESS.test(name) || ENDS_IN_ANSWER.test(name));
  const needsQuotes = /[,<>"]/.test(name) || name !== name.trim() || readsAsMore;
  const written = needsQuotes ? `"${name.replaceAll('"', '""')}"` : name;
  return email === undefined ? written : `${written} <${email}>`;
}

const writeGuest = (guest: Guest): string =>
  guest.reply ? `${writePerson(guest)} ${guest.reply}` : writePerson(guest);

const GUESTS_A_LINE = 12;

/** The values of the `&\guests` lines. */
export function writeGuests(guests: readonly Guest[]): string[] {
  const lines: string[] = [];
  for (let at = 0; at < guests.length; at += GUESTS_A_LINE) {
    const own = guests.slice(at, at + GUESTS_A_LINE);
    lines.push(own.map(writeGuest).join(', '));
  }
  return lines;
}

export const nameOfPerson = ({ name, email }: Person): string => name ?? email ?? '';
