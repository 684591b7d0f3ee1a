import { t } from '../../base/l10n';
import { Refusal } from '../../base/refusal';
import { type ContentLine, escapeText, foldLine, lineNamed } from '../common/content-lines';
import { type Contact, parseCardDate, readContacts } from './contact';

// Each edit replaces the lines that it is about and no others, so what Daybook does not know stays as it is.

const newlineOf = (text: string): string => /\r{0,2}\n|\r/.exec(text)?.[0] ?? '\r\n';
const splice = (text: string, start: number, end: number, inserted: string): string =>
  text.slice(0, start) + inserted + text.slice(end);

const cardText = (text: string, { card }: Contact): string => text.slice(card.start, card.end);

/** Finds a card again by its text, in a file that may have changed since. */
export function findCard(text: string, wanted: string): Contact {
  const found = readContacts(text).contacts.find((contact) => cardText(text, contact) === wanted);
  if (!found) throw new Refusal(t`This contact has changed in the meantime, so nothing was done.`);
  if (found.card.end === undefined) throw new Refusal(t`This card has no END:VCARD. Mend it in the file first.`);
  return found;
}

const HEXADECIMAL = 16;

function quotedByte(byte: number): string {
  const character = String.fromCharCode(byte);
  const isPlain = /[!-~]/.test(character) && character !== '=';
  return isPlain ? character : `=${byte.toString(HEXADECIMAL).toUpperCase().padStart(2, '0')}`;
}

function toQuotedPrintable(text: string): string {
  const encoded = Array.from(new TextEncoder().encode(text.replaceAll('\n', '\r\n')), quotedByte);
  return (encoded.join('').match(/(?:=..|[^=]){1,24}/g) ?? []).join('=\r\n');
}

/** `head` is the name with its parameters; `parts` are the pieces of a value that semicolons separate. */
function written(head: string, parts: readonly string[], version: string, newline: string): string {
  const plain = head.replace(/;(?:(?:ENCODING=)?QUOTED-PRINTABLE|CHARSET=[\w-]+)/gi, '');
  // vCard 2.1 has no escapes but for the semicolon.
  const old = parts.map((part) => part.replaceAll(';', '\\;')).join(';');
  const oldLine = /[^ -~]/.test(old)
    ? `${plain};CHARSET=UTF-8;ENCODING=QUOTED-PRINTABLE:${toQuotedPrintable(old)}`
    : `${plain}:${old}`;
  return `${version === '2.1' ? oldLine : foldLine(`${plain}:${parts.map(escapeText).join(';')}`)}\r\n`.replaceAll(
    '\r\n',
    newline,
  );
}

/** Changes one line of a card, adds one if given only a name such as `TEL`, or removes one if given no value. */
export function setCardLine(
  text: string,
  contact: Contact,
  line: ContentLine | string,
  parts: readonly string[],
): string {
  const isEmpty = parts.every((part) => part.trim() === '');
  const head = typeof line === 'string' ? line : (/^(?:"[^"]*"|[^:"])*/.exec(line.text)?.[0] ?? line.name);
  const isUri = typeof line !== 'string' && /^tel:/i.test(line.value);
  const inserted = isEmpty
    ? ''
    : written(head, isUri ? [`tel:${parts.join('').replaceAll(' ', '-')}`] : parts, contact.version, newlineOf(text));
  if (typeof line !== 'string') return splice(text, line.start, line.end, inserted);
  const end = contact.card.start + cardText(text, contact).search(/END:VCARD\s*$/i);
  return splice(text, end, end, inserted);
}

export function checkedCardDate(text: string, version: string): string {
  if (text.trim() !== '' && !parseCardDate(text))
    throw new Refusal(t`Write the date like 1984-08-09, or --08-09 without a year`);
  return version === '3.0' ? text.trim() : text.trim().replace(/(?<=\d)-/g, '');
}

/** The family name is taken to be the last word. */
const nameParts = (name: string): string[] => [
  name.split(' ').at(-1) ?? '',
  name.split(' ').slice(0, -1).join(' '),
  '',
  '',
  '',
];

const renameContact = (text: string, contact: Contact, name: string): string =>
  setCardLine(text, contact, lineNamed(contact.card, 'FN') ?? 'FN', [name]);

export function addContact(text: string, name: string, uid: string): string {
  const newline = newlineOf(text);
  const lines = [
    ['BEGIN', ['VCARD']],
    ['VERSION', ['3.0']],
    ['UID', [uid]],
    ['FN', [name]],
    ['N', nameParts(name)],
    ['END', ['VCARD']],
  ] as const;
  return (
    (text === '' || /[\r\n]$/.test(text) ? text : text + newline) +
    lines.map(([head, parts]) => written(head, parts, '3.0', newline)).join('')
  );
}

/** The copy has every field of the original, but its own name and UID. */
export function duplicateContact(text: string, contact: Contact, uid: string): string {
  const reread = (card: string): Contact => findCard(card, card);
  const original = cardText(text, contact).replace(/(?<![\r\n])$/, newlineOf(text));
  const named = renameContact(original, reread(original), `${contact.name} (copy)`);
  const copy = setCardLine(named, reread(named), lineNamed(reread(named).card, 'UID') ?? 'UID', [uid]);
  return splice(text, contact.card.start, contact.card.end ?? text.length, original + copy);
}

export const deleteContact = (text: string, { card }: Contact): string =>
  splice(text, card.start, card.end ?? text.length, '');
