// An .ics is shown by skimming it. That must give what translating all of it gives.
import assert from 'node:assert/strict';
import { test } from 'node:test';
import fc from 'fast-check';
import { refTo, resolve } from '../../src/core/edit/target';
import { applyEdits, editedLines } from '../../src/core/edit/text-edit';
import { byItself, headOf } from '../../src/core/exchange/by-itself';
import { foreignFile } from '../../src/core/exchange/shown-file';
import { masked } from '../../src/core/filter/mask';
import { plainLines } from '../../src/core/formats/ical/original';
import { readCalendar } from '../../src/core/formats/ical/read-calendar';
import { translateAs } from '../../src/core/housekeeping/for-other-file';
import { blocksFor, copyInto } from '../../src/core/housekeeping/transfer';
import { Calendar } from '../../src/core/schedule/calendar';
import { indexOf, TRAITS } from '../../src/core/schedule/entry-index';
import { listOccurrences, occurrencesOf, take } from '../../src/core/schedule/occurrences';
import { sourceLine } from '../../src/core/syntax/file';
import { parseApt } from '../../src/core/syntax/parse';
import { linksOf, Sketch } from '../../src/core/syntax/sketch';
import { dayOfWall } from '../../src/core/time/wall';
import { day, holds, zone } from '../support/core.mts';
import * as seeds from '../support/fuzz-seeds.mts';
import { spoiled } from '../support/fuzz.mts';
import { officeCalendar } from '../support/office-calendar.mts';
import { parseICalendar } from '../support/shown-calendar.mts';

const r = String.raw;
const YEARS = { from: day('2018-01-01'), until: day('2030-01-01') };

/** The plain way: translate every event, write them all, and parse that. */
function thoroughly(text) {
  const read = byItself(readCalendar(text, { isThorough: true }));
  const things = read.entries.map(({ entry, line }) => ({ lines: plainLines(entry), line }));
  return foreignFile(text, [{ lines: headOf(read), line: 0 }, ...things], read.complaints);
}

const sketchesIn = ({ table }) => table.slots.filter((slot) => slot instanceof Sketch).length;

/** What is known before any entry is read. */
function outlineOf(file) {
  const { listed, farAlarms, holiday, categories, people, standsIn } = TRAITS;
  const index = indexOf(file);
  return {
    problems: file.problems,
    settings: file.settings,
    categories: file.categories,
    links: file.table.slots.map(linksOf).map(({ uid, replaces }) => [uid, replaces]),
    traits: [listed, farAlarms, holiday, categories, people, standsIn].map((traits) => index.rowsOf({ traits })),
    used: index.headsWith(categories).map((head) => head.categories),
    hidden: file.table.unusual(({ properties }) => properties.private).map(({ line }) => sourceLine(file, line)),
  };
}

const contentsOf = (calendar) =>
  calendar.file.entries.map((entry) => ({
    ...entry,
    line: sourceLine(calendar.file, entry.line),
    ...{ lastLine: undefined, codes: undefined, whenSpan: undefined, timeSpan: undefined, titleStart: undefined },
    // It only decides whether `words` are looked for.
    literal: undefined,
    parent: entry.parent?.title,
    text: editedLines(calendar.file, entry.line, entry.lastLine, []),
    ref: { ...refTo({ calendar, entry }), line: undefined },
  }));

function isImportedAlike(text) {
  for (const options of [{ zone: zone('Europe/Berlin') }, { keepsAll: true }])
    assert.deepEqual(readCalendar(text, options), readCalendar(text, { ...options, isThorough: true }));
}

function isShownAlike(text) {
  const [fast, plain] = [parseICalendar(text), thoroughly(text)];
  assert.deepEqual(outlineOf(fast), outlineOf(plain));
  const [calendar, reference] = [fast, plain].map((file) => new Calendar('a.ics', file));
  plain.entries.forEach((entry, row) => {
    const subject = { calendar: reference, entry };
    for (const place of ['Pacific/Kiritimati', 'Pacific/Pago_Pago'])
      for (const { startsAt, endsAt } of take(occurrencesOf(subject, YEARS, zone(place)), 8))
        for (const instant of [startsAt, endsAt]) {
          const from = dayOfWall(zone(place).toWall(instant));
          assert.ok(
            indexOf(fast)
              .rowsOf({ near: { from, until: from + 1 } })
              .includes(row),
            `${entry.title} is missed`,
          );
        }
  });
  const range = { from: day('2027-02-20'), until: day('2027-04-10') };
  const listing = (each) =>
    listOccurrences({ calendars: [each], zone: zone('Pacific/Kiritimati') }, range).occurrences.map(
      ({ entry, startsAt }) => [entry.title, startsAt],
    );
  assert.deepEqual(listing(calendar), listing(reference));
  assert.deepEqual(contentsOf(calendar), contentsOf(reference));
}

const alarm = (...lines) => ['BEGIN:VALARM', ...lines, 'END:VALARM'].join('\r\n');

/** What Google, Outlook and Apple write every day. */
const ORDINARY = [
  r`DESCRIPTION:<b>Agenda</b><br><ul><li>One\, two</li></ul><a href="https://example.org">more</a>`,
  'X-ALT-DESC;FMTTYPE=text/html:<html><body><p>Hello</p></body></html>',
  'ATTACH;FILENAME=Notes;FMTTYPE=application/pdf:https://example.org/notes.pdf',
  'ATTENDEE;CN="Reed, Bo (Sales: East)";RSVP=TRUE;X-NUM-GUESTS=0:mailto:bo@example.org',
  'ATTENDEE;DELEGATED-TO="mailto:a@example.org","mailto:b@example.org":mailto:c@example.org',
  'X-APPLE-STRUCTURED-LOCATION;VALUE=URI;X-TITLE="Main St 1":geo:48.1,11.5',
  'CATEGORIES:Blue category,Travel',
  'CATEGORIES;LANGUAGE=de:blue category',
  'CLASS:PRIVATE',
  'CLASS:CONFIDENTIAL',
  'STATUS:CANCELLED',
  'LOCATION:Room\u00a01\\n\tEast',
  'X-MICROSOFT-CDO-ALLDAYEVENT:TRUE',
  'SUMMARY;LANGUAGE=en-US:Canceled: Café  “Über” 会議\\, part 2 ',
  'SUMMARY:10:00 [age] \\\\n',
  'SUMMARY:',
  alarm('ACTION:NONE', 'TRIGGER;VALUE=DATE-TIME:19760401T005545Z'),
  alarm('ACTION:EMAIL', 'SUMMARY:Soon', 'ATTENDEE:mailto:me@example.org', 'TRIGGER:-P0DT0H30M0S'),
  alarm('ACTION:DISPLAY', 'TRIGGER;RELATED=START:-P6DT23H59M'),
  alarm('ACTION:DISPLAY', 'TRIGGER:-P2W'),
  alarm('ACTION:AUDIO', 'TRIGGER;VALUE=DATE-TIME:20270228T080000Z'),
  alarm('TRIGGER:-PT5M', 'REPEAT:3', 'DURATION:P4D'),
];
const ORDINARY_DATES = [
  ['DTSTART:20270301T230000Z', 'DTEND:20270302T010000Z'],
  ['DTSTART:20270301T090000', 'DURATION:P3DT1H'],
  ['DTSTART;VALUE=DATE:20270301', 'DTEND;VALUE=DATE:20270320'],
  ['DTSTART;TZID=Pacific/Kiritimati:20270301T230000', 'DTEND;TZID=Pacific/Pago_Pago:20270228T233000'],
  ['DTSTART;TZID="Tokyo Standard Time":20270301T000000', 'DTEND;TZID="Tokyo Standard Time":20270302T000000'],
  ['DTSTART;TZID=Romance Standard Time:20270301T090000', 'RRULE:FREQ=WEEKLY;INTERVAL=2;BYDAY=MO,TH;WKST=SU'],
  ['DTSTART;TZID=Europe/Paris:20270301T090000', 'RRULE:FREQ=DAILY;COUNT=9', 'EXDATE:20270302T080000Z'],
  ['DTSTART;TZID=Pacific/Pago_Pago:20270301T230000', 'DURATION:P2D', 'RRULE:FREQ=DAILY;UNTIL=20270306T100000Z'],
  ['DTSTART;VALUE=DATE:20270301', 'RRULE:FREQ=WEEKLY;INTERVAL=3;COUNT=2;BYDAY=SU'],
  ['DTSTART;VALUE=DATE:16040301', 'RRULE:FREQ=YEARLY'],
  ['DTSTART:20270301T090000Z', 'RRULE:FREQ=MONTHLY;BYDAY=MO;BYSETPOS=1;UNTIL=45001231T000000Z'],
  ['DTSTART:20270309T090000Z', 'RECURRENCE-ID;TZID=Europe/Paris:20270308T003000'],
];
const ODD = [
  ...[
    'STATUS:COMPLETED',
    'PRIORITY:1',
    'COLOR:red',
    'URL:a\u00a0b',
    'LOCATION:\\n',
    'PERCENT-COMPLETE:5',
    'X-A:\u2003b',
  ],
  ...['RRULE:FREQ=DAILY;COUNT=2;COUNT=3', 'RRULE:FREQ=DAILY;UNTIL=20270302T000000Z', 'RRULE:FREQ=DAILY;UNTIL=20270431'],
  ...['UID:a', 'UID: a ', 'UID:', 'SEQUENCE:7', 'RECURRENCE-ID:20270308T080000Z', 'RECURRENCE-ID:'],
  ...['RECURRENCE-ID;RANGE=THISANDFUTURE:20270304T080000Z', 'RECURRENCE-ID;VALUE=DATE:20270308'],
  ...[
    'RRULE:FREQ=SECONDLY',
    'RRULE:FREQ=HOURLY;COUNT=3',
    'RRULE:FREQ=WEEKLY;BYDAY=TU;COUNT=1',
    'RRULE:',
    'RRULE:W1 #3',
  ],
  ...[
    'RRULE:FREQ=DAILY;UNTIL=20200101',
    'RRULE:FREQ=DAILY;INTERVAL=999999999',
    'RRULE:FREQ=DAILY;UNTIL=99991231T230000Z',
  ],
  ...['RDATE:20270401T090000Z', 'EXRULE:FREQ=DAILY', 'EXDATE:soon', 'EXDATE;TZID=Nowhere:20270302T090000'],
  ...[
    'DTSTART:99991231T230000Z',
    'DTSTART:00000101',
    'DTSTART:',
    'DTSTART:20270230',
    'DTSTART;TZID=Eastern:20270301T090000',
  ],
  ...['DTEND:29000101T000000Z', 'DTEND:20200101T000000Z', 'DURATION:long', 'DURATION:-P1D', 'dtstart:20270305T090000Z'],
  ...[
    'ATTACH;ENCODING=BASE64;VALUE=BINARY:AAAA',
    'ATTACH:CID:1',
    'X-AT;TZID=Nowhere:20270301T090000',
    'AALARM:20270101T090000',
  ],
  ...['DESCRIPTION;ENCODING=QUOTED-PRINTABLE:a=', 'bare words', 'Summary: in the notes', '', ' ', 'g.SUMMARY:Grouped'],
  ...['X-A;CN=(UTC+01:00', 'X-A;B=tzone:c', 'X-A;B="c:d', 'X-A;=b:c', 'X-A;B="c"d;=:e', 'CATEGORIES:ǰ;—', 'CLASS: '],
  ...['BEGIN:VTODO', 'BEGIN:VEVENT', 'END:VEVENT', 'END:VALARM', 'BEGIN:VALARM', 'END:VCALENDAR', 'X-DAYBOOK-ENTRY:x'],
  ...[alarm('TRIGGER:-P9999D'), alarm('TRIGGER:-P7DT1M'), alarm('TRIGGER;TZID=Nowhere:20270301T080000'), alarm()],
];

const OFFICES = ['google', 'outlook'].map((service) => officeCalendar(0, { service }));
const calendarWith = (office, events) =>
  office.replace('END:VCALENDAR', (end) =>
    [...events.flatMap((lines) => ['BEGIN:VEVENT', ...lines, 'END:VEVENT']), end].join('\r\n'),
  );

const foldedAt = (text, at) =>
  at < text.length && !/[\r\n]/.test(text[at]) ? `${text.slice(0, at)}\r\n ${text.slice(at)}` : text;
const lineOf = (choices) =>
  fc.tuple(fc.constantFrom(...choices), fc.noBias(fc.nat(90))).map(([text, at]) => foldedAt(text, at));
const anyLines = fc.array(fc.oneof({ weight: 4, arbitrary: lineOf(ORDINARY) }, lineOf(ODD)), { maxLength: 2 });
const event = fc
  .tuple(anyLines, fc.constantFrom(...ORDINARY_DATES), fc.constantFrom('a', 'b', 'c', 'd'), anyLines)
  .map(([before, dates, uid, after]) => [...before, ...dates, `UID:${uid}`, ...after, 'SUMMARY:Review']);
const calendars = fc
  .tuple(fc.constantFrom(...OFFICES), fc.array(event, { minLength: 1, maxLength: 4 }), fc.constantFrom('\r\n', '\n'))
  .map(([office, events, newline]) => calendarWith(office, events).replaceAll('\r\n', newline));

test('events of ordinary and odd lines are shown as a full translation shows them', () => {
  holds(fc.property(calendars, isShownAlike));
});

test('they are imported alike with and without the shortcuts', () => {
  holds(fc.property(fc.oneof(calendars, spoiled({ seeds: seeds.ICALENDAR })), isImportedAlike));
});

test('so are spoiled office calendars, and the seeds of the fuzzer', () => {
  const offices = ['google', 'outlook'].flatMap((service) =>
    [1, 2, 3].map((seed) => officeCalendar(6, { service, seed })),
  );
  holds(fc.property(spoiled({ seeds: [...offices, ...seeds.ICALENDAR, ...seeds.MESSAGES] }), isShownAlike));
});

for (const service of ['google', 'outlook'])
  test(`every event of an office calendar from ${service} is sketched, and a month reads few of them`, () => {
    const text = officeCalendar(300, { service });
    const file = parseICalendar(text);
    const size = file.table.slots.length;
    assert.equal(sketchesIn(file), size);
    const calendar = new Calendar('a.ics', file);
    const month = { from: day('2027-03-01'), until: day('2027-04-01') };
    const { occurrences } = listOccurrences({ calendars: [masked(calendar)], zone: zone() }, month);
    assert.ok(occurrences.length > 0);
    const again = new Calendar('a.ics', parseICalendar(text));
    for (const each of occurrences) assert.equal(resolve(again, refTo(each)).entry.title, each.entry.title);
    for (const each of [file, again.file]) assert.ok(sketchesIn(each) > size * 0.9);
    isShownAlike(text);
    isImportedAlike(text);
  });

test('no ordinary line keeps an event from being sketched', () => {
  for (const dates of ORDINARY_DATES)
    for (const line of ORDINARY) {
      const file = parseICalendar(calendarWith(OFFICES[1], [[line, ...dates, 'UID:a', 'SUMMARY:Review']]));
      assert.equal(sketchesIn(file), 1, `${dates.join(' ')} ${line}`);
    }
});

test('a private event is masked, though it was only sketched', () => {
  const events = [['CLASS:PRIVATE', 'SUMMARY:Doctor'], ['SUMMARY:Review']].map((lines) => [
    ...ORDINARY_DATES[0],
    ...lines,
  ]);
  const { file } = masked(new Calendar('a.ics', parseICalendar(calendarWith(OFFICES[0], events))));
  assert.deepEqual(
    file.entries.map(({ title }) => title),
    ['Private', 'Review'],
  );
});

test('an event is copied with all its lines, also where one of them changes', () => {
  const text = officeCalendar(30);
  const own = '\\set order=dmy\n';
  const target = parseApt(own);
  const copies = (file) => [
    applyEdits(own, copyInto(target, file, blocksFor(file, file.entries))),
    file.entries.map((entry) =>
      translateAs(file, entry, { ...entry, properties: { ...entry.properties, uid: 'new' } }, target.settings),
    ),
  ];
  assert.deepEqual(copies(parseICalendar(text)), copies(thoroughly(text)));
  assert.match(copies(parseICalendar(text))[0], /^&\\guests /m);
});
