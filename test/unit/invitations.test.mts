import assert from 'node:assert/strict';
import { test } from 'node:test';
import { readCalendar } from '../../src/core/formats/ical/read-calendar';
import { parseICalendar } from '../support/shown-calendar.mts';
import { agenda, lines } from '../support/core.mts';
import { importInto } from '../support/importing.mts';
import { calendarText, event } from '../support/servers.mts';

const r = String.raw;
const CLUB = lines(
  r`\s2027-03-10 \#3 !Wed 18:00-19:00[Europe/Berlin] Book club`,
  r`&\at Library`,
  r`&\guests Ada <ada@example.com>, bo@example.com yes`,
  r`&\ics SEQUENCE:1`,
  r`&\uid club`,
);
const message = (method, ...rest) => calendarText(`METHOD:${method}`, event('club', ...rest));
const answer = (state, who = 'ADA') => `ATTENDEE;PARTSTAT=${state}:MAILTO:${who}@example.com`;
const SECOND = 'RECURRENCE-ID:20270317T170000Z';
const START = 'DTSTART;TZID=Europe/Berlin:20270310T180000';
const REQUEST = message(
  'REQUEST',
  'SEQUENCE:1',
  'SUMMARY:Book club',
  START,
  'DURATION:PT1H',
  'RRULE:FREQ=WEEKLY;COUNT=3',
);
const shown = (text) =>
  agenda(text, '2027-03-01', '2027-04-30', 'Europe/Berlin').map(
    ({ start, status }) => `${start.slice(5)}${status === 'cancelled' ? ' off' : ''}`,
  );

test('a reply changes that answer and nothing else', () => {
  const replied = (...rest) => importInto(CLUB, message('REPLY', 'SEQUENCE:1', ...rest), ['me@example.com']).text;
  const accepted = CLUB.replace('com>,', 'com> yes,');
  assert.equal(replied('SUMMARY:Accepted: Book club', START, answer('ACCEPTED')), accepted);
  assert.equal(replied(answer('ACCEPTED'), answer('NEEDS-ACTION', 'bo')), accepted);
  assert.equal(replied(answer('TENTATIVE', 'chen')), CLUB.replace('yes', 'yes, chen@example.com maybe'));
  assert.equal(replied(answer('DECLINED', 'me')), CLUB + lines(r`&\reply no`));
});

test('a reply reaches a guest in an ATTENDEE line', () => {
  const file = (state) =>
    lines(
      '2027-03-10 Club',
      r`&\ics ATTENDEE;CN="A;b: c";PARTSTAT=${state};RSVP=TRUE:mailto:ada@example.com`,
      r`&\uid club`,
    );
  assert.equal(importInto(file('NEEDS-ACTION'), message('REPLY', answer('DECLINED'))).text, file('DECLINED'));
});

test('a reply to one occurrence holds for it alone, and outlasts one to the series', () => {
  const reply = message('REPLY', 'SEQUENCE:1', SECOND, answer('DECLINED'));
  const { text } = importInto(CLUB, reply);
  assert.ok(text.startsWith(`${CLUB}\n2027-03-17 18:00-19:00[Europe/Berlin] Book club\n&\\at Library\n`));
  assert.deepEqual(shown(text), shown(CLUB));
  assert.equal(importInto(text, reply).text, text);
  const later = importInto(text, message('REPLY', answer('ACCEPTED'))).text;
  assert.deepEqual(later.match(/(?<=ada@example.com> )\w+/g), ['yes', 'no']);
});

test('what proposes, asks, is outdated or is about something else changes nothing, and is reported', () => {
  const cases = [
    [
      message('COUNTER', 'SEQUENCE:1', 'DTSTART:20270311T170000Z', answer('TENTATIVE', 'ada')),
      /ada@example.com proposes 2027-03-11 18:00.*“Book club”/,
    ],
    [message('DECLINECOUNTER', START), /declined a counter-proposal/],
    [message('REFRESH', answer('ACCEPTED')), /asks for the latest/],
    [message('REPLY', 'SEQUENCE:0', answer('DECLINED')), /older version/],
    [message('CANCEL', 'SEQUENCE:0'), /older version/],
    [message('REQUEST', 'SUMMARY:Reading', 'DTSTART:20270101'), /older than/],
    [message('CANCEL', 'SEQUENCE:2', 'RECURRENCE-ID:20270318T170000Z'), /no such meeting/],
    [message('CANCEL', 'SEQUENCE:2', 'RECURRENCE-ID:soon'), /which occurrence/],
    [calendarText('METHOD:REPLY', event('other', START, answer('ACCEPTED'))), /no such meeting/],
    [calendarText('METHOD:CANCEL', event('other')), /no such meeting/],
  ];
  for (const [source, expected] of cases) {
    const { text, said } = importInto(CLUB, source);
    assert.equal(text, CLUB, source);
    assert.match(said, expected);
  }
});

test('a cancellation marks the series, one occurrence or all later ones, and the invitation does not undo it', () => {
  const cases = [
    [[], ['03-10T18:00 off', '03-17T18:00 off', '03-24T18:00 off']],
    [
      [START, 'SUMMARY:Canceled: Book club', 'STATUS:CANCELLED'],
      ['03-10T18:00 off', '03-17T18:00 off', '03-24T18:00 off'],
    ],
    [[SECOND], ['03-10T18:00', '03-17T18:00 off', '03-24T18:00']],
  ];
  for (const [given, expected] of cases)
    for (const sequence of ['SEQUENCE:1', 'SEQUENCE:2']) {
      const cancel = message('CANCEL', sequence, ...given);
      const { text } = importInto(CLUB, cancel);
      assert.deepEqual(shown(text), expected);
      assert.ok(text.startsWith(CLUB.slice(0, CLUB.indexOf(r`&\guests`))));
      assert.equal(importInto(text, cancel).text, text);
      assert.deepEqual(shown(importInto(text, REQUEST).text), expected);
      assert.deepEqual(shown(importInto('', cancel + REQUEST).text), expected);
    }
  const onward = message('CANCEL', 'SEQUENCE:2', SECOND.replace(':', ';RANGE=THISANDFUTURE:'));
  assert.deepEqual(shown(importInto(CLUB, onward).text), ['03-10T18:00']);
});

test('cancelling a series cancels its moved occurrences', () => {
  const moved = importInto(
    CLUB,
    message('REQUEST', 'SEQUENCE:2', SECOND, 'SUMMARY:Book club', 'DTSTART:20270318T170000Z'),
  ).text;
  const after = (...rest) => shown(importInto(moved, message('CANCEL', 'SEQUENCE:3', ...rest)).text);
  assert.deepEqual(after(), ['03-10T18:00 off', '03-18T18:00 off', '03-24T18:00 off']);
  assert.deepEqual(after(SECOND), ['03-10T18:00', '03-18T18:00 off', '03-24T18:00']);
});

test('a cancellation that arrives first still counts', () => {
  const { text } = importInto('', message('CANCEL', 'SEQUENCE:2', START, 'SUMMARY:Book club'));
  assert.deepEqual(shown(importInto(text, REQUEST).text), ['03-10T18:00 off']);
});

test('ADD gives a series another occurrence', () => {
  const add = message('ADD', 'SEQUENCE:2', 'SUMMARY:Book club', 'DTSTART:20270326T090000Z');
  const { text } = importInto(CLUB, add);
  assert.deepEqual(shown(text), [...shown(CLUB), '03-26T10:00']);
  assert.equal(importInto(text, add).text, text);
});

test('Exchange’s title cancels, but a sync takes titles and methods as they are', () => {
  const titled = calendarText(event('a', 'SUMMARY:Canceled: Review', START, 'STATUS:CONFIRMED'));
  const said = ({ title, properties }) => [title, properties.status];
  assert.deepEqual(parseICalendar(titled).entries.map(said), [['Review', 'cancelled']]);
  const synced = (text) => readCalendar(text, { keepsAll: true }).entries.map(({ entry }) => said(entry));
  assert.deepEqual(synced(titled), [['Canceled: Review', undefined]]);
  assert.deepEqual(synced(message('CANCEL', 'SUMMARY:Review', START)), [['Review', undefined]]);
});
