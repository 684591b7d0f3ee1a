import assert from 'node:assert/strict';
import { RRule } from 'rrule';
import { finish } from '../../src/core/base/steps';
import { refTo } from '../../src/core/edit/target';
import { parsePlan } from '../../src/core/plan/parse';
import { schedulePlan } from '../../src/core/plan/schedule';
import { listAlarms } from '../../src/core/schedule/alarms';
import { Calendar } from '../../src/core/schedule/calendar';
import { indexOf } from '../../src/core/schedule/entry-index';
import { listOccurrences } from '../../src/core/schedule/occurrences';
import { listReminders } from '../../src/core/schedule/reminders';
import { listTasks } from '../../src/core/schedule/tasks';
import { parseApt } from '../../src/core/syntax/parse';
import { reparseApt } from '../../src/core/syntax/reparse';
import { dayOf } from '../../src/core/time/day';
import { findZone, UTC } from '../../src/core/time/zone';
import { officeApt } from '../../test/support/office-apt.mts';
import { calendarOfSize, oldRules, planOfSize } from './inputs.mts';
import { median, medianOf, ms, row, timed } from './measure.mts';

const TODAY = dayOf(2027, 3, 1);
const FRAME_MS = 16;
const outlookOf = (file, zone = findZone('Europe/Berlin')) => ({ calendars: [new Calendar('a', file)], zone });

/** Six weeks, each occurrence with the reference that a view holds. */
const monthFrom = (outlook, from) => listOccurrences(outlook, { from, until: from + 42 }).occurrences.map(refTo);

/** What the panel, the trees, the status bar and the alarms ask for after a change. */
function askAsViews(outlook) {
  monthFrom(outlook, TODAY);
  for (const days of [14, 7]) listOccurrences(outlook, { from: TODAY, until: TODAY + days });
  listReminders(outlook, TODAY);
  listTasks(outlook, TODAY, 7);
  listAlarms(outlook, (TODAY - 1) * 1440, (TODAY + 1) * 1440);
}

function measureTyping(what, start) {
  let text = start;
  let file = parseApt(text);
  const full = medianOf(7, () => new Calendar('a', parseApt(text)));
  const type = (key) =>
    median(
      Array.from({ length: 41 }, (_, run) => {
        const at = text.indexOf('\n', (run * 104_729) % (text.length - 100));
        const next = [text.slice(0, at), text.slice(at)].join(key);
        return timed(() => {
          const reparsed = finish(reparseApt(file, text, next));
          indexOf(reparsed, file);
          [text, file] = [next, reparsed];
          askAsViews(outlookOf(file));
        });
      }),
    );
  const [letter, enter] = [type('x'), type('\n')];
  row(`reading ${what} anew`, ms(full));
  row('  a letter typed, until all views have their data', ms(letter), '16 ms', letter <= FRAME_MS);
  row('  the same for Enter, which moves the entries below', ms(enter), '16 ms', enter <= FRAME_MS);
  const outlook = outlookOf(file);
  const month = medianOf(25, (run) => monthFrom(outlook, TODAY - 30 * run));
  row('  the next month', ms(month), '16 ms', month <= FRAME_MS);
}

function measureRules() {
  const rules = oldRules(1000);
  const text = rules
    .map(({ first, time, rule, zone }) => `\\s${first} !RRULE:${rule} ${time}[${zone}] Meeting\n`)
    .join('');
  const [from, until] = [new Date('2027-03-01'), new Date(Date.parse('2027-04-01') - 1)];
  let found;
  const ours = timed(
    () => (found = listOccurrences(outlookOf(parseApt(text), UTC), { from: TODAY, until: TODAY + 31 }).occurrences),
  );
  // With zones, rrule would take many minutes. Without them it has less to do than Daybook.
  const expand = ({ first, time, rule }) =>
    new RRule({ ...RRule.parseString(rule), dtstart: new Date(`${first}T${time}Z`) }).between(from, until, true);
  let count;
  const theirs = timed(() => (count = rules.flatMap(expand).length));
  const unzoned = parseApt(text.replace(/\[.*\]/g, ''));
  assert.equal(listOccurrences(outlookOf(unzoned, UTC), { from: TODAY, until: TODAY + 31 }).occurrences.length, count);
  row(
    `a month of 1,000 zoned rules begun in 2007 (${found.length} occurrences), first run`,
    `${ms(ours)}; rrule.between without zones ${ms(theirs)}, ${(theirs / ours).toFixed(0)} times as long`,
    '20 times',
    theirs / ours >= 20,
  );
}

function measureGrowth() {
  const [small, large] = [5000, 50_000].map((size) => {
    const { apt } = calendarOfSize(size);
    const heap = () => (globalThis.gc(), process.memoryUsage()).heapUsed;
    const before = heap();
    // Ten of the small one, since one alone drowns in what else comes and goes.
    const kept = Array.from({ length: 50_000 / size }, () => outlookOf(parseApt(apt)));
    kept.forEach(askAsViews);
    const megabytes = (heap() - before) / 2 ** 20 / kept.length;
    return { megabytes, kept };
  });
  const growth = large.megabytes / small.megabytes;
  row(
    'heap for 5,000 and 50,000 entries',
    `${small.megabytes.toFixed(1)} and ${large.megabytes.toFixed(1)} MB, ${growth.toFixed(1)} times`,
    '12 times, and 150 MB',
    growth <= 12 && large.megabytes < 150,
  );
}

function measurePlan() {
  const text = planOfSize(5000);
  let schedule;
  const time = timed(() => (schedule = schedulePlan(parsePlan(text))));
  assert.equal(schedule.timings.size, 5000);
  row('reading and scheduling 5,000 linked steps, first run', ms(time), '1 s', time < 1000);
}

export function measureCore() {
  measurePlan();
  measureRules();
  measureTyping('5,000 office events', officeApt(5000));
  measureTyping('50,000 typed entries', calendarOfSize(50_000).apt);
  measureGrowth();
}
