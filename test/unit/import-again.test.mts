import assert from 'node:assert/strict';
import { test } from 'node:test';
import { writeCalendar } from '../../src/core/formats/ical/write-calendar';
import { agenda, calendarOf, lines, TODAY, zone } from '../support/core.mts';
import { importInto } from '../support/importing.mts';
import { calendarText, event } from '../support/servers.mts';

const r = String.raw;
const on = (uid, date, title, ...rest) => event(uid, `DTSTART:2027${date}`, `SUMMARY:${title}`, ...rest);
const shown = (text) =>
  agenda(text, '2027-03-01', '2027-04-30', 'Europe/Berlin').map(({ start, title }) => `${start.slice(5)} ${title}`);

/** Imports each source in turn. Doing the last again must change nothing. */
function afterAll(...sources) {
  const texts = sources.map((each) => (typeof each === 'string' ? each : calendarText(...each)));
  const result = texts.reduce(({ text }, source) => importInto(text, source), { text: '' });
  assert.equal(importInto(result.text, texts.at(-1)).text, result.text);
  return { ...result, shown: shown(result.text) };
}

test('a reused UID overwrites nothing', () => {
  for (const [uid, date, title] of [
    ['x@school', '0420', 'Concert'],
    ['0@default', '0302', 'Concert'],
    ['0@default', '0420', 'Exam'],
  ]) {
    const first = [on(uid, '0302', 'Exam')];
    const { shown, said, text } = afterAll(first, [on(uid, date, title)]);
    assert.deepEqual(shown.toSorted(), ['03-02 Exam', `${date.slice(0, 2)}-${date.slice(2)} ${title}`].sort());
    assert.match(said, /has the UID of another event, “Exam” \(2027-03-02\)\. Both are kept/);
    assert.equal(importInto(text, calendarText(...first)).text, text);
  }
});

test('a new version replaces the old, which is named', () => {
  for (const [date, title, ...rest] of [
    ['0309', 'Exam'],
    ['0302', 'Test'],
    ['0309', 'Test', 'SEQUENCE:1'],
  ]) {
    const { shown, replaced } = afterAll([on('u', '0302', 'Exam')], [on('u', date, title, ...rest)]);
    assert.deepEqual(shown, [`03-${date.slice(2)} ${title}`]);
    assert.deepEqual(replaced, [`“Exam” (2027-03-02) is replaced by “${title}” (2027-03-${date.slice(2)})`]);
  }
});

test('numbers that shift from one download to the next double nothing', () => {
  const { shown } = afterAll(
    [on('0', '0302', 'Match'), on('1', '0309', 'Match')],
    [on('0', '0309', 'Match'), on('1', '0316', 'Match')],
  );
  assert.deepEqual(shown, ['03-02 Match', '03-09 Match', '03-16 Match']);
});

test('events that share a UID all stay, and versions of one do not', () => {
  const bins = (...days) => days.map((day) => on('bins', `030${day}`, day % 2 ? 'Paper' : 'Glass', `SEQUENCE:${day}`));
  assert.deepEqual(afterAll(bins(1, 2, 3), bins(3, 4)).shown, [
    '03-01 Paper',
    '03-02 Glass',
    '03-03 Paper',
    '03-04 Glass',
  ]);
  assert.deepEqual(afterAll([on('u', '0302', 'Exam'), on('u', '0309', 'Exam', 'SEQUENCE:1')]).shown, ['03-09 Exam']);
});

test('renewed UIDs change nothing, in a series with a moved occurrence either', () => {
  const feed = (turn) => [
    on(`a${turn}`, '0302', 'Match'),
    on(`s${turn}`, '0303T180000', 'Training', 'RRULE:FREQ=WEEKLY;COUNT=2'),
    on(`s${turn}`, '0311T180000', 'Training', 'RECURRENCE-ID:20270310T180000'),
  ];
  assert.equal(afterAll(feed(1), feed(2)).summary, '0 new, 0 updated, 3 unchanged');
});

test('the changed occurrences of a series leave another with its UID alone', () => {
  const weekly = (date, title) => on('0', date, title, 'RRULE:FREQ=WEEKLY;COUNT=2');
  const { shown } = afterAll(
    [weekly('0303', 'Choir')],
    [weekly('0310', 'Yoga'), on('0', '0311', 'Yoga', 'RECURRENCE-ID:20270310')],
  );
  assert.deepEqual(shown, ['03-03 Choir', '03-10 Choir', '03-11 Yoga', '03-17 Yoga']);
});

test('meetings of two hosts are two, however alike', () => {
  const from = (host) => [on(host, '0302T100000', 'Interview', `ORGANIZER:mailto:${host}@example.com`)];
  const { shown, said } = afterAll(from('ada'), from('bo'));
  assert.deepEqual([shown.length, /may be the same as/.test(said)], [2, true]);
});

test('a row at another hour is another entry, and one at the same hour takes nothing away', () => {
  const rows = (...times) => lines('Date,Time,Title', ...times.map((time) => `2027-03-15,${time},Shift`));
  const { shown, said } = afterAll(rows('06:00-10:00'), rows('17:00-21:00'));
  assert.deepEqual(shown, ['03-15T06:00 Shift', '03-15T17:00 Shift']);
  assert.match(said, /may be the same as “Shift” \(2027-03-15 06:00\)/);
  assert.equal(afterAll(rows('06:00', '17:00'), rows('17:00', '06:00')).summary, '0 new, 0 updated, 2 unchanged');
  const mine = lines('2027-03-15 05:00-09:00[UTC] Shift', r`&\at Ward 2`, r`&\uid s`);
  assert.equal(importInto(mine, rows('06:00-10:00')).text, mine);
});

test('the same version again leaves the link, guests and answer that the user gave it', () => {
  const mine = lines(
    '2027-03-02 Exam',
    r`&\join https://example.com/a`,
    r`&\guests Ada yes`,
    r`&\reply no`,
    r`&\uid u`,
  );
  assert.equal(importInto(mine, calendarText(on('u', '0302', 'Exam'))).text, mine);
});

test('new entries come in date order, and those of several lines stand apart', () => {
  const rows = ['2027-03-09,,D,', '2027-03-02,10:00,B,', '2027-03-05,,C,Hall', '2027-03-02,,A,'];
  assert.equal(
    importInto(lines('2027-01-01 Mine', '& A note'), lines('Date,Time,Title,Location', ...rows)).text,
    lines(
      '2027-01-01 Mine',
      '& A note',
      '',
      '2027-03-02 A',
      '2027-03-02 10:00 B',
      '',
      '2027-03-05 C',
      r`&\at Hall`,
      '',
      '2027-03-09 D',
    ),
  );
});

const exported = (...texts) => writeCalendar(texts.map(calendarOf), { today: TODAY, now: 0, zone: zone() }).text;

test('sorting keeps the children of a task below it', () => {
  const source = exported(lines(r`\n 2027-04-01 Move`, '** Pack', r`\n 2027-03-01 Tax`, '** Receipts'));
  assert.equal(
    importInto('', source).text,
    lines(r`\n 2027-03-01 Tax`, '** Receipts', r`\n 2027-04-01 Move`, '** Pack'),
  );
});

test('an export has each UID once, and a changed occurrence stays with its series', () => {
  const uids = (text) => text.match(/^UID:.*/gm);
  const [made] = uids(exported('2027-03-05 Twin'));
  const file = lines(
    '2027-03-02 A',
    r`&\uid u`,
    '2027-03-03 B',
    r`&\uid u`,
    '2027-03-03 B',
    r`&\uid u`,
    '2027-03-04 C',
    r`&\uid ${made.slice(4)}`,
    '2027-03-05 Twin',
  );
  assert.equal(new Set(uids(exported(file))).size, 5);
  assert.equal(importInto(file, exported(file)).text, file);
  const series = lines(r`\s2027-03-01 !Mon S`, r`&\uid s`, '2027-03-09 S', r`&\uid s`, r`&\replaces 2027-03-08`);
  const [one, ofOne, other, ofOther] = uids(exported(series, series));
  assert.deepEqual([one, ofOne, ofOther], ['UID:s', 'UID:s', other]);
  assert.notEqual(other, one);
});

test('two entries that stand in for one occurrence both outlast an export', () => {
  const standIn = (line) => lines(line, r`&\uid s`, r`&\replaces 2027-03-08`);
  const series = lines(r`\s2027-03-01 \e2027-03-09 !Mon S`, r`&\uid s`);
  const file = [series, standIn('2027-03-09 A'), standIn('2027-03-10 B')].join('\n');
  assert.equal(exported(file).match(/^RECURRENCE-ID/gm).length, 1);
  assert.equal(importInto(file, exported(file)).text, file);
  assert.deepEqual(afterAll(exported(file)).shown, ['03-01 S', '03-09 A', '03-10 B']);
});

test('an export repeats no malformed line, and the entry still comes back whole', () => {
  const bad = [
    'GEO:north',
    'SEQUENCE:2',
    'CREATED:yesterday',
    'X-A;BARE:c',
    'X-B :c',
    'ATTENDEE:Bo',
    'BEGIN:VALARM',
    'TRIGGER:soon',
    'END:VALARM',
  ];
  const good = ['SEQUENCE:1', 'GEO:1.5;-2', 'X-C;A="b:c",d:e'];
  const file = lines('2027-03-02 A', ...[...good, ...bad].map((line) => r`&\ics ${line}`));
  const written = exported(file).split('\r\n');
  assert.deepEqual(
    written.filter((line) => [...good, ...bad].includes(line)),
    good,
  );
  assert.equal(importInto('', exported(file)).text, file);
});
