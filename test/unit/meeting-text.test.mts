import assert from 'node:assert/strict';
import { test } from 'node:test';
import fc from 'fast-check';
import ICAL from 'ical.js';
import { applyEdits } from '../../src/core/edit/text-edit';
import { plainLines } from '../../src/core/formats/ical/original';
import { readCalendar } from '../../src/core/formats/ical/read-calendar';
import { writeCalendar } from '../../src/core/formats/ical/write-calendar';
import { tidyImported } from '../../src/core/housekeeping/tidy-imported';
import { Calendar } from '../../src/core/schedule/calendar';
import { parseApt } from '../../src/core/syntax/parse';
import { writeGuests } from '../../src/core/syntax/people';
import { dayOf } from '../../src/core/time/day';
import { holds, lines, zone } from '../support/core.mts';
import { released } from '../support/release.mts';
import { calendarText, event } from '../support/servers.mts';

const r = String.raw;
const ME = ['me@example.com'];
const HEAD = '2027-03-05 09:00 X';
const meeting = (...given) => calendarText(event('u', 'SUMMARY:X', 'DTSTART:20270305T090000', ...given));
const entryOf = (text, options = { me: ME }) => readCalendar(text, options).entries[0].entry;
const shown = (entry) => plainLines(entry).filter((line) => line !== HEAD && !line.startsWith(r`&\uid`));
const exported = (text, options = {}) =>
  writeCalendar([new Calendar('a', parseApt(text))], { today: dayOf(2027, 1, 1), now: 0, zone: zone(), ...options })
    .text;
const tidied = (text) => applyEdits(text, tidyImported(parseApt(text), ME).edits);

const CASES = {
  'ORGANIZER;CN=Gus:mailto:gus@example.com|ATTENDEE;CN="Reed, Bo";PARTSTAT=DECLINED:MAILTO:bo@example.com|ATTENDEE;PARTSTAT=TENTATIVE:mailto:ME@example.com|ATTENDEE;CN=c@example.com:mailto:c@example.com': r`&\host Gus <gus@example.com>|&\guests "Reed, Bo" <bo@example.com> no, c@example.com|&\reply maybe`,
  'ORGANIZER:mailto:me@example.com|ATTENDEE:mailto:me@example.com|ATTENDEE;CN=Bo:invalid:nomail': r`&\guests Bo`,
  'ATTENDEE;PARTSTAT=NEEDS-ACTION:mailto:me@example.com': r`&\reply pending`,
  'ATTENDEE;CN=Bo;EMAIL=bo@example.com:/1/principal/|ATTENDEE;STATUS=CONFIRMED:Al <al@example.com>|ATTENDEE:urn:uuid:1': r`&\guests Bo <bo@example.com>, Al <al@example.com> yes|&\ics ATTENDEE:urn:uuid:1`,
  'CONFERENCE;FEATURE=PHONE:tel:+1555|CONFERENCE:https://a.example/1|X-GOOGLE-CONFERENCE:https://a.example/1': r`&\join https://a.example/1|&\ics CONFERENCE;FEATURE=PHONE:tel:+1555`,
  'X-MICROSOFT-SKYPETEAMSMEETINGURL:https://a.example/19%3a|X-GOOGLE-CONFERENCE:command:run': r`&\join https://a.example/19%3a`,
  'CREATED:20270101T000000Z|X-APPLE-CREATOR-IDENTITY:a|X-MOZ-GENERATION:2|SEQUENCE:2|GEO:1;2|PRIORITY:5': r`&\ics SEQUENCE:2|&\ics GEO:1;2`,
  'BEGIN:VALARM|ACTION:NONE|TRIGGER:PT0S|END:VALARM': r`\(off) ${HEAD}`,
  'X-MICROSOFT-CDO-BUSYSTATUS:FREE': r`&\show free`,
  'X-MICROSOFT-CDO-BUSYSTATUS:OOF|TRANSP:TRANSPARENT': r`&\show away`,
  'X-MICROSOFT-CDO-BUSYSTATUS:TENTATIVE': r`&\status tentative`,
  'DESCRIPTION:a <b> c < d, Al <al@example.com> &amp; `<br>`': '& a <b> c < d, Al <al@example.com> &amp; `<br>`',
  [r`DESCRIPTION:<b>Plan</b><ul><li>A &amp\; B</li><li><a href="https://a.example/d">Doc</a></li></ul>`]:
    '& **Plan**|&|& - A & B|& - [Doc](https://a.example/d)',
  [r`DESCRIPTION:<i>Hi</i> <al@example.com>\nhttps://a.example/a_b_c<br>end\n\nPIN *1#`]:
    '& *Hi* <al@example.com>|& https://a.example/a_b_c|& end|&|& PIN *1#',
  'DESCRIPTION:<img src="https://a.example/p.png" alt="Map"> <a href="javascript:x()">go</a><script>x()</script>':
    '& Map go',
  [r`DESCRIPTION:See the doc<https://a.example/d>\nAdded later|X-ALT-DESC;FMTTYPE=text/html:<html><head><style>p{}</style></head><body><p>See <b>the</b> <a href="https://a.example/d">doc</a><o:p></o:p></p></body></html>`]:
    '& See **the** [doc](https://a.example/d)|&|& Added later',
  'ATTACH;ENCODING=BASE64;VALUE=BINARY;X-FILENAME=a.pdf:QUJD|ATTACH:https://a.example/b.pdf': r`&\ics ATTACH:https://a.example/b.pdf|& Attachment left out: a.pdf`,
};

for (const [given, expected] of Object.entries(CASES))
  test(`imports ${given}`, () => assert.deepEqual(shown(entryOf(meeting(...given.split('|')))), expected.split('|')));

test('tidying what keeps every line gives what an import gives, and nothing more to tidy', () => {
  for (const given of Object.keys(CASES).filter((each) => !/PRIORITY|TRANSP/.test(each))) {
    const whole = entryOf(meeting(...given.split('|')), { keepsAll: true });
    const text = tidied(lines(...plainLines(whole)));
    assert.deepEqual(shown(parseApt(text).entries[0]), CASES[given].split('|'));
    assert.equal(tidied(text), text);
  }
});

test('an attachment is named in a warning, and a busy day blocks time', () => {
  const { complaints } = readCalendar(meeting('ATTACH;FMTTYPE=image/png:data:image/png;base64,QUJD'));
  assert.deepEqual(
    complaints.map(({ severity, message }) => `${severity} ${message}`),
    ['warning “X”: its attachment “image/png” is left out'],
  );
  const day = calendarText(event('u', 'DTSTART:20270305', 'X-MICROSOFT-CDO-BUSYSTATUS:BUSY'));
  assert.equal(entryOf(day).properties.show, 'busy');
});

test('HTML that is too deep or too long keeps its words and links', () => {
  const end = '<a href="https://a.example/d">last</a> &amp; least';
  for (const filler of ['<blockquote>'.repeat(3000), '<b></b>'.repeat(50_000)])
    assert.deepEqual(entryOf(meeting(`DESCRIPTION:${filler}${end}`)).notes, ['https://a.example/d last & least']);
});

test('tags that nest although they seem to end keep their words', () =>
  assert.equal(
    entryOf(meeting(`DESCRIPTION:<br>${'<blockquote>x<table></blockquote><td>x'.repeat(500)}`)).notes.join(''),
    'x'.repeat(1000),
  ));

test('a long run of spaces in HTML is one space', () =>
  assert.deepEqual(entryOf(meeting(`DESCRIPTION:<b>a${'\u00a0'.repeat(150_000)}b</b>`)).notes, ['**a b**']));

test('a medium priority counts in a task, and from Daybook', () => {
  const task = (...more) => entryOf(calendarText('BEGIN:VTODO', 'SUMMARY:X', 'PRIORITY:5', ...more, 'END:VTODO'));
  assert.deepEqual([task().priority, task('X-MICROSOFT-CDO-IMPORTANCE:1').priority], [2, undefined]);
  const text = exported(lines(r`\2 ${HEAD}`, '& <b>as typed</b>'));
  for (const each of [text, text.replace('//Daybook//', '//Other//'), text.replace('X-DAYBOOK-ENTRY', 'X-MS-GONE')])
    assert.deepEqual([entryOf(each).priority, entryOf(each).notes], [2, ['<b>as typed</b>']]);
});

const INVITED = lines(
  HEAD,
  r`&\join https://a.example/1`,
  r`&\host Gus <gus@example.com>`,
  r`&\guests "Reed, Bo" <bo@example.com> no, Al`,
  r`&\reply yes`,
  r`&\uid u`,
);
const peopleIn = (text) => text.replaceAll('\r\n ', '').match(/^(?:ORGANIZER|ATTENDEE|CONFERENCE).*/gm);

test('an export has standard lines for a meeting, and gives the same entry back', () => {
  assert.deepEqual(peopleIn(exported(INVITED, { me: ME })), [
    'ORGANIZER;CN=Gus:mailto:gus@example.com',
    'ATTENDEE;PARTSTAT=DECLINED;CN="Reed, Bo":mailto:bo@example.com',
    'ATTENDEE;PARTSTAT=NEEDS-ACTION;CN=Al:invalid:nomail',
    'ATTENDEE;PARTSTAT=ACCEPTED:mailto:me@example.com',
    'CONFERENCE;VALUE=URI:https://a.example/1',
  ]);
  for (const options of [{}, { me: ME }, { isUpload: true }])
    assert.equal(lines(...plainLines(entryOf(exported(INVITED, options), {}))), INVITED);
  const own = lines(HEAD, r`&\guests bo@example.com yes`, r`&\ics ATTENDEE:mailto:BO@example.com`);
  assert.deepEqual(peopleIn(exported(own, { me: ME })), [
    'ORGANIZER:mailto:me@example.com',
    'ATTENDEE;PARTSTAT=ACCEPTED:mailto:bo@example.com',
  ]);
});

test('no name or address adds a parameter or a line', () => {
  const text = (signs) => fc.string({ unit: fc.constantFrom(...signs), minLength: 1 });
  holds(
    fc.property(text(r`an,;:"^'=\é<`), text(r`a;:"%?=\,`), (name, box) => {
      const [guest] = writeGuests([{ name, email: `${box}@example.com` }]);
      const ics = exported(lines(HEAD, r`&\guests ${guest}`));
      const all = new ICAL.Component(ICAL.parse(ics)).getFirstSubcomponent('vevent').getAllProperties('attendee');
      assert.deepEqual(
        all.map((line) => Object.keys(line.toJSON()[1])),
        [['partstat', 'cn']],
      );
      assert.equal(decodeURIComponent(all[0].getFirstValue()), `mailto:${box}@example.com`);
      assert.deepEqual(writeGuests(entryOf(ics).properties.guests), [guest]);
    }),
    200,
  );
});

test('the checks that the first release wrote still verify', () => {
  const objects = Object.values(JSON.parse(released.read('server.json')).objects);
  const marked = objects.filter((text) => text.includes('X-DAYBOOK-ENTRY'));
  assert.ok(marked.length > 0);
  for (const text of marked) assert.equal(readCalendar(text).entries[0].isOriginal, true);
});

test('a file that the first release imported is tidied to what an import gives now', () => {
  const text = tidied(released.read('imported.apt'));
  const fresh = readCalendar(released.read('storage/feeds/Work.ics'), { zone: zone('Europe/Berlin') }).entries;
  const imported = parseApt(text).entries.filter(({ properties }) => properties.uid);
  assert.deepEqual(imported.map(plainLines).sort(), fresh.map(({ entry }) => plainLines(entry)).sort());
  assert.ok(text.startsWith(released.read('imported.apt').replace(/\\\(10\)[^]*/, '\n')));
  assert.ok(imported.every((entry) => text.includes(plainLines(entry).join('\n'))));
  assert.equal(text.match(/\n\n\\\(10\)/g).length, 6);
  assert.equal(tidied(text), text);
});

test('tidying keeps all that the user wrote', () => {
  const before = lines(
    r`\2 3/5/27  9am  Review`,
    r`&\host Al`,
    r`&\guests bo@example.com yes`,
    r`&\ics ORGANIZER:mailto:gus@example.com`,
    r`&\ics ATTENDEE;PARTSTAT=DECLINED:mailto:bo@example.com`,
    r`&\ics X-MICROSOFT-CDO-IMPORTANCE:1`,
    r`&\ics not a line`,
    '; a comment',
    '& <b>Plan</b>',
    '&   - my  own_note',
    '; about lunch',
    '3/5/27 Lunch',
    '& <b>mine</b>',
  );
  const after = before
    .replace('\\2 ', '')
    .replace(/.*(?:ATTENDEE|IMPORTANCE).*\n/g, '')
    .replace('<b>Plan</b>', '**Plan**')
    .replace('; about', '\n; about');
  assert.equal(tidied(before), after);
});
