// A month of an office calendar, by Daybook and by ical.js, as whole processes in turn.
import assert from 'node:assert/strict';
import { join } from 'node:path';
import { officeCalendar } from '../../test/support/office-calendar.mts';
import { root } from '../lib/project.mjs';
import { median, ms, row } from './measure.mts';
import { inScratchFolder, runIn } from './processes.mts';

const [FROM, TO] = ['2027-03-01', '2027-03-31'];
/** How many times as fast as ical.js, by the number of events. */
const TARGETS = new Map([
  [5000, { ics: 2, apt: 2.5 }],
  [50_000, { ics: 4, apt: 4 }],
]);

const megabytesOf = (runs) => median(runs.map(({ megabytes }) => megabytes));
const costOf = (runs) => `${ms(median(runs.map(({ time }) => time)))} and ${megabytesOf(runs).toFixed(0)} MB`;

function compare(folder, size, service) {
  const node = (script, ...args) =>
    runIn(folder, process.execPath, ['-r', './memory.cjs', join(root, script), ...args]);
  const name = `${service}-${size}`;
  const what = `${size.toLocaleString('en')} events from ${service}`;
  folder.write(`${name}.ics`, officeCalendar(size, { service }));
  const imported = node('dist/cli.js', 'import', `${name}.ics`, '--into', `${name}.apt`, '--zone', 'Europe/Paris');
  row(`importing ${what}`, costOf([imported]));

  const agenda = (file) => node('dist/cli.js', 'agenda', file, '--from', FROM, '--to', TO, '--zone', 'UTC', '--json');
  const rounds = [1, 2, 3].map(() => ({
    peer: node('scripts/bench/icaljs-agenda.mjs', `${name}.ics`, FROM, TO),
    ics: agenda(`${name}.ics`),
    apt: agenda(`${name}.apt`),
  }));
  const peers = rounds.map(({ peer }) => peer);
  const expected = JSON.parse(peers[0].text).sort();
  assert.ok(expected.length > 0);
  for (const [ending, target] of Object.entries(TARGETS.get(size))) {
    const runs = rounds.map((round) => round[ending]);
    const { occurrences } = JSON.parse(runs[0].text);
    assert.deepEqual(occurrences.map(({ start, title }) => `${start} ${title}`).sort(), expected);
    const ratio = median(rounds.map((round) => round.peer.time / round[ending].time));
    const figure = `${costOf(runs)}; ical.js gives the same in ${costOf(peers)}, ${ratio.toFixed(1)} times as long`;
    const isMet = ratio >= target && megabytesOf(runs) < megabytesOf(peers);
    row(`a month of ${what}, as .${ending}`, figure, `${target} times, in less memory`, isMet);
  }
}

export const measureOffice = () =>
  inScratchFolder((folder) => {
    for (const size of TARGETS.keys()) for (const service of ['google', 'outlook']) compare(folder, size, service);
  });
