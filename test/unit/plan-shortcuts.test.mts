// Each shortcut that a large plan takes, against the plain way. plan-walk.test.mts does the same for the schedule.
import assert from 'node:assert/strict';
import { test } from 'node:test';
import fc from 'fast-check';
import { rounded } from '../../src/core/base/numbers';
import { sharedEnds } from '../../src/core/base/shared-ends';
import { finish } from '../../src/core/base/steps';
import { commonEnds } from '../../src/core/edit/text-edit';
import { chartOf } from '../../src/core/plan/chart';
import { planJson } from '../../src/core/plan/json';
import { packChart, unpackChart } from '../../src/core/plan/packed-chart';
import { parsePlan, parsing } from '../../src/core/plan/parse';
import { schedulePlan } from '../../src/core/plan/schedule';
import { wallText } from '../../src/core/plan/wording';
import { WorkingTime } from '../../src/core/plan/working-time';
import { Formats } from '../../src/core/time/locale-formats';
import { holds, TODAY } from '../support/core.mts';
import { jsonOf, planLines, planText, scheduleOf, somePlans } from '../support/plans.mts';

const int = (min, max) => fc.integer({ min, max });
const formats = new Formats({ locale: 'en-US' });

test('a plan that is read again after each edit is the plan that is read afresh', () => {
  const jumbles = fc.array(planLines, { maxLength: 30, size: 'max' }).map((lines) => lines.join('\n'));
  const edit = fc.record({ at: fc.nat(), gone: int(0, 3), added: fc.array(planLines, { maxLength: 3 }) });
  const edits = fc.array(edit, { minLength: 1, maxLength: 6 });
  holds(
    fc.property(fc.oneof(somePlans, jumbles), edits, fc.constantFrom('\n', '\r\n'), (first, changes, newline) => {
      let file = parsePlan(first);
      for (const { at, gone, added } of changes) {
        const text = file.lines.toSpliced(at % (file.lines.length + 1), gone, ...added).join(newline);
        const earlier = file;
        const untouched = structuredClone(earlier);
        file = finish(parsing(text, earlier));
        assert.deepEqual(file, parsePlan(text));
        assert.deepEqual(planJson(schedulePlan(file), 'test.plan'), jsonOf(text));
        assert.deepEqual(earlier, untouched);
      }
    }),
    600,
  );
});

test('an edit of one step leaves the other blocks, and what is known of the calendars', () => {
  const text = planText('calendar Site|default 9:00-17:00', 'step A|lasts 1d', 'step B|lasts 2d', 'step C|lasts 3d');
  const before = scheduleOf(text);
  const after = schedulePlan(finish(parsing(text.replace('2d', '5d'), before.file)));
  const readAgain = after.file.blocks.filter((block) => !before.file.blocks.includes(block));
  assert.deepEqual(
    readAgain.map(({ name }) => name),
    ['B'],
  );
  assert.equal([...after.calendarTimes.values()][0], [...before.calendarTimes.values()][0]);
});

test('a calendar is worked out again when its holidays are others', () => {
  const text = planText(
    'calendar C|default 9:00-17:00|holidays h.apt',
    'resource R|calendar C',
    'step A|uses R|work 9d',
  );
  const file = parsePlan(text);
  for (const every of [2, 3, 1000]) {
    const holidays = new Map([['h.apt', (day) => day % every === 0]]);
    assert.deepEqual(planJson(schedulePlan(file, holidays), 'test.plan'), jsonOf(text, holidays));
  }
});

test('the minutes worked between two moments are the sum of the periods between them', () => {
  const shift = fc.tuple(int(0, 1439), int(1, 1440)).map(([from, length]) => ({ from, until: from + length }));
  const lengths = fc.oneof(int(0, 3000), int(0, 1_500_000));
  holds(
    fc.property(
      fc.array(shift, { maxLength: 4 }),
      int(2, 9),
      int(-1e6, 1e6),
      lengths,
      (shifts, every, from, length) => {
        const time = new WorkingTime([{ days: undefined, shifts }], (day) => day % every === 0);
        const periods = time.periodsIn({ from, until: from + length });
        const sum = periods.reduce((minutes, period) => minutes + period.until - period.from, 0);
        assert.equal(time.minutesIn(from, from + length), sum);
      },
    ),
  );
});

test('a latest start is the last minute from which the work can be done, however far away the end is', () => {
  holds(
    fc.property(somePlans, int(0, 2_000_000), (text, spare) => {
      for (const { step, crew, from, until } of scheduleOf(text).timings.values()) {
        if ((step.size?.kind ?? 'lasts') === 'lasts') continue;
        const end = until + spare;
        const latest = crew.latestStart(from, end);
        assert.ok(crew.periodFrom(latest, end));
        assert.equal(crew.periodFrom(latest + 1, end), undefined);
      }
    }),
  );
});

test('a chart comes out of its message as it went in', () => {
  holds(
    fc.property(somePlans, (text) => {
      const chart = chartOf(scheduleOf(text), { formats, today: TODAY });
      assert.deepEqual(unpackChart(structuredClone(packChart(chart))), chart);
    }),
  );
});

test('a remembered date is the one that the locale writes on that day', () => {
  const locales = fc.constantFrom(formats, new Formats({ locale: 'de' }));
  holds(
    fc.property(locales, fc.constantFrom(TODAY, TODAY + 365), int(0, 3), int(0, 3), (chosen, today, days, minute) => {
      const plain = `${chosen.day(TODAY + days, today)} ${chosen.clock(minute)}`;
      assert.equal(wallText((TODAY + days) * 1440 + minute, { formats: chosen, today }), plain);
    }),
  );
});

test('an amount is rounded as it is written, near a half or far from one', () => {
  const written = fc.tuple(fc.maxSafeInteger(), int(0, 15), int(0, 5)).map(([digits, cut, decimals]) => {
    return Math.trunc(digits / 10 ** cut) / 10 ** decimals;
  });
  holds(
    fc.property(fc.oneof(written, fc.double()), fc.constantFrom(2, 4), (value, decimals) => {
      const scale = 10 ** decimals;
      assert.equal(rounded(value, decimals), Math.round(Number((value * scale).toPrecision(15))) / scale + 0);
    }),
    5000,
  );
});

test('texts compared in chunks share the ends that they share letter by letter', () => {
  const part = fc.tuple(fc.constantFrom('a', 'b', 'ab'), fc.oneof(int(0, 9), int(0, 9000)));
  const text = part.map(([letters, times]) => letters.repeat(times));
  holds(
    fc.property(text, text, text, text, (head, old, fresh, tail) => {
      const pair = [head + old + tail, head + fresh + tail];
      assert.deepEqual(sharedEnds(...pair), commonEnds(...pair));
    }),
  );
});
