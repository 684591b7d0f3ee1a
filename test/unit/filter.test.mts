import assert from 'node:assert/strict';
import { test } from 'node:test';
import fc from 'fast-check';
import { Refusal } from '../../src/core/base/refusal';
import { masked } from '../../src/core/filter/mask';
import { parseQuery } from '../../src/core/filter/query';
import { parseRange } from '../../src/core/filter/ranges';
import { scheduledSpans } from '../../src/core/filter/saved';
import { occurrenceJson } from '../../src/core/schedule/agenda-json';
import { clashesOf, freeSlots } from '../../src/core/schedule/free-time';
import { listOccurrences } from '../../src/core/schedule/occurrences';
import { isoDay, weekNumber } from '../../src/core/time/day';
import { isoWall } from '../../src/core/time/wall';
import { parseView, viewName } from '../../src/core/view/views';
import { calendarOf, day, holds, lines, TODAY, wall, zone } from '../support/core.mts';

const r = String.raw;
const CONTEXT = { today: TODAY, firstWeekday: 0, zone: zone() };
const calendar = calendarOf(
  lines(
    ...[r`\C WORK=Day job`, r`\1 \*WORK 3/2/27 9:00-11:00 Review`, r`&\at Café Blau`, r`&\group Launch`],
    ...[r`\*WORK \(off) !Mon 9:30-9:45 Standup`, '& bring the https://example.com list', r`\n \3 2/1/27 Taxes`],
    ...['4/1/27+2 Trip', r`&\status tentative`, r`>\n * Gate`, '* Idea'],
  ),
);

const QUERIES = [
  ['', 'Review Standup Taxes Trip Gate Idea'],
  ['cafe', 'Review'],
  ['"the https"', 'Standup'],
  ['https://example.com', 'Standup'],
  ['#work -review', 'Standup'],
  ['category:"day job"', 'Review Standup'],
  ['category:none -kind:note,task', 'Trip'],
  ['!1 OR priority:>=3', 'Review Taxes'],
  ['status:overdue,done', 'Taxes Gate'],
  ['status:tentative kind:all-day', 'Trip'],
  ['kind:repeat file:test', 'Standup'],
  ['group:launch @blau', 'Review'],
  ['date:this-week', 'Review Standup'],
  ['date:2027-04-03 -kind:repeat', 'Trip'],
  ['date:..yesterday kind:task', 'Taxes'],
  ['date:none', 'Gate Idea'],
  ['duration:>1h', 'Review Taxes Trip'],
  ['duration:10m..1.5h', 'Standup'],
  ['alarm:yes', 'Review'],
];

for (const [query, titles] of QUERIES) {
  test(`${query || 'the empty query'} finds ${titles}`, () => {
    const accepts = parseQuery(query, CONTEXT);
    assert.equal(
      calendar.file.entries
        .filter((entry) => accepts({ calendar, entry }))
        .map(({ title }) => title)
        .join(' '),
      titles,
    );
  });
}

test('a filter tells the occurrences of one entry apart', () => {
  const outlook = {
    calendars: [calendarOf(r`\d3/8/27 !Mon Gym`)],
    zone: zone(),
    accepts: parseQuery('status:open date:..+2w', CONTEXT),
  };
  assert.deepEqual(
    listOccurrences(outlook, { from: TODAY, until: TODAY + 30 }).occurrences.map(({ start }) =>
      isoWall(start).slice(5, 10),
    ),
    ['03-01', '03-15'],
  );
});

test('a query that is not understood is refused with its cause', () => {
  for (const [query, message] of [
    ['colour:red', /no field/],
    ['kind:thing', /appointment/],
    ['date:soon', /this-week/],
    ['duration:long', />1h/],
    ['place:', /needs a value/],
    ['a OR', /each side/],
  ]) {
    assert.throws(() => parseQuery(query, CONTEXT), message);
  }
});

test('any query is refused or can be run', () => {
  const piece = fc.constantFrom(
    ...'- " , : .. # ! @ OR 1 2027 +3d <= 2h date duration priority kind status constructor today none x'.split(' '),
    ' ',
  );
  holds(
    fc.property(fc.array(piece, { maxLength: 10 }), (pieces) => {
      try {
        const accepts = parseQuery(pieces.join(''), CONTEXT);
        for (const entry of calendar.file.entries) assert.equal(typeof accepts({ calendar, entry }), 'boolean');
      } catch (error) {
        if (!(error instanceof Refusal)) throw error;
      }
    }),
    2000,
  );
});

test('ranges', () => {
  const days = (text) =>
    Object.values(parseRange(text, { today: day('2027-03-03'), firstWeekday: 6 }))
      .map((edge, index) => isoDay(edge - index))
      .join(' ');
  assert.deepEqual(['next-week', 'last-month', '2028', 'today..+1m'].map(days), [
    '2027-03-07 2027-03-13',
    '2027-02-01 2027-02-28',
    '2028-01-01 2028-12-31',
    '2027-03-03 2027-04-03',
  ]);
});

test('a schedule is on during its hours', () => {
  assert.deepEqual(scheduledSpans('!Mon,Wed 9:00-5:00', wall('2027-03-01T08:00'), zone()), [
    { from: wall('2027-03-01T09:00'), until: wall('2027-03-01T17:00') },
  ]);
  for (const schedule of ['Mon 9:00-17:00', '!Mon 9:00', '!Mon 9-5'])
    assert.throws(() => scheduledSpans(schedule, 0, zone()), /not a schedule/);
});

test('a mask leaves the time of a private entry and nothing else', () => {
  const { file } = masked(
    calendarOf(
      lines(
        r`\n \*SECRET 3/1/27 9:00 Secret [days]`,
        r`&\private`,
        r`&\at secret`,
        r`&\short secret`,
        '& secret',
        '** secret part',
        '* Open',
      ),
    ),
  );
  const [found] = listOccurrences(
    { calendars: [masked(calendarOf(file.lines.join('\n')))], zone: zone() },
    { from: TODAY, until: TODAY + 1 },
  ).occurrences;
  assert.doesNotMatch(JSON.stringify([file.entries, occurrenceJson(found, TODAY, zone())]), /secret/i);
  assert.deepEqual(
    [file.entries.map(({ title }) => title), isoWall(found.start)],
    [['Private', 'Private', 'Open'], '2027-03-01T09:00'],
  );
});

const BUSY = lines(
  '!Mon-Fri 9:30-10:10 Standup',
  '3/1/27 13:00 Call',
  '3/1/27 14:00-16:00 Optional',
  r`&\show free`,
  r`\h 3/2/27 Holiday`,
  '3/3/27 Birthday',
);

test('free slots lie within working hours, around what blocks time', () => {
  const slots = freeSlots(
    { calendars: [calendarOf(BUSY)], zone: zone() },
    { from: TODAY, until: TODAY + 3 },
    wall('2027-03-01T08:00'),
    60,
    { start: 540, end: 1020, weekend: [5, 6] },
  );
  assert.deepEqual(
    slots.map(({ start, end }) => `${isoWall(start).slice(8)}-${isoWall(end).slice(11)}`),
    ['01T10:15-13:00', '01T13:30-17:00', '03T10:15-17:00'],
  );
});

test('a draft clashes with what it overlaps, not with what it touches', () => {
  const clashes = (line) =>
    clashesOf(calendarOf(line), { calendars: [calendarOf(BUSY)], zone: zone() }, TODAY).map(({ entry }) => entry.title);
  assert.deepEqual(['3/1/27 10:00-15:00 x', '3/1/27 10:10-13:00 x', '3/1/27 x'].map(clashes), [
    ['Standup', 'Call'],
    [],
    [],
  ]);
});

test('views by name, and ISO week numbers', () => {
  for (const name of ['day', '3 days', 'week', '1 week', '4 weeks', 'month', '12 months', 'year', 'list', 'table'])
    assert.equal(viewName(parseView(name)), name);
  for (const name of ['15 days', '5 weeks', '2 years', 'fortnight']) assert.equal(parseView(name), undefined);
  assert.deepEqual(
    ['2026-12-28', '2026-12-27', '2027-01-04', '2024-12-30'].map((iso) => weekNumber(day(iso))),
    [53, 53, 1, 1],
  );
});
