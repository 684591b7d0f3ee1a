import assert from 'node:assert/strict';
import { spawnSync } from 'node:child_process';
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { Folder } from '../../test/support/folder.mts';
import { findOnPath, root } from '../lib/project.mjs';
import { calendarOfSize } from './inputs.mts';
import { median, ms, row } from './measure.mts';

const YEAR = ['--from', '2027-01-01', '--to', '2027-12-31', '--json'];
/** Loaded before the command, to tell its peak memory on a stream of its own. */
const REPORT_MEMORY =
  "process.on('exit', () => require('node:fs').writeSync(3, String(process.resourceUsage().maxRSS)));";

export function runIn(folder, command, args) {
  const start = performance.now();
  const options = {
    cwd: folder.path,
    encoding: 'utf8',
    maxBuffer: 2 ** 30,
    env: { ...process.env, TZ: 'UTC', XDG_STATE_HOME: folder.path },
  };
  const { status, output, stderr } = spawnSync(command, args, {
    ...options,
    stdio: ['ignore', 'pipe', 'pipe', 'pipe'],
  });
  assert.equal(status, 0, stderr?.slice(0, 2000));
  return { time: performance.now() - start, text: output[1], megabytes: Number(output[3]) / 1024 };
}

const daybook = (folder, ...args) =>
  runIn(folder, process.execPath, [
    '--max-old-space-size=150',
    '-r',
    './memory.cjs',
    join(root, 'dist', 'cli.js'),
    ...args,
  ]);

function againstRemind(folder) {
  if (!findOnPath('remind'))
    return row('a year of 50,000 entries against Remind', 'not measured, since remind is not on the PATH');
  const pairs = [1, 2, 3].map(() => [
    daybook(folder, 'agenda', '50000.apt', ...YEAR),
    runIn(folder, 'remind', ['-s12', '-b1', '50000.rem', '2027-01-01']),
  ]);
  const [[ours, theirs]] = pairs;
  assert.deepEqual(
    JSON.parse(ours.text)
      .occurrences.map(({ start, title }) => `${start.replace('T', ' ')} ${title}`)
      .sort(),
    theirs.text
      .trimEnd()
      .split('\n')
      .map((line) => line.replace(/^(\d+)\/(\d+)\/(\d+)(?: \S+){4}/, '$1-$2-$3'))
      .sort(),
  );
  const ratio = median(pairs.map(([a, b]) => b.time / a.time));
  const [own, other] = [0, 1].map((side) => ms(median(pairs.map((pair) => pair[side].time))));
  row(
    'a year of 50,000 entries, whole process',
    `${own}; Remind gives the same in ${other}, ${ratio.toFixed(1)} times as long`,
    '20 times',
    ratio >= 20,
  );
}

function growth(what, run) {
  const [small, large] = [5000, 50_000].map(run);
  const [time, memory] = [large.time / small.time, large.megabytes / small.megabytes];
  const figure = `${ms(small.time)} and ${ms(large.time)}, ${time.toFixed(1)} times; peak memory ${small.megabytes.toFixed(0)} and ${large.megabytes.toFixed(0)} MB`;
  row(`${what} 5,000 and 50,000 entries, with the heap held to 150 MB`, figure, '12 times', time <= 12 && memory <= 12);
}

/** A process that loads the folder's `memory.cjs` tells `runIn` its peak memory. */
export function inScratchFolder(work) {
  const folder = new Folder(mkdtempSync(join(tmpdir(), 'daybook-bench-')));
  try {
    folder.write('memory.cjs', REPORT_MEMORY);
    work(folder);
  } finally {
    rmSync(folder.path, { recursive: true, force: true });
  }
}

export function measureProcesses() {
  inScratchFolder((folder) => {
    for (const size of [5000, 50_000]) {
      const { apt, rem } = calendarOfSize(size);
      folder.write(`${size}.apt`, apt);
      folder.write(`${size}.rem`, rem);
      // Without Daybook's own properties, it is what another program would have written.
      const exported = runIn(folder, process.execPath, [join(root, 'dist', 'cli.js'), 'export', `${size}.apt`]).text;
      folder.write(`${size}.ics`, exported.replace(/^X-DAYBOOK.*\r\n(?: .*\r\n)*/gm, ''));
    }
    againstRemind(folder);
    growth('checking', (size) => daybook(folder, 'check', `${size}.apt`));
    growth('importing', (size) => daybook(folder, 'import', `${size}.ics`, '--into', `imported-${size}.apt`));
  });
}
