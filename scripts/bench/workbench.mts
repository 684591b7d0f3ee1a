import { cpSync } from 'node:fs';
import { join } from 'node:path';
import { readProjectFile } from '../../test/support/core.mts';
import { noteCountdowns } from '../../test/support/countdowns.mts';
import { buildSuite, runInHost } from '../../test/support/in-host.mts';
import { officeApt } from '../../test/support/office-apt.mts';
import { officeCalendar } from '../../test/support/office-calendar.mts';
import { ensureBrowser } from '../lib/browser.mjs';
import { root } from '../lib/project.mjs';
import { ensureServer } from '../lib/vscode-server.mjs';
import { calendarOfSize } from './inputs.mts';
import { median, ms, row } from './measure.mts';
import { measurePaint } from './paint.mts';
import { withWorkbench } from './with-workbench.mts';

/** A copy of Daybook that waits to be activated, and a way to probe it in a new window on a folder. */
async function probing(workbench) {
  const copy = workbench.folder({
    'package.json': { ...JSON.parse(readProjectFile('package.json')), activationEvents: [] },
  });
  for (const name of ['dist', 'media', 'syntaxes'])
    cpSync(join(root, name), join(copy.path, name), { recursive: true });
  const suite = await buildSuite('scripts/bench/probe.mts', copy.path);
  await workbench.context.addInitScript(noteCountdowns);
  const probe = async (folder) => {
    let found;
    const log = (text) => (found = /^found (.*)/.exec(text)?.[1] ?? found);
    await runInHost(workbench, { suite, folder, extension: copy.path, log });
    const page = workbench.context.pages().at(-1);
    const shownAt = await page.evaluate(() => globalThis.countdowns[0]?.at);
    await workbench.closeWindows();
    const { activatedAt, ...rest } = JSON.parse(found);
    return { ...rest, countdown: shownAt - activatedAt };
  };
  return { copy, probe };
}

const thrice = async (probe, folder) => [await probe(folder), await probe(folder), await probe(folder)];
const medianBy = (runs, key) => median(runs.map((run) => run[key]));

async function measureEmptyWindow(workbench, { copy, probe }) {
  const main = copy.read('dist/extension.js');
  copy.write('dist/extension.js', 'exports.activate = () => {};');
  const idle = medianBy(await thrice(probe, workbench.folder()), 'busy');
  copy.write('dist/extension.js', main);
  const runs = await thrice(probe, workbench.folder());
  const [activation, busy] = [medianBy(runs, 'activation'), medianBy(runs, 'busy')];
  const libraries = runs[0].libraries.join(', ') || 'none';
  const figure = `${ms(activation)}; in that second the host is busy for ${ms(busy)}, and with an empty extension for ${ms(idle)}; libraries loaded: ${libraries}`;
  row('activation with no file', figure, '20 ms', Math.max(activation, busy - idle) <= 20);
}

async function measureCountdown(workbench, { probe }) {
  for (const [what, files] of [
    ['.apt', { 'work.apt': officeApt(5000) }],
    ['.ics', { 'work.ics': officeCalendar(5000), '.vscode/settings.json': { 'daybook.files': ['*.ics'] } }],
  ]) {
    const folder = workbench.folder(files);
    const first = await probe(folder);
    const later = medianBy(await thrice(probe, folder), 'countdown');
    const figure = `${ms(later)}; at the first start ${ms(first.countdown)}`;
    row(`until the countdown shows, with 5,000 office events as ${what}`, figure, '150 ms', later <= 150);
  }
}

async function measureKeys(workbench, { probe }) {
  for (const [what, text] of [
    ['5,000 office events', officeApt(5000)],
    ['50,000 typed entries', calendarOfSize(50_000).apt],
  ]) {
    const { letter, enter, diskRequests, callsPerTick } = await probe(workbench.folder({ 'edited.apt': text }));
    const keys = `a letter ${ms(letter)}, Enter ${ms(enter)}`;
    row(`a key in ${what}, in the extension host`, keys, '16 ms', Math.max(letter, enter) <= 16);
    // Expanding a single entry takes more calls than this.
    const isIdle = diskRequests === 0 && callsPerTick < 100;
    const idle = `${callsPerTick.toFixed(0)} calls a tick, ${diskRequests} file requests`;
    row('  idle', idle, 'no expansion, no disk', isIdle);
  }
}

async function measureHost(workbench) {
  const prober = await probing(workbench);
  // First, since an alarm that has rung would wake an empty window.
  await measureEmptyWindow(workbench, prober);
  await measureCountdown(workbench, prober);
  await measureKeys(workbench, prober);
}

export async function measureWorkbench() {
  ensureServer();
  ensureBrowser();
  await withWorkbench({ install: false }, measureHost);
  await withWorkbench({}, measurePaint);
}
