// Input past each limit in the manual is refused with its cause, by a process that has little memory.
import assert from 'node:assert/strict';
import { spawnSync } from 'node:child_process';
import { truncateSync } from 'node:fs';
import { join } from 'node:path';
import { test } from 'node:test';
import { CLI, environmentOf, scratchFolder } from '../support/cli.mts';

const MIB = 2 ** 20;
const event = (...lines) =>
  ['BEGIN:VCALENDAR', 'BEGIN:VEVENT', 'DTSTART:20270301T090000', ...lines, 'END:VEVENT', 'END:VCALENDAR'].join('\r\n');

/** A number as the text makes a sparse file of that size. */
for (const [what, name, text, args, message] of [
  ['a huge file', 'a.apt', 3000 * MIB, 'agenda a.apt', /limit of 256 MiB/],
  ['a huge plan', 'a.plan', 257 * MIB, 'plan a.plan', /limit of 256 MiB/],
  ['a huge import', 'a.ics', 257 * MIB, 'import a.ics', /limit of 256 MiB/],
  ['a long line', 'a.apt', `3/5/27 ${'x '.repeat(8 * MIB)}`, 'agenda a.apt', /limit of 1 MiB/],
  ['a long line of a plan', 'a.plan', `step A\n  after ${'x,'.repeat(8 * MIB)}`, 'plan a.plan', /limit of 1 MiB/],
  ['a long line of an import', 'a.ics', event(`SUMMARY:${'x'.repeat(8 * MIB)}`), 'import a.ics', /limit of 1 MiB/],
  ['very many lines', 'a.apt', '\n'.repeat(30 * MIB), 'agenda a.apt', /limit of 5,000,000 lines/],
  ['very many lines of a plan', 'a.plan', 'x\n'.repeat(15 * MIB), 'plan a.plan', /limit of 5,000,000 lines/],
  ['deep notes', 'a.apt', `${'*'.repeat(100_000)} x`, 'agenda a.apt', /100 levels/],
  [
    'deep components',
    'a.ics',
    Array.from({ length: 100_000 }, (_, at) => `BEGIN:VEVENT${at}\n`).join(''),
    'import a.ics',
    /100 levels/,
  ],
  [
    'too many occurrences',
    'a.apt',
    '\\s2027-01-01 !RRULE:FREQ=MINUTELY 00:00 x',
    'agenda a.apt --from 2027-01-01 --to 9999-12-31',
    /limit of 100,000 occurrences/,
  ],
  [
    'too many occurrences in all',
    'a.apt',
    Array.from({ length: 2000 }, (_, at) => `!Mon-Sun x${at}\n`).join(''),
    'agenda a.apt --from 2027-01-01 --to 2200-12-31 --json',
    /more than 250,000 occurrences/,
  ],
  [
    'a zone of too many rules',
    'a.ics',
    event(
      'END:VEVENT',
      'BEGIN:VTIMEZONE',
      'TZID:Own',
      'BEGIN:STANDARD',
      ...Array(201).fill('RRULE:FREQ=DAILY'),
      'END:VTIMEZONE',
      'BEGIN:VEVENT',
      'DTSTART;TZID=Own:20270301T090000',
    ),
    'import a.ics',
    /limit of 200 rules/,
  ],
  [
    'a long vCalendar rule',
    'a.ics',
    event(`RRULE:MP1 ${'1+ '.repeat(100_000)}MO`),
    'import a.ics',
    /limit of 800 parts/,
  ],
  [
    'a day of too many working periods',
    'a.plan',
    `calendar C\n  default ${'09:00-12:00 '.repeat(50_000)}\nresource R\n  calendar C\nstep A\n  start 2027-03-01\n  uses R\n  work 1h`,
    'plan a.plan',
    /limit of 24 working periods/,
  ],
  ['very many parameters', 'a.ics', event(`X-A${';B'.repeat(300_000)}:c`), 'import a.ics', /limit of 1000 parameters/],
  ['a long step', 'a.plan', 'step A\n  start 2027-03-01\n  lasts 999999d', 'plan a.plan', /limit of 200 years/],
  [
    'endless work',
    'a.plan',
    'calendar C\n  default off\nresource R\n  calendar C\nstep A\n  start 2027-03-01\n  uses R\n  work 1h',
    'plan a.plan',
    /limit of 200 years/,
  ],
  ['a long filter', 'a.apt', '', `agenda a.apt --filter ${'x'.repeat(2001)}`, /2000 characters/],
  ['a long sentence', 'a.apt', '', `add a.apt ${'x'.repeat(2001)}`, /2000 characters/],
  ['a long printout', 'a.apt', '', 'print a.apt --out a.pdf --from 2000-01-01 --to 2200-01-01', /100 years/],
]) {
  test(`${what} is refused`, (t) => {
    const folder = scratchFolder(t, { [name]: typeof text === 'string' ? text : '' });
    if (typeof text === 'number') truncateSync(join(folder.path, name), text);
    const options = {
      cwd: folder.path,
      env: environmentOf(folder),
      encoding: 'utf8',
      timeout: 120_000,
      maxBuffer: 64 * MIB,
    };
    const { status, stderr } = spawnSync(
      process.execPath,
      ['--max-old-space-size=150', CLI, ...args.split(' ')],
      options,
    );
    assert.match(stderr.slice(0, 2000), message);
    assert.ok(status === 1 || status === 2);
  });
}
