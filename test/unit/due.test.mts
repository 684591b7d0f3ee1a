import assert from 'node:assert/strict';
import { test } from 'node:test';
import { setDue } from '../../src/core/edit/due';
import { revise } from '../../src/core/edit/revision';
import { readTypedDay } from '../../src/core/quick-add/typed-day';
import { DEFAULT_SETTINGS } from '../../src/core/syntax/settings';
import { edited, TODAY, zone } from '../support/core.mts';

const r = String.raw;
const NOW = { today: TODAY, minute: 22 * 60 + 30 };

function due(line, typed) {
  const answer = readTypedDay(typed, NOW, DEFAULT_SETTINGS);
  return edited(line, (calendar) => {
    const target = { calendar, entry: calendar.file.entries[0] };
    return revise(calendar, (revision) => setDue(revision, target, answer, 'all', TODAY, zone('America/New_York')));
  });
}

test('a typed time is read as in quick add', () => {
  for (const [typed, when] of [
    ['friday', '2027-03-05'],
    ['monday', '2027-03-01'],
    ['+3w', '2027-03-22'],
    ['in 2 days', '2027-03-03'],
    ['5.3.2027', '2027-03-05'],
    ['friday 3pm', '2027-03-05 15:00'],
    ['friday at 3', '2027-03-05 15:00'],
    ['3pm on friday', '2027-03-05 15:00'],
    ['tomorrow noon', '2027-03-02 12:00'],
    ['tonight at 11', '2027-03-01 23:00'],
    ['23:00', '2027-03-01 23:00'],
    ['in 2 hours', '2027-03-02 00:30'],
    ['March 5 9-10am', '2027-03-05 09:00-10:00'],
    ['3/5/27 9:00 for 45 min', '2027-03-05 09:00-09:45'],
    ['+3w 8:15', '2027-03-22 08:15'],
    ['2027-03-05T15:00', '2027-03-05 15:00'],
    ['friday 3pm Berlin time', '2027-03-05 15:00[Europe/Berlin]'],
  ])
    assert.equal(due(r`\n * Pay`, typed), r`\n ${when} Pay`, typed);
  for (const typed of ['friday 25:00', 'soon 3pm', 'friday 3pm or so']) assert.throws(() => due('* Pay', typed), typed);
});

test('a task with a date takes the typed time, and keeps what is not typed', () => {
  for (const [before, typed, after] of [
    ['2027-03-02', 'friday 3pm', '2027-03-05 15:00'],
    ['2027-03-05', 'friday 3pm', '2027-03-05 15:00'],
    ['2027-03-02 09:00', 'friday', '2027-03-05 09:00'],
    ['2027-03-02 09:00-09:30', 'friday 3pm', '2027-03-05 15:00-15:30'],
    ['2027-03-02 09:00-09:30', 'friday 3-5pm', '2027-03-05 15:00-17:00'],
    ['2027-03-02 09:00[Europe/Berlin]', 'friday 3pm', '2027-03-05 21:00[Europe/Berlin]'],
    ['2027-03-02', 'friday 3pm Berlin time', '2027-03-05 09:00'],
    ['2027-03-01+2', 'friday 3pm', '2027-03-05 15:00'],
    ['2027-03-01 09:00-17:00+2', 'friday 3pm', '2027-03-05 15:00'],
    ['!Tue', 'friday 3pm', '!Fri 15:00'],
  ])
    assert.equal(due(r`\n ${before} Pay`, typed), r`\n ${after} Pay`);
});
