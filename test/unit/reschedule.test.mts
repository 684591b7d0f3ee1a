import assert from 'node:assert/strict';
import { test } from 'node:test';
import fc from 'fast-check';
import { alter, parseShift, replacer, shiftTarget } from '../../src/core/edit/bulk';
import { changedLines } from '../../src/core/edit/change-entry';
import { clipboardText, pastedEntries } from '../../src/core/edit/paste';
import { copyOf, reschedule } from '../../src/core/edit/reschedule';
import { revise } from '../../src/core/edit/revision';
import { canSplitAt, putBack, remove } from '../../src/core/edit/series';
import { parseApt } from '../../src/core/syntax/parse';
import { needsTime } from '../../src/core/syntax/rule';
import { DEFAULT_SETTINGS } from '../../src/core/syntax/settings';
import { meaningOf, writeEntry } from '../../src/core/syntax/write';
import { isoDay } from '../../src/core/time/day';
import { entryData } from '../support/arbitraries.mts';
import {
  calendarOf,
  day,
  edited,
  holds,
  lines,
  occurrencesIn,
  problemsOf,
  starts,
  TODAY,
  wall,
  zone,
} from '../support/core.mts';

const r = String.raw;
const withUid = (text) => text.replace(/uid (?!t\b)\w+/g, 'uid U');
const extent = (start, end = start) =>
  start.includes('T')
    ? { allDay: false, start: wall(start), end: wall(end) }
    : { allDay: true, start: day(start) * 1440, end: (day(end) + 1) * 1440 };

function change(text, date, plan, viewer = 'UTC') {
  const [target] = occurrencesIn(text, date, date, viewer);
  return edited(text, () => revise(target.calendar, (revision) => plan(revision, target)));
}
const drag = (text, date, to, scope = 'all', viewer = 'UTC') =>
  withUid(change(text, date, (revision, target) => reschedule(revision, target, to, scope, zone(viewer)), viewer));

/** A line, the day of the occurrence that is dragged, where to, and the line afterwards. */
const DRAGS = [
  ['  Fri 3/5/27\t3pm  Dentist', '2027-03-05', extent('2027-03-09T15:00'), '  Tue 3/9/27\t3pm  Dentist'],
  ['3/5/27 3pm Dentist', '2027-03-05', extent('2027-03-05T07:30', '2027-03-05T08:15'), '3/5/27 07:30-08:15 Dentist'],
  [r`3/5/27 3pm \2 Dentist`, '2027-03-05', extent('2027-03-06'), r`3/6/27 \2 Dentist`],
  [
    '3/5/27-2 - Dentist',
    '2027-03-05',
    extent('2027-03-05T09:00', '2027-03-05T10:00'),
    '3/5/27-2 09:00-10:00 - Dentist',
  ],
  ['3/5/27 9:00 10:00 special', '2027-03-05', extent('2027-03-05'), r`3/5/27 \\10:00 special`],
  ['2027-03-05T15:00 Call', '2027-03-05', extent('2027-03-06T16:00'), '2027-03-06T16:00 Call'],
  ['3/5/27 - 3/8/27 Trip', '2027-03-05', extent('2027-03-06', '2027-03-12'), '3/6/27 - 3/12/27 Trip'],
  ['3/5/27 - 3/8/27 Trip', '2027-03-05', extent('2027-03-05'), '3/5/27 Trip'],
  ['3/5/27-7 Trip', '2027-03-05', extent('2027-03-05', '2027-03-07'), '3/5/27+2-7 Trip'],
  [
    '3/5/27 22:00-23:00 Night',
    '2027-03-05',
    extent('2027-03-05T22:00', '2027-03-07T01:00'),
    '3/5/27 22:00-01:00+2 Night',
  ],
  [r`\> 3/6/27 Pay`, '2027-03-08', extent('2027-03-13'), '3/13/27 Pay'],
  [
    r`\s3/1/27 \e3/29/27 \x3/15/27 \d3/1/27 !Mon Gym`,
    '2027-03-08',
    extent('2027-03-10'),
    r`\s3/3/27 \e3/31/27 \x3/17/27 \d3/3/27 !Wed Gym`,
  ],
  [r`\x4/20/27 \e5/18/27 !?3Tue Club`, '2027-03-16', extent('2027-03-10'), r`\x4/14/27 \e5/12/27 !?2Wed Club`],
  [r`\< ?/28 Pay`, '2027-03-26', extent('2027-03-25'), r`\< ?/25 Pay`],
  ['March 5th Name day', '2027-03-05', extent('2027-04-01'), 'April 1st Name day'],
  [r`\s3/2/27 !2w Sync`, '2027-03-16', extent('2027-03-18'), r`\s3/4/27 !2w Sync`],
  ['!Easter Eggs', '2027-03-28', extent('2027-03-27'), '!Easter<1 Eggs'],
];

for (const [line, date, to, expected] of DRAGS)
  test(`${line} becomes ${expected}`, () => assert.equal(drag(line, date, to), expected));

test('an entry that is fixed to a zone stays fixed to it', () => {
  assert.equal(
    drag('!Mon 08:00[Asia/Tokyo] Call', '2027-03-07', extent('2027-03-07T06:00'), 'all', 'America/Los_Angeles'),
    '!Sun 23:00[Asia/Tokyo] Call',
  );
});

const SERIES = lines(
  '; why',
  r`\*A \s3/1/27 \#6 \x3/8/27 \d3/29/27 !Mon 9am Team`,
  '& agenda',
  '; aside',
  r`&\at Room`,
  '* Next',
);
const MOVED = extent('2027-03-16T10:00');

test('one occurrence moves out with a copy of the notes, and can be put back', () => {
  const moved = change(SERIES, '2027-03-15', (revision, target) => reschedule(revision, target, MOVED, 'one', zone()));
  const standIn = [r`\*A 2027-03-16 10:00 Team`, '& agenda', r`&\at Room`, r`&\uid U`, r`&\replaces 2027-03-15`];
  assert.equal(withUid(moved), SERIES.replace('* Next', [r`&\uid U`, ...standIn, '* Next'].join('\n')));
  const back = change(moved, '2027-03-16', (revision, { entry }) => putBack(revision, entry));
  assert.deepEqual(starts(back, '2027-03-01', '2027-12-31'), starts(SERIES, '2027-03-01', '2027-12-31'));
});

test('this and following splits the series, its count and its exceptions', () => {
  const expected = lines(
    '; why',
    r`\*A \s3/1/27 \x3/8/27 \e2027-03-14 !Mon 9am Team`,
    '& agenda',
    '; aside',
    r`&\at Room`,
    r`\*A \s3/16/27 \#4 \d3/30/27 !Tue 10:00 Team`,
    '& agenda',
    r`&\at Room`,
    '* Next',
  );
  assert.equal(drag(SERIES, '2027-03-15', MOVED, 'following'), expected);
});

test('a moved occurrence follows its series when that moves', () => {
  const text = lines('!Mon Team', r`&\uid t`, '3/10/27 Moved', r`&\uid t`, r`&\replaces 3/8/27`);
  assert.deepEqual(starts(drag(text, '2027-03-01', extent('2027-03-02')), '2027-03-01', '2027-03-17'), [
    '2027-03-02',
    '2027-03-10',
    '2027-03-16',
  ]);
});

test('deleting this and following, or all earlier ones, moves a bound', () => {
  const without = (scope) =>
    change(r`\s3/1/27 \#5 !Mon Gym`, '2027-03-15', (revision, target) => remove(revision, target, scope));
  assert.deepEqual(
    [without('following'), without('earlier')],
    [r`\s3/1/27 \e2027-03-14 !Mon Gym`, r`\s3/15/27 \#3 !Mon Gym`],
  );
});

test('a copy is a single entry with the age filled in', () => {
  const text = lines(r`\b3/5/2000 Kim ( )`, r`&\uid t`, '& cake');
  assert.equal(
    change(text, '2027-03-05', (revision, target) =>
      revision.add(copyOf(target, extent('2027-03-06'), zone()), target.entry),
    ),
    text + lines('2027-03-06 Kim (27)', '& cake'),
  );
});

test('a shift counts days, working days, months or minutes', () => {
  const shifted = (line, amount) =>
    change(lines(line, r`\h 3/8/27 Off`), '2027-03-05', (revision, target) =>
      shiftTarget(revision, target, parseShift(amount), 'all', TODAY, zone()),
    ).split('\n')[0];
  assert.deepEqual(
    ['1', '-1w', '2wd', '1mo', '90m'].map((amount) => shifted('3/5/27 11pm x', amount)),
    ['3/6/27 11pm x', '2/26/27 11pm x', '3/10/27 11pm x', '4/5/27 11pm x', '3/6/27 00:30 x'],
  );
  assert.equal(shifted('3/5/27 9:00[America/New_York] x', '2w'), '3/19/27 9:00[America/New_York] x');
  assert.deepEqual(['', '0', 'soon', '1.5d'].map(parseShift), [undefined, undefined, undefined, undefined]);
});

test('a change of one thing leaves the spelling of all else', () => {
  const text = lines(r`\2\*a 5 March 2027 3pm: Old name`, '& the OLD notes', '&   stay', r`&\STATUS tentative`);
  const altered = (by) => change(text, '2027-03-05', (revision, target) => alter(revision, target, 'all', by));
  assert.equal(
    altered((data) => ({ ...data, priority: undefined, categories: ['B'] })),
    text.replace(r`\2\*a`, r`\*B`),
  );
  assert.equal(
    altered((data) => ({ ...data, properties: { group: 'G' } })),
    text.replace('STATUS tentative', 'group G'),
  );
  assert.equal(
    altered(replacer('old', '$&')),
    text.replace(/old/gi, () => '$&'),
  );
});

test('pasted entries keep their distance, and each line of other text becomes an entry', () => {
  const paste = (text, minute) =>
    pastedEntries(text, { day: day('2027-04-01'), minute }, calendarOf(''), zone()).flatMap((data) =>
      writeEntry(data, DEFAULT_SETTINGS),
    );
  const copied = clipboardText(
    occurrencesIn(lines('!Fri 9:00-10:00 A', '& note', '>3/6/27 B'), '2027-03-05', '2027-03-06'),
    zone(),
  );
  assert.equal(copied, lines('2027-03-05 09:00-10:00 A', '& note', '2027-03-06 B'));
  assert.deepEqual(paste(copied, 14 * 60), ['2027-04-01 14:00-15:00 A', '& note', '2027-04-02 B']);
  assert.deepEqual(paste('- Buy milk\r\n\r\n3pm Call Bo\n\\h not a code'), [
    '2027-04-01 Buy milk',
    '2027-04-01 15:00 Call Bo',
    r`2027-04-01 \\\h not a code`,
  ]);
});

test('any entry can be changed into any other, and keeps the comments among its lines', () => {
  holds(
    fc.property(
      entryData,
      entryData,
      fc.subarray([
        'when',
        'time',
        'title',
        'notes',
        'properties',
        'skipped',
        'categories',
        'alarms',
        'done',
        'priority',
        'move',
      ]),
      (old, other, keys) => {
        const [head, ...rest] = writeEntry(old, DEFAULT_SETTINGS);
        const file = parseApt([head, ...(rest.length > 0 ? ['; aside', ...rest] : [])].join('\n'));
        const next =
          keys.includes('when') || old.when.kind === 'undated' || old.when.kind === 'rule'
            ? other
            : { ...file.entries[0], ...Object.fromEntries(keys.map((key) => [key, other[key]])) };
        const result = changedLines(file, file.entries[0], next);
        assert.equal(
          meaningOf({ ...parseApt(result.join('\n')).entries[0], literal: true }),
          meaningOf({ ...next, literal: true }),
          result.join('\n'),
        );
        assert.equal(result.includes('; aside'), rest.length > 0);
      },
    ),
    2000,
  );
});

const plainSeries = entryData.map((entry) => ({
  ...entry,
  skipped: [],
  doneOn: [],
  done: false,
  weekdaysOnly: false,
  holiday: false,
  properties: {},
  notes: ['a note'],
  title: 'x',
}));

/** A series, one of its occurrences, and the days around that. */
function someOccurrence(entry, pick) {
  const text = lines(...writeEntry(entry, DEFAULT_SETTINGS));
  const from = (entry.when.day ?? entry.first ?? TODAY) - 20;
  const list = (of) => occurrencesIn(of, isoDay(from), isoDay(from + 500));
  fc.pre(
    !(entry.when.kind === 'rule' && needsTime(entry.when.rule)) &&
      list(text).length > 0 &&
      !(entry.time && entry.extraDays > 0),
  );
  return { text, list, target: list(text)[pick % Math.min(12, list(text).length)] };
}

test('whatever the scope, the dragged occurrence lands where it was dropped, with its notes', () => {
  holds(
    fc.property(
      plainSeries,
      fc.nat(),
      fc.integer({ min: 1, max: 9 }),
      fc.constantFrom('one', 'following', 'all'),
      (entry, pick, days, scope) => {
        const { text, list, target } = someOccurrence(
          {
            ...entry,
            move: scope === 'one' ? entry.move : undefined,
            time: entry.time && { ...entry.time, zone: undefined, endZone: undefined },
          },
          pick,
        );
        const to = { allDay: target.allDay, start: target.start + days * 1440, end: target.end + days * 1440 };
        // An interval of months cannot keep every distance in days, since months differ in length.
        fc.pre(scope === 'one' || !(entry.when.kind === 'birthday' || 'my'.includes(entry.when.unit)));
        const result = edited(text, () =>
          revise(target.calendar, (revision) => reschedule(revision, target, to, scope, zone())),
        );
        const landed = occurrencesIn(result, isoDay(Math.floor(to.start / 1440))).filter(
          ({ start, end }) => start === to.start && end === to.end,
        );
        assert.ok(
          landed.some((found) => found.entry.notes[0] === 'a note'),
          result,
        );
        assert.deepEqual(
          problemsOf(result).filter(({ severity }) => severity === 'error'),
          [],
        );
        const earlier = (of) =>
          list(of)
            .map(({ start }) => start)
            .filter((start) => start < target.start);
        if (scope === 'one' || (scope === 'following' && canSplitAt(target)))
          assert.deepEqual(earlier(result), earlier(text), result);
      },
    ),
    1000,
  );
});

test('splitting a series changes none of its days', () => {
  holds(
    fc.property(plainSeries, fc.nat(), (entry, pick) => {
      const { text, list, target } = someOccurrence({ ...entry, move: undefined }, pick);
      const result = edited(text, () =>
        revise(target.calendar, (revision) =>
          alter(revision, target, 'following', (data) => ({ ...data, title: 'y' })),
        ),
      );
      const expected = list(text).map(
        ({ start }) => `${start} ${start >= target.start || !canSplitAt(target) ? 'y' : 'x'}`,
      );
      assert.deepEqual(
        list(result).map(({ start, entry }) => `${start} ${entry.title}`),
        expected,
        result,
      );
    }),
    1000,
  );
});
