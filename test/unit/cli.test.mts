import assert from 'node:assert/strict';
import { execFile, spawnSync } from 'node:child_process';
import { lstatSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { test } from 'node:test';
import { promisify } from 'node:util';
import { CLI, daybook, environmentOf, scratchFolder } from '../support/cli.mts';
import { lines, readProjectFile } from '../support/core.mts';

const r = String.raw;
const TODAY = ['--today', '2027-03-01'];

test('agenda lists seven days as text', (t) => {
  const folder = scratchFolder(t, {
    'a.apt': lines('3/1/27 9:00-10:00 Dentist', r`&\at High St`, '3/6/27+3 Trip', r`\n 2/1/27 Pay`, '3/8/27 Later'),
  });
  const expected = lines(
    'Reminders',
    '  overdue      Pay (2027-02-01)',
    '',
    'Mon 2027-03-01 (today)',
    '  09:00–10:00  Dentist @ High St',
    '',
    'Sat 2027-03-06',
    '  day 1 of 4   Trip',
    '',
    'Sun 2027-03-07',
    '  day 2 of 4   Trip',
  );
  assert.deepEqual(daybook(folder, 'agenda', 'a.apt', ...TODAY), { status: 0, stdout: expected, stderr: '' });
});

test('agenda --json lists the good entries of several files and exits with 1 for an error', (t) => {
  const folder = scratchFolder(t, {
    'a.apt': lines('2/30/27 Bad', r`\2 \*tax 3/5/27 15:00[UTC] Pay`, r`\C TAX=Tax`),
    'b.apt': '3/5/27 Free',
  });
  const { status, stdout, stderr } = daybook(
    folder,
    'agenda',
    'a.apt',
    'b.apt',
    '--json',
    '--zone',
    'Europe/Berlin',
    ...TODAY,
  );
  const { occurrences, problems } = JSON.parse(stdout);
  assert.deepEqual([status, stderr], [1, 'a.apt:1:1: error: February has no day 30\n']);
  assert.deepEqual(problems, [
    { file: 'a.apt', line: 1, column: 1, severity: 'error', message: 'February has no day 30' },
  ]);
  assert.equal(occurrences[0].file, 'b.apt');
  assert.deepEqual(occurrences[1], {
    start: '2027-03-05T16:00',
    end: '2027-03-05T16:00',
    title: 'Pay',
    done: false,
    holiday: false,
    task: false,
    status: null,
    priority: 2,
    categories: ['TAX'],
    alarms: ['2027-03-05T15:55'],
    file: 'a.apt',
    line: 2,
  });
});

test("without --zone, times are in the machine's zone", (t) => {
  const folder = scratchFolder(t, { 'a.apt': '3/5/27 00:00[UTC] x' });
  assert.equal(
    JSON.parse(daybook(folder, 'agenda', 'a.apt', '--json', ...TODAY).stdout).occurrences[0].start,
    '2027-03-05T13:45',
  );
});

test('check prints each problem with its place, and only errors fail it', (t) => {
  const folder = scratchFolder(t, { 'warn.apt': lines('3/5/27 9-5 Work', 'prose'), 'bad.apt': '3/5/27 25:00 x' });
  const warned = daybook(folder, 'check', 'warn.apt');
  assert.equal(warned.status, 0);
  assert.match(warned.stdout, /^warn\.apt:1:8: warning: .*\nwarn\.apt:2:1: hint: .*\n$/);
  assert.equal(daybook(folder, 'check', 'bad.apt').status, 1);
});

test('a command that cannot run says why and exits with 2', (t) => {
  const folder = scratchFolder(t, { 'a.apt': '', 'zero.apt': 'a\0b' });
  for (const [args, message] of [
    [['agenda', 'none.apt'], /none\.apt: No such file/],
    [['agenda', '.'], /folder/],
    [['agenda', 'zero.apt'], /zero bytes/],
    [['agenda'], /at least one file/],
    [['agenda', 'a.apt', '--from', '2027-02-30'], /--from takes a date/],
    [['agenda', 'a.apt', '--from', '2027-03-02', '--to', '2027-03-01'], /before the first day/],
    [['agenda', 'a.apt', '--zone', 'Mars'], /--zone/],
    [['check', 'a.apt', '--loud'], /--loud/],
    [['dance'], /Unknown command/],
    [['add', 'a.apt', 'dentist Feb 30'], /no day 30/],
  ]) {
    const { status, stdout, stderr } = daybook(folder, ...args);
    assert.deepEqual([status, stdout], [2, '']);
    assert.match(stderr, message);
  }
});

test('a title cannot send escape sequences to the terminal', (t) => {
  assert.ok(!daybook(scratchFolder(t, { 'a.apt': '* \u001b[2Jx' }), 'agenda', 'a.apt').stdout.includes('\u001b'));
});

test('holidays come from a country or from a file beside this one', (t) => {
  const pay = r`\> 7/5 Pay`;
  const folder = scratchFolder(t, {
    'us.apt': lines(r`\set holidays=US`, pay),
    'in/a.apt': lines(r`\set holidays=off.apt`, pay),
    'in/off.apt': r`\h 7/5+1 Off`,
    'lost.apt': r`\set holidays=off.apt`,
  });
  const found = JSON.parse(
    daybook(folder, 'agenda', 'us.apt', 'in/a.apt', '--json', '--from', '2027-07-05').stdout,
  ).occurrences;
  assert.deepEqual(
    found.map(({ start }) => start),
    ['2027-07-06', '2027-07-07'],
  );
  assert.match(daybook(folder, 'check', 'lost.apt').stdout, /error: The holidays of “off.apt” are missing/);
});

test('add keeps the encoding, the line ends and a symbolic link', (t) => {
  const folder = scratchFolder(t, { 'real.apt': Buffer.from('* Caf\xe9\r\n', 'latin1') });
  symlinkSync('real.apt', join(folder.path, 'link.apt'));
  assert.deepEqual(daybook(folder, 'add', 'link.apt', 'Zoë friday 12:30', ...TODAY), {
    status: 0,
    stdout: '2027-03-05 12:30 Zoë\n',
    stderr: '',
  });
  assert.equal(daybook(folder, 'add', 'link.apt', 'Łódź friday').status, 2);
  assert.equal(daybook(folder, 'add', 'link.apt', 'only looking friday', '--dry-run').status, 0);
  assert.equal(folder.read('real.apt', 'latin1'), '* Caf\xe9\r\n2027-03-05 12:30 Zo\xeb\r\n');
  assert.ok(lstatSync(join(folder.path, 'link.apt')).isSymbolicLink());
});

test('add creates a file with the date order of the locale, and says so', (t) => {
  const folder = scratchFolder(t);
  const { stderr } = spawnSync(process.execPath, [CLI, 'add', 'new.apt', 'tea 3/5', ...TODAY], {
    cwd: folder.path,
    env: { LC_ALL: 'en_GB.UTF-8' },
    encoding: 'utf8',
  });
  assert.deepEqual([stderr, folder.read('new.apt')], ['Created new.apt\n', lines(r`\set order=dmy`, '2027-05-03 tea')]);
});

test('several adds at once all arrive', async (t) => {
  const folder = scratchFolder(t, { 'a.apt': '' });
  const titles = ['a', 'b', 'c', 'd', 'e', 'f'].map((letter) => `* ${letter}`);
  await Promise.all(
    titles.map((title) =>
      promisify(execFile)(process.execPath, [CLI, 'add', 'a.apt', title], {
        cwd: folder.path,
        env: environmentOf(folder),
      }),
    ),
  );
  assert.deepEqual(folder.read('a.apt').trim().split('\n').sort(), titles);
});

test('the example calendar has no problem, and something in any week', (t) => {
  const folder = scratchFolder(t, { 'notes.apt': readProjectFile('examples/notes.apt') });
  for (const today of ['2026-12-24', '2031-08-02', '2050-02-14']) {
    assert.deepEqual(daybook(folder, 'check', 'notes.apt', '--today', today), { status: 0, stdout: '', stderr: '' });
    assert.ok(
      JSON.parse(daybook(folder, 'agenda', 'notes.apt', '--json', '--today', today).stdout).occurrences.length >= 7,
    );
  }
});

test('agenda --json is one whole document, however many occurrences it has', (t) => {
  const folder = scratchFolder(t, { 'a.apt': r`\s2027-01-01 !1d Daily` });
  for (const [to, count] of [
    ['2026-12-31', 0],
    ['2027-09-07', 250],
    ['2028-12-31', 731],
  ]) {
    const { stdout } = daybook(folder, 'agenda', 'a.apt', '--from', '2026-12-31', '--to', to, '--json');
    const { occurrences, ...rest } = JSON.parse(stdout);
    assert.equal(new Set(occurrences.map(({ start }) => start)).size, count);
    assert.deepEqual(rest, { almanac: [], reminders: [], problems: [] });
  }
});

test('an import warns when it has to guess the encoding, and names the first line affected', (t) => {
  const table = (title) => `Subject,Start Date\nPlain,2027-03-04\n${title},2027-03-05\n`;
  const folder = scratchFolder(t, {
    'good.csv': table('Café'),
    'old.csv': Buffer.from(table('Café'), 'latin1'),
    'mixed.csv': Buffer.concat([Buffer.from(table('Café')), Buffer.from('Thé,2027-03-06\n', 'latin1')]),
  });
  const [good, old, mixed] = ['good', 'old', 'mixed'].map((name) => daybook(folder, 'import', `${name}.csv`));
  assert.deepEqual([good.stderr, old.status, old.stdout], ['', 0, good.stdout]);
  assert.match(old.stderr, /^old\.csv:3:1: warning: The file is not in UTF-8 and is read as Windows-1252/);
  assert.match(mixed.stderr, /^mixed\.csv:3:1: warning: The file mixes UTF-8 with another encoding/);
});

test('a file that is named by two paths is listed once', (t) => {
  const folder = scratchFolder(t, { 'a.apt': '2027-03-05 Once\n' });
  symlinkSync('a.apt', join(folder.path, 'link.apt'));
  const { stdout } = daybook(folder, 'agenda', 'a.apt', './a.apt', 'link.apt', '--from', '2027-03-05', '--json');
  assert.deepEqual(
    JSON.parse(stdout).occurrences.map(({ file, title }) => [file, title]),
    [['a.apt', 'Once']],
  );
});

test('a town is found in the list that loads on first use', (t) => {
  const folder = scratchFolder(t, { 'a.apt': '' });
  const { stdout } = daybook(folder, 'agenda', 'a.apt', ...TODAY, '--sun', 'Sydney', '--zone', 'Australia/Sydney');
  assert.match(stdout, /Sunrise 06:4\d/);
});
