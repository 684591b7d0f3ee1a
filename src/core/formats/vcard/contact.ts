import { t } from '../../base/l10n';
import { A_LEAP_YEAR, daysInMonth, MONTHS_IN_YEAR } from '../../time/day';
import {
  type Complaint,
  type Component,
  type ContentLine,
  lineNamed,
  linesNamed,
  readComponents,
  splitValue,
  unescapeText,
} from '../common/content-lines';

export interface Detail {
  /** Such as "work" or "cell"; empty if the card does not say. */
  readonly label: string;
  readonly text: string;
  readonly source: ContentLine;
}

export interface Anniversary extends Detail {
  readonly date: { readonly year: number | undefined; readonly month: number; readonly day: number } | undefined;
}

export interface Contact {
  readonly card: Component;
  readonly version: string;
  readonly name: string;
  readonly uid: string | undefined;
  readonly company: Detail | undefined;
  readonly phones: readonly Detail[];
  readonly emails: readonly Detail[];
  /** Each as the lines of an envelope. */
  readonly addresses: readonly Detail[];
  readonly birthday: Anniversary | undefined;
  readonly anniversary: Anniversary | undefined;
  readonly note: Detail | undefined;
}

const TELLING_TYPES = /^(?:home|work|cell|fax|pager|main|iphone|other)$/;
/** Apple's stand-in for a year that is not known. */
const NO_YEAR = 1604;

const labelLines = new WeakMap<Component, ReadonlyMap<string | undefined, ContentLine>>();

/** Apple keeps a label on a line of its own, in the same group. */
function labelOf(card: Component, { group, parameters }: ContentLine): string {
  if (!labelLines.has(card))
    labelLines.set(card, new Map(linesNamed(card, 'X-ABLABEL').map((line) => [line.group, line])));
  const own = group && labelLines.get(card)?.get(group);
  if (own)
    return unescapeText(own.value)
      .replace(/^_\$!<|>!\$_$/g, '')
      .toLowerCase();
  return (parameters.type ?? '')
    .toLowerCase()
    .split(',')
    .filter((type) => TELLING_TYPES.test(type))
    .join(' ');
}

export function parseCardDate(text: string): Anniversary['date'] {
  const written = /^(?:(?<year>\d{4})-?|--)(?<month>\d\d)-?(?<day>\d\d)(?:$|[T ])/.exec(text.trim())?.groups;
  if (!written) return undefined;
  const given = Number(written.year ?? NO_YEAR);
  const year = given === NO_YEAR || given === 0 ? undefined : given;
  const month = Number(written.month);
  const day = Number(written.day);
  const exists = month >= 1 && month <= MONTHS_IN_YEAR && day >= 1 && day <= daysInMonth(year ?? A_LEAP_YEAR, month);
  return exists ? { year, month, day } : undefined;
}

function envelope(value: string): string {
  const [box, extended, street, city, region, code, country] = splitValue(value, ';').map((part) => part.trim());
  const town = [[city, region].filter(Boolean).join(', '), code].filter(Boolean).join(' ');
  return [box, extended, street, town, country].filter(Boolean).join('\n');
}

function contactOf(card: Component): Contact {
  const details = (lines: readonly ContentLine[], read: (value: string) => string = unescapeText): Detail[] =>
    lines
      .map((source) => ({ label: labelOf(card, source), text: read(source.value).trim(), source }))
      .filter(({ text }) => text !== '');
  const named = (...names: string[]): ContentLine[] => linesNamed(card, ...names);
  const dateOf = (lines: readonly ContentLine[]): Anniversary | undefined => {
    const dates = details(lines).map((detail) => ({ ...detail, date: parseCardDate(detail.text) }));
    return dates.find(({ date }) => date) ?? dates[0];
  };
  const [family, given, middle] = splitValue(lineNamed(card, 'N')?.value ?? '', ';');
  const [company] = details(named('ORG'), (value) => splitValue(value, ';').filter(Boolean).join(', '));
  const phones = details(named('TEL'), (value) => unescapeText(value).replace(/^tel:/i, ''));
  const emails = details(named('EMAIL'));
  const names = [
    details(named('FN'))[0]?.text,
    [given, middle, family].filter(Boolean).join(' '),
    company?.text,
    emails[0]?.text,
    phones[0]?.text,
  ];
  const anniversaries = [
    ...named('ANNIVERSARY', 'X-ANNIVERSARY', 'X-EVOLUTION-ANNIVERSARY', 'X-MS-ANNIVERSARY'),
    ...named('X-ABDATE').filter((line) => labelOf(card, line) === 'anniversary'),
  ];
  return {
    card,
    version: lineNamed(card, 'VERSION')?.value.trim() ?? '3.0',
    name: names.map((name) => name?.replace(/\s+/g, ' ').trim()).find(Boolean) ?? '(no name)',
    uid: details(named('UID'))[0]?.text,
    company,
    phones,
    emails,
    addresses: details(named('ADR'), envelope),
    birthday: dateOf(named('BDAY')),
    anniversary: dateOf(anniversaries),
    note: details(named('NOTE'))[0],
  };
}

/** Reads vCards of version 2.1, 3.0 and 4.0. */
export function readContacts(text: string): { contacts: Contact[]; complaints: Complaint[] } {
  const { components, complaints } = readComponents(text);
  const contacts = components.filter(({ name }) => name === 'VCARD').map(contactOf);
  if (contacts.length === 0 && text.trim() !== '')
    complaints.push({ line: 0, severity: 'error', message: t`There is no vCard here: none begins with BEGIN:VCARD` });
  for (const { card, name, birthday, anniversary } of contacts) {
    if (card.end === undefined)
      complaints.push({
        line: card.line,
        severity: 'warning',
        message: t`The card of ${name} has no END:VCARD, so some of it may be missing`,
      });
    for (const day of [birthday, anniversary]) {
      if (day && !day.date)
        complaints.push({
          line: day.source.line,
          severity: 'warning',
          message: t`This date of ${name} is not in the calendar: write it like 1984-08-09`,
        });
    }
  }
  return { contacts, complaints };
}
