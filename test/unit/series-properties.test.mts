import assert from 'node:assert/strict';
import { test } from 'node:test';
import fc from 'fast-check';
import { Refusal } from '../../src/core/base/refusal';
import { distinct } from '../../src/core/edit/bulk';
import { momentOf } from '../../src/core/edit/target';
import { DEFAULT_SETTINGS } from '../../src/core/syntax/settings';
import { writeEntry, writeMoment } from '../../src/core/syntax/write';
import { isoDay } from '../../src/core/time/day';
import { liveSeries } from '../support/arbitraries.mts';
import { calendarOf, day, holds, lines, zone } from '../support/core.mts';
import { isMarked, judge, MARK, occurrencesOfAll, rankOf } from '../support/series-gestures.mts';

const r = String.raw;
const HOLIDAYS = [r`\h May 1 Labour Day`, r`\h !Easter>1 Easter Monday`, r`\h 2027-03-17+1 Closed`];
const YEARS = { from: day('2026-06-01'), until: day('2031-06-01') };
const WEEKS = { from: day('2027-01-25'), until: day('2027-04-10') };
/** Targets and exceptions are among so many occurrences, so that they meet. */
const FIRST_FEW = 14;
/** These series are far odder than real ones, and many are dropped on a day that their codes forbid. */
const MOST_REFUSED = 0.08;
/** Refusals that only the revision's check makes, and that can name no single cause. */
const MOST_UNEXPLAINED = 0.01;
const UNEXPLAINED = /cannot say this without|cannot be written/;

const gesture = fc
  .record({
    kind: fc.constantFrom('drag', 'drag', 'resize', 'switch', 'shift', 'alter', 'form', 'delete', 'delete'),
    scope: fc.constantFrom('one', 'following', 'following', 'all', 'earlier'),
    days: fc.integer({ min: -9, max: 9 }),
    minutes: fc.constantFrom(0, 0, 30, -60, 135, -600),
    unit: fc.constantFrom('minute', 'day', 'month'),
  })
  .map((each) => (each.scope === 'earlier' && each.kind !== 'delete' ? { ...each, scope: 'all' } : each));

const picks = fc.array(fc.nat(FIRST_FEW), { maxLength: 2 });
const setting = fc.record({
  viewer: fc.constantFrom('UTC', 'Europe/Berlin', 'America/Los_Angeles'),
  skips: picks,
  ticks: picks,
  standIns: picks,
});

/** A file with the series, and with skips, ticks and stand-ins on some of its occurrences. */
function sceneOf(series, { viewer: name, skips, ticks, standIns }) {
  const viewer = zone(name);
  const isDense = /HOURLY|MINUTELY|BYHOUR|BYMINUTE/.test(series.when.rule?.text ?? '');
  const range = isDense ? WEEKS : YEARS;
  const textOf = (data, more = []) => lines(...HOLIDAYS, ...writeEntry(data, DEFAULT_SETTINGS), ...more);
  const firstFew = (text) =>
    occurrencesOfAll(calendarOf(text), { ...range, from: WEEKS.from }, viewer)
      .filter(isMarked)
      .sort((a, b) => rankOf(a) - rankOf(b))
      .slice(0, FIRST_FEW);
  const marked = { ...series, notes: [MARK] };
  const plain = firstFew(textOf(marked));
  const moments = (chosen) => chosen.flatMap((at) => (plain[at] ? momentOf(plain[at], plain[at].piece) : []));
  const others = moments(standIns).flatMap((moment, at) => [
    `${isoDay(moment.day + 1)} 07:00 Stand-in ${at}`,
    r`&\uid t`,
    r`&\replaces ${writeMoment(moment)}`,
  ]);
  const properties = { ...series.properties, ...(others.length > 0 && { uid: 't' }) };
  const text = textOf({ ...marked, properties, skipped: moments(skips), doneOn: moments(ticks) }, others);
  const occurrences = firstFew(text);
  fc.pre(occurrences.length > 0);
  return { text, occurrences, view: { range, viewer } };
}

/** Judges gestures, and counts the refused ones by their messages. */
class Tally {
  tried = 0;
  refusals = new Map();

  judge(text, targets, gesture, view) {
    this.tried++;
    try {
      judge(text, targets, gesture, view);
    } catch (error) {
      if (!(error instanceof Refusal)) throw error;
      const kind = error.message.replace(/“[^”]*”|\d{4}-\d\d-\d\d/g, '…');
      this.refusals.set(kind, (this.refusals.get(kind) ?? 0) + 1);
    }
  }

  shareOf(pattern) {
    const counts = [...this.refusals].filter(([kind]) => pattern.test(kind));
    return counts.reduce((sum, [, count]) => sum + count, 0) / this.tried;
  }

  /** Deleting what comes before the first occurrence asks for nothing. */
  shareRefused(context) {
    const counts = [...this.refusals].filter(([kind]) => !kind.includes('no earlier one'));
    for (const [kind, count] of counts) context.diagnostic(`${count} of ${this.tried}: ${kind}`);
    return counts.reduce((sum, [, count]) => sum + count, 0) / this.tried;
  }
}

test('on any series, what is dragged lands where it is dropped and what is outside the scope stays', (context) => {
  const tally = new Tally();
  holds(
    fc.property(liveSeries, setting, fc.nat(), gesture, (series, setting, pick, gesture) => {
      const { text, occurrences, view } = sceneOf(series, setting);
      tally.judge(text, [occurrences[pick % occurrences.length]], gesture, view);
    }),
    1200,
  );
  assert.ok(tally.shareRefused(context) < MOST_REFUSED);
  assert.ok(tally.shareOf(UNEXPLAINED) < MOST_UNEXPLAINED);
});

test('many occurrences of a series change in one revision as each would alone', (context) => {
  const tally = new Tally();
  const some = fc.array(fc.nat(), { minLength: 2, maxLength: 6 });
  holds(
    fc.property(liveSeries, setting, some, gesture, (series, setting, chosen, gesture) => {
      const { text, occurrences, view } = sceneOf(series, setting);
      const targets = chosen.map((pick) => occurrences[pick % occurrences.length]);
      tally.judge(text, distinct(targets, 'one'), { ...gesture, scope: 'one' }, view);
    }),
    400,
  );
  assert.ok(tally.shareRefused(context) < MOST_REFUSED);
});

const EVERYDAY = [
  '!Mon 09:00-10:00 Team',
  '!Mon-Fri 09:30-09:45 Standup',
  r`\(10) \s2026-11-05 \e2028-09-08 !Thu 11:30-13:00[Europe/Berlin] Call`,
  r`\s2026-11-03 \#60 !Tue,Thu 16:00-17:00[America/New_York] Course`,
  r`\s2027-01-05 !2w 14:00 Sync`,
  r`\s2027-01-04 !RRULE:FREQ=WEEKLY;INTERVAL=2;BYDAY=MO,TH;UNTIL=20280302T080000Z 09:00-10:00[Europe/Berlin] Review`,
  r`\s2027-01-15 !RRULE:FREQ=MONTHLY;INTERVAL=2;BYMONTHDAY=15,20 Report`,
  r`\s2027-01-29 !RRULE:FREQ=MONTHLY;BYDAY=MO,TU,WE,TH,FR;BYSETPOS=-1 15:00 Books`,
  r`\n \s2027-01-31 !1m Rent`,
  r`\s2027-01-15 \#12 !3m Tax`,
  '?/31 Pay',
  '!?1,3Mon 19:00 Club',
  r`\s2026-01-01 \e2029-01-01 !?5Fri 18:00 Pub`,
  r`\b1984-02-29 Kim ( )`,
  r`\(@2027-06-01T09:00) \s2010-06-12 !1y [nth] anniversary`,
  'Dec 24 - Jan 2 Closed',
  '!Mon+2 09:00-17:00 Shifts',
];

test('no gesture on an everyday series is refused', (context) => {
  const tally = new Tally();
  const series = fc.constantFrom(...EVERYDAY).map((line) => calendarOf(line).file.entries[0]);
  holds(
    fc.property(series, setting, fc.nat(), gesture, (series, setting, pick, gesture) => {
      // The days of a timed span have exceptions of their own, which an all-day span cannot keep.
      fc.pre(gesture.kind !== 'switch' || series.extraDays === 0);
      const { text, occurrences, view } = sceneOf(series, setting);
      tally.judge(text, [occurrences[pick % occurrences.length]], gesture, view);
    }),
    700,
  );
  assert.equal(tally.shareRefused(context), 0);
});
