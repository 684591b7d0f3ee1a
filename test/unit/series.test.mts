import assert from 'node:assert/strict';
import { test } from 'node:test';
import { Refusal } from '../../src/core/base/refusal';
import { alter, distinct, parseShift, shiftTarget } from '../../src/core/edit/bulk';
import { textToEdit } from '../../src/core/edit/form';
import { reschedule } from '../../src/core/edit/reschedule';
import { revise } from '../../src/core/edit/revision';
import { daysOfCut } from '../../src/core/edit/revision-check';
import { canSplitAt, putBack, remove } from '../../src/core/edit/series';
import { agenda, day, edited, lines, occurrencesIn, starts, TODAY, wall, zone } from '../support/core.mts';

const r = String.raw;

/** The first occurrence on a day, or the one at a time. */
function at(text, when) {
  const onDay = occurrencesIn(text, when.slice(0, 10));
  return when.includes('T') ? onDay.find(({ start }) => start === wall(when)) : onDay[0];
}

function change(text, when, gesture) {
  const target = at(text, when);
  const result = edited(text, () => revise(target.calendar, (revision) => gesture(revision, target)));
  return result.replace(/uid (?!t\b)\w+/g, 'uid U');
}

const extent = (start, end = start) =>
  start.includes('T')
    ? { allDay: false, start: wall(start), end: wall(end) }
    : { allDay: true, start: day(start) * 1440, end: (day(end) + 1) * 1440 };

const drag = (scope, start, end) => (revision, target) =>
  reschedule(revision, target, extent(start, end), scope, zone());
const shift = (scope, by) => (revision, target) => shiftTarget(revision, target, parseShift(by), scope, TODAY, zone());
const erase = (scope) => (revision, target) => remove(revision, target, scope);
const rank = (scope) => (revision, target) => alter(revision, target, scope, (data) => ({ ...data, priority: 1 }));

/** What holds, the lines, the occurrence, the gesture, and the lines afterwards. */
const EXAMPLES = [
  [
    'a single entry and its extra date each keep their time',
    ['2027-03-01 09:00 x', r`&\also 2027-03-05 14:00`],
    '2027-03-05',
    shift('all', '1'),
    ['2027-03-02 09:00 x', r`&\also 2027-03-06 14:00`],
  ],
  [
    'an extra date does not give its time to the series',
    ['!Mon 09:00-10:00 x', r`&\also 2027-03-05 14:00`],
    '2027-03-05',
    shift('all', '1'),
    ['!Tue 09:00-10:00 x', r`&\also 2027-03-06 14:00`],
  ],
  [
    'all times of a series move by as much, across midnight too',
    ['!Mon 23:00-23:30 x', r`&\also 2027-03-05 14:00`],
    '2027-03-05',
    shift('all', '2h'),
    ['!Tue 01:00-01:30 x', r`&\also 2027-03-05 16:00`],
  ],
  [
    'a monthly interval takes the date that it is dropped on',
    [r`\s2027-01-25 \x2027-03-25 !1m x`],
    '2027-04-25',
    drag('all', '2027-05-02'),
    [r`\s2027-02-02 \x2027-04-02 !1m x`],
  ],
  [
    'a monthly interval starts early to reach the 31st',
    [r`\s2027-01-25 \#6 !1m x`],
    '2027-04-25',
    drag('all', '2027-05-31'),
    [r`\s2027-01-31 \#7 \x2027-01-31 !1m x`],
  ],
  [
    'a shift by months keeps the date',
    [r`\s2027-01-15 !3m x`],
    '2027-04-15',
    shift('all', '1mo'),
    [r`\s2027-02-15 !3m x`],
  ],
  [
    'a shift by months keeps the date of a moved day',
    [r`\< \s2027-01-28 ?/28 x`],
    '2027-03-26',
    shift('all', '1mo'),
    [r`\< \s2027-02-28 ?/28 x`],
  ],
  [
    'a shift by months keeps the dates of a rule',
    [r`\s2027-01-15 !RRULE:FREQ=MONTHLY;INTERVAL=2;BYMONTHDAY=15,20 x`],
    '2027-03-15',
    shift('all', '1mo'),
    [r`\s2027-02-15 !RRULE:FREQ=MONTHLY;INTERVAL=2;BYMONTHDAY=15,20 x`],
  ],
  ['a yearly 31st comes to a shorter month', ['Mar 31 x'], '2027-03-31', shift('all', '1mo'), ['Apr 30 x']],
  ['a monthly 31st stays the 31st', ['?/31 x'], '2027-03-31', shift('all', '1mo'), ['?/31 x']],
  ['a birthday crosses a leap day', [r`\b1984-02-28 x`], '2027-02-28', drag('all', '2027-03-01'), [r`\b1984-03-01 x`]],
  [
    'a later time does not push the last occurrence past UNTIL',
    [r`\s2027-03-01 !RRULE:FREQ=DAILY;UNTIL=20270305T090000 09:00 x`],
    '2027-03-02',
    shift('all', '1h'),
    [r`\s2027-03-01 \e2027-03-05 !RRULE:FREQ=DAILY 10:00 x`],
  ],
  [
    'the hours of a rule move with it',
    [r`\s2027-03-01 \d2027-03-01T20:00 !RRULE:FREQ=DAILY;BYHOUR=8,20 08:00 x`],
    '2027-03-02T20:00',
    shift('all', '90m'),
    [r`\s2027-03-01 \d2027-03-01T21:30 !RRULE:FREQ=DAILY;BYHOUR=9,21 09:30 x`],
  ],
  [
    'an anniversary keeps its count when it is split',
    [r`\s2010-06-12 !1y [nth] anniversary`],
    '2027-06-12',
    rank('following'),
    [r`\s2010-06-12 \e2027-06-11 !1y [nth] anniversary`, r`\s2027-06-12 \1 \b2010-06-12 [nth] anniversary`],
  ],
  [
    'an anniversary keeps its count when it is cut',
    [r`\s2010-06-12 !1y [nth] anniversary`],
    '2027-06-12',
    erase('earlier'),
    [r`\s2027-06-12 \b2010-06-12 [nth] anniversary`],
  ],
  [
    'where only the first day can keep a count, the earlier days are skipped',
    [r`\s2025-06-01 !Jun2Sat [nth] fair`],
    '2027-06-12',
    erase('earlier'),
    [r`\s2025-06-01 \x2025-06-14 \x2026-06-13 !Jun2Sat [nth] fair`],
  ],
  [
    'a split gives each fixed alarm to the part with its occurrence',
    [r`\(10,@2027-03-07T18:00,@2027-03-21T18:00) \s2027-03-01 !Mon 09:00 x`],
    '2027-03-15',
    rank('following'),
    [
      r`\(10,@2027-03-07T18:00) \s2027-03-01 \e2027-03-14 !Mon 09:00 x`,
      r`\(10,@2027-03-21T18:00) \s2027-03-15 \1 !Mon 09:00 x`,
    ],
  ],
  [
    'a fixed alarm keeps its moment when its entry loses its zone',
    [r`\(@2027-03-01T09:00) 2027-03-05 15:00[Europe/Berlin] x`],
    '2027-03-05',
    drag('all', '2027-03-05'),
    [r`\(@2027-03-01T08:00) 2027-03-05 x`],
  ],
  [
    'deleting from the middle of a timed span keeps its earlier days',
    [r`\s2027-03-01 !Mon+2 09:00 x`],
    '2027-03-10',
    erase('following'),
    [r`\s2027-03-01 \e2027-03-08 \x2027-03-10T09:00 !Mon+2 09:00 x`],
  ],
  [
    'deleting up to the middle of a timed span keeps its later days',
    [r`\s2027-03-01 !Mon+2 09:00 x`],
    '2027-03-09',
    erase('earlier'),
    [r`\s2027-03-08 \x2027-03-08T09:00 !Mon+2 09:00 x`],
  ],
  [
    'a single timed span is split into two',
    ['2027-03-01+4 09:00 x'],
    '2027-03-03',
    shift('following', '1h'),
    ['2027-03-01+1 09:00 x', '2027-03-03+2 10:00 x'],
  ],
  [
    'a series is cut at an extra date',
    [r`\s2027-03-01 !Mon 09:00 x`, r`&\also 2027-03-03`, r`&\also 2027-03-10`],
    '2027-03-10',
    erase('following'),
    [r`\s2027-03-01 \e2027-03-14 !Mon 09:00 x`, r`&\also 2027-03-03`],
  ],
  [
    'an extra date takes the place of a pattern that is over',
    ['2027-03-01 09:00 x', r`&\also 2027-03-05 14:00`, r`&\also 2027-03-08 15:00`],
    '2027-03-05',
    erase('earlier'),
    ['2027-03-05 14:00 x', r`&\also 2027-03-08 15:00`],
  ],
  [
    'a rule with hours is cut within a day',
    [r`\s2027-03-01 !RRULE:FREQ=HOURLY;INTERVAL=8;COUNT=9 06:00 x`],
    '2027-03-02T14:00',
    rank('following'),
    [
      r`\s2027-03-01 !RRULE:FREQ=HOURLY;INTERVAL=8;UNTIL=20270302T135900 06:00 x`,
      r`\s2027-03-02 \1 \#5 !RRULE:FREQ=HOURLY;INTERVAL=8 14:00 x`,
    ],
  ],
  [
    'deleting an all-day occurrence spares a timed one of that day',
    ['!Mon x', r`&\also 2027-03-08 14:00`],
    '2027-03-08',
    erase('one'),
    [r`\x2027-03-08T00:00 !Mon x`, r`&\also 2027-03-08 14:00`],
  ],
  [
    'a span that is cut up by weekends leaves its series whole',
    [r`\w ?/4+5 x`, r`&\uid t`],
    '2027-03-08',
    rank('one'),
    [r`\w ?/4+5 x`, r`&\uid t`, r`\w \1 2027-03-04 - 2027-03-09 x`, r`&\uid t`, r`&\replaces 2027-03-04`],
  ],
];

for (const [name, before, when, gesture, after] of EXAMPLES)
  test(name, () => assert.equal(change(lines(...before), when, gesture), lines(...after)));

test('the anniversary is still the 17th after a split, in the form too', () => {
  const text = r`\s2010-06-12 !1y [nth] anniversary`;
  const titles = (of) => agenda(of, '2027-01-01', '2028-12-31').map(({ title }) => title);
  const expected = ['17th anniversary', '18th anniversary'];
  assert.deepEqual(titles(change(text, '2027-06-12', drag('following', '2027-06-19'))), expected);
  assert.deepEqual(titles(textToEdit(at(text, '2027-06-12'), 'following')), expected);
});

test('a fixed alarm leaves with its occurrence, and comes back with it', () => {
  const text = lines(r`\(10,@2027-03-07T18:00) !Mon 09:00 x`, r`&\uid t`);
  const moved = change(text, '2027-03-08', shift('one', '1'));
  const heads = moved.split('\n').filter((line) => line.endsWith(' x'));
  assert.deepEqual(heads, [r`\(10) !Mon 09:00 x`, r`\(10,@2027-03-07T18:00) 2027-03-09 09:00 x`]);
  assert.ok(change(moved, '2027-03-09', (revision, { entry }) => putBack(revision, entry)).startsWith(text));
});

test('"following" is the whole series at its first occurrence only', () => {
  const text = lines(r`\s2027-03-08 !RRULE:FREQ=DAILY;BYHOUR=8,20 08:00 x`, r`&\also 2027-03-01`, r`&\also 2027-03-03`);
  const splits = ['2027-03-01', '2027-03-03', '2027-03-08', '2027-03-08T20:00'].map((when) =>
    canSplitAt(at(text, when)),
  );
  assert.deepEqual(splits, [false, true, true, true]);
});

/** A line, the occurrence, the gesture, and the cause and the way out that its refusal names. */
const REFUSALS = [
  [r`\> ?/15 x`, '2027-03-15', drag('all', '2027-03-13'), /moves away from days off.*Choose a working day/],
  [r`\w !Fri x`, '2027-03-05', drag('all', '2027-03-06'), /Monday to Friday only.*take \\w off/],
  [
    lines(r`\! !Fri x`, r`\h 2027-03-09 Off`),
    '2027-03-05',
    drag('all', '2027-03-09'),
    /dropped on holidays.*another day/,
  ],
  [r`\s2020-01-06 !Mon Year [age]`, '2027-03-08', rank('following'), /counts years.*Change one occurrence/],
  [r`\s2027-03-01 !RRULE:FREQ=DAILY;BYHOUR=8,20 08:00 x`, '2027-03-02', shift('all', '5h'), /midnight.*edit the rule/],
  [r`\x2027-03-09T09:00 !Mon+2 09:00 x`, '2027-03-01', drag('all', '2027-03-01'), /Single days.*Keep a time/],
  ['2027-10-30 02:30[Europe/Berlin] x', '2027-10-30', drag('all', '2027-10-31T01:30'), /twice.*another time/],
  [r`\s2027-03-01 !Mon x`, '2027-03-01', erase('earlier'), /no earlier one/],
];

for (const [line, when, gesture, message] of REFUSALS)
  test(`a refusal says ${message.source}`, () =>
    assert.throws(
      () => change(line, when, gesture),
      (error) => error instanceof Refusal && message.test(error.message),
    ));

test('the form refuses a cut before anything is typed', () => {
  assert.throws(() => textToEdit(at(r`\s2020-01-06 !Mon Year [age]`, '2027-03-08'), 'following'), Refusal);
});

test('a revision refuses a part whose time, title, alarms or ticks differ from what the series showed', () => {
  const { calendar, entry, piece } = at(r`\s2020-03-02 !Mon 09:00 Year [age]`, '2027-03-08');
  const check = (change) =>
    revise(calendar, (revision) => {
      const whole = revision.preview(entry);
      revision.checkParts(whole, [{ data: { ...entry, ...change }, holds: () => true }], daysOfCut(whole, piece));
    });
  const nextWeek = [{ day: day('2027-03-15'), minute: undefined }];
  check({ priority: 1 });
  for (const change of [
    { shift: 1 },
    { first: day('2021-03-01') },
    { alarms: [] },
    { doneOn: nextWeek },
    { skipped: nextWeek },
  ])
    assert.throws(() => check(change), Refusal);
});

test('a series and its stand-in move together in one revision, in either order', () => {
  const text = lines(r`\s2027-03-01 \#3 !Mon x`, r`&\uid t`, '2027-03-10 y', r`&\uid t`, r`&\replaces 2027-03-08`);
  const targets = distinct(occurrencesIn(text, '2027-03-01', '2027-03-31'), 'all');
  for (const order of [targets, targets.toReversed()]) {
    const result = edited(text, () =>
      revise(order[0].calendar, (revision) => order.forEach((target) => shift('all', '1')(revision, target))),
    );
    assert.deepEqual(starts(result, '2027-03-01', '2027-03-31'), ['2027-03-02', '2027-03-11', '2027-03-16']);
  }
});
