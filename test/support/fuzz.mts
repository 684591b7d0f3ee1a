// Spoils good inputs at random and hands them to each reader. A reader may refuse, but never throw anything else, or hang.
import assert from 'node:assert/strict';
import { createContext, runInContext } from 'node:vm';
import fc from 'fast-check';
import { finish } from '../../src/core/base/steps';
import { checkCalendar } from '../../src/core/assist/check';
import { completionsAt } from '../../src/core/assist/completion';
import { fixesFor } from '../../src/core/assist/fixes';
import { outlineOf } from '../../src/core/assist/outline';
import { Refusal } from '../../src/core/base/refusal';
import { applyEdits } from '../../src/core/edit/text-edit';
import { changesToImport, newFileLines, readImport } from '../../src/core/exchange/import';
import { parseContacts } from '../../src/core/exchange/shown-file';
import { parseQuery } from '../../src/core/filter/query';
import { writeCalendar } from '../../src/core/formats/ical/write-calendar';
import { planAsCalendar } from '../../src/core/plan/as-calendar';
import { chartOf } from '../../src/core/plan/chart';
import { offersAt } from '../../src/core/plan/completion';
import { writeReports } from '../../src/core/plan/reports';
import { draftsFor } from '../../src/core/quick-add/quick-add';
import { occurrenceJson } from '../../src/core/schedule/agenda-json';
import { listOccurrences } from '../../src/core/schedule/occurrences';
import { listReminders } from '../../src/core/schedule/reminders';
import { parseApt } from '../../src/core/syntax/parse';
import { explainWhen } from '../../src/core/wording/explain';
import { calendarOf, TODAY, VIEWPOINT, zone } from './core.mts';
import * as seeds from './fuzz-seeds.mts';
import { scheduleOf } from './plans.mts';
import { tokenizer } from './textmate.mts';

const BERLIN = zone('Europe/Berlin');
const SAMPLE = calendarOf('\\*WORK 2027-03-01 09:00 Review\n&\\at Home\n\\n * Milk');
const errorsIn = ({ problems }) => problems.filter(({ severity }) => severity === 'error');
const isSmall = (text) => text.length < 3000;

function readApt(text) {
  const calendar = calendarOf(text);
  const { file } = calendar;
  const outlook = { calendars: [calendar], zone: BERLIN };
  const problems = checkCalendar(calendar);
  for (const { line, start, end } of problems) assert.ok(start >= 0 && start <= end && line < file.lines.length);
  for (const problem of problems.slice(0, 3))
    for (const { edits } of fixesFor(file, problem, TODAY)) applyEdits(text, edits);
  for (const each of listOccurrences(outlook, { from: TODAY, until: TODAY + 7 }).occurrences.slice(0, 20))
    assert.doesNotMatch(occurrenceJson(each, TODAY, BERLIN).start, /NaN/);
  listReminders(outlook, TODAY);
  finish(outlineOf(file));
  completionsAt(file, 0, file.lines[0].length, TODAY);
  for (const entry of file.entries.slice(0, 5)) explainWhen(entry);
  if (isSmall(text)) writeCalendar([calendar], { today: TODAY, zone: BERLIN, now: 0 });
}

function readPlan(text) {
  const schedule = scheduleOf(text);
  const { file, timings } = schedule;
  assert.ok(
    timings.size === file.steps.length || errorsIn(schedule).length > 0,
    'a step has no dates, and nothing says why',
  );
  assert.equal(planAsCalendar(schedule).entries.length, timings.size);
  assert.ok([schedule.cost, schedule.income, schedule.hours].every(Number.isFinite));
  offersAt(file, file.lines.length >> 1, 9);
  if (!isSmall(text)) return;
  writeReports(schedule, undefined, 'md');
  chartOf(schedule, { ...VIEWPOINT, today: TODAY });
}

function readQuery(text) {
  const outlook = {
    calendars: [SAMPLE],
    zone: BERLIN,
    accepts: parseQuery(text, { today: TODAY, zone: BERLIN, firstWeekday: 0 }),
  };
  listOccurrences(outlook, { from: TODAY, until: TODAY + 1 });
  listReminders(outlook, TODAY);
}

function readSentence(text) {
  for (const { lines } of draftsFor(text, SAMPLE.file, { today: TODAY, minute: 600 })) {
    const file = parseApt(lines.join('\n'));
    assert.deepEqual([file.entries.length, errorsIn(file)], [1, []]);
  }
}

/** Whatever is imported must be a file without errors. */
function readImported(text) {
  const read = readImport(text, { zone: BERLIN, order: 'dmy' });
  const file = parseApt(newFileLines(read).join('\n'));
  assert.deepEqual([file.entries.length, errorsIn(file)], [read.entries.length, []]);
}

/** A message must leave the file that it is applied to without errors, and with all its entries. */
function readMessage(text) {
  const target = parseApt(seeds.MEETINGS);
  const { edits, added } = changesToImport(target, readImport(text, { zone: BERLIN, order: 'dmy' }, target));
  const file = parseApt(applyEdits(seeds.MEETINGS, edits));
  assert.deepEqual([file.entries.length, errorsIn(file)], [target.entries.length + added, []]);
}

async function colouring(name) {
  const tokenize = await tokenizer(name);
  return (text) => text.split('\n', 30).forEach(tokenize);
}

/** `longest` is how large a stretched input gets. VS Code colours no line beyond 20,000 characters. */
export const TARGETS = {
  'appointment files': { seeds: seeds.APT, read: readApt, longest: 200_000 },
  plans: { seeds: seeds.PLAN, read: readPlan, longest: 200_000 },
  queries: { seeds: seeds.QUERIES, read: readQuery, longest: 1900 },
  'quick add': { seeds: seeds.SENTENCES, read: readSentence, longest: 1900 },
  iCalendar: { seeds: seeds.ICALENDAR, read: readImported, longest: 200_000 },
  invitations: { seeds: seeds.MESSAGES, read: readMessage, longest: 200_000 },
  tables: { seeds: seeds.TABLES, read: readImported, longest: 200_000 },
  contacts: { seeds: seeds.CONTACTS, read: parseContacts, longest: 200_000 },
  'the grammar of appointments': { seeds: seeds.APT, read: await colouring('apt'), longest: 20_000 },
  'the grammar of plans': { seeds: seeds.PLAN, read: await colouring('plan'), longest: 20_000 },
};

/** Each change puts a piece, or a bit of another seed, in the place of a few characters. */
export function spoiled({ seeds: good }) {
  const bit = fc
    .tuple(fc.constantFrom(...good), fc.nat(), fc.nat(40))
    .map(([text, at, length]) => text.substr(at % text.length, length));
  const change = fc.tuple(
    fc.noBias(fc.nat()),
    fc.constantFrom(0, 0, 1, 2, 4, 9),
    fc.oneof({ weight: 3, arbitrary: fc.constantFrom('', ...seeds.PIECES) }, bit),
  );
  return fc
    .tuple(fc.constantFrom(...good), fc.array(change, { minLength: 1, maxLength: 4 }))
    .map(([seed, changes]) =>
      changes.reduce(
        (text, [at, removed, piece]) =>
          text.slice(0, at % (text.length + 1)) + piece + text.slice((at % (text.length + 1)) + removed),
        seed,
      ),
    );
}

/** A bit of a seed, or a piece, many times over: what makes a careless pattern or loop take the square of the time, or worse. */
export function stretched({ seeds: good }) {
  const unit = fc.oneof(
    { weight: 2, arbitrary: fc.constantFrom(1, 1, 2, 3, 5, 8, 12, 'line') },
    fc.constantFrom(...seeds.PIECES).map((piece) => [piece]),
  );
  return fc
    .tuple(fc.constantFrom(...good), fc.noBias(fc.nat()), unit, fc.constantFrom('', '', '\u0001'))
    .map(([seed, place, kind, stop]) => {
      const at = kind === 'line' ? seed.lastIndexOf('\n', place % seed.length) + 1 : place % seed.length;
      const middle = Array.isArray(kind)
        ? kind[0]
        : kind === 'line'
          ? `${seed.slice(at).split('\n')[0]}\n`
          : seed.substr(at, kind);
      return { head: seed.slice(0, at), middle, tail: stop + seed.slice(at) };
    });
}

export const textOf = ({ head, middle, tail }, length) =>
  head + middle.repeat(Math.max(1, (length - head.length - tail.length) / middle.length)) + tail;

/** Far beyond what any input needs on a busy machine: this tells a hang, not a speed. */
const HANG_MS = 60_000;
const sandbox = createContext({});

export function feed({ read }, text, timeout = HANG_MS) {
  sandbox.work = () => read(text);
  try {
    runInContext('work()', sandbox, { timeout });
  } catch (error) {
    if (!(error instanceof Refusal)) throw error;
  }
}
