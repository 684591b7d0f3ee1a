import assert from 'node:assert/strict';
import { execFile } from 'node:child_process';
import { existsSync, readdirSync, rmSync } from 'node:fs';
import { request } from 'node:http';
import { join } from 'node:path';
import { after, before, test } from 'node:test';
import { parseApt } from '../../src/core/syntax/parse';
import { noteUndo } from '../../src/node/undo-notes';
import { CLI, scratchFolder } from '../support/cli.mts';
import { lines } from '../support/core.mts';
import { PASSWORD, serve, startRadicale, USER } from '../support/servers.mts';

const r = String.raw;
let radicale;
before(async () => (radicale = await startRadicale()));
after(() => radicale.stop());

/** A file, and a calendar that it reaches through a proxy with which a test can interfere. */
async function setUp(t, text, shared) {
  const folder = scratchFolder(t, { 'a.apt': text });
  const phone = shared ?? (await radicale.calendar());
  const hooks = { before: undefined, after: undefined, child: undefined };
  const proxy = await serve(t, async (incoming, outgoing) => {
    if (await hooks.before?.(incoming, outgoing)) return;
    const { method, headers } = incoming;
    const passed = request(radicale.url + incoming.url, { method, headers }, (answer) => {
      hooks.after?.(incoming);
      answer.pipe(outgoing.writeHead(answer.statusCode, answer.headers));
    });
    incoming.pipe(passed.on('error', () => outgoing.destroy()));
  });
  const sync = ({ password = PASSWORD, path = phone.path, flags = [] } = {}) =>
    new Promise((resolve) => {
      const args = [CLI, 'sync', 'a.apt', '--url', proxy.url + path, '--user', USER, ...flags];
      const env = { ...process.env, TZ: 'Europe/Berlin', DAYBOOK_PASSWORD: password, XDG_STATE_HOME: folder.path };
      hooks.child = execFile(process.execPath, args, { cwd: folder.path, env }, (error, stdout, stderr) =>
        resolve({ status: error ? (error.signal ?? error.code) : 0, said: stdout.trim(), stderr }),
      );
    });
  const read = () => folder.read('a.apt');
  const edit = (from, to) => folder.write('a.apt', read().replace(from, to));
  const titles = () =>
    parseApt(read())
      .entries.filter(({ deleted }) => !deleted)
      .map(({ title }) => title)
      .sort();
  const syncs = async (said, options) => assert.deepEqual(await sync(options), { status: 0, said, stderr: '' });
  return { folder, phone, hooks, proxy, sync, syncs, read, edit, titles };
}

const NOTHING = '0 sent, 0 received, 0 deleted';
const numbered = (count) => lines(...Array.from({ length: count }, (_, at) => `2027-03-0${at + 1} 09:00 Talk ${at}`));
const withoutUids = (text) => text.replace(/^&\\uid .*\n/gm, '');

test('both sides get what the other has, and an edit changes only what was edited', async (t) => {
  const text = lines(
    '3/5/27  9am[Europe/Berlin]  Dentist',
    '; mine',
    '& card',
    r`\n * Gate`,
    '* A note',
    '!Easter Eggs',
    r`&\icon star`,
  );
  const { phone, syncs, read, edit } = await setUp(t, text);
  await phone.add('p1', 'SUMMARY:Lunch', 'DTSTART:20270306T110000Z', 'DTEND:20270306T120000Z');
  await syncs('3 sent, 1 received, 0 deleted');
  assert.deepEqual(await phone.titles(), ['Dentist', 'Eggs', 'Gate', 'Lunch']);
  assert.equal(withoutUids(read()), text + lines('2027-03-06 12:00-13:00[Europe/Berlin] Lunch'));
  await syncs(NOTHING);

  await phone.edit('Dentist', 'SUMMARY:Dentist', 'SUMMARY:Dr Bo');
  await phone.edit('Eggs', 'SUMMARY:Eggs', 'SUMMARY:Egg hunt');
  await phone.edit('Gate', 'SUMMARY:', 'STATUS:COMPLETED\r\nSUMMARY:');
  edit('12:00-13:00', '12:30-13:00');
  await syncs('1 sent, 3 received, 0 deleted');
  const expected = text
    .replace('Dentist', 'Dr Bo')
    .replace('Eggs', 'Egg hunt')
    .replace(r`\n *`, r`>\n *`);
  assert.equal(withoutUids(read()), expected + lines('2027-03-06 12:30-13:00[Europe/Berlin] Lunch'));
  assert.match((await phone.find('Lunch')).text, /DTSTART;TZID=Europe\/Berlin:20270306T123000/);

  await phone.remove('Lunch');
  edit(/^!Easter/m, '~!Easter');
  await syncs('0 sent, 0 received, 2 deleted');
  assert.match(read(), /^~2027-03-06 12:30/m);
  assert.deepEqual(await phone.titles(), ['Dr Bo', 'Gate']);
  await syncs(NOTHING);
});

test('a pattern that went out as dates survives an edit in a later year', async (t) => {
  const { phone, syncs, read } = await setUp(t, lines('!Easter Eggs'));
  await syncs('1 sent, 0 received, 0 deleted', { flags: ['--today', '2027-03-01'] });
  await phone.edit('Eggs', 'SUMMARY:Eggs', 'SUMMARY:Hunt');
  await syncs('0 sent, 1 received, 0 deleted', { flags: ['--today', '2029-03-01'] });
  assert.equal(withoutUids(read()), lines('!Easter Hunt'));
});

test('a conflict keeps both versions, and an edit wins over a deletion', async (t) => {
  const { phone, sync, syncs, edit, titles } = await setUp(t, numbered(3));
  await sync();
  await phone.edit('Talk 0', 'Talk 0', 'Theirs');
  await phone.edit('Talk 1', 'Talk 1', 'Kept there');
  await phone.remove('Talk 2');
  edit('Talk 0', 'Mine');
  edit('2027-03-02', '~2027-03-02');
  edit('Talk 2', 'Kept here');
  const { stderr } = await sync();
  assert.match(stderr, /“Mine” changed on both sides/);
  assert.equal(stderr.match(/deleted on one side/g).length, 2);
  const all = ['Kept here', 'Kept there', 'Mine (conflict)', 'Theirs'];
  assert.deepEqual([titles(), await phone.titles()], [all, all]);
  await syncs(NOTHING);
});

test('an edit that a second client makes in mid-sync is not overwritten', async (t) => {
  const { phone, hooks, sync, edit, titles } = await setUp(t, numbered(1));
  await sync();
  edit('Talk 0', 'Mine');
  hooks.before = async ({ method }) => void (method === 'PUT' && (await phone.edit('Talk 0', 'Talk 0', 'Theirs')));
  assert.match((await sync()).stderr, /“Mine” is not synced yet: it has just changed/);
  hooks.before = undefined;
  await sync();
  assert.deepEqual([titles(), await phone.titles()], Array(2).fill(['Mine (conflict)', 'Theirs']));
});

test('a second clone, and a copied entry, double nothing', async (t) => {
  const text = lines(
    r`\s2027-03-01 \(10) !Mon 09:00[Europe/Berlin] Standup`,
    r`&\also 2027-03-03 10:00-12:00`,
    '2027-03-05 Trip',
  );
  const one = await setUp(t, text);
  const two = await setUp(t, text, one.phone);
  await one.sync();
  await two.sync();
  assert.equal(two.read(), one.read());
  two.edit(/2027-03-05 Trip\n.*\n/, (entry) => entry + entry.replace('05 Trip', '09 Return'));
  await two.syncs('1 sent, 0 received, 0 deleted');
  await one.sync();
  assert.deepEqual([one.titles(), await one.phone.titles()], Array(2).fill(['Return', 'Standup', 'Trip']));
});

test('broken lines, an empty or missing file, a failed listing, an outage and a wrong password delete nothing', async (t) => {
  const { folder, phone, hooks, proxy, sync, read, edit } = await setUp(t, numbered(2));
  await sync();
  const good = read();
  const fails = async (status, message, options) => {
    const result = await sync(options);
    assert.equal(result.status, status, result.stderr);
    assert.match(result.stderr, message);
  };
  edit('2027-03-01', '2027-02-30');
  await fails(1, /The file has errors/);
  edit('2027-02-30 09:00', 'soon');
  await fails(1, /left as it is on the server/);
  folder.write('a.apt', good.replace(/.*Talk 1\n/, ''));
  await fails(1, /left as it is on the server/);
  folder.write('a.apt', '');
  await fails(2, /has no entries/);
  rmSync(join(folder.path, 'a.apt'));
  await fails(2, /a\.apt/);
  folder.write('a.apt', good);
  await fails(2, /refused the user name or the password/, { password: 'wrong' });
  for (const [status, type, body] of [
    [503],
    [404],
    [200, 'text/html', '<p>Sign in'],
    [207, 'text/xml', '<multistatus xmlns="DAV:"/>'],
  ]) {
    let requests = 0;
    // The first request finds the calendar, and the second lists it.
    hooks.before = (_, outgoing) =>
      ++requests === 2 && outgoing.writeHead(status, { 'content-type': type ?? 'text/plain' }).end(body);
    await fails(2, /out of order|did not list/);
  }
  proxy.stop();
  await fails(2, /cannot be reached/);
  assert.deepEqual([read(), await phone.titles()], [good, ['Talk 0', 'Talk 1']]);
});

test('many deletions need a yes, on either side', async (t) => {
  const { phone, sync, syncs, edit, titles } = await setUp(t, numbered(8));
  await sync();
  edit(/^2027-03-0[1-4]/gm, '~$&');
  for (const at of [4, 5, 6, 7]) await phone.remove(`Talk ${at}`);
  const { status, stderr } = await sync();
  assert.match(stderr, /Add --yes to delete these:\n {2}Talk/);
  assert.deepEqual([status, titles().length, (await phone.titles()).length], [1, 4, 4]);
  await syncs('0 sent, 0 received, 8 deleted', { flags: ['--yes'] });
  assert.deepEqual([titles(), await phone.titles()], [[], []]);
});

test('a sync that is killed at any request is finished by the next, even after more edits', async (t) => {
  for (let killAt = 2, wasKilled = true; wasKilled; killAt++) {
    const { folder, phone, hooks, sync, syncs, edit, titles } = await setUp(t, numbered(3));
    await sync();
    await phone.edit('Talk 0', 'Talk 0', 'Theirs');
    edit('Talk 1', 'Mine');
    edit('2027-03-03', '2027-04-01 Fresh\n~2027-03-03');
    let requests = 0;
    hooks.after = () => ++requests === killAt && hooks.child.kill('SIGKILL');
    wasKilled = (await sync()).status === 'SIGKILL';
    hooks.after = undefined;
    assert.ok(wasKilled || killAt > 6);
    // One round waits for the dead lock to go stale; the others are spared the ten seconds.
    const states = join(folder.path, 'daybook', 'sync');
    const locks = readdirSync(states).filter((name) => name.endsWith('.lock') && killAt !== 4);
    for (const name of locks) rmSync(join(states, name), { recursive: true });
    edit('Mine', 'Mine again');
    edit('Fresh', 'Fresher');
    assert.equal((await sync()).stderr, '');
    assert.deepEqual([titles(), await phone.titles()], Array(2).fill(['Fresher', 'Mine again', 'Theirs']));
    await syncs(NOTHING);
  }
});

test('two syncs of one file take turns', async (t) => {
  const { phone, sync } = await setUp(t, numbered(2));
  const results = await Promise.all([sync(), sync()]);
  assert.deepEqual(results.map(({ said }) => said).sort(), [NOTHING, '2 sent, 0 received, 0 deleted']);
  assert.deepEqual(await phone.titles(), ['Talk 0', 'Talk 1']);
});

test('discovery lists the calendars, and the password follows no redirect to another host', async (t) => {
  const { folder, phone, hooks, sync } = await setUp(t, numbered(1));
  await radicale.calendar();
  assert.match((await sync({ path: '/' })).stderr, new RegExp(`several calendars[^]*${phone.path}`));
  let visits = 0;
  const other = await serve(t, (_, outgoing) => outgoing.end(String(++visits)));
  hooks.before = (_, outgoing) => outgoing.writeHead(307, { location: other.url }).end();
  assert.match((await sync()).stderr, /points to another host/);
  assert.deepEqual([visits, existsSync(join(folder.path, 'daybook'))], [0, false]);
});

test("what an editor's Undo takes back of a sync comes again, and the server keeps it", async (t) => {
  const { folder, phone, sync, syncs, read, edit } = await setUp(t, numbered(3));
  await syncs('3 sent, 0 received, 0 deleted');
  const before = read();
  await phone.add('p1', 'SUMMARY:Lunch', 'DTSTART:20270306T110000Z');
  await phone.edit('Talk 0', 'SUMMARY:Talk 0', 'SUMMARY:Keynote');
  await syncs('0 sent, 2 received, 0 deleted');
  await phone.remove('Talk 1');
  await syncs('0 sent, 0 received, 1 deleted');
  const after = read();

  process.env.XDG_STATE_HOME = folder.path;
  await noteUndo(join(folder.path, 'a.apt'), before);
  folder.write('a.apt', before.replace('Talk 2', 'Mine'));
  const { said, stderr } = await sync();
  assert.deepEqual([said, read()], ['1 sent, 2 received, 1 deleted', after.replace('Talk 2', 'Mine')]);
  assert.match(stderr, /Undo in the editor took back changes from the server/);
  assert.deepEqual(await phone.titles(), ['Keynote', 'Lunch', 'Mine']);

  edit(/.*Lunch\n.*\n/, '');
  await syncs('0 sent, 0 received, 1 deleted');
  assert.deepEqual(await phone.titles(), ['Keynote', 'Mine']);
});

const MEETING = lines(
  '2027-03-05 09:00 Review',
  r`&\join https://meet.example.com/abc`,
  r`&\host Gus <gus@example.com>`,
  r`&\guests "Reed, Bo" <bo@example.com> no, Ada <ada@example.com>, Chen`,
  r`&\reply yes`,
  r`&\uid review@example.com`,
);

test('guests go to the server so that it mails nobody, and come back as they were written', async (t) => {
  const { phone, syncs, read, edit } = await setUp(t, MEETING);
  await syncs('1 sent, 0 received, 0 deleted');
  const people = (await phone.find('Review')).text.match(/^(?:ORGANIZER|ATTENDEE).*/gm);
  assert.deepEqual(
    people.map((line) => line.includes(';SCHEDULE-AGENT=CLIENT')),
    [true, true, true, true],
  );
  const clone = await setUp(t, '', phone);
  await clone.syncs('0 sent, 1 received, 0 deleted');
  assert.equal(clone.read(), MEETING);

  // A new ETag for the same content is no change there.
  await phone.edit('Review', /DTSTAMP:\d{4}/, 'DTSTAMP:2001');
  edit('09:00', '10:00');
  await syncs('1 sent, 0 received, 0 deleted');
  await phone.edit('Review', 'CN=Ada;PARTSTAT=NEEDS-ACTION', 'CN=Ada;PARTSTAT=ACCEPTED');
  await syncs('0 sent, 1 received, 0 deleted');
  assert.equal(read(), MEETING.replace('09:00', '10:00').replace('>, Chen', '> yes, Chen'));
  await syncs(NOTHING);
});

test('a meeting from the server keeps every line through an upload', async (t) => {
  const { phone, syncs, read, edit } = await setUp(t, '');
  const kept = ['ATTENDEE;ROLE=OPT-PARTICIPANT:mailto:bo@example.com', 'DESCRIPTION:<b>Plan</b>', 'PRIORITY:5'];
  await phone.add('p1', 'SUMMARY:Lunch', 'DTSTART:20270306T110000Z', 'X-APPLE-TRAVEL:1', ...kept);
  await syncs('0 sent, 1 received, 0 deleted');
  edit('Lunch', 'Lunch\n&\\guests bo@example.com, ada@example.com');
  const text = read();
  await syncs('1 sent, 0 received, 0 deleted');
  const sent = (await phone.find('Lunch')).text.split('\r\n');
  for (const line of ['X-APPLE-TRAVEL:1', ...kept]) assert.ok(sent.includes(line), line);
  assert.equal(sent.filter((line) => line.startsWith('ATTENDEE')).length, 2);
  await syncs(NOTHING);
  assert.equal(read(), text);
});
