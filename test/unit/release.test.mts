import assert from 'node:assert/strict';
import { cpSync, readdirSync, realpathSync } from 'node:fs';
import { join } from 'node:path';
import { test } from 'node:test';
import { AlarmEngine } from '../../src/core/alarms/engine';
import { Ledger } from '../../src/core/alarms/ledger';
import { hashText } from '../../src/core/base/hash';
import { Calendar } from '../../src/core/schedule/calendar';
import { parseApt } from '../../src/core/syntax/parse';
import { Backups } from '../../src/node/backups';
import { RecordFolder } from '../../src/node/record-folder';
import { daybook, daybookWith, scratchFolder } from '../support/cli.mts';
import { readProjectFile, zone } from '../support/core.mts';
import { released, RELEASED_FOLDER, releasedJson } from '../support/release.mts';
import { PASSWORD, startRadicale, USER } from '../support/servers.mts';

const BERLIN = { TZ: 'Europe/Berlin', DAYBOOK_PASSWORD: PASSWORD };

/** What a program that knows only the fields of `old` sees of `value`. */
function asKnownTo(old, value) {
  if (Array.isArray(old) && Array.isArray(value)) return value.map((item, at) => asKnownTo(old[at], item));
  if (!old || typeof old !== 'object' || !value) return value;
  return Object.fromEntries(Object.keys(old).map((key) => [key, asKnownTo(old[key], value[key])]));
}

test('each released command, setting and flag is still there', (t) => {
  const { commands, settings, flags } = releasedJson('surface.json');
  const { contributes } = JSON.parse(readProjectFile('package.json'));
  const missing = (old, present) => old.filter((each) => !present.includes(each));
  const ids = contributes.commands.map(({ command }) => command);
  assert.deepEqual(missing(commands, ids), []);
  for (const [name, old] of Object.entries(settings)) {
    const present = contributes.configuration.properties[name];
    assert.deepEqual([present?.type, present?.default], [old.type, old.default], name);
    assert.deepEqual(missing(old.enum ?? [], present.enum ?? []), [], name);
  }
  const folder = scratchFolder(t);
  for (const [command, names] of Object.entries(flags))
    assert.deepEqual(missing(names, daybook(folder, command, '--help').stdout.match(/--[a-z-]+/g)), [], command);
});

test('released files give the released JSON', async (t) => {
  const days = ['--from', '2027-03-15', '--to', '2027-04-04', '--today', '2027-03-17'];
  for (const [name, answer] of Object.entries(releasedJson('answers.json'))) {
    const folder = scratchFolder(t, { [name]: released.read(name) });
    const args = name.endsWith('.plan') ? ['plan', name] : ['agenda', name, ...days];
    const { stdout } = await daybookWith(BERLIN, folder, ...args, '--json');
    assert.deepEqual(asKnownTo(answer, JSON.parse(stdout)), answer, name);
  }
});

test('importing the same calendar again changes nothing in a file that the release imported', async (t) => {
  const text = released.read('imported.apt');
  const folder = scratchFolder(t, { 'a.apt': text, 'work.ics': released.read('storage/feeds/Work.ics') });
  const { stderr } = await daybookWith(BERLIN, folder, 'import', 'work.ics', '--into', 'a.apt');
  assert.deepEqual([stderr, folder.read('a.apt')], ['a.apt: 0 new, 0 updated, 7 unchanged\n', text]);
});

test('a sync goes on from the released state, and brings the meeting that the release left out', async (t) => {
  const radicale = await startRadicale();
  t.after(() => radicale.stop());
  const server = await radicale.calendar();
  const { url, objects } = releasedJson('server.json');
  for (const [name, text] of Object.entries(objects)) await server.put(name, text);
  // Only the state tells this deletion from an event that is new on the server.
  const text = released.read('synced.apt').replace(/^2027-03-18 Offsite\n.*\n/m, '');
  const folder = scratchFolder(t, { 'synced.apt': text });
  const nameOf = (path, address) => `${hashText(path)}-${hashText(`${USER} ${address}${hashText('')}.ics`)}.json`;
  const state = released.read(`state/sync/${nameOf(`${RELEASED_FOLDER}/synced.apt`, url)}`);
  const path = realpathSync(join(folder.path, 'synced.apt'));
  folder.write(`.state/daybook/sync/${nameOf(path, server.url)}`, state.replaceAll(url, server.url));

  const result = await daybookWith(BERLIN, folder, 'sync', 'synced.apt', '--url', server.url, '--user', USER);
  assert.deepEqual(result, { status: 0, stdout: '0 sent, 1 received, 1 deleted\n', stderr: '' });
  const leftOut = '2027-03-18 15:00-16:00[Europe/Berlin] Left out\n&\\uid late@example.com\n';
  assert.equal(folder.read('synced.apt'), text + leftOut);
});

test('released alarms stay rung, answered and snoozed', async (t) => {
  const folder = scratchFolder(t);
  cpSync(join(released.path, 'storage/alarms'), folder.path, { recursive: true });
  const engine = new AlarmEngine(new Ledger(new RecordFolder(folder.path)), assert.ifError);
  const calendar = new Calendar(`file://${RELEASED_FOLDER}/alarms.apt`, parseApt(released.read('alarms.apt')));
  engine.watch({ calendars: [calendar], zone: zone('Etc/GMT-9') }, 24 * 60);
  await engine.reload();
  const titles = (notices) => notices.map(({ title }) => title);
  assert.deepEqual([titles(engine.unanswered), titles(engine.snoozed)], [['Unanswered'], ['Snoozed', 'tea']]);

  const rungAt = async (time) => titles(await engine.tick(Date.parse(time) / 60_000, { focused: true }));
  assert.deepEqual(await rungAt('2026-12-20T03:28Z'), []);
  assert.deepEqual(await rungAt('2026-12-20T03:34Z'), ['Snoozed']);
  assert.deepEqual(await rungAt('2026-12-20T03:52Z'), ['tea']);
});

test('released backups are found and read', async (t) => {
  const folder = scratchFolder(t);
  cpSync(join(released.path, 'state'), join(folder.path, 'daybook'), { recursive: true });
  process.env.XDG_STATE_HOME = folder.path;
  const sources = (await Backups.all()).map(({ source }) => source).sort();
  assert.deepEqual(sources, [`${RELEASED_FOLDER}/imported.apt`, `${RELEASED_FOLDER}/synced.apt`]);
  const backups = new Backups(sources[0]);
  const list = await backups.list();
  assert.deepEqual(
    list.map(({ reason, madeAt }) => `${reason} ${new Date(madeAt).toISOString()}`),
    ['daily 2026-12-20T03:26:12.157Z', 'import 2026-12-20T03:26:11.861Z'],
  );
  assert.equal(readdirSync(backups.folder).length, list.length + 1);
  assert.equal(`${await backups.read(list[0])}2027-03-22 12:30 Lunch\n`, released.read('imported.apt'));
});

test("an import into a synced file keeps the server's lines for the guests", async (t) => {
  const text = released.read('synced.apt');
  const update = released.read('storage/feeds/Work.ics').replace('LOCATION:Room 1', 'LOCATION:Hall');
  const folder = scratchFolder(t, { 'a.apt': text, 'work.ics': update });
  const name = hashText(realpathSync(join(folder.path, 'a.apt')));
  folder.write(`.state/daybook/sync/${name}-account.json`, { version: 1, records: [] });
  await daybookWith(BERLIN, folder, 'import', 'work.ics', '--into', 'a.apt');
  const people = (within) => within.match(/^&\\(?:ics ATTENDEE|ics ORGANIZER|guests|host).*/gm);
  assert.deepEqual(people(folder.read('a.apt')), people(text));
  assert.match(folder.read('a.apt'), /Planning n1\n&\\at Hall\n/);
});
