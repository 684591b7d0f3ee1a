import { basename, join } from 'node:path';
import { build } from 'esbuild';
import { root } from '../../scripts/lib/project.mjs';

const TIME_LIMIT_MS = 10 * 60_000;

/** Bundles a script inside an extension's folder, which is what gives it that extension's own `vscode`. */
export async function buildSuite(source = 'test/api/suite.mts', extension = root) {
  const outfile = join(extension, 'node_modules', '.cache', 'daybook', `${basename(source, '.mts')}.js`);
  await build({ entryPoints: [join(root, source)], outfile, bundle: true, platform: 'node', external: ['vscode'] });
  return outfile;
}

/** Runs a bundled script's `run` in the extension host of a new window, and resolves to its exit code. */
export async function runInHost(workbench, { suite, folder, extension = root, log = console.log }) {
  const page = await workbench.context.newPage();
  const remote = (path) => `vscode-remote://${new URL(workbench.address).host}${path}`;
  const payload = JSON.stringify([
    ['extensionDevelopmentPath', remote(extension.replace(/\/$/, ''))],
    ['extensionTestsPath', remote(suite)],
  ]);
  let finish;
  const exitCode = new Promise((resolve) => (finish = resolve));
  await page.exposeFunction('codeAutomationLog', (_, words) => log(...words));
  await page.exposeFunction('codeAutomationExit', finish);
  await page.goto(
    `${workbench.address}?folder=${encodeURIComponent(folder.path)}&payload=${encodeURIComponent(payload)}`,
  );
  setTimeout(() => finish(1), TIME_LIMIT_MS).unref();
  return exitCode;
}
