import assert from 'node:assert/strict';
import { test } from 'node:test';
import { explained, useLog } from '../../src/core/base/log';
import { Refusal } from '../../src/core/base/refusal';
import { daybookWith, scratchFolder } from '../support/cli.mts';
import { lines } from '../support/core.mts';
import { answering204, PASSWORD, startRadicale, USER } from '../support/servers.mts';

test('--verbose tells of loads, writes, requests and decisions, with no secret and no title', async (t) => {
  const radicale = await startRadicale();
  t.after(() => radicale.stop());
  const server = await radicale.calendar();
  await server.add('Surgery-uid', 'SUMMARY:Surgery', 'CLASS:PRIVATE', 'DTSTART:20270306T110000Z');
  const { url } = await answering204(t, radicale);
  const folder = scratchFolder(t, { 'a.apt': lines('2027-03-05 09:00 Therapy', '&\\private') });
  const args = ['sync', 'a.apt', '--url', url + server.path, '--user', USER];
  const sync = (...flags) => daybookWith({ DAYBOOK_PASSWORD: PASSWORD }, folder, ...args, ...flags);

  const { status, stdout, stderr } = await sync('--verbose');
  assert.deepEqual([status, stdout], [0, '1 sent, 1 received, 0 deleted\n']);
  const expected = [
    /daybook \S+ sync, in the zone Pacific\/Chatham/,
    /Read a\.apt: 1 entries, 0 errors/,
    /Backed up \S+a\.apt/,
    /Wrote a\.apt: \d+ bytes/,
    /PROPFIND 127\.0\.0\.1:\d+: status 207/,
    /PUT 127\.0\.0\.1:\d+: status 204/,
    /Sync: download of \w+/,
    /Sync: upload of \w+ \(line 1\)/,
  ];
  for (const line of expected) assert.match(stderr, line);
  for (const secret of ['Therapy', 'Surgery', PASSWORD, 'Basic', server.path])
    assert.ok(!stderr.includes(secret), secret);
  assert.deepEqual(await sync(), { status: 0, stdout: '0 sent, 0 received, 0 deleted\n', stderr: '' });
});

test('an unexpected error is logged with its place, and without what it quotes', (t) => {
  const logged = [];
  useLog((level, line) => logged.push(`${level} ${line}`));
  t.after(() => useLog(undefined));
  assert.deepEqual([explained(new Refusal('“Therapy” has no date')), logged], ['“Therapy” has no date', []]);

  const bug = new TypeError('Bad URL https://example.com/private-token in "Therapy\n    at home"');
  assert.equal(explained(bug), 'Unexpected error: Bad URL <address> in <quoted text>');
  assert.match(logged.join(), /^error TypeError: Bad URL <address> in <quoted text>\n +at .*log\.test/);
  assert.doesNotMatch(logged.join(), /Therapy|at home|token/);
});
