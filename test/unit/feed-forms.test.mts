import assert from 'node:assert/strict';
import { test } from 'node:test';
import { decode } from '../../src/core/base/encoding';
import { readComponents } from '../../src/core/formats/common/content-lines';
import { plainLines } from '../../src/core/formats/ical/original';
import { readCalendar } from '../../src/core/formats/ical/read-calendar';
import { readContacts } from '../../src/core/formats/vcard/contact';
import { take } from '../../src/core/schedule/occurrences';
import { startsOf } from '../../src/core/schedule/starts';
import { doubtsOfDecoding } from '../../src/core/syntax/damage';
import { parseApt } from '../../src/core/syntax/parse';
import { ALL_DAYS, dayOf, daysInMonth, isoDay } from '../../src/core/time/day';
import { calendarText, event } from '../support/servers.mts';

const r = String.raw;
const one = (lines, ...head) => calendarText(...head, event('u', 'SUMMARY:X', ...lines.split('|')));
const firstLines = (text, options) => readCalendar(text, options).entries.map(({ entry }) => plainLines(entry)[0]);
const severities = (text, options) => readCalendar(text, options).complaints.map(({ severity }) => severity);
const entryOf = (text) => readCalendar(text).entries[0].entry;
const SYNC = { keepsAll: true };

test('a zone definition counts in its own VCALENDAR only', () => {
  const defined = (offset) =>
    `BEGIN:VTIMEZONE|TZID:Own|BEGIN:STANDARD|DTSTART:16010101T000000|TZOFFSETTO:${offset}|END:STANDARD|END:VTIMEZONE`.split(
      '|',
    );
  const text = [defined('+0300'), defined('-0500'), []]
    .map((zone, index) => calendarText(zone, event(`u${index}`, 'SUMMARY:X', 'DTSTART;TZID=Own:20270305T090000')))
    .join('');
  assert.deepEqual(firstLines(text), [
    '2027-03-05 09:00[+03:00] X',
    '2027-03-05 09:00[-05:00] X',
    '2027-03-05 09:00 X',
  ]);
  assert.deepEqual(severities(text), ['error']);
});

test('X-WR-TIMEZONE is the zone of times that have none', () => {
  const home = 'X-WR-TIMEZONE:America/New_York';
  for (const [lines, expected] of Object.entries({
    'DTSTART:20270305T090000|DTEND:20270305T100000': '2027-03-05 09:00-10:00[America/New_York] X',
    'DTSTART;TZID=Asia/Tokyo:20270305T090000|DTEND:20270305T100000': '2027-03-05 09:00-10:00[Asia/Tokyo] X',
    'DTSTART:20270305T090000Z': '2027-03-05 09:00[UTC] X',
    'DTSTART:20270305': '2027-03-05 X',
    'DTSTART:20270305T220000|RRULE:FREQ=DAILY;UNTIL=20270308T030000Z|EXDATE:20270306T220000': r`\s2027-03-05 \e2027-03-07 \x2027-03-06 !1d 22:00[America/New_York] X`,
  }))
    assert.deepEqual(firstLines(one(lines, home)), [expected]);

  const text = one('DTSTART:20270305T090000', home);
  const floating = ['2027-03-05 09:00 X'];
  assert.deepEqual(firstLines(text, SYNC), floating);
  assert.deepEqual(firstLines(text.replace('//Test//', '//Daybook//Daybook//')), floating);
  assert.deepEqual(firstLines(calendarText(home) + one('DTSTART:20270305T090000')), floating);
  assert.deepEqual(severities(one('DTSTART:20270305T090000', 'X-WR-TIMEZONE:Middle Earth')), ['warning']);
});

for (const [name, zone, ...said] of [
  ['"tzone://Microsoft/Utc"', '[UTC]'],
  ['tzone://Microsoft/Utc', '[UTC]'],
  ['"tzone://Microsoft/Custom"', '', 'error'],
  ['Customized Time Zone 1', '', 'error'],
  ['Eastern Standard Time 1', '[America/New_York]'],
  ['Mountain Standard Time (Mexico)', '[America/Mazatlan]'],
  ['"(UTC-08:00) Baja California"', '[America/Tijuana]'],
  ['"Chennai, Kolkata, Mumbai, New Delhi"', '[Asia/Calcutta]'],
  ['UTC 1', '', 'error'],
  ['Pacific Daylight Time', '[America/Los_Angeles]'],
  ['"(UTC+01:00) Amsterdam, Berlin, Bern, Rome, Stockholm, Vienna"', '[Europe/Amsterdam]'],
  ['"(GMT+01.00) Sarajevo/Warsaw/Zagreb"', '[Europe/Sarajevo]'],
  ['(UTC-05:00) Eastern Time (US & Canada)', '[America/New_York]'],
  ['"(UTC-06:00) Central Time (US & Canada) 2"', '[America/Chicago]'],
  ['"(UTC-06:00) Central America"', '[America/Guatemala]'],
  ['"(UTC-07:00) Arizona"', '[America/Phoenix]'],
  ['"(UTC-07:00) Chihuahua, La Paz, Mazatlan"', '[America/Mazatlan]'],
  ['"(GMT) Greenwich Mean Time : Dublin, Edinburgh, Lisbon, London"', '[Europe/Lisbon]'],
  ['"(UTC) Coordinated Universal Time"', '[UTC]'],
  ['"(UTC-11:00) Coordinated Universal Time-11"', '[-11:00]'],
  ['"(UTC+02:00) Somewhere"', '[+02:00]', 'warning'],
  ['"Lisbon, Tokyo"', '[Europe/Lisbon]', 'warning'],
]) {
  test(`the undefined zone ${name}`, () => {
    const text = one(`DTSTART;TZID=${name}:20270705T090000`);
    assert.deepEqual(firstLines(text), [`2027-07-05 09:00${zone} X`]);
    assert.deepEqual(severities(text), said);
    assert.deepEqual(
      severities(text, SYNC),
      said.map(() => 'error'),
    );
  });
}

test('a stamp may have an offset', () => {
  for (const [lines, expected] of Object.entries({
    'DTSTART:20270305T090000+0100|DTEND:2027-03-05T10:00:00+01:00': '2027-03-05 09:00-10:00[+01:00] X',
    'DTSTART:20270305T090000-00': '2027-03-05 09:00[UTC] X',
    'DTSTART;TZID=Europe/Berlin:20270305T090000-0500': '2027-03-05 15:00[Europe/Berlin] X',
    'DTSTART:20270305T090000-0500|RRULE:FREQ=DAILY;UNTIL=20270307T090000-0500': r`\s2027-03-05 \e2027-03-07 !1d 09:00[-05:00] X`,
  }))
    assert.deepEqual(firstLines(one(lines)), [expected]);
  assert.deepEqual(severities(one('DTSTART:20270305T090000+2500')), ['error']);
});

test('bare line breaks belong to the description', () => {
  const prose = [
    'Location: at the desk',
    '',
    'AGENDA:',
    '10:00 Start',
    'End: noon',
    'BEGIN: 9 sharp',
    'https://example.org',
    'Bye',
  ];
  const text = one(`DESCRIPTION:Hello|${prose.join('|')}|LOCATION: Hall|dtstart:20270305`);
  const { notes, properties } = entryOf(text);
  assert.deepEqual([notes, properties.at, severities(text)], [['Hello', ...prose], ['Hall'], []]);
  assert.deepEqual(entryOf(one('DTSTART:20270305|DESCRIPTION:C:\\|next')).notes, ['C:\\', 'next']);
  assert.deepEqual(entryOf(one('dtstart:20270305|description:Hello|location: Hall')).properties.at, ['Hall']);
  assert.deepEqual(severities(one('DTSTART:20270305|DESCRIPTION:Hello|RRULE;FREQ=DAILY')), ['warning']);
});

test('SKIP gives the days of RFC 7529', () => {
  const COUNT = 40;
  for (const skip of ['BACKWARD', 'FORWARD'])
    for (const [part, step] of Object.entries({
      MONTHLY: 1,
      'MONTHLY;INTERVAL=2': 2,
      'MONTHLY;INTERVAL=3': 3,
      YEARLY: 12,
      'YEARLY;INTERVAL=3': 36,
    }))
      for (const [month, ...days] of [
        [1, 29],
        [1, 30],
        [1, 31],
        [2, 29],
        [2, 15, 30],
        [2, 28, 29],
        [4, 1, 31],
        [8, 31],
      ]) {
        const expected = Array.from({ length: COUNT }, (_, index) => month - 1 + index * step).flatMap((months) => {
          const [year, inYear] = [2028 + Math.floor(months / 12), (months % 12) + 1];
          const last = daysInMonth(year, inYear) + Number(skip === 'FORWARD');
          return days.map((day) => isoDay(dayOf(year, inYear, 1) + Math.min(day, last) - 1));
        });
        const named = days.length > 1 ? `;BYMONTHDAY=${days}${step >= 12 ? `;BYMONTH=${month}` : ''}` : '';
        const lines = `DTSTART:${expected[0].replaceAll('-', '')}|RRULE:RSCALE=GREGORIAN;FREQ=${part};SKIP=${skip}${named};COUNT=${COUNT}`;
        const [entry] = parseApt(firstLines(one(lines))[0]).entries;
        const found = take(
          startsOf(entry, () => false, ALL_DAYS),
          COUNT + 1,
        );
        assert.deepEqual(
          found.map(({ day }) => isoDay(day)),
          [...new Set(expected)].slice(0, COUNT),
          lines,
        );
      }
  assert.deepEqual(firstLines(one('DTSTART:20270130|RRULE:RSCALE=GREGORIAN;FREQ=MONTHLY;SKIP=BACKWARD')), [
    r`\s2027-01-30 ?/30 X`,
  ]);
});

test('a rule that cannot be used keeps its first date, but is not synced', () => {
  for (const rule of [
    'RSCALE=HEBREW;FREQ=YEARLY',
    'FREQ=SECONDLY',
    'often',
    'RSCALE=GREGORIAN;FREQ=MONTHLY;INTERVAL=5;SKIP=FORWARD',
  ]) {
    const text = one(`DTSTART:20270131T090000|EXDATE:20280131T090000|RRULE:${rule}`);
    assert.deepEqual([firstLines(text), severities(text)], [['2027-01-31 09:00 X'], ['warning']]);
    assert.deepEqual(entryOf(text).notes, [`This rule could not be used: RRULE:${rule}`]);
    assert.deepEqual([firstLines(text, SYNC), severities(text, SYNC)], [[], ['error']]);
  }
});

test('a line is read in the CHARSET that it names', () => {
  const card = (...lines) => decode(Buffer.from(['BEGIN:VCARD', ...lines, 'END:VCARD'].join('\r\n'), 'latin1'));
  for (const [line, name] of Object.entries({
    'FN;CHARSET=windows-1251:\xc8\xe2\xe0\xed': 'Иван',
    'FN;CHARSET=ISO-8859-2:\xa3ucja': 'Łucja',
    'FN;CHARSET=ISO-8859-1:Ren\xe9': 'René',
    'FN;CHARSET=CP932:\x95\r\n \x5c\x8e\x52': '表山',
    'FN;CHARSET=Shift_JIS;ENCODING=QUOTED-PRINTABLE:=8ER=93c': '山田',
    'FN;CHARSET=ISO-2022-JP:\x1b$B;3ED\x1b(B': '山田',
    'FN;CHARSET=windows-1251:\xd0\x98\xd0\xb2': 'Ив',
  })) {
    const decoded = card(line);
    assert.deepEqual([readContacts(decoded.text).contacts[0].name, doubtsOfDecoding(decoded)], [name, []]);
  }
  assert.ok(card('FN;CHARSET=windows-1251:\xc8\xe2').damage, 'it must not be written back in another encoding');
  const partly = card('FN;CHARSET=windows-1251:\xc8\xe2', 'NOTE:\xc4\xe0');
  assert.equal(readContacts(partly.text).contacts[0].note.text, 'Да');
  assert.equal(doubtsOfDecoding(partly).length, 1);
  assert.equal(doubtsOfDecoding(card('FN;CHARSET=unheard-of:\xc8\xe2')).length, 1);
});

test('an attachment of many megabytes is one whole line, however it is broken', () => {
  const rows = Array(120_000).fill('QUJD'.repeat(18));
  for (const joint of ['', '\r\n ', '\r\n']) {
    const { components, complaints } = readComponents(
      one(`ATTACH;ENCODING=BASE64;X-FILENAME=a.pdf:${rows.join(joint)}|DTSTART:20270305`),
    );
    const [attachment, start] = components[0].children[0].lines.slice(-2);
    assert.deepEqual(
      [attachment.parameters['x-filename'], attachment.value.length, start.name, complaints],
      ['a.pdf', 120_000 * 72, 'DTSTART', []],
    );
  }
});
