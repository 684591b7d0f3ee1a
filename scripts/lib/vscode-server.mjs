// The real VS Code server and workbench, taken from the npm package code-server.
import { spawn } from 'node:child_process';
import { chmodSync, copyFileSync, existsSync, mkdirSync, rmSync, symlinkSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { cache, run } from './project.mjs';

const CODE_SERVER = process.env.DAYBOOK_CODE_SERVER ?? '4.100.3'; // holds VS Code 1.100.3, the oldest that Daybook supports
const NODE = process.env.DAYBOOK_SERVER_NODE; // for a server that needs another Node than this one
const RIPGREP = '1.18.0'; // ships its binary inside npm packages, unlike the version that VS Code asks for
const home = join(cache, `code-server-${CODE_SERVER}`);
const vscodeRoot = join(home, 'node_modules', 'code-server', 'lib', 'vscode');

const ownNode = join(home, 'node', 'node_modules', 'node', 'bin');
const serverNode = NODE ? join(ownNode, 'node') : process.execPath;

export function ensureServer() {
  const stamp = join(home, 'installed');
  if (existsSync(stamp)) return;
  console.log(`Installing the VS Code server into ${home} (about a minute, once)…`);
  rmSync(home, { recursive: true, force: true });
  mkdirSync(home, { recursive: true });
  writeFileSync(join(home, 'package.json'), '{ "private": true }\n');
  const install = (cwd, ...args) => run('npm', ['install', '--ignore-scripts', '--loglevel=error', ...args], { cwd });
  install(home, `code-server@${CODE_SERVER}`, `@vscode/ripgrep@${RIPGREP}`);
  if (NODE) run('npm', ['install', '--loglevel=error', '--prefix', join(home, 'node'), `node@${NODE}`]);
  install(vscodeRoot, '--omit=dev');
  install(join(vscodeRoot, 'extensions'), '--omit=dev');
  run('npm', ['rebuild', '@vscode/spdlog', 'native-watchdog', '@vscode/native-watchdog', '@parcel/watcher'], {
    cwd: vscodeRoot,
  });
  placeRipgrep();
  writeFileSync(stamp, '');
}

function placeRipgrep() {
  const binary = join('bin', process.platform === 'win32' ? 'rg.exe' : 'rg');
  const target = join(vscodeRoot, 'node_modules', '@vscode', 'ripgrep', binary);
  mkdirSync(dirname(target), { recursive: true });
  copyFileSync(join(home, 'node_modules', '@vscode', `ripgrep-${process.platform}-${process.arch}`, binary), target);
  chmodSync(target, 0o755);
}

const serverArguments = (dataDir) => [
  join(vscodeRoot, 'out', 'server-main.js'),
  ...['--server-data-dir', dataDir, '--extensions-dir', join(dataDir, 'extensions')],
];
const serverEnvironment = (extra) => ({ ...process.env, EXTENSIONS_GALLERY: '{}', ...extra });

export function installExtension(dataDir, file) {
  rmSync(join(dataDir, 'extensions'), { recursive: true, force: true });
  run(serverNode, [...serverArguments(dataDir), '--install-extension', file], {
    env: serverEnvironment(),
    stdio: 'pipe',
  });
}

/** Makes a folder with just these built-in extensions, and returns the flags that give it to the server. */
export function onlyBuiltIns(folder, names) {
  mkdirSync(folder, { recursive: true });
  for (const name of names) symlinkSync(join(vscodeRoot, 'extensions', name), join(folder, name), 'junction');
  return ['--builtin-extensions-dir', folder];
}

/** Starts the server on a free loopback port. Resolves to its address, with any connection token, and `stop`. */
export function startServer(dataDir, { flags = [], env = {} } = {}) {
  const listen = ['--host', '127.0.0.1', '--port', '0', '--accept-server-license-terms', '--telemetry-level', 'off'];
  const grouped = process.platform !== 'win32';
  const server = spawn(serverNode, [...serverArguments(dataDir), ...listen, ...flags], {
    env: serverEnvironment(env),
    stdio: ['ignore', 'pipe', 'pipe'],
    detached: grouped, // its own process group, so that stopping it also ends its extension hosts
  });
  const stop = () => {
    process.off('exit', stop);
    if (server.exitCode === null && server.signalCode === null)
      process.kill(grouped ? -server.pid : server.pid, 'SIGKILL');
  };
  process.on('exit', stop);
  for (const signal of ['SIGINT', 'SIGTERM', 'SIGHUP']) process.once(signal, () => process.exit(1));

  return new Promise((resolve, reject) => {
    let output = '';
    const read = (chunk) => {
      output = (output + chunk).slice(-10_000);
      const address = /Web UI available at (\S+)\s/.exec(output)?.[1];
      if (address) resolve({ url: new URL(address), stop });
    };
    server.stdout.on('data', read);
    server.stderr.on('data', read);
    server.on('exit', () => reject(new Error(`The VS Code server stopped:\n${output}`)));
  });
}
