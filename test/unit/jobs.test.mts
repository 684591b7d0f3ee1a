import assert from 'node:assert/strict';
import { join } from 'node:path';
import { test } from 'node:test';
import fc from 'fast-check';
import { root } from '../../scripts/lib/project.mjs';
import { useTranslations } from '../../src/core/base/l10n';
import { explained, useLog } from '../../src/core/base/log';
import { MissingFile, Refusal } from '../../src/core/base/refusal';
import { takenBack } from '../../src/core/edit/take-back';
import { applyEdits } from '../../src/core/edit/text-edit';
import { changesToImport, readImport } from '../../src/core/exchange/import';
import { writeCalendar } from '../../src/core/formats/ical/write-calendar';
import { rangeTitle } from '../../src/core/formats/tables/ranges';
import { occurrenceTable, writeTable } from '../../src/core/formats/tables/write-table';
import { purge } from '../../src/core/housekeeping/purge';
import { sortEntries } from '../../src/core/housekeeping/sort';
import { mergeInto } from '../../src/core/housekeeping/transfer';
import { readOptions } from '../../src/core/print/options';
import { listOccurrences } from '../../src/core/schedule/occurrences';
import { parseApt } from '../../src/core/syntax/parse';
import { DEFAULT_SETTINGS } from '../../src/core/syntax/settings';
import { writeEntry } from '../../src/core/syntax/write';
import { Cancelled } from '../../src/host/jobs';
import { WrongPassword } from '../../src/host/remote';
import { JobPool } from '../../src/node/job-pool';
import { syncInWorker } from '../../src/node/server-jobs';
import { entryData } from '../support/arbitraries.mts';
import { daybook, scratchFolder } from '../support/cli.mts';
import { calendarOf, day, holds, lines, readProjectFile, TODAY, zone } from '../support/core.mts';
import { serveCalDav } from '../support/memory-caldav.mts';
import { officeApt } from '../support/office-apt.mts';
import { officeCalendar } from '../support/office-calendar.mts';
import { readPdf } from '../support/pdf.mts';
import { calendarText, event, serve } from '../support/servers.mts';

const r = String.raw;
const newPool = () => new JobPool(join(root, 'dist', 'worker.js'));
const pool = newPool();
const NEVER = new AbortController().signal;
const ZONE = 'Asia/Kathmandu';
const MARCH = { from: day('2027-03-01'), until: day('2027-04-01') };
const asker = { zone: ZONE, today: TODAY, now: 0, me: ['me@example.org'], firstWeekday: 0, nagDays: 30, callHosts: [] };
const caller = { report() {}, neighbourText: () => Promise.reject(new MissingFile('No such file')) };

const run = (name, order, calls = {}) => pool.run(name, { asker, ...order }, { ...caller, ...calls }, NEVER);
const fileOf = (text, name = 'test.apt') => ({ id: name, name, text });
const viewOf = (...files) => ({ files, hiddenCategories: [], query: '', isMasked: false });
const sourceOf = (text) => ({ source: { name: 'in.ics', bytes: Buffer.from(text) }, isSynced: false });
const textIn = (bytes) => Buffer.from(bytes).toString();
const titlesIn = async (view, calls) =>
  textIn(await run('table', { ...view, range: MARCH, form: { template: '{date} {title}' } }, calls));

// A rule may have too many dates to export.
const someEntry = entryData.filter(({ when }) => when.kind !== 'rule');
const someText = fc
  .tuple(fc.array(someEntry, { maxLength: 8 }), fc.constantFrom('\n', '\r\n'))
  .map(([entries, newline]) => entries.flatMap((entry) => writeEntry(entry, DEFAULT_SETTINGS)).join(newline));

test('a job gives what the direct call gives', () =>
  holds(
    fc.asyncProperty(someText, someText, async (text, other) => {
      const file = fileOf(text);
      const calendar = calendarOf(text);
      const parsed = calendar.file;
      const options = { ...asker, zone: zone(ZONE), includes: () => true };
      const exported = writeCalendar([calendar], options);
      const { bytes, ...rest } = await run('iCalendar', viewOf(file));
      assert.deepEqual({ text: textIn(bytes), ...rest }, exported);

      const target = parseApt(other);
      const { changes } = await run('import', { file: fileOf(other), ...sourceOf(exported.text) });
      assert.deepEqual(changes, changesToImport(target, readImport(exported.text, options, target)));

      const { occurrences } = listOccurrences({ calendars: [calendar], zone: zone(ZONE) }, MARCH);
      const table = writeTable(occurrenceTable(occurrences, TODAY, rangeTitle(MARCH)), 'csv');
      assert.equal(textIn(await run('table', { ...viewOf(file), range: MARCH, form: 'csv' })), `\ufeff${table}`);

      assert.deepEqual(await run('sort', { file, by: 'date' }), sortEntries(parsed, 'date'));
      assert.deepEqual(await run('purge', { file }), purge(parsed));
      assert.deepEqual(await run('merge', { file, other: fileOf(other, 'other.apt') }), mergeInto(parsed, target));
    }),
    25,
  ));

test('many edits come as one that does the same, and keeps mixed line ends', async () => {
  const numbers = Array.from({ length: 1200 }, (_, at) => at);
  const text = numbers.map((at) => `2027-03-01 Talk ${at}\n&\\uid talk-${at}${at % 7 ? '\n' : '\r\n'}`).join('');
  const revised = calendarText(
    ...numbers.map((at) => event(`talk-${at}`, `SUMMARY:New talk ${at}`, 'DTSTART;VALUE=DATE:20270301')),
  );
  const target = parseApt(text);
  const direct = changesToImport(target, readImport(revised, { zone: zone(ZONE), me: asker.me }, target));
  const { changes } = await run('import', { file: fileOf(text), ...sourceOf(revised) });
  assert.ok(direct.edits.length >= 1200);
  assert.equal(changes.edits.length, 1);
  const after = applyEdits(text, changes.edits);
  assert.equal(after, applyEdits(text, direct.edits));

  const order = { text: `${after}2027-03-01 Typed since\n`, change: { before: text, after } };
  assert.equal(await run('takeBack', order), takenBack(order.text, order.change));
});

test('a job sees the filter, hidden categories, masks, holidays of another file, plans and .ics files', async () => {
  const text = lines(
    r`\*WORK 2027-03-01 Pay review`,
    r`&\private`,
    '2027-03-02 Doctor',
    r`&\private`,
    '2027-03-03 Gym',
  );
  const view = viewOf(fileOf(text));
  assert.equal(await titlesIn({ ...view, query: 'gym' }), lines('2027-03-03 Gym'));
  assert.equal(
    await titlesIn({ ...view, hiddenCategories: ['WORK'], isMasked: true }),
    lines('2027-03-02 Private', '2027-03-03 Gym'),
  );
  const moved = fileOf(lines(r`\set holidays=off.apt`, r`\> 2027-03-01 Rent`));
  const neighbourText = async (id, name) => (`${id} ${name}` === 'test.apt off.apt' ? r`\h 2027-03-01 Off` : '');
  assert.equal(await titlesIn(viewOf(moved), { neighbourText }), lines('2027-03-02 Rent'));
  const plan = fileOf(lines('plan House', '  start 2027-03-01 09:00', 'step Dig', '  lasts 1h'), 'house.plan');
  assert.equal(await titlesIn(viewOf(plan)), lines('2027-03-01 Dig'));
  assert.equal(
    await titlesIn(viewOf(fileOf(officeCalendar(300), 'a.ics'))),
    await titlesIn(viewOf(fileOf(officeApt(300)))),
  );
});

test('a job prints what the command line prints', async (t) => {
  const text = readProjectFile('test/fixtures/busy.apt');
  const folder = scratchFolder(t, { 'busy.apt': text });
  const flags = ['--locale', 'en-US', '--today', '2027-03-01', '--zone', ZONE, '--out', 'march.pdf'];
  const { status, stderr } = daybook(folder, 'print', 'busy.apt', ...flags);
  assert.equal(status, 0, stderr);
  const order = {
    ...viewOf(fileOf(text)),
    asker: { ...asker, firstWeekday: 6 },
    range: MARCH,
    locale: { locale: 'en-US' },
    weekend: [5, 6],
    almanac: { layers: [], holidays: [], calendar: '', place: '' },
    options: readOptions({}),
  };
  const expected = await readPdf(folder.read('march.pdf', null));
  assert.deepEqual(await readPdf(await run('pdf', order)), expected);
  assert.equal((await run('preview', order)).pageCount, expected.pages.length);
});

test("a refusal comes back as one, in the user's language, and a bug as a bug", async (t) => {
  const logged = [];
  t.after(() => (useTranslations(undefined), useLog(undefined)));
  useTranslations({ 'This file has a git conflict. Resolve that first.': 'Konflikt' });
  useLog((_, line) => logged.push(line));
  const german = newPool();
  const file = fileOf(lines('<<<<<<< ours', '3/1 A', '=======', '3/1 B', '>>>>>>> theirs'));
  const refusal = await german.run('purge', { asker, file }, caller, NEVER).catch((error) => error);
  assert.deepEqual([refusal instanceof Refusal, refusal.message], [true, 'Konflikt']);
  const bug = await german.run('purge', { asker, file: undefined }, caller, NEVER).catch((error) => error);
  assert.match(explained(bug), /^Unexpected error/);
  assert.match(logged.join(), /^TypeError[^]*dist.worker/);
});

test('Cancel ends one job, and neither its neighbour nor the next', async () => {
  const stopper = new AbortController();
  const order = { asker, ...viewOf(fileOf(officeApt(100))) };
  const stopped = pool.run('iCalendar', order, { ...caller, report: () => stopper.abort() }, stopper.signal);
  const beside = run('iCalendar', order);
  await assert.rejects(stopped, Cancelled);
  await assert.rejects(pool.run('iCalendar', order, caller, stopper.signal), Cancelled);
  assert.deepEqual(await run('iCalendar', order), await beside);
});

/** A file whose text is in memory, and a function that syncs it. */
function syncing(t, text) {
  const folder = scratchFolder(t, { 'test.apt': '' });
  process.env.XDG_STATE_HOME = join(folder.path, '.state');
  const own = newPool();
  const file = { text, beforeWrite() {} };
  const calls = {
    ...caller,
    read: async () => fileOf(file.text),
    async write(before, edits) {
      file.beforeWrite();
      const fits = before === file.text;
      if (fits) file.text = applyEdits(before, edits);
      return fits;
    },
    mayDelete: async () => false,
  };
  const order = { path: join(folder.path, 'test.apt'), asker };
  const sync = (url, stop = NEVER) => syncInWorker(own, order, { url, user: 'ana', password: 'x' }, calls, stop);
  return { file, sync };
}

test('a sync that is cancelled at any request loses and doubles nothing, and the next one ends it', async (t) => {
  for (let lastRequest = 1; lastRequest <= 5; lastRequest++) {
    const stopper = new AbortController();
    let requests = 0;
    const hang = () => (stopper.abort(), new Promise(() => {}));
    const server = await serveCalDav(t, () => (++requests === lastRequest ? hang() : undefined));
    server.objects.set('/office/theirs.ics', { etag: '"1"', text: officeCalendar(1) });
    const { file, sync } = syncing(t, lines('2027-03-01 A', '2027-03-02 B', '2027-03-03 C'));
    await assert.rejects(sync(server.url, stopper.signal), Cancelled);
    assert.equal(requests, lastRequest);
    const { conflicts, problems } = await sync(server.url);
    assert.deepEqual([conflicts, problems, server.objects.size], [[], [], 4]);
    assert.equal(parseApt(file.text).entries.length, 3 + officeCalendar(1).match(/BEGIN:VEVENT/g).length);
    const { uploaded, downloaded, deleted } = await sync(server.url);
    assert.equal(uploaded + downloaded + deleted, 0);
  }
});

test('a sync takes up what is typed while it names entries, and a wrong password keeps its class', async (t) => {
  const server = await serveCalDav(t);
  const { file, sync } = syncing(t, lines('2027-03-01 A'));
  file.beforeWrite = () => (file.text = file.text.includes('Typed') ? file.text : `2027-03-02 Typed\n${file.text}`);
  assert.equal((await sync(server.url)).uploaded, 2);
  assert.match(file.text, /^2027-03-02 Typed\n&\\uid .*\n2027-03-01 A\n&\\uid .*\n$/);
  const locked = await serve(t, (_, response) => response.writeHead(401).end());
  await assert.rejects(sync(locked.url), WrongPassword);
});
