import assert from 'node:assert/strict';
import { test } from 'node:test';
import { parseContacts } from '../../src/core/exchange/shown-file';
import { readContacts } from '../../src/core/formats/vcard/contact';
import { addContact, deleteContact, duplicateContact, setCardLine } from '../../src/core/formats/vcard/edit';

const r = String.raw;
const card = (...lines) => `${['BEGIN:VCARD', ...lines, 'END:VCARD'].join('\r\n')}\r\n`;
const first = (text) => readContacts(text).contacts[0];
const texts = (details) => details.map(({ label, text }) => `${label}: ${text}`);

const OLD = card(
  'VERSION:2.1',
  'N;CHARSET=UTF-8;ENCODING=QUOTED-PRINTABLE:M=C3=BCller;J=C3=',
  '=BCrgen',
  'TEL;WORK;VOICE:555 1',
  'ADR;HOME:;;High St 1;Bonn;;53111;',
  'PHOTO;ENCODING=BASE64:',
  ' AAAA',
  '',
  'BDAY:19840809',
);
const APPLE = card(
  'VERSION:3.0',
  r`FN:Ana\, PhD`,
  'item1.EMAIL;type=INTERNET:ana@exam',
  ' ple.com',
  'item1.X-ABLabel:_$!<School>!$_',
  'item2.X-ABDATE:2010-06-01',
  'item2.X-ABLabel:_$!<Anniversary>!$_',
  'BDAY:1604-02-29',
).replaceAll('\r\n', '\r\r\n');
const NEW = card(
  'VERSION:4.0',
  'ORG:Acme;Sales',
  'TEL;VALUE=uri;TYPE="cell,voice":tel:+1-555-2',
  'X-PET;KIND="a:b":Rex',
  'UID:u1',
  'BDAY:--0305',
);

test('cards of each version are read', () => {
  const {
    contacts: [old, apple, recent],
    complaints,
  } = readContacts(OLD + APPLE + NEW);
  assert.deepEqual(
    [old.name, texts(old.phones), texts(old.addresses)],
    ['Jürgen Müller', ['work: 555 1'], ['home: High St 1\nBonn 53111']],
  );
  assert.deepEqual([apple.name, texts(apple.emails)], ['Ana, PhD', ['school: ana@example.com']]);
  assert.deepEqual([recent.name, texts(recent.phones), complaints], ['Acme, Sales', ['cell: +1-555-2'], []]);
});

test('birthdays and anniversaries become entries, with an age if the year is known', () => {
  const file = parseContacts(OLD + APPLE);
  assert.deepEqual(
    file.entries.map(({ line }) => file.lines[line]),
    [
      r`\b1984-08-09 Jürgen Müller's birthday ( )`,
      "Feb 29 Ana, PhD's birthday",
      r`\b2010-06-01 Ana, PhD's anniversary ( )`,
    ],
  );
});

test('a bad line, a bad date and a card that breaks off are named, and hide nothing', () => {
  const { contacts, complaints } = readContacts(
    `BEGIN:VCARD\nFN:Cut\n${card('FN:Whole', 'stray words', 'BDAY:30.2.1990')}`,
  );
  assert.deepEqual(
    [contacts.map(({ name }) => name), complaints.map(({ line }) => line).sort()],
    [
      ['Cut', 'Whole'],
      [0, 4, 5],
    ],
  );
  assert.match(readContacts('name,phone').complaints[0].message, /no vCard/);
});

test('an edit changes its line, in the way of that version, and keeps all that Daybook does not know', () => {
  assert.equal(setCardLine(NEW, first(NEW), first(NEW).phones[0].source, ['+1 555 9']), NEW.replace('555-2', '555-9'));
  assert.equal(
    setCardLine(APPLE, first(APPLE), 'NOTE', ['a, b\nc']),
    APPLE.replace('END:', `${r`NOTE:a\, b\nc`}\r\r\nEND:`),
  );
  assert.equal(
    setCardLine(OLD, first(OLD), first(OLD).phones[0].source, ['']),
    OLD.replace('TEL;WORK;VOICE:555 1\r\n', ''),
  );
  const note = 'Grüße, und eine Zeile, die länger ist als eine Zeile sein darf\nzweite';
  assert.equal(first(setCardLine(OLD, first(OLD), 'NOTE', [note])).note.text, note);
});

test('contacts are added, duplicated and deleted', () => {
  assert.equal(
    addContact(OLD.trimEnd(), 'Bo van Dijk', 'u2'),
    OLD + card('VERSION:3.0', 'UID:u2', 'FN:Bo van Dijk', 'N:Dijk;Bo van;;;'),
  );
  assert.equal(
    duplicateContact(NEW + OLD, first(NEW), 'u2'),
    NEW + NEW.replace('u1', 'u2').replace('END:', `${r`FN:Acme\, Sales (copy)`}\r\nEND:`) + OLD,
  );
  assert.equal(deleteContact(OLD + NEW, first(OLD)), NEW);
});
