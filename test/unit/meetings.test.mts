import assert from 'node:assert/strict';
import { test } from 'node:test';
import fc from 'fast-check';
import { personAt } from '../../src/core/assist/completion';
import { masked } from '../../src/core/filter/mask';
import { parseQuery } from '../../src/core/filter/query';
import { callLinksOf, realHostOf } from '../../src/core/schedule/call-links';
import { isBusy } from '../../src/core/schedule/free-time';
import { peopleOf } from '../../src/core/schedule/meeting';
import { writeGuests } from '../../src/core/syntax/people';
import { agenda, calendarOf, holds, lines, occurrencesIn, problemsOf, TODAY, zone } from '../support/core.mts';

const r = String.raw;
const entryOf = (...texts) => calendarOf(lines(...texts)).file.entries[0];
const REVIEW = lines(
  '2027-03-05 15:00-16:00 Review',
  r`&\join https://meet.example.com/abc`,
  r`&\host Gus <gus@example.com>`,
  r`&\guests Ada <ada@example.com> yes, "Reed, Bo" <bo@example.com> NO,`,
  r`&\guests chen@example.com, Léa Roy maybe`,
  r`&\reply yes`,
);

test('a meeting is in the JSON', () => {
  const [{ join, host, guests, reply }] = agenda(REVIEW, '2027-03-05');
  assert.deepEqual(
    [join, host, reply],
    ['https://meet.example.com/abc', { name: 'Gus', email: 'gus@example.com' }, 'yes'],
  );
  assert.deepEqual(guests, [
    { name: 'Ada', email: 'ada@example.com', reply: 'yes' },
    { name: 'Reed, Bo', email: 'bo@example.com', reply: 'no' },
    { name: null, email: 'chen@example.com', reply: null },
    { name: 'Léa Roy', email: null, reply: 'maybe' },
  ]);
  assert.deepEqual(problemsOf(REVIEW), []);
});

test('any guests read back as they were written', () => {
  const name = fc
    .array(fc.constantFrom('Bo', 'no', 'yes', ',', '"', '<', '>', 'a@b', ' ', 'é'), { minLength: 1 })
    .map((parts) => parts.join(''));
  const email = fc.constantFrom('bo@example.com', 'room-4', 'a,b@c');
  const reply = fc.constantFrom(undefined, 'yes', 'no', 'maybe');
  const none = fc.constant(undefined);
  const guest = fc.oneof(
    fc.record({ name, email, reply }),
    fc.record({ name, email: none, reply }),
    fc.record({ name: none, email, reply }),
  );
  holds(
    fc.property(fc.array(guest, { minLength: 1, maxLength: 30 }), (guests) => {
      const { properties } = entryOf('* x', ...writeGuests(guests).map((value) => r`&\guests ${value}`));
      assert.deepEqual(
        properties.guests,
        guests.map((each) => ({ ...each })),
      );
    }),
  );
});

test('a line of people that cannot be read is kept, with a warning', () => {
  for (const line of [r`&\guests Ada <ada@example.com> perhaps`, r`&\guests , Ada`, r`&\host "Gus`, r`&\reply later`]) {
    assert.deepEqual(
      problemsOf(lines('* x', line)).map(({ severity }) => severity),
      ['warning'],
      line,
    );
    assert.deepEqual(entryOf('* x', line).properties.unknown, [line.slice(2)]);
  }
});

test('a declined meeting does not ring, block time or clash', () => {
  const text = lines(r`\(10) 2027-03-05 15:00-16:00 Declined`, r`&\reply no`, '2027-03-05 15:30-16:30 Other');
  assert.deepEqual(
    agenda(text, '2027-03-05').map(({ alarms }) => alarms),
    [[], ['2027-03-05T15:25']],
  );
  assert.deepEqual([occurrencesIn(text, '2027-03-05').map(isBusy), problemsOf(text)], [[false, true], []]);
});

test('queries find meetings, and a mask hides their people and call', () => {
  const calendar = calendarOf(REVIEW + lines(r`&\private`, '3/6/27 Chat https://meet.jit.si/x', '3/7/27 Alone'));
  const found = (query, within = calendar) => {
    const accepts = parseQuery(query, { today: TODAY, zone: zone(), firstWeekday: 0 });
    return within.file.entries
      .filter((entry) => accepts({ calendar: within, entry }))
      .map(({ title }) => title.slice(0, 4));
  };
  const queries = ['kind:meeting', 'with:gus', 'with:chen@example', 'lea', 'reply:yes', 'reply:none', 'reply:no'];
  assert.deepEqual(
    queries.map((query) => found(query).join()),
    ['Revi,Chat', 'Revi', 'Revi', 'Revi', 'Revi', 'Chat,Alon', ''],
  );
  assert.deepEqual([found('with:gus', masked(calendar)), callLinksOf(masked(calendar).file.entries[0])], [[], []]);
});

test('the people and the call of &\\ics lines count too', () => {
  const entry = entryOf(
    '3/5/27 9:00 x',
    r`&\ics ORGANIZER;CN=Gus:mailto:gus@example.com`,
    r`&\ics ATTENDEE;CN="Reed; Bo: PhD";PARTSTAT=TENTATIVE:MAILTO:bo@example.com`,
    r`&\ics X-GOOGLE-CONFERENCE:https://meet.example.com/abc`,
    ...['BEGIN:VALARM', 'ATTENDEE:mailto:me@example.com', 'END:VALARM'].map((line) => r`&\ics ${line}`),
  );
  assert.deepEqual(peopleOf(entry), {
    host: { name: 'Gus', email: 'gus@example.com' },
    guests: [{ name: 'Reed; Bo: PhD', email: 'bo@example.com', reply: 'maybe' }],
  });
  assert.deepEqual(callLinksOf(entry), [
    { url: 'https://meet.example.com/abc', host: 'meet.example.com', service: undefined },
  ]);
});

const callsIn = (text, hosts) => callLinksOf(entryOf('3/5/27 9:00 x', `& ${text}`), hosts).map(({ url }) => url);
const ZOOM = 'https://acme.zoom.us/j/123?pwd=a%2Bb%23c';
const viaOutlook = (url) => `https://eur01.safelinks.protection.outlook.com/?url=${encodeURIComponent(url)}&data=05`;
const viaGoogle = (url) => `https://www.google.com/url?q=${encodeURIComponent(url)}&sa=D`;

test('each service is known by its host, however the link is set in the text', () => {
  const links = [
    ZOOM,
    'https://meet.google.com/abc-defg-hij',
    'https://teams.microsoft.com/l/meetup-join/19%3ameeting_A%40thread.v2/0?context=%7b%22Tid%22%7d',
    'https://acme.webex.com/acme/j.php?MTID=m1',
    'https://meet.jit.si/Room',
    'https://whereby.com/room',
    'https://app.slack.com/huddle/T1/C1',
  ];
  for (const link of links)
    for (const text of [
      `Join: ${link}.`,
      `Join<${link}>`,
      `[${link}](${link})`,
      `(${link})`,
      viaOutlook(viaGoogle(link)),
    ])
      assert.deepEqual(callsIn(text), [link], text);
});

test('help pages and look-alikes are no calls, and a setting adds hosts', () => {
  const others = [
    'https://support.zoom.us/hc/1 https://acme.zoom.us/u/abc https://teams.microsoft.com/meetingOptions/?a=1',
    'https://zoom.us.example.com/j/1 https://zoom.us@example.com/j/1 https://notzoom.us/j/1',
    `https://example.com/url?q=${encodeURIComponent(ZOOM)} ${viaGoogle('javascript:alert(1)')} https://www.google.com/url?q=%`,
  ];
  assert.deepEqual(callsIn(others.join(' ')), []);
  assert.deepEqual(callsIn(`https://acme.zoom.us/j/123 ${ZOOM} https://meet.jit.si/b`), [
    ZOOM,
    'https://meet.jit.si/b',
  ]);
  assert.deepEqual(callsIn('https://eu.calls.example.com/1', ['*.Calls.example.com', '']), [
    'https://eu.calls.example.com/1',
  ]);
  assert.deepEqual(
    [realHostOf('https://zoom.us@example.com/j/1'), realHostOf(viaOutlook(ZOOM))],
    ['example.com', 'acme.zoom.us'],
  );
  assert.deepEqual(callLinksOf(entryOf('3/5/27 x', r`&\join command:quit`)), []);
});

test('completion knows which guest is being typed', () => {
  const typed = (text) => personAt(text, text.length) && text.slice(personAt(text, text.length).start);
  const texts = [r`&\host Gu`, r`&\guests a@b yes, Le`, r`&\guests "Reed, B`, r`&\guests Ada <ad`, r`&\at Ro`];
  assert.deepEqual(texts.map(typed), ['Gu', 'Le', '"Reed, B', undefined, undefined]);
});
