import assert from 'node:assert/strict';
import { test } from 'node:test';
import fc from 'fast-check';
import { checkCalendar } from '../../src/core/assist/check';
import { fixesFor } from '../../src/core/assist/fixes';
import { listOccurrences } from '../../src/core/schedule/occurrences';
import { lengthOf } from '../../src/core/schedule/starts';
import { partsOn } from '../../src/core/syntax/file';
import { parseApt } from '../../src/core/syntax/parse';
import { DEFAULT_SETTINGS } from '../../src/core/syntax/settings';
import { writeEntry } from '../../src/core/syntax/write';
import { entryData, soup } from '../support/arbitraries.mts';
import { agenda, calendarOf, edited, holds, lines, TODAY, zone } from '../support/core.mts';

const r = String.raw;

const READINGS = [
  [r`\1 Mar 15 Taxes`, '2027-03-15', 'Taxes'],
  [r`\1 Mar 15 2027 Taxes`, '2027-03-15', 'Taxes'],
  [r`\2 March 27 !1y Start date`, '2027-03-02', 'Start date'],
  [r`\1Mar 15 Taxes`, '2027-03-15', 'Taxes'],
  ['Mar 5, 2027: Dentist', '2027-03-05', 'Dentist'],
  ['March 5, 2027, 10:00 Dentist', '2027-03-05T10:00', 'Dentist'],
  ['5th of March 2027 Dentist', '2027-03-05', 'Dentist'],
  ['5 March 10-11am Call', '2027-03-05T10:00', 'Call'],
  ['5 March 10th anniversary', '2027-03-05', '10th anniversary'],
  ['3/5/27 15:00 PM review', '2027-03-05T15:00', 'PM review'],
  ['3/5/27 1:1 with Bo', '2027-03-05', '1:1 with Bo'],
  ['3/5/27 9:00 - 10 guests', '2027-03-05T09:00', '10 guests'],
  ['3/5/27 9:00 [CI/CD] release', '2027-03-05T09:00', '[CI/CD] release'],
  ['3/5/27 9:00 to do', '2027-03-05T09:00', 'to do'],
  ['3/5/27 at 3 Main Street', '2027-03-05', 'at 3 Main Street'],
  ['3/5/27 4 apples', '2027-03-05', '4 apples'],
  [r`3/5/27 \server\share`, '2027-03-05', r`\server\share`],
  [r`3/5/27 \n\p - Pay`, '2027-03-05', 'Pay'],
  ['2027-03-05T03:00 Early', '2027-03-05T03:00', 'Early'],
  ['2027-03-05T15:00+01:00[Europe/Berlin] Both', '2027-03-05T14:00', 'Both'],
  ['3/5/27\u00a03:00\u202fPM\tNo-break', '2027-03-05T15:00', 'No-break'],
  ['!Sat>=3/3/2027 Once', '2027-03-06', 'Once'],
];

for (const [line, start, title] of READINGS) {
  test(`reads ${line}`, () => {
    assert.deepEqual(
      agenda(line, '2027-03-01', '2027-03-31').map((found) => [found.start, found.title]),
      [[start, title]],
    );
  });
}

const RANGES = [
  ['9:00-9:00', '09:00', '21:00'],
  ['11-1pm', '11:00', '13:00'],
  ['9am-5', '09:00', '17:00'],
  ['9-10:30', '09:00', '10:30'],
  ['11:30pm-12:30', '23:30', '00:30'],
  ['3:00-05:00', '03:00', '05:00'],
  ['22:00-24:00', '22:00', '00:00'],
  ['11:00[Europe/Berlin]-10:00[America/New_York]', '10:00', '15:00'],
  ['17:00[Asia/Tokyo]-10:00[America/Los_Angeles]', '08:00', '18:00'],
];

for (const [range, start, end] of RANGES) {
  test(`${range} runs from ${start} to ${end} in UTC`, () => {
    const [found] = agenda(`2027-03-05 ${range} x`, '2027-03-05');
    assert.deepEqual([found.start.slice(11), found.end.slice(11)], [start, end]);
  });
}

const ERRORS = [
  ['2/30/2027 x', /February has no day 30/],
  ['2/29/2027 x', /no day 29 in 2027/],
  ['4/31 x', /April has no day 31/],
  ['13/5/2027 x', /puts the month first/],
  ['3/5/202 x', /two or four digits/],
  ['0000-01-01 x', /1 to 9999/],
  ['2027.03.05 x', /not a date/],
  ['5-8 March Away', /not a date/],
  ['?/32 x', /No month has a day 32/],
  ['3/5/27 3:60 x', /not a time/],
  ['3/5/27 13pm x', /1 to 12/],
  ['3/5/27 9:00[BST] x', /Europe\/London/],
  ['3/5/27 9:00 [Europ/Berlin] x', /Unknown time zone/],
  ['2027-03-05T15:00-16:00 x', /offset/],
  ['3/5/27-3/8/27 x', /space on each side/],
  ['3/8/27 - 3/5/27 x', /ends before it starts/],
  ['Mar 5 - Mar 8, 2027 x', /both dates/],
  ['3/5/27x', /Expected a space/],
  ['Mon,Wed Gym', /begins with !/],
  ['Jun3Sun Picnic', /begins with !/],
  ['9:00 Gym', /needs a date/],
  ['!Monx Gym', /not a repeat/],
  [r`\q 3/5/27 x`, /Unknown code/],
  [r`\n Buy milk`, /Expected a date/],
  [r`\#3 !Mon x`, /day to count from/],
  [r`\s3/5 !2w x`, /with a year/],
  [r`\s3/5/27 \e3/1/27 !Mon x`, /before the first/],
  [r`\1 \2 3/5/27 x`, /already has a priority/],
  [r`\(soon) 3/5/27 x`, /Alarms are written/],
  [r`\s3/5/27 !RRULE:FREQ=DAILY;INTERVAL=0.5 x`, /INTERVAL/],
  [r`\s3/5/27 !RRULE:FREQ=SECONDLY 9:00 x`, /MINUTELY/],
  [r`\s3/5/27 !RRULE:FREQ=WEEKLY;BYDAY=1MO x`, /numbered BYDAY/],
  [r`\s3/5/27 !RRULE:FREQ=HOURLY x`, /needs a time/],
  [r`\set order=ymd`, /mdy or dmy/],
  [`${'*'.repeat(101)} x`, /100 levels/],
  [`3/5/27 ${'x'.repeat(1024 * 1024)}`, /1 MiB/],
];

for (const [line, message] of ERRORS) {
  test(`names the fault of ${line.slice(0, 60)}`, () => {
    const file = parseApt(lines(line, '& its note', '3/6/27 Good'));
    assert.match(file.problems.find(({ severity }) => severity === 'error').message, message);
    assert.deepEqual(
      file.entries.map(({ title, notes }) => [title, notes.length]),
      [['Good', 0]],
    );
  });
}

test('prose gets a hint and nothing worse', () => {
  for (const line of [
    'May I remind you',
    '10 things to do',
    '3d printing',
    '> a quotation',
    '=======',
    'March 2027 plans',
    'Easter eggs',
  ]) {
    assert.deepEqual(
      parseApt(line).problems.map(({ severity }) => severity),
      ['hint'],
      line,
    );
  }
});

test('a deleted line is never a problem', () =>
  assert.deepEqual(parseApt(lines('~2/30/27 x', r`~\*NONE 3/5/27 9-5 x`, r`&\what`)).problems, []));

test('every part has its span', () => {
  const line = r`>\1 \*TAX,HOME \x3/8/27 !Mon+1-2 9:00-10:30 [UTC] \(20) Pay up`;
  const [parts] = parseApt(line).parts;
  assert.equal(
    parts.map(({ kind, start, end }) => `${kind}:${line.slice(start, end)}`).join(' '),
    r`mark:> priority:\1 code:\* category:TAX category:HOME code:\x date:3/8/27 pattern:!Mon suffix:+1 suffix:-2 time:9:00 time:-10:30 zone:[UTC] code:\( code:20 code:) title:Pay up`,
  );
});

test('continuation lines reach across comments, and unknown properties are kept', () => {
  const file = parseApt(lines('3/5/27 x', '& one', '; aside', '', '&   two', r`&\at A`, r`&\at B`, r`&\mood sunny`));
  const [{ notes, properties, lastLine }] = file.entries;
  assert.deepEqual(
    { notes, properties, lastLine },
    { notes: ['one', '  two'], properties: { at: ['A', 'B'], unknown: ['mood sunny'] }, lastLine: 7 },
  );
  assert.deepEqual(
    file.problems.map(({ line, severity }) => [line, severity]),
    [[7, 'warning']],
  );
});

test('nesting skips deleted entries and stops at a heading', () => {
  const { entries } = parseApt(lines(r`\n 3/5/27 Taxes`, '*** Deep', '~* Gone', '** Receipts', '# Other', '** Alone'));
  assert.deepEqual(
    entries.filter(({ deleted }) => !deleted).map(({ parent, task }) => [parent?.title, task]),
    [
      [undefined, true],
      ['Taxes', true],
      ['Taxes', true],
      [undefined, false],
    ],
  );
});

test('any text can be parsed, checked, expanded and mended without an exception', () => {
  holds(
    fc.property(soup, (text) => {
      const calendar = calendarOf(text);
      const { file } = calendar;
      assert.equal(file.kinds.length, file.lines.length);
      file.lines.forEach((_, line) =>
        partsOn(file, line).forEach(({ start, end }, index, parts) =>
          assert.ok(start >= (parts[index - 1]?.end ?? 0) && start < end && end <= file.lines[line].length),
        ),
      );
      listOccurrences({ calendars: [calendar], zone: zone('Europe/Berlin') }, { from: TODAY, until: TODAY + 10 });
      for (const problem of checkCalendar(calendar, { today: TODAY, zone: zone() })) {
        assert.ok(
          problem.start >= 0 &&
            problem.start <= problem.end &&
            problem.end <= Math.max(1, file.lines[problem.line].length),
          problem.message,
        );
        for (const fix of fixesFor(file, problem, TODAY)) edited(text, () => fix.edits);
      }
    }),
    3000,
  );
});

/** What an entry means: without its place in a file, and with a range as its length. */
function meaning(entry) {
  const time = (value) =>
    value && {
      start: value.start,
      length: value.end === undefined ? undefined : lengthOf(value),
      zone: value.zone?.name,
      endZone: value.endZone?.name,
    };
  const also = entry.properties.also?.map((extra) => ({ day: extra.day, time: time(extra.time) }));
  const place = {
    line: 0,
    lastLine: 0,
    whenSpan: 0,
    timeSpan: 0,
    titleStart: 0,
    codes: 0,
    words: 0,
    parent: 0,
    task: 0,
    literal: 0,
  };
  return JSON.parse(
    JSON.stringify({ ...entry, ...place, time: time(entry.time), properties: { ...entry.properties, also } }),
  );
}

test('an entry that is written and read back is the same entry, whatever the settings', () => {
  holds(
    fc.property(entryData, fc.constantFrom('mdy', 'dmy'), fc.boolean(), (entry, order, military) => {
      const written = writeEntry(entry, { ...DEFAULT_SETTINGS, order, military });
      const file = parseApt(lines(...written, `\\set order=${order} military=${military ? 'on' : 'off'}`));
      assert.deepEqual(file.entries.map(meaning), [meaning(entry)], written.join('\n'));
    }),
    3000,
  );
});
