import assert from 'node:assert/strict';
import { symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { test } from 'node:test';
import { ZoneWatch } from '../../src/node/zone-watch';
import { daybook, daybookWith, HOST_ZONE, scratchFolder } from '../support/cli.mts';
import { zone } from '../support/core.mts';
import { calendarText, event } from '../support/servers.mts';
import { seenFrom, workCalendar } from '../support/work-calendar.mts';

test('with no flag, a work calendar is imported whole, and shown at the right hours', (t) => {
  // The clocks of the host's zone change on April 4.
  const { text, occurrences } = workCalendar('2027-03-22', 40);
  const folder = scratchFolder(t, { 'work.ics': text });
  const imported = daybook(folder, 'import', 'work.ics', '--into', 'a.apt');
  assert.deepEqual([imported.status, imported.stderr], [0, 'a.apt: 43 new, 0 updated, 0 unchanged\n']);
  folder.write('again.ics', daybook(folder, 'export', 'a.apt').stdout);
  for (const name of ['a.apt', 'work.ics', 'again.ics']) {
    const agenda = JSON.parse(daybook(folder, 'agenda', name, '--from=2027-03-01', '--to=2027-05-01', '--json').stdout);
    const found = agenda.occurrences.map(({ start, title }) => `${start} ${title}`);
    assert.deepEqual(found.sort(), seenFrom(HOST_ZONE, occurrences), name);
  }
});

test("a time in UTC is written on the machine's clock, however its zone is given", async (t) => {
  const folder = scratchFolder(t, { 'a.ics': calendarText(event('a', 'SUMMARY:Call', 'DTSTART:20270705T120000Z')) });
  const link = join(folder.path, 'localtime');
  symlinkSync('/usr/share/zoneinfo/Europe/Oslo', link);
  const times = {
    'Europe/Berlin': '14:00[Europe/Berlin]',
    ':Europe/Berlin': '14:00[Europe/Berlin]',
    'Asia/Kolkata': '17:30[Asia/Kolkata]',
    'Etc/UTC': '12:00[UTC]',
    'UTC+3': '09:00[-03:00]',
    'No/Such_Zone': '12:00[+00:00]',
    [`:${link}`]: '14:00[Europe/Oslo]',
  };
  for (const [TZ, time] of Object.entries(times)) {
    const { stdout, stderr } = await daybookWith({ TZ }, folder, 'import', 'a.ics');
    assert.deepEqual([/^2027.*/m.exec(stdout)?.[0], stderr], [`2027-07-05 ${time} Call`, ''], TZ);
  }
});

test('where no link names the zone, a new process is asked once for each change', async () => {
  const machine = { zone: 'Europe/Berlin', answers: true, asked: 0 };
  const watch = new ZoneWatch({
    linkedZone: () => undefined,
    zoneMark: async () => machine.zone,
    zoneOfNewProcess: async () => (machine.asked++, machine.answers ? zone(machine.zone) : undefined),
  });
  const look = async () => [(await watch.current())?.name, machine.asked];
  assert.deepEqual(await look(), ['Europe/Berlin', 1]);
  assert.deepEqual(await look(), ['Europe/Berlin', 1]);
  Object.assign(machine, { zone: 'Asia/Tokyo', answers: false });
  assert.deepEqual(await look(), [undefined, 2]);
  machine.answers = true;
  assert.deepEqual(await look(), ['Asia/Tokyo', 3]);
});

test('a new process tells the zone that this one cannot see', async (t) => {
  const before = process.env.TZ;
  t.after(() => (process.env.TZ = before));
  process.env.TZ = 'Asia/Tokyo';
  assert.equal((await new ZoneWatch().system.zoneOfNewProcess()).name, 'Asia/Tokyo');
});
