import assert from 'node:assert/strict';
import { test } from 'node:test';
import { callsNext, callsNow, headlineOf } from '../../src/core/alarms/attendance';
import { summaryText } from '../../src/core/alarms/summary';
import { calendarOf, lines, occurrencesIn, TODAY, VIEWPOINT, wall, zone } from '../support/core.mts';

const r = String.raw;
const hasCall = ({ properties }) => properties.join !== undefined;
const call = (times, title, reply) =>
  lines(`2027-03-01 ${times} ${title}`, r`&\join https://example.com/${title}`, reply ? r`&\reply ${reply}` : '');
const at = (find, text, clock) => find(occurrencesIn(text, '2027-03-01'), wall(`2027-03-01T${clock}`), hasCall);
const titles = (...args) => at(...args).map(({ entry }) => entry.title);

function headline(text, clock) {
  const { current, next } = at(headlineOf, text, clock);
  return [current?.entry.title, next?.entry.title];
}

test('a call can be joined from five minutes before it until its end, or for half an hour without one', () => {
  const isOpen = (times) => (clock) => titles(callsNow, call(times, 'A'), clock).length;
  assert.deepEqual(['09:54', '09:55', '10:59', '11:00'].map(isOpen('10:00-11:00')), [0, 1, 1, 0]);
  assert.deepEqual(['10:29', '10:30'].map(isOpen('10:00')), [1, 0]);
});

test('of calls at once the accepted one is joined, and equals are all offered', () => {
  const others = `${call('10:00-11:00', 'No', 'no')}${call('10:00-11:00', 'Open', 'pending')}2027-03-01 10:00 Room\n`;
  const accepted = call('10:00-11:00', 'A', 'yes');
  assert.deepEqual(titles(callsNow, others, '10:00'), ['Open']);
  assert.deepEqual(titles(callsNow, others + accepted, '10:00'), ['A']);
  assert.deepEqual(titles(callsNow, accepted + call('10:00-10:30', 'B', 'yes'), '10:00'), ['A', 'B']);
  assert.deepEqual(titles(callsNow, accepted + call('10:30-11:30', 'B', 'maybe'), '10:40'), ['A']);
  assert.deepEqual(titles(callsNow, accepted + call('10:30-11:30', 'B', 'yes'), '10:40'), ['B']);
  assert.deepEqual(titles(callsNext, call('12:00', 'Later', 'yes') + others + accepted, '08:00'), ['A']);
});

test('a call that is ending gives way to the one that follows it', () => {
  const text = call('10:00-11:00', 'A', 'yes') + call('11:00-12:00', 'B', 'pending');
  assert.deepEqual([titles(callsNow, text, '10:54'), titles(callsNow, text, '10:55')], [['A'], ['B']]);
});

test('the status bar names the current meeting, and what starts by its end', () => {
  const meeting = call('10:00-11:00', 'A');
  assert.deepEqual(headline(`${meeting}2027-03-01 11:00 Lunch`, '10:01'), ['A', 'Lunch']);
  assert.deepEqual(headline(`${meeting}2027-03-01 12:00 Lunch`, '10:30'), ['A', undefined]);
  assert.deepEqual(headline(lines('2027-03-01 10:00-11:00 Gym', '2027-03-01 12:00 Lunch'), '10:30'), [
    undefined,
    'Lunch',
  ]);
});

test('a declined meeting neither counts down nor is in the summary', () => {
  const text = call('10:00-11:00', 'No', 'no');
  for (const clock of ['09:58', '10:02']) assert.deepEqual(headline(text, clock), [undefined, undefined]);
  const outlook = { calendars: [calendarOf(text)], zone: zone() };
  assert.equal(summaryText(outlook, TODAY, 7, VIEWPOINT.formats), 'No appointments today.');
});
