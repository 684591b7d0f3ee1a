// What makes a large file fast must change no answer.
import assert from 'node:assert/strict';
import { test } from 'node:test';
import fc from 'fast-check';
import { checkCalendar } from '../../src/core/assist/check';
import { Calendar } from '../../src/core/schedule/calendar';
import { EntryIndex } from '../../src/core/schedule/entry-index';
import { listOccurrences, occurrencesOf, take } from '../../src/core/schedule/occurrences';
import { parseEntryLine } from '../../src/core/syntax/entry-line';
import { parseApt } from '../../src/core/syntax/parse';
import { plainEntry, plainParts, readPlainLine } from '../../src/core/syntax/plain-line';
import { reparseApt } from '../../src/core/syntax/reparse';
import { DEFAULT_SETTINGS } from '../../src/core/syntax/settings';
import { writeEntry } from '../../src/core/syntax/write';
import { entryData } from '../support/arbitraries.mts';
import { day, holds, zone } from '../support/core.mts';

const r = String.raw;
const int = (min, max) => fc.integer({ min, max });
const two = (min, max) => int(min, max).map((value) => String(value).padStart(2, '0'));
const joined = (...parts) =>
  fc.tuple(...parts.map((part) => (typeof part === 'string' ? fc.constant(part) : part))).map((all) => all.join(''));

test('a plain line reads as the scanner reads it', () => {
  const clock = joined(two(0, 24), ':', fc.constantFrom('00', '15', '59'));
  const date = fc.oneof(
    joined(fc.constantFrom('2027', '2028', '0000', '0100'), '-', two(0, 13), '-', two(0, 31)),
    joined(int(0, 13), '/', int(1, 31), '/2027'),
  );
  const word = fc.oneof(
    { weight: 4, arbitrary: fc.stringMatching(/^[A-Za-zéЖ日][a-z.'’]{0,4}$/) },
    fc.constantFrom(
      ...r`May May5 Mon Mon,Tue at to noon am a.m. p PM UTC CET Europe/Berlin 5 9:00 [age] ( ) \n \\ - Sept. Sundays`.split(
        ' ',
      ),
      '\t',
      '\u00a0',
      '\u2028',
      '',
    ),
  );
  const line = joined(
    date,
    fc.oneof(fc.constant(''), joined(' ', clock), joined(' ', clock, '-', clock)),
    ' ',
    fc.array(word, { minLength: 1, maxLength: 3 }).map((words) => words.join(' ')),
  );
  let plain = 0;
  holds(
    fc.property(line, fc.constantFrom('mdy', 'dmy'), fc.boolean(), (text, order, military) => {
      const settings = { ...DEFAULT_SETTINGS, order, military };
      const read = readPlainLine(text, settings);
      if (!read) return;
      const found = plainEntry(read, text, 0);
      plain++;
      const { entry, scanner } = parseEntryLine(text, settings);
      assert.deepEqual([found, plainParts(found, text), []], [entry, scanner.parts, scanner.problems]);
    }),
    20_000,
  );
  assert.ok(plain > 2000, `only ${plain} lines were plain`);
});

const LINES = [
  ...Array(6).fill('2027-03-05 09:00 Plain'),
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
  const edit = fc.record({ at: fc.nat(), removed: fc.constantFrom(0, 0, 1, 2, 30), insertion });
  let shared = 0;
  holds(
    fc.property(
      fc.array(line, { minLength: 20, maxLength: 50 }),
      fc.constantFrom('\n', '\r\n', '\r'),
      fc.array(edit, { minLength: 1, maxLength: 5 }),
      (lines, newline, edits) => {
        let text = lines.join(newline);
        let file = parseApt(text);
        let index = new EntryIndex(file.entries);
        for (const { at, removed, insertion } of edits) {
          const from = at % (text.length + 1);
          const next = text.slice(0, from) + insertion + text.slice(from + removed);
          const reparsed = reparseApt(file, text, next);
          assert.deepEqual(reparsed, parseApt(next));
          for (const { parent } of reparsed.entries) assert.ok(!parent || reparsed.entries.includes(parent));
          if (reparsed.entries.some((entry) => file.entries.includes(entry))) shared++;
          [text, file, index] = [next, reparsed, new EntryIndex(reparsed.entries, index)];
          const fresh = new EntryIndex(file.entries);
          for (const selection of [
            { traits: 1 },
            { traits: 8 },
            { near: { from: day('2027-03-05'), until: day('2027-03-06') } },
          ])
            assert.deepEqual(index.select(selection), fresh.select(selection));
          assert.deepEqual(index.groups(), fresh.groups());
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
        const index = new EntryIndex([entry]);
        for (const { start, end } of take(occurrencesOf({ calendar, entry }, { from, until: from + 1500 }, viewer), 5))
          for (const each of [start, Math.max(start, end - 1)].map((wall) => Math.floor(wall / 1440)))
            assert.equal(index.select({ near: { from: each, until: each + 1 } }).length, 1, `${source} on ${each}`);
      },
    ),
    2000,
  );
});

test('reading for some days only gives the same occurrences there, and the same problems', () => {
  const line = fc.oneof(
    fc.constantFrom(...LINES, 'Mar 3, 2027 Twin', '&\\also 2027-03-05'),
    joined('2027-03-0', int(3, 7), fc.constantFrom(' Twin', ' 09:00 Twin', ' Other')),
  );
  const range = { from: day('2027-03-05'), until: day('2027-03-06') };
  holds(
    fc.property(fc.array(line, { maxLength: 12 }), (lines) => {
      const [part, whole] = [range, undefined].map((only) => {
        const calendar = new Calendar('a', parseApt(lines.join('\n'), only));
        return [
          listOccurrences({ calendars: [calendar], zone: zone() }, range).occurrences.map(({ entry }) => entry),
          checkCalendar(calendar),
        ];
      });
      assert.deepEqual(part, whole);
    }),
    2000,
  );
  assert.equal(parseApt('2020-01-01 Old\n2020-01-02 Last', range).entries.length, 1);
});
