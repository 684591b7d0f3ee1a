import { execFile, spawnSync } from 'node:child_process';
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { root } from '../../scripts/lib/project.mjs';
import { Folder } from './folder.mts';

export const CLI = join(root, 'dist', 'cli.js');

/** A folder with these files, removed when the test ends. */
export function scratchFolder(t, files = {}) {
  const folder = new Folder(mkdtempSync(join(tmpdir(), 'daybook-cli-')));
  t.after(() => rmSync(folder.path, { recursive: true, force: true }));
  for (const [name, content] of Object.entries(files)) folder.write(name, content);
  return folder;
}

/** Far from UTC, with summer time and odd minutes. */
export const HOST_ZONE = 'Pacific/Chatham';

/** Backups and locks go when the folder goes. */
export const environmentOf = (folder) => ({
  ...process.env,
  TZ: HOST_ZONE,
  XDG_STATE_HOME: join(folder.path, '.state'),
});

export function daybook(folder, ...args) {
  const options = {
    cwd: folder.path,
    encoding: 'utf8',
    env: environmentOf(folder),
    maxBuffer: 2 ** 28,
  };
  const { status, stdout, stderr } = spawnSync(process.execPath, [CLI, ...args], options);
  return { status, stdout, stderr };
}

/** The same with more variables, and without holding up a server that runs in the test's own process. */
export const daybookWith = (variables, folder, ...args) =>
  new Promise((resolve) => {
    const options = { cwd: folder.path, env: { ...environmentOf(folder), ...variables }, maxBuffer: 2 ** 28 };
    execFile(process.execPath, [CLI, ...args], options, (error, stdout, stderr) =>
      resolve({ status: error?.code ?? 0, stdout, stderr }),
    );
  });
