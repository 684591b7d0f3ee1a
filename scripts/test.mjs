// Runs every check, or those named: node scripts/test.mjs [lint] [types] [unit] [api] [browser]
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { readdirSync } from 'node:fs';
import { availableParallelism } from 'node:os';
import { join } from 'node:path';
import { ensureDependencies, root, runNode } from './lib/project.mjs';
import { ensureRadicale } from './lib/radicale.mjs';
import { ensureServer } from './lib/vscode-server.mjs';

ensureDependencies();

async function tool(path, ...args) {
  const child = spawn(process.execPath, [join(root, 'node_modules', path), ...args], { cwd: root, stdio: 'inherit' });
  const [status, signal] = await once(child, 'exit');
  if (status !== 0) throw new Error(`${path} failed with ${status ?? signal}`);
}

/** Lets each finish even if one fails, so that none outlives the run. */
async function sideBySide(runs) {
  await Promise.allSettled(runs);
  await Promise.all(runs);
}

/** By itself, Node leaves one core of two unused. More than two workbenches at once have not been tried. */
const FILES_AT_ONCE = { unit: availableParallelism(), browser: Math.min(2, availableParallelism()) };

function runTests(folder) {
  const files = readdirSync(join(root, 'test', folder)).filter((file) => file.endsWith('.test.mts'));
  const paths = files.map((file) => join('test', folder, file));
  runNode(['scripts/run.mjs', `--test-concurrency=${FILES_AT_ONCE[folder]}`, ...paths]);
}

const build = () => import('./package.mjs');

async function prepareWorkbench() {
  await build();
  ensureServer();
  ensureRadicale();
  (await import('./lib/browser.mjs')).ensureBrowser();
}

const STAGES = {
  lint: () =>
    sideBySide([
      tool('prettier/bin/prettier.cjs', '--check', '--log-level=warn', '.'),
      tool('eslint/bin/eslint.js', '--max-warnings=0', '.'),
      tool('knip/bin/knip.js', '--no-progress', '--no-config-hints'),
    ]),
  types: () => tool('typescript/bin/tsc'),
  async unit() {
    await build();
    ensureRadicale();
    runTests('unit');
  },
  async api() {
    await prepareWorkbench();
    runNode(['scripts/run.mjs', 'test/api/run-in-server.mts']);
  },
  async browser() {
    await prepareWorkbench();
    runTests('browser');
  },
};

/** These only read the code, and each of their tools keeps to one core. */
const STATIC_STAGES = ['lint', 'types'];

async function runStage(name) {
  if (!Object.hasOwn(STAGES, name))
    throw new Error(`Unknown stage ${name}; the stages are ${Object.keys(STAGES).join(', ')}`);
  console.log(`\n== ${name}`);
  await STAGES[name]();
}

const wanted = process.argv.length > 2 ? process.argv.slice(2) : Object.keys(STAGES);
const staticStages = wanted.filter((name) => STATIC_STAGES.includes(name));
const otherStages = wanted.filter((name) => !STATIC_STAGES.includes(name));
try {
  await sideBySide(staticStages.map(runStage));
  for (const name of otherStages) await runStage(name);
} catch (error) {
  console.error(error.message);
  process.exit(1);
}
