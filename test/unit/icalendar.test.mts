import assert from 'node:assert/strict';
import { test } from 'node:test';
import fc from 'fast-check';
import ICAL from 'ical.js';
import { decode } from '../../src/core/base/encoding';
import { applyEdits } from '../../src/core/edit/text-edit';
import { changesToImport, importSummary, newFileLines, readImport } from '../../src/core/exchange/import';
import { plainLines } from '../../src/core/formats/ical/original';
import { writeCalendar } from '../../src/core/formats/ical/write-calendar';
import { writeZone } from '../../src/core/formats/ical/write-zone';
import { Calendar } from '../../src/core/schedule/calendar';
import { listOccurrences } from '../../src/core/schedule/occurrences';
import { parseApt } from '../../src/core/syntax/parse';
import { dayOf } from '../../src/core/time/day';
import { isoWall } from '../../src/core/time/wall';
import { findZone, UTC } from '../../src/core/time/zone';
import { parseICalendar } from '../support/shown-calendar.mts';
import { holds, lines } from '../support/core.mts';
import { calendarText, event } from '../support/servers.mts';

const r = String.raw;
const berlin = findZone('Europe/Berlin');
const read = (...parts) => readImport(calendarText(...parts), { zone: berlin });
const imported = (...parts) =>
  read(...parts)
    .entries.flatMap(({ entry }) => plainLines(entry))
    .filter((line) => !line.startsWith(r`&\uid`));
const definition = (id, winter, summer, [toSummer, toWinter]) =>
  `BEGIN:VTIMEZONE|TZID:${id}|BEGIN:STANDARD|DTSTART:16010101T030000|TZOFFSETFROM:${summer}|TZOFFSETTO:${winter}|RRULE:FREQ=YEARLY;${toWinter}|END:STANDARD|BEGIN:DAYLIGHT|DTSTART:16010101T020000|TZOFFSETFROM:${winter}|TZOFFSETTO:${summer}|RRULE:FREQ=YEARLY;${toSummer}|END:DAYLIGHT|END:VTIMEZONE`.split(
    '|',
  );
const ZONES = [
  ...definition('Customized Time Zone', '+0100', '+0200', ['BYDAY=-1SU;BYMONTH=3', 'BYDAY=-1SU;BYMONTH=10']),
  ...definition('Atlantis', '-0200', '-0100', ['BYDAY=1SU;BYMONTH=6', 'BYDAY=1SU;BYMONTH=7']),
];

const EVENTS = {
  'DTSTART:20270305|BEGIN:VALARM|TRIGGER;VALUE=DATE-TIME:20270304T230000Z|END:VALARM': r`\(@2027-03-05T00:00) 2027-03-05 X`,
  'DTSTART:20270305T140000Z|DURATION:PT90M': '2027-03-05 15:00-16:30[Europe/Berlin] X',
  'DTSTART:20271031T013000Z': '2027-10-31 01:30[UTC] X',
  'DTSTART;VALUE=DATE:20270305|DTEND;VALUE=DATE:20270308': '2027-03-05 - 2027-03-07 X',
  'DTSTART;TZID=Europe/Berlin:20270305T130000|DTEND;TZID=America/New_York:20270305T153000':
    '2027-03-05 13:00[Europe/Berlin]-15:30[America/New_York] X',
  'DTSTART;TZID=Pacific Standard Time:20270305T090000': '2027-03-05 09:00[America/Los_Angeles] X',
  'DTSTART;TZID=/mozilla.org/20050126_1/Asia/Tokyo:20270305T090000': '2027-03-05 09:00[Asia/Tokyo] X',
  'DTSTART;TZID=Customized Time Zone:20270305T090000': '2027-03-05 09:00[Europe/Berlin] X',
  'DTSTART;TZID=Atlantis:20270601T090000|RRULE:FREQ=WEEKLY;COUNT=2': r`2027-06-01 09:00[-02:00] X|&\also 2027-06-08 09:00[-01:00]`,
  'DTSTART:20270301T090000|RRULE:FREQ=WEEKLY;BYDAY=MO,WE;UNTIL=20270331T085959|EXDATE:20270303T090000': r`\s2027-03-01 \e2027-03-30 \x2027-03-03 !Mon,Wed 09:00 X`,
  'DTSTART:20270326|RRULE:FREQ=MONTHLY;BYDAY=FR;BYSETPOS=-1;COUNT=3': r`\s2027-03-26 \#3 !?5Fri X`,
  'DTSTART:20270131|RRULE:FREQ=MONTHLY': r`\s2027-01-31 !RRULE:FREQ=MONTHLY X`,
  'DTSTART:20280229|RRULE:FREQ=YEARLY': r`\s2028-02-29 !RRULE:FREQ=YEARLY X`,
  'DTSTART:20270301|RRULE:FREQ=DAILY;UNTIL=20270304T230000Z': r`\s2027-03-01 \e2027-03-05 !1d X`,
  'DTSTART:20270301|RRULE:FREQ=DAILY;UNTIL=20270305T045959Z': r`\s2027-03-01 \e2027-03-04 !1d X`,
  'DTSTART:20270302|RRULE:FREQ=WEEKLY;BYDAY=MO;COUNT=3': r`\s2027-03-02 \#2 !Mon X|&\also 2027-03-02`,
  'DTSTART:20270305T090000|RDATE;VALUE=PERIOD:20270306T100000/PT2H': r`2027-03-05 09:00 X|&\also 2027-03-06 10:00-12:00`,
  'DTSTART:20270305T090000|RRULE:MP1 1+ FR #0|DALARM:20270305T084500': r`\(15) \s2027-03-05 !?1Fri 09:00 X`,
  'DTSTART:20270305T090000|BEGIN:VALARM|ACTION:DISPLAY|TRIGGER:-P1D|END:VALARM|LOCATION:A\\, B|X-OWN;A=b:c': r`\(1d) 2027-03-05 09:00 X|&\at A, B|&\ics X-OWN;A=b:c`,
};

for (const [given, expected] of Object.entries(EVENTS))
  test(`imports ${given}`, () =>
    assert.deepEqual(imported(ZONES, event('u', 'SUMMARY:X', ...given.split('|'))), expected.split('|')));

test('tasks and journals keep their dates and states', () => {
  const of = (kind, text) => imported(`BEGIN:${kind}`, text.split('|'), `END:${kind}`);
  assert.deepEqual(of('VTODO', 'SUMMARY:Tax|DTSTART:20270401|DUE:20270415|PRIORITY:1|STATUS:COMPLETED'), [
    r`>\1 \n 2027-04-15 Tax`,
    r`&\start 2027-04-01`,
  ]);
  assert.deepEqual(of('VTODO', 'SUMMARY:Gate|STATUS:CANCELLED'), [r`\n * Gate`, r`&\status cancelled`]);
  assert.deepEqual(of('VJOURNAL', r`SUMMARY:10:00 [age]|DTSTART:20270401|DESCRIPTION:a\n\\uid b`), [
    r`2027-04-01 \\10:00 [age]`,
    r`&\journal`,
    '& a',
    r`& \uid b`,
  ]);
});

const shown = (file) =>
  listOccurrences(
    { calendars: [new Calendar('a', file)], zone: UTC },
    { from: dayOf(2027, 1, 1), until: dayOf(2031, 1, 1) },
  )
    .occurrences.map(
      ({ start, end, allDay, entry }) =>
        `${isoWall(start)} ${allDay ? 'all day to' : 'to'} ${isoWall(end)} ${entry.title}`,
    )
    .sort();

test('overrides: one, all later ones, one without a series, and Outlook’s midnight', () => {
  const text = calendarText(
    event('s', 'SUMMARY:Old', 'DTSTART:20270301T090000Z', 'RRULE:FREQ=WEEKLY;COUNT=4'),
    event('s', 'SUMMARY:New', 'RECURRENCE-ID;RANGE=THISANDFUTURE:20270308T090000Z', 'DTSTART:20270309T100000Z'),
    event('s', 'SUMMARY:Odd', 'RECURRENCE-ID:20270315T090000Z', 'DTSTART:20270317T110000Z'),
    event('lone', 'SUMMARY:Lone', 'RECURRENCE-ID:20270401T090000Z', 'DTSTART:20270402T090000Z'),
    event('d', 'SUMMARY:Day', 'DTSTART:20270501', 'RRULE:FREQ=DAILY;COUNT=2'),
    event('d', 'SUMMARY:Moved', 'RECURRENCE-ID:20270501T220000Z', 'DTSTART:20270509'),
  );
  assert.deepEqual(
    shown(parseICalendar(text)).map((line) => line.replace(/^2027-(\S+).* /, '$1 ')),
    [
      '03-01T09:00 Old',
      '03-09T10:00 New',
      '03-17T11:00 Odd',
      '03-23T10:00 New',
      '04-02T09:00 Lone',
      '05-01T00:00 Day',
      '05-09T00:00 Moved',
    ],
  );
});

test('a broken event costs only itself, and an unknown zone is reported', () => {
  const { entries, complaints } = read(
    event('a', 'SUMMARY:Bad', 'DTSTART:20270230'),
    event('b', 'SUMMARY:Loop', 'DTSTART:20270301', 'RRULE:FREQ=DAILY;INTERVAL=-1'),
    event('c', 'SUMMARY:Lost', 'DTSTART;TZID=Middle Earth:20270301T090000'),
    event('d', 'SUMMARY:Good', 'DTSTART:20270301'),
  );
  assert.deepEqual(
    entries.map(({ entry }) => entry.title),
    ['Loop', 'Lost', 'Good'],
  );
  assert.match(
    complaints.map(({ severity, message }) => `${severity} ${message}`).join('\n'),
    /^error “Bad”.*not a date\nwarning “Loop”.*INTERVAL.*\nerror “Lost”.*“Middle Earth” is unknown/,
  );
});

test('a fold within a character, or a stray byte, garbles nothing else', () => {
  const bytes = Buffer.from(
    calendarText(event('u', 'DTSTART:20270305', 'SUMMARY:Caf\xc3\r\n \xa9', 'LOCATION:M\xfcller \xe2\x82\xac')),
    'latin1',
  );
  const [{ title, properties }] = parseICalendar(decode(bytes).text).entries;
  assert.deepEqual([title, properties.at], ['Café', ['Müller €']]);
});

test('no damage to a file makes the reader throw, or write a line with an error', () => {
  const source = exported(EVERYTHING).replaceAll('X-DAYBOOK', 'X-OTHERS').split('\r\n');
  const values = [
    '',
    '0',
    '99991231T235959Z',
    '00010101T000000',
    '-P99999999D',
    'P99999999W',
    'FREQ=YEARLY',
    '20270305/20270101',
    '\\',
    '[x]',
  ];
  const change = fc.tuple(
    fc.nat(source.length - 1),
    fc.oneof(fc.constantFrom(...values), fc.constantFrom(...source)),
    fc.boolean(),
  );
  holds(
    fc.property(fc.array(change, { minLength: 5, maxLength: 40 }), (changes) => {
      const damaged = [...source];
      for (const [at, value, isWhole] of changes)
        damaged[at] = isWhole ? value : damaged[at].replace(/:.*/, () => `:${value}`);
      const text = newFileLines(readImport(damaged.join('\n'), { zone: berlin })).join('\n');
      assert.deepEqual(
        parseApt(text).problems.filter(({ severity }) => severity === 'error'),
        [],
      );
    }),
    100,
  );
});

const importInto = (text, ics) => {
  const target = parseApt(text);
  const plan = changesToImport(target, readImport(ics, { zone: berlin }, target));
  return [applyEdits(text, plan.edits), importSummary(plan)];
};

test('importing again updates by UID, and keeps what the user added', () => {
  const version = (hour, sequence) =>
    calendarText(event('u', 'SUMMARY:Review', `DTSTART:20270305T${hour}0000`, `SEQUENCE:${sequence}`));
  const mine = lines(r`\2 3/5/27 09:00 Review`, r`&\uid u`, '; a comment', '& my note');
  assert.deepEqual(importInto(mine, version('09', 0)), [mine, '0 new, 0 updated, 1 unchanged']);
  const [updated, summary] = importInto(mine, version('14', 1));
  assert.deepEqual(
    [updated, summary],
    [
      lines(r`\2 3/5/27 14:00 Review`, r`&\uid u`, r`&\ics SEQUENCE:1`, '; a comment', '& my note'),
      '0 new, 1 updated, 0 unchanged',
    ],
  );
  assert.equal(importInto(updated, version('09', 0))[0], updated);
});

const EVERYTHING = lines(
  r`\C WORK,2=Work, paid`,
  r`\3 \*WORK \(1d,end-10) \s2027-01-04 \e2027-06-30 \x2027-03-01 \d2027-01-11 !Mon,Wed 09:00-09:15[Europe/Berlin] Stand;up, all`,
  r`&\uid s`,
  r`&\also 2027-02-06 10:00-12:00`,
  '& two',
  '&',
  r`& lines \ 😀 ${'long '.repeat(30)}é`,
  '2027-03-09 11:00[Europe/Berlin] Moved',
  r`&\uid s`,
  r`&\replaces 2027-03-08`,
  r`&\ics END:VEVENT`,
  ...[
    '?/30',
    '?/31',
    '2/29',
    '!?1,5Fri',
    '!Nov4Thu',
    '!Sat>=11/12',
    '!Fri>=?/28',
    '!Easter<2',
    r`\> ?/15`,
    r`\h 12/24 - 1/2`,
  ].map((when) => `${when} Pattern`),
  ...[
    r`\s2027-01-31 !2m`,
    r`\s2028-02-29 !1y`,
    r`\s2027-01-01 \#3 \e2027-01-20 !10d`,
    r`\w 2027-03-04+6`,
    '2027-05-03+2 09:00-17:00',
  ].map((when) => `${when} Limited`),
  r`\s2027-03-27 !RRULE:FREQ=HOURLY;INTERVAL=7;UNTIL=20270329T000000Z 08:00[Europe/London] Hourly`,
  '2027-03-05 22:00-02:00[+05:30] Night',
  '2027-03-05 13:00[Europe/Berlin]-15:30[America/New_York] Flight',
  r`\n 2027-04-15 Taxes`,
  r`&\start 2027-04-01`,
  r`\n * Move`,
  '** Pack',
  '* A note',
);
const exported = (text) =>
  writeCalendar([new Calendar('a', parseApt(text))], { today: dayOf(2027, 1, 1), now: 0, zone: berlin }).text;

test('going to iCalendar and back gives the same entries, and importing them into their own file changes nothing', () => {
  const back = parseApt(newFileLines(readImport(exported(EVERYTHING), { zone: UTC })).join('\n'));
  assert.deepEqual(back.entries.map(plainLines).sort(), parseApt(EVERYTHING).entries.map(plainLines).sort());
  assert.equal(back.categories.get('WORK').look.color, 2);
  assert.equal(importInto(EVERYTHING, exported(EVERYTHING))[0], EVERYTHING);
});

test('the standard lines alone give the same occurrences, and ical.js reads them', () => {
  const text = exported(EVERYTHING);
  assert.deepEqual(shown(parseICalendar(text.replaceAll('X-DAYBOOK', 'X-OTHERS'))), shown(parseApt(EVERYTHING)));
  assert.ok(text.split('\r\n').every((line) => Buffer.byteLength(line) <= 76));
  const zones = new ICAL.Component(ICAL.parse(text))
    .getAllSubcomponents('vtimezone')
    .map((zone) => zone.getFirstPropertyValue('tzid'));
  assert.deepEqual(zones.sort(), ['America/New_York', 'Europe/Berlin', 'Europe/London', 'UTC+0530']);
});

test('an edit by another program counts for more than the lines that Daybook sent along', () => {
  const text = exported(lines('2027-03-05 Trip')).replace('SUMMARY:Trip', 'SUMMARY:Tour');
  assert.equal(parseICalendar(text).entries[0].title, 'Tour');
});

test('ical.js finds the right offsets in a written VTIMEZONE', () => {
  for (const zone of ['America/New_York', 'Australia/Lord_Howe', 'Europe/Moscow', 'Asia/Jerusalem'].map(findZone)) {
    const theirs = new ICAL.Timezone(new ICAL.Component(ICAL.parse(writeZone(zone, 2004, 2037).join('\r\n'))));
    for (let day = dayOf(2005, 1, 1); day < dayOf(2036, 1, 1); day += 5) {
      const noon = day * 1440 + 720;
      assert.equal(
        theirs.utcOffset(ICAL.Time.fromDateTimeString(`${isoWall(noon)}:00`)) / 60,
        noon - zone.toInstant(noon),
        `${zone.name} ${isoWall(noon)}`,
      );
    }
  }
});
