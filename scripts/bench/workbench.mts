import { cpSync } from 'node:fs';
import { join } from 'node:path';
import { readProjectFile } from '../../test/support/core.mts';
import { buildSuite, runInHost } from '../../test/support/in-host.mts';
import { ensureBrowser } from '../lib/browser.mjs';
import { root } from '../lib/project.mjs';
import { ensureServer } from '../lib/vscode-server.mjs';
import { calendarOfSize } from './inputs.mts';
import { median, ms, row } from './measure.mts';
import { measurePaint } from './paint.mts';
import { withWorkbench } from './with-workbench.mts';

async function measureHost(workbench) {
  // A copy that waits to be activated.
  const copy = workbench.folder({
    'package.json': { ...JSON.parse(readProjectFile('package.json')), activationEvents: [] },
  });
  for (const name of ['dist', 'media', 'syntaxes'])
    cpSync(join(root, name), join(copy.path, name), { recursive: true });
  const suite = await buildSuite('scripts/bench/probe.mts', copy.path);
  const probe = async (files) => {
    let found;
    const log = (text) => (found = /^found (.*)/.exec(text)?.[1] ?? found);
    await runInHost(workbench, { suite, folder: workbench.folder(files), extension: copy.path, log });
    await workbench.closeWindows();
    return JSON.parse(found);
  };
  const thrice = async (files) => [await probe(files), await probe(files), await probe(files)];
  const main = copy.read('dist/extension.js');
  copy.write('dist/extension.js', 'exports.activate = () => {};');
  const idle = median((await thrice({})).map(({ busy }) => busy));
  copy.write('dist/extension.js', main);
  row('the host is busy in the second after activating an empty extension', ms(idle));
  for (const [what, files, target] of [
    ['no file', {}, 20],
    ['5,000 entries', { 'notes.apt': calendarOfSize(5000).apt }, 100],
  ]) {
    const runs = await thrice(files);
    const [activation, ready, busy] = ['activation', 'ready', 'busy'].map((key) => median(runs.map((run) => run[key])));
    const figure = `${ms(activation)}${ready > activation ? `, and ${ms(ready)} until it has read them and answers` : ''}; the host is busy for ${ms(busy)} in that second; libraries loaded: ${runs[0].libraries.join(', ') || 'none'}`;
    row(`activation with ${what}`, figure, `${target} ms`, Math.max(ready, busy - idle) <= target);
  }
  const { keystroke, diskRequests, callsPerTick } = await probe({ 'typed.apt': calendarOfSize(50_000).apt });
  row('a letter typed into 50,000 entries, in the extension host', ms(keystroke), '16 ms', keystroke <= 16);
  // Expanding a single entry takes more calls than this.
  row(
    'idle with 50,000 entries',
    `${callsPerTick.toFixed(0)} calls a tick, ${diskRequests} file requests`,
    'no expansion, no disk',
    diskRequests === 0 && callsPerTick < 100,
  );
}

export async function measureWorkbench() {
  ensureServer();
  ensureBrowser();
  await withWorkbench({ install: false }, measureHost);
  await withWorkbench({}, measurePaint);
}
