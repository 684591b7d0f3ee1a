// What the panel selects after an edit.
import assert from 'node:assert/strict';
import { test } from 'node:test';
import { freshEntries, landedAt } from '../../src/core/edit/fresh';
import { calendarOf, lines, wall, zone } from '../support/core.mts';

const r = String.raw;
const fresh = (before, after) => freshEntries(calendarOf(lines(...before)), calendarOf(lines(...after)));
const linesOf = (located) => located.map(({ entry }) => entry.line);
const [A, B, C] = ['3/1/27 9:00 A', '3/2/27 9:00 B', '3/3/27 9:00 C'];

test('the entries that an edit has added or changed', () => {
  for (const [before, after, expected] of [
    [[A, B], [A, B], []],
    [[], [A], [0]],
    [[A, C], [A, B, C], [1]],
    [[A, B], [A, A, B], [1]],
    [
      [A, B, C],
      [`${A}!`, B, `${C}!`],
      [0, 2],
    ],
    [[A, B], [A, '& note', B], [0]],
    [[A, '& note', B], [A, B], [0]],
    [[A, B], [`~${A}`, B], []],
  ])
    assert.deepEqual(linesOf(fresh(before, after)), expected, after.join(' / '));
});

test('what has landed is neither a namesake that was there, nor the series that it was cut from', () => {
  const tuesday = { allDay: false, start: wall('2027-03-02T09:00'), end: wall('2027-03-02T09:00') };
  const landed = (before, after, extents = [tuesday]) => linesOf(landedAt(fresh(before, after), extents, zone()));
  assert.deepEqual(landed([A, '3/2/27 09:00 A'], ['3/2/27 9:00 A', '3/2/27 09:00 A']), [0]);
  const daily = '!Mon-Fri 9:00 A';
  assert.deepEqual(landed([daily], [daily, r`&\uid u`, '3/2/27 9:00 A', r`&\uid u`, r`&\replaces 3/1/27`]), [2]);
  assert.deepEqual(landed([A, C], ['3/2/27 9:00 A', '3/2/27 9:00 C'], [tuesday, tuesday]), [1, 0]);
});
