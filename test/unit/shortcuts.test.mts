// What makes a large file fast must change no answer.
import assert from 'node:assert/strict';
import { test } from 'node:test';
import fc from 'fast-check';
import { finish } from '../../src/core/base/steps';
import { refTo, resolve } from '../../src/core/edit/target';
import { masked } from '../../src/core/filter/mask';
import { listAlarms } from '../../src/core/schedule/alarms';
import { checkCalendar } from '../../src/core/assist/check';
import { newFileLines, readImport } from '../../src/core/exchange/import';
import { Calendar } from '../../src/core/schedule/calendar';
import { EntryIndex, indexOf, TRAITS } from '../../src/core/schedule/entry-index';
import { listOccurrences, occurrencesOf, take } from '../../src/core/schedule/occurrences';
import { partsOn } from '../../src/core/syntax/file';
import { parseApt } from '../../src/core/syntax/parse';
import { reparseApt } from '../../src/core/syntax/reparse';
import { DEFAULT_SETTINGS } from '../../src/core/syntax/settings';
import { Sketch } from '../../src/core/syntax/sketch';
import { writeEntry } from '../../src/core/syntax/write';
import { entryData } from '../support/arbitraries.mts';
import { day, holds, zone } from '../support/core.mts';
import { officeCalendar } from '../support/office-calendar.mts';

const r = String.raw;
const int = (min, max) => fc.integer({ min, max });
const two = (min, max) => int(min, max).map((value) => String(value).padStart(2, '0'));
const joined = (...parts) =>
  fc.tuple(...parts.map((part) => (typeof part === 'string' ? fc.constant(part) : part))).map((all) => all.join(''));

const thoroughly = (text) => parseApt(text, { isThorough: true });
const sketchesIn = ({ table }) => table.slots.filter((slot) => slot instanceof Sketch);

/** All that a file says, with every entry read. */
const contentsOf = (file) => ({
  ...file,
  table: undefined,
  entries: file.entries,
  parts: file.lines.map((_, line) => partsOn(file, line)),
});

/** What the index knows, asked before any entry is read. */
const findingsOf = (file, days) => [
  ...Object.values(TRAITS).map((traits) => traits !== TRAITS.coded && indexOf(file).rowsOf({ traits })),
  checkCalendar(new Calendar('a', file)),
  ...days.map((from) => indexOf(file).rowsOf({ near: { from, until: from + 1 } })),
  file.table.withUid('u1'),
  indexOf(file).groups(),
];
const MARCH = Array.from({ length: 14 }, (_, at) => day('2027-02-28') + at);

function assertReadsAsThoroughly(file, text) {
  const plain = thoroughly(text);
  assert.deepEqual(findingsOf(file, MARCH), findingsOf(plain, MARCH));
  assert.deepEqual(contentsOf(file), contentsOf(plain));
}

test('a plain line reads as the scanner reads it', () => {
  const clock = joined(two(0, 24), ':', fc.constantFrom('00', '15', '59'));
  const iso = fc.oneof(
    joined(fc.constantFrom('2027', '2028', '0000', '0100'), '-', two(0, 13), '-', two(0, 31)),
    joined('2027-03-', two(1, 9)),
  );
  const date = fc.oneof(iso, joined(int(0, 13), '/', int(1, 31), '/2027'), joined(iso, ' - ', iso));
  const zoneName = fc.constantFrom('', '', '[Europe/Berlin]', '[UTC]', '[EST]', '[Mars/Base]', '[+01]', '[-15]');
  const alarms = fc.constantFrom(...r`|||\(10) |\(1d,2h,9999) |\(7d) |\(8d) |\(99999) |\(5,) |\(10)`.split('|'));
  const word = fc.oneof(
    { weight: 4, arbitrary: fc.stringMatching(/^[A-Za-zéЖ日][a-z.'’]{0,4}$/) },
    fc.constantFrom(
      ...r`May May5 Mon Mon,Tue at to noon am a.m. p PM UTC CET Europe/Berlin 5 9:00 [age] ( ) \n \\ - Sept. Sundays 1:1 1:1 1:15 1:1pm Q1 IT/Ops MAY`.split(
        ' ',
      ),
      '\t',
      '\u00a0',
      '\u2028',
      '',
    ),
  );
  const line = joined(
    alarms,
    date,
    fc.oneof(fc.constant(''), joined(' ', clock, zoneName), joined(' ', clock, '-', clock, zoneName)),
    ' ',
    fc.array(word, { minLength: 1, maxLength: 3 }).map((words) => words.join(' ')),
  );
  let plain = 0;
  holds(
    fc.property(line, fc.constantFrom('mdy', 'dmy'), fc.constantFrom('on', 'off'), (first, order, military) => {
      const text = `${first}\n\\set order=${order} military=${military}`;
      const file = parseApt(text);
      if (sketchesIn(file).length === 0) return;
      plain++;
      assertReadsAsThoroughly(file, text);
    }),
    20_000,
  );
  assert.ok(plain > 2000, `only ${plain} lines were plain`);
});

test('a plain series reads as the scanner reads it, and is found again by its text', () => {
  const date = fc.oneof({ weight: 20, arbitrary: joined('2027-03-', two(1, 22)) }, fc.constantFrom('2027-02-30'));
  const list = (item, most, between) => fc.array(item, { maxLength: most }).map((all) => all.join(between));
  const line = joined(
    fc.constantFrom('', r`\(10) `),
    joined('\\s', fc.oneof(date, fc.constantFrom('2027-03-01', '9999-12-30')), ' '),
    fc.oneof(fc.constant(''), joined('\\e', date, ' ')),
    list(joined('\\x', date, ' '), 2, ''),
    fc.constantFrom('!Mon', '!Sun', '!Mon,Wed,Fri', '!Tue,Tue', '!Mon,Tue,Wed,Thu,Fri,Sat,Sun', '!Mon-Fri'),
    fc.constantFrom('', ' 09:00', ' 23:00-01:00', ' 09:00-09:30[Asia/Tokyo]'),
    fc.constantFrom(' Sync', ' Sync', ' 1:1 Ada', ' Thu', ' CET', r` See \x2027-03-01 too`, ' [nth]'),
  );
  let plain = 0;
  holds(
    fc.property(line, (text) => {
      const file = parseApt(text);
      if (sketchesIn(file).length === 0) return;
      plain++;
      const read = new Calendar('a', thoroughly(text));
      const ref = refTo({ calendar: read, entry: read.file.entries[0] });
      assert.deepEqual(resolve(new Calendar('a', parseApt(text)), ref).entry, read.file.entries[0]);
      assertReadsAsThoroughly(file, text);
    }),
    6000,
  );
  assert.ok(plain > 400, `only ${plain} series were plain`);
});

test('the lines under an entry that are passed over read as the scanner reads them', () => {
  const pieces = (...all) =>
    fc.array(fc.constantFrom(...all), { minLength: 1, maxLength: 5 }).map((some) => some.join(''));
  const odd = [' ', '\t', '\u00a0', '\u001a', '\u2028'];
  const person = fc.oneof(
    fc.constantFrom('Ada <a@b.c>', '"Reed, Bo" <b@b.c>', 'c@b.c', '"" <d@b.c>', 'yes <e@b.c>', 'Fay'),
    pieces('Ada', 'a@b', '<', '>', '"', ',', '@', '<a@b>', 'no', ...odd),
  );
  const guest = joined(person, fc.constantFrom('', ' yes', ' maybe', ' No', ' soon'));
  const detail = fc.oneof(
    joined('&\\host ', person),
    joined(
      '&\\guests ',
      fc.array(guest, { minLength: 1, maxLength: 3 }).map((all) => all.join(', ')),
    ),
    joined(
      '&\\',
      fc.constantFrom(...'at ics join url uid uid UID reply status show replaces private also constructor'.split(' ')),
      fc.constantFrom(' ', ' ', ' ', '', '  '),
      fc.oneof(
        fc.constantFrom('u1', 'yes', 'free', 'cancelled', '2027-03-05', '2027-02-30', '2027-03-05T09:00', ''),
        pieces('u1', 'no', ...odd),
      ),
    ),
    fc.constantFrom('&', '& note', '&note ', ' & indented', '& tab\t', '& end\u001a', '', '; why', '<<<<<<< HEAD'),
  );
  const head = fc.constantFrom(
    ...r`\(10) 2027-03-05 09:00-10:00[Europe/Berlin] Review|2027-03-05 1:1|\x2027-03-08 !Mon Gym|~2027-03-05 Gone|\n 3/5/27 Task|\*A 3/5/27 x`.split(
      '|',
    ),
  );
  const block = fc.tuple(head, fc.array(detail, { maxLength: 4 })).map((lines) => lines.flat().join('\n'));
  let passed = 0;
  holds(
    fc.property(fc.array(block, { minLength: 1, maxLength: 3 }), (blocks) => {
      const text = blocks.join('\n');
      const file = parseApt(text);
      passed += sketchesIn(file).filter(({ extraLines }) => extraLines > 0).length;
      assertReadsAsThoroughly(file, text);
    }),
    10_000,
  );
  assert.ok(passed > 1500, `only ${passed} entries had lines passed over`);
});

const LINES = [
  ...Array(6).fill('2027-03-05 09:00 Plain'),
  ...r`\(10) 2027-03-06 09:00[UTC] Zoned|&\uid u1|&\replaces 2027-03-08`.split('|'),
  ...r`!Mon x|* note|** child|*** grandchild|~* gone|\n 3/5/27 task|& more|&\at Home|&\color 3|; why|# Head|||prose|2/30/27 bad|\*A 3/5 x|\*B 3/5 x`.split(
    '|',
  ),
];
const RARE = r`\C A=One|\C A=Two|\set order=dmy|\set holidays=US|<<<<<<< HEAD|=======|>>>>>>> x`.split('|');

test('reading only what has changed gives what reading it all gives', () => {
  const line = fc.oneof({ weight: 30, arbitrary: fc.constantFrom(...LINES) }, fc.constantFrom(...RARE));
  const insertion = fc.oneof(
    fc.constantFrom('', 'x', '*', '&', '#', ';', '\n', '\r', '\r\n', '\\n '),
    joined(line, '\n'),
    joined('\n', line),
  );
  const edit = fc.record({ at: fc.nat(), removed: fc.constantFrom(0, 0, 1, 2, 30), insertion, isRead: fc.boolean() });
  let shared = 0;
  holds(
    fc.property(
      fc.array(line, { minLength: 20, maxLength: 50 }),
      fc.constantFrom('\n', '\r\n', '\r'),
      fc.array(edit, { minLength: 1, maxLength: 5 }),
      (lines, newline, edits) => {
        let text = lines.join(newline);
        let file = parseApt(text);
        indexOf(file);
        for (const { at, removed, insertion, isRead } of edits) {
          const from = at % (text.length + 1);
          const next = text.slice(0, from) + insertion + text.slice(from + removed);
          const [reparsed, toRead] = [1, 2].map(() => finish(reparseApt(file, text, next)));
          for (const each of [reparsed, toRead]) indexOf(each, file);
          if (reparsed.table.slots.some((slot) => file.table.slots.includes(slot))) shared++;
          assertReadsAsThoroughly(toRead, next);
          for (const { parent } of toRead.entries) assert.ok(!parent || toRead.entries.includes(parent));
          [text, file] = [next, isRead ? toRead : reparsed];
        }
      },
    ),
    1500,
  );
  assert.ok(shared > 1500, `only ${shared} edits kept an entry`);
});

test('the index never leaves out an entry that occurs', () => {
  const yearly = fc
    .constantFrom(
      '2/29',
      '1/1',
      '12/31 23:00-01:00[Pacific/Kiritimati]',
      '12/24 - 1/2',
      '!Feb5Sun',
      '!Dec5Fri+9',
      '!Jan1Mon<20',
      '!Sat<=1/2',
      '!Sat>=12/30>3',
      r`\b1904-02-29`,
    )
    .map((when) => `${when} x`);
  const text = fc.oneof(
    yearly,
    entryData
      .filter(({ when }) => when.kind !== 'undated')
      .map((entry) =>
        writeEntry(
          { ...entry, deleted: false, properties: { ...entry.properties, template: undefined } },
          DEFAULT_SETTINGS,
        ).join('\n'),
      ),
  );
  const viewer = zone('Pacific/Pago_Pago');
  holds(
    fc.property(
      text,
      fc.oneof(int(day('2020-01-01'), day('2030-01-01')), int(day('0002-01-01'), day('9990-01-01'))),
      (source, from) => {
        const calendar = new Calendar('a', parseApt(source));
        const [entry] = calendar.file.entries;
        const index = new EntryIndex(calendar.file.table);
        for (const { start, end } of take(occurrencesOf({ calendar, entry }, { from, until: from + 1500 }, viewer), 5))
          for (const each of [start, Math.max(start, end - 1)].map((wall) => Math.floor(wall / 1440)))
            assert.equal(index.select({ near: { from: each, until: each + 1 } }).length, 1, `${source} on ${each}`);
      },
    ),
    2000,
  );
});

test('alarms ring however far they are from their entry', () => {
  const leads = ['10', '7d', '8d', '10080', '10081', '-7d', '-8d', 'end+7d', '52w', '@2027-03-01T09:00'];
  const text = leads.map((lead) => `\\(${lead}) 2027-03-20 23:30-23:45[Pacific/Pago_Pago] ${lead}`).join('\n');
  const outlook = { calendars: [new Calendar('a', parseApt(text))], zone: zone('Pacific/Kiritimati') };
  const days = Array.from({ length: 450 }, (_, at) => day('2026-02-01') + at);
  const rung = days.flatMap((each) => listAlarms(outlook, each * 1440, (each + 1) * 1440));
  assert.deepEqual(rung.map(({ entry }) => entry.title).sort(), leads.toSorted());
});

for (const service of ['google', 'outlook'])
  test(`a month of an office calendar from ${service} reads few of its entries, and gives what reading all gives`, () => {
    const imported = readImport(officeCalendar(600, { service }), { zone: zone() });
    const text = [...newFileLines(imported), '2027-03-09 Secret', r`&\private`].join('\n');
    const [lazy, plain] = [parseApt(text), thoroughly(text)];
    const range = { from: day('2027-03-01'), until: day('2027-04-01') };
    const [few, all] = [lazy, plain].map((file) => {
      const calendar = new Calendar('a', file);
      const outlook = { calendars: [masked(calendar)], zone: zone() };
      return [
        listOccurrences(outlook, range).occurrences.map(({ entry, start }) => [entry, start]),
        listAlarms(outlook, range.from * 1440, range.until * 1440).map(({ entry, at }) => [entry, at]),
        checkCalendar(calendar, { today: day('2027-11-01'), zone: zone() }),
      ];
    });
    assert.deepEqual(few, all);
    assert.ok(few[0].length > 10);
    assert.ok(sketchesIn(lazy).length > 540, `only ${sketchesIn(lazy).length} entries are unread`);
    assert.deepEqual(contentsOf(lazy), contentsOf(plain));
  });
