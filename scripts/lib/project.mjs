// Paths and process helpers for the scripts. Only Node's own modules: this runs before `npm ci` has.
import { spawnSync } from 'node:child_process';
import { createHash } from 'node:crypto';
import { accessSync, constants, existsSync, readFileSync, writeFileSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import { fileURLToPath } from 'node:url';

export const root = fileURLToPath(new URL('../..', import.meta.url));
export const cache = process.env.DAYBOOK_CACHE ?? join(root, '.cache');
export const vsix = join(root, 'daybook.vsix');

const onWindows = process.platform === 'win32';

/** Runs a program to its end with its output shown, and throws if it fails. */
export function run(command, args, options = {}) {
  // Windows starts .cmd files only through its shell, which needs the quotes.
  const shell = onWindows && !command.endsWith('.exe');
  const quote = (word) => (shell && word.includes(' ') ? `"${word}"` : word);
  const result = spawnSync(quote(command), args.map(quote), { cwd: root, stdio: 'inherit', shell, ...options });
  if (result.error) throw result.error;
  if (result.status !== 0)
    throw new Error(`${command} ${args.join(' ')} failed with ${result.status ?? result.signal}`);
}

export const runNode = (args, options) => run(process.execPath, args, options);

export function findOnPath(...names) {
  const folders = (process.env.PATH ?? '').split(delimiter).filter(Boolean);
  const endings = onWindows ? ['.cmd', '.exe'] : [''];
  return names.flatMap((name) => folders.flatMap((at) => endings.map((end) => join(at, name + end)))).find(canRun);
}

function canRun(path) {
  try {
    accessSync(path, constants.X_OK);
    return true;
  } catch {
    return false;
  }
}

/** Runs `npm ci` unless node_modules already matches the lock file. */
export function ensureDependencies() {
  const stamp = join(root, 'node_modules', '.daybook-lock-hash');
  const wanted = createHash('sha256')
    .update(readFileSync(join(root, 'package-lock.json')))
    .digest('hex');
  if (existsSync(stamp) && readFileSync(stamp, 'utf8') === wanted) return;
  // npm runs `prepare` after it has installed them, except in a global install from git, where it leaves these out.
  if (process.env.npm_lifecycle_event === 'prepare' && existsSync(join(root, 'node_modules', 'esbuild'))) return;
  console.log('Installing the npm packages…');
  run('npm', ['ci', '--include=dev', '--ignore-scripts', '--global=false', '--prefix', root]);
  writeFileSync(stamp, wanted);
}

export const canInstallPackages = () => process.getuid?.() === 0 && findOnPath('apt-get') !== undefined;

export function installPackage(name) {
  run('apt-get', ['update', '-qq']);
  run('apt-get', ['install', '-y', '-qq', name], { env: { ...process.env, DEBIAN_FRONTEND: 'noninteractive' } });
}
