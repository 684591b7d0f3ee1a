// What goes wrong around a file, met by the command line.
import assert from 'node:assert/strict';
import { spawnSync } from 'node:child_process';
import { chmodSync, readdirSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { test } from 'node:test';
import { bringBack, lostFrom } from '../../src/core/backups/lost';
import { backupName, backupsAmong, outdated } from '../../src/core/backups/rotation';
import { revise } from '../../src/core/edit/revision';
import { parseApt } from '../../src/core/syntax/parse';
import { CLI, daybook, environmentOf, scratchFolder } from '../support/cli.mts';
import { edited, lines } from '../support/core.mts';

const r = String.raw;
const OLD = lines(...Array.from({ length: 500 }, (_, at) => `2027-03-05 Entry ${at}`));
const ICS =
  'BEGIN:VCALENDAR\nBEGIN:VEVENT\nUID:a\nDTSTART;VALUE=DATE:20270306\nSUMMARY:New\nEND:VEVENT\nEND:VCALENDAR\n';

function backupsIn(folder) {
  const root = '.state/daybook/backups';
  const [hash] = readdirSync(join(folder.path, root));
  const names = readdirSync(join(folder.path, root, hash));
  assert.equal(JSON.parse(folder.read(`${root}/${hash}/source.json`)).version, 1);
  return backupsAmong(names).map(({ name, reason }) => [reason, folder.read(`${root}/${hash}/${name}`, 'latin1')]);
}

test('add makes one backup a day and import one each time, byte for byte', (t) => {
  const folder = scratchFolder(t, { 'a.apt': Buffer.from('* Caf\xe9\r\n', 'latin1'), 'a.ics': ICS });
  daybook(folder, 'add', 'a.apt', '* One');
  daybook(folder, 'add', 'a.apt', '* Two');
  daybook(folder, 'import', 'a.ics', '--into', 'a.apt');
  daybook(folder, 'import', 'a.ics', '--into', 'a.apt');
  assert.deepEqual(backupsIn(folder), [
    ['import', '* Caf\xe9\r\n* One\r\n* Two\r\n'],
    ['daily', '* Caf\xe9\r\n'],
  ]);
});

test('an import that cannot be backed up changes nothing, unless told', (t) => {
  const folder = scratchFolder(t, { 'a.apt': OLD, 'a.ics': ICS, '.state': 'not a folder' });
  const refused = daybook(folder, 'import', 'a.ics', '--into', 'a.apt');
  assert.deepEqual([refused.status, folder.read('a.apt')], [2, OLD]);
  assert.match(refused.stderr, /No backup could be made.*--no-backup/);
  assert.equal(daybook(folder, 'import', 'a.ics', '--into', 'a.apt', '--no-backup').status, 0);
  assert.equal(daybook(folder, 'add', 'a.apt', '* One').status, 0);
});

test('backups rotate by reason, and the first of each month stays for a year', () => {
  let names = [backupName(Date.UTC(2026, 0, 1), 'tidy', 'apt'), 'source.json', 'a-later-kind.bin'];
  for (let day = 1; day <= 800; day++) {
    names.push(
      backupName(Date.UTC(2026, 0, day, 8), 'daily', 'apt'),
      backupName(Date.UTC(2026, 0, day, 9), 'sync', 'apt'),
    );
    const gone = outdated(backupsAmong(names)).map(({ name }) => name);
    names = names.filter((name) => !gone.includes(name));
  }
  const left = backupsAmong(names);
  assert.deepEqual(
    ['tidy', 'sync', 'daily'].map((wanted) => left.filter(({ reason }) => reason === wanted).length),
    [1, 20, 31],
  );
  assert.deepEqual([left.at(-2).name, names.length - left.length], ['2027-04-01T080000.000Z-daily.apt', 2]);
});

test('an entry is lost if its line is gone, not if it was moved or retitled', () => {
  const earlier = parseApt(
    lines(
      r`\set order=dmy`,
      r`\C A=Art`,
      '5/3/27 Dentist',
      r`~\*A 6/3/27 Dentist`,
      '& bring the card',
      '7/3/27 Moved',
      '8/3/27 Typo',
      r`\n * List`,
      '** Milk',
    ),
  );
  const now = lines('2027-03-05 Dentist', '2027-03-09 Moved', '2027-03-08 Type', r`\n * List`, '* Other');
  const lost = lostFrom(earlier, parseApt(now).entries);
  assert.equal(
    edited(now, (calendar) =>
      revise(calendar, (revision) => lost.forEach((entry) => bringBack(revision, entry, earlier))),
    ),
    now + lines(r`\C A=Art`, r`\*A 2027-03-06 Dentist`, '& bring the card', r`\n * Milk`),
  );
});

/** Ends the process at once at a call on the calendar's new version; in a write, after half of it. */
const KILLER = `
  const fs = require('node:fs/promises');
  const { open, rename } = fs;
  const isAt = (call, path) => process.env.KILL_AT === call && /a\\.apt\\.\\d+$/.test(path);
  const die = () => process.kill(process.pid, 'SIGKILL');
  fs.rename = (path, to) => (isAt('rename', path) ? die() : rename(path, to));
  fs.open = async (path, ...rest) => {
    const handle = await open(path, ...rest);
    if (isAt('write', path)) handle.writeFile = (bytes) => handle.write(bytes.subarray(0, bytes.length / 2)).then(die);
    return handle;
  };`;

test(
  'a kill in mid-write leaves the old file whole, and the next command goes on',
  { skip: process.platform === 'win32' },
  (t) => {
    const folder = scratchFolder(t, { 'a.apt': OLD, 'killer.cjs': KILLER });
    for (const call of ['write', 'rename']) {
      const options = { cwd: folder.path, env: { ...environmentOf(folder), KILL_AT: call } };
      const { signal } = spawnSync(process.execPath, ['-r', './killer.cjs', CLI, 'add', 'a.apt', '* Lost'], options);
      assert.deepEqual([signal, folder.read('a.apt')], ['SIGKILL', OLD], call);
    }
    assert.deepEqual([daybook(folder, 'add', 'a.apt', '* Next').status, folder.read('a.apt')], [0, `${OLD}* Next\n`]);
  },
);

const canMount = spawnSync('unshare', ['-rm', 'mount', '-t', 'tmpfs', 'none', '/tmp']).status === 0;

test(
  'on a full disk the file stays as it is',
  { skip: !canMount && 'this system lets no process mount a disk of its own' },
  (t) => {
    const folder = scratchFolder(t, { 'a.apt': OLD, 'disk/.keep': '' });
    const script =
      'mount -t tmpfs -o size=64k none disk && cp a.apt disk && (cat /dev/zero > disk/fill) 2> /dev/null; "$0" "$1" add disk/a.apt "* New"; echo $?; ls disk; cmp a.apt disk/a.apt';
    const { status, stdout, stderr } = spawnSync('unshare', ['-rm', 'sh', '-c', script, process.execPath, CLI], {
      cwd: folder.path,
      env: environmentOf(folder),
      encoding: 'utf8',
    });
    assert.deepEqual([status, stdout], [0, '2\na.apt\nfill\n']);
    assert.match(stderr, /The disk is full/);
  },
);

test('a write that the system cuts short is not taken for the whole', { skip: process.platform === 'win32' }, (t) => {
  const folder = scratchFolder(t, { 'a.apt': OLD });
  const script = 'ulimit -f 4; "$0" "$1" add a.apt "* New"';
  const { status, stderr } = spawnSync('sh', ['-c', script, process.execPath, CLI], {
    cwd: folder.path,
    env: environmentOf(folder),
    encoding: 'utf8',
  });
  assert.deepEqual([status === 0, folder.read('a.apt')], [false, OLD], stderr);
});

test('a read-only file is refused, and another keeps its mode', { skip: process.platform === 'win32' }, (t) => {
  const folder = scratchFolder(t, { 'a.apt': OLD });
  const path = join(folder.path, 'a.apt');
  chmodSync(path, 0o444);
  const { status, stderr } = daybook(folder, 'add', 'a.apt', '* New');
  assert.deepEqual(
    [status, stderr, folder.read('a.apt')],
    [2, 'daybook: a.apt: The file is read-only, so it was not changed\n', OLD],
  );
  chmodSync(path, 0o640);
  assert.deepEqual([daybook(folder, 'add', 'a.apt', '* New').status, statSync(path).mode & 0o777], [0, 0o640]);
});
