// Runs every check, or those named: node scripts/test.mjs [lint] [types] [unit] [api] [browser]
import { readdirSync } from 'node:fs';
import { availableParallelism } from 'node:os';
import { join } from 'node:path';
import { ensureDependencies, root, runNode } from './lib/project.mjs';
import { ensureRadicale } from './lib/radicale.mjs';
import { ensureServer } from './lib/vscode-server.mjs';

ensureDependencies();

const tool = (path, ...args) => runNode([join(root, 'node_modules', path), ...args]);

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
  lint() {
    tool('prettier/bin/prettier.cjs', '--check', '--log-level=warn', '.');
    tool('eslint/bin/eslint.js', '--max-warnings=0', '.');
  },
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

const wanted = process.argv.length > 2 ? process.argv.slice(2) : Object.keys(STAGES);
try {
  for (const name of wanted) {
    if (!Object.hasOwn(STAGES, name))
      throw new Error(`Unknown stage ${name}; the stages are ${Object.keys(STAGES).join(', ')}`);
    console.log(`\n== ${name}`);
    await STAGES[name]();
  }
} catch (error) {
  console.error(error.message);
  process.exit(1);
}
