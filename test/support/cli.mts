import { spawnSync } from 'node:child_process';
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

/** An odd zone, on which no answer with --zone may depend, and backups and locks that go when the folder goes. */
export const environmentOf = (folder) => ({
  ...process.env,
  TZ: 'Pacific/Chatham',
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
