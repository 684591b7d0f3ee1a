import assert from 'node:assert/strict';
import { test } from 'node:test';
import fc from 'fast-check';
import { headlineOf } from '../../src/core/alarms/attendance';
import { countdownText, partsAt } from '../../src/core/alarms/countdown';
import { daysAround, partsOf, spellsOf } from '../../src/core/alarms/headline';
import { finish } from '../../src/core/base/steps';
import { listOccurrences } from '../../src/core/schedule/occurrences';
import { clockText } from '../../src/core/time/wall';
import { calendarOf, day, holds, VIEWPOINT, zone } from '../support/core.mts';

const berlin = zone('Europe/Berlin');
const STYLE = { template: '{title} {countdown}', room: 30, hasCall: ({ properties }) => 'join' in properties };
/** The clocks change on the 28th. */
const DAYS = { from: day('2027-03-26'), until: day('2027-03-30') };

function liveText(outlook, now, style = STYLE) {
  const { occurrences } = listOccurrences(outlook, daysAround(Math.floor(berlin.toWall(now) / 1440)));
  const viewpoint = { now, zone: berlin, formats: VIEWPOINT.formats };
  return countdownText(partsOf(headlineOf(occurrences, now, style.hasCall), style, viewpoint), now);
}

test('the countdown names the meeting that runs and the one that follows, and a title stays text', () => {
  const text = '2027-03-26 09:00-10:00 Sync {countdown}\n&\\reply yes\n2027-03-26 10:00 Demo\n&\\at Hall';
  const outlook = { calendars: [calendarOf(text)], zone: berlin };
  const at = (minute) => berlin.toInstant(DAYS.from * 1440 + minute);
  assert.equal(liveText(outlook, at(9 * 60 + 35)), 'Sync {countdown} 25 min left · Demo in 25 min');
  assert.equal(liveText(outlook, at(10 * 60), { ...STYLE, template: '{countdown}: {place} {x}' }), 'now: Hall {x}');
});

test('the stored countdown says at each moment what the live one says', () => {
  const entry = fc
    .tuple(
      fc.constantFrom('2027-03-26', '2027-03-27', '2027-03-28', '2027-03-30', '2027-04-03', '!Sat'),
      fc.constantFrom(0, 150, 540, 543, 570, 600, 1437),
      fc.constantFrom('', '-10:00', '-23:59', '-09:00+2'),
      fc.constantFrom('', '[Asia/Tokyo]'),
      fc.constantFrom('A', 'B in [days]'),
      fc.constantFrom('', '\n&\\reply yes', '\n&\\reply no', '\n&\\join https://example.com/a'),
    )
    .map(([date, start, end, where, title, detail]) => `${date} ${clockText(start)}${end}${where} ${title}${detail}`);
  const seen = new Set();
  holds(
    fc.property(fc.array(entry, { maxLength: 6 }), fc.integer({ min: 0, max: 6 }), (entries, offset) => {
      const outlook = { calendars: [calendarOf(entries.join('\n'))], zone: berlin };
      const spells = JSON.parse(JSON.stringify(finish(spellsOf(outlook, DAYS, STYLE, VIEWPOINT.formats))));
      const until = berlin.toInstant(DAYS.until * 1440);
      for (let now = spells[0].from + offset + 0.5; now < until; now += 7) {
        const live = liveText(outlook, now);
        assert.equal(countdownText(partsAt(spells, now), now), live);
        seen.add(live.replace(/\d+/g, ''));
      }
    }),
    40,
  );
  assert.ok(seen.size > 20, `only ${seen.size} kinds of text`);
});
