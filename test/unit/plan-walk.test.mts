// The scheduler against a walk through each minute, which shares none of its code.
import assert from 'node:assert/strict';
import { test } from 'node:test';
import fc from 'fast-check';
import { holds } from '../support/core.mts';
import { jsonOf } from '../support/plans.mts';

/** Nine days before the scheduler begins a new block of days. */
const FIRST = Date.UTC(2027, 5, 14) / 60_000;
const iso = (minute) => new Date(minute * 60_000).toISOString().slice(0, 16);
const clock = (minute) => iso(minute).slice(11);
const NAMES = ['Sun', 'Mon', 'Tue', 'Wed', 'Thu', 'Fri', 'Sat'];
const int = (min, max) => fc.integer({ min, max });
const maybe = (value) => fc.option(value, { nil: undefined });

const shifts = fc.array(fc.record({ from: int(0, 1439), length: int(30, 700) }), { maxLength: 2 });
const rule = fc.record({ rank: int(0, 4), pick: int(0, 27), shifts });
const share = fc.constantFrom(25, 33, 50, 100, 150);
const plans = fc
  .record({
    start: int(0, 10_000),
    calendars: fc.array(fc.array(rule, { maxLength: 6 }), { minLength: 1, maxLength: 2 }),
    resources: fc.array(
      fc.record({ calendar: maybe(int(0, 1)), usage: maybe(share), cost: int(0, 200), income: int(0, 200) }),
      { minLength: 1, maxLength: 3 },
    ),
    steps: fc.array(
      fc.record({
        after: fc.uniqueArray(int(0, 5), { maxLength: 2 }),
        delay: maybe(int(1, 2000)),
        start: maybe(int(0, 20_000)),
        uses: fc.uniqueArray(fc.record({ at: int(0, 2), share: maybe(share) }), {
          selector: ({ at }) => at,
          minLength: 1,
        }),
        kind: fc.constantFrom('lasts', 'work', 'each', undefined),
        minutes: int(1, 900),
        cost: int(0, 500),
      }),
      { minLength: 1, maxLength: 6, size: 'max' },
    ),
  })
  .map((plan) => ({
    ...plan,
    // Saturday mornings keep each calendar from running dry.
    calendars: plan.calendars.map((rules) => [...rules, { rank: 1, pick: 6, shifts: [{ from: 360, length: 360 }] }]),
    resources: plan.resources.map((each) => ({
      ...each,
      calendar: each.calendar && each.calendar % plan.calendars.length,
    })),
    steps: plan.steps.map((step, index) => ({
      ...step,
      after: step.after.filter((at) => at < index),
      uses: step.uses.some(({ at }) => at < plan.resources.length)
        ? step.uses.filter(({ at }) => at < plan.resources.length)
        : [{ at: 0 }],
    })),
  }));

const dateOf = (pick) => new Date((FIRST + pick * 1440) * 60_000);
const DAYS = [
  { text: () => 'default', covers: () => true },
  { text: (pick) => `!${NAMES[pick % 7]}`, covers: (pick, date) => date.getUTCDay() === pick % 7 },
  { text: (pick) => `?/${pick + 1}`, covers: (pick, date) => date.getUTCDate() === pick + 1 },
  {
    text: (pick) => `${dateOf(pick).getUTCMonth() + 1}/${dateOf(pick).getUTCDate()}`,
    covers: (pick, date) => date.toISOString().slice(5, 10) === dateOf(pick).toISOString().slice(5, 10),
  },
  {
    text: (pick) => `${iso(FIRST + pick * 1440).slice(0, 10)} - ${iso(FIRST + (pick + 2) * 1440).slice(0, 10)}`,
    covers: (pick, date) => date >= dateOf(pick) && date <= dateOf(pick + 2),
  },
];

function textOf({ start, calendars, resources, steps }) {
  const hours = (list) =>
    list
      .map(({ from, length }) => `${clock(from)}-${clock(from + length)}+${Math.floor((from + length) / 1440)}`)
      .join(' ') || 'off';
  const block = (head, ...lines) => [head, ...lines.filter(Boolean)].join('\n  ');
  return [
    block('plan P', `start ${iso(FIRST + start)}`),
    ...calendars.map((rules, at) =>
      block(`calendar C${at}`, ...rules.map(({ rank, pick, shifts }) => `${DAYS[rank].text(pick)} ${hours(shifts)}`)),
    ),
    ...resources.map(({ calendar, usage, cost, income }, at) =>
      block(
        `resource R${at}`,
        calendar !== undefined && `calendar C${calendar}`,
        usage && `usage ${usage}%`,
        `cost ${cost}/h`,
        `income ${income}/2h`,
      ),
    ),
    ...steps.map(({ after, delay, start, uses, kind, minutes, cost }, at) =>
      block(
        `step S${at}`,
        after.length > 0 && `after ${after.map((each) => `S${each}`).join(', ')}`,
        after.length > 0 ? delay && `delay ${delay}m` : start !== undefined && `start ${iso(FIRST + start)}`,
        `uses ${uses.map(({ at, share }) => `R${at}${share ? ` ${share}%` : ''}`).join(', ')}`,
        kind && `${kind} ${minutes}m`,
        `cost ${cost}`,
      ),
    ),
  ].join('\n');
}

/** `late` holds one step back by some minutes. */
function walk(plan, late = {}) {
  const known = new Map();
  const shiftsOn = ({ calendar }, day) => {
    const date = new Date(day * 86_400_000);
    if (calendar === undefined) return date.getUTCDay() % 6 === 0 ? [] : [{ from: 540, length: 480 }];
    let best;
    for (const each of plan.calendars[calendar])
      if (DAYS[each.rank].covers(each.pick, date) && each.rank >= (best?.rank ?? 0)) best = each;
    return best?.shifts ?? [];
  };
  const works = (at, minute) =>
    [0, 1].some((back) => {
      const day = Math.floor(minute / 1440) - back;
      if (!known.has(day * 3 + at)) known.set(day * 3 + at, shiftsOn(plan.resources[at], day));
      return known
        .get(day * 3 + at)
        .some(({ from, length }) => minute >= day * 1440 + from && minute < day * 1440 + from + length);
    });
  const booked = new Map();
  const done = [];
  for (const [index, { after, delay = 0, start = plan.start, uses, kind, minutes, cost }] of plan.steps.entries()) {
    const shares = uses.map(({ at, share }) => share ?? plan.resources[at].usage ?? 100);
    const counts = (_, at) => kind !== 'each' || at === 0;
    const gives = (minute) => uses.map(({ at }, index) => (works(at, minute) ? shares[index] : 0));
    const counted = (minute) =>
      gives(minute)
        .filter(counts)
        .reduce((a, b) => a + b);
    const isWork = kind === 'work' || kind === 'each';
    let now = after.length > 0 ? Math.max(...after.map((at) => done[at].end)) + delay : FIRST + start;
    if (late.index === index) now = late.until;
    while (isWork && counted(now) === 0) now++;
    const from = now;
    const given = uses.map(() => 0);
    for (let left = kind ? minutes * 100 : 0; left > 0; now++) {
      const needed = isWork && counted(now) > left ? left / counted(now) : 1;
      gives(now).forEach((each, at) => {
        given[at] += each * (counts(each, at) ? needed : 1);
        booked.set(now * 3 + uses[at].at, (booked.get(now * 3 + uses[at].at) ?? 0) + each);
      });
      left -= isWork ? counted(now) : 100;
    }
    const sum = (rate) =>
      given.reduce((total, each, at) => total + (each / 6000) * rate(plan.resources[uses[at].at]), 0);
    done.push({
      start: from,
      end: now,
      hours: sum(() => 1),
      cost: cost + sum((each) => each.cost),
      income: sum((each) => each.income / 2),
    });
  }
  const over = [...booked].filter(([key, percent]) => percent > Math.max(100, plan.resources[key % 3].usage ?? 0));
  return {
    steps: done,
    end: Math.max(...done.map(({ end }) => end)),
    overbooked: new Set(over.map(([key]) => `R${key % 3}`)),
  };
}

test('dates, hours, money, slack and overbooking agree with a walk through each minute', () => {
  holds(
    fc.property(plans, fc.nat(), (plan, pick) => {
      const text = textOf(plan);
      const [found, walked] = [jsonOf(text), walk(plan)];
      assert.deepEqual(
        found.problems.filter(({ severity }) => severity === 'error'),
        [],
        text,
      );
      walked.steps.forEach((step, at) => {
        assert.deepEqual([found.steps[at].start, found.steps[at].end], [iso(step.start), iso(step.end)], text);
        for (const key of ['hours', 'cost', 'income'])
          assert.ok(Math.abs(found.steps[at][key] - step[key]) < 0.00501, `${key} of S${at}\n${text}`);
      });
      assert.deepEqual(
        new Set(found.problems.flatMap(({ message }) => /^“(R\d)” is overbooked/.exec(message)?.[1] ?? [])),
        walked.overbooked,
        text,
      );

      const index = pick % plan.steps.length;
      const until = walked.steps[index].start + Math.round(found.steps[index].slackHours * 60);
      assert.equal(walk(plan, { index, until }).end, walked.end, `the slack of S${index} is too long\n${text}`);
      assert.ok(
        walk(plan, { index, until: until + 1 }).end > walked.end,
        `the slack of S${index} is too short\n${text}`,
      );
    }),
    200,
  );
});
