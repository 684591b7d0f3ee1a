// Installs the command line as a user would, outside the checkout, from a packed file and from git, and tries it.
import assert from 'node:assert/strict';
import { execFileSync } from 'node:child_process';
import { cpSync, mkdirSync, mkdtempSync, readdirSync, readFileSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { root, run } from './lib/project.mjs';

const scratch = mkdtempSync(join(tmpdir(), 'daybook-install-'));
try {
  run('npm', ['pack', '--loglevel=error', '--pack-destination', scratch]);
  const sources = {
    packed: join(scratch, readdirSync(scratch)[0]),
    git: `git+${pathToFileURL(root).href.replace(/\/$/, '')}`,
  };
  for (const [name, source] of Object.entries(sources)) {
    const cwd = join(scratch, name);
    mkdirSync(cwd);
    cpSync(join(root, 'examples'), cwd, { recursive: true });
    run('npm', ['install', '--loglevel=error', '--prefix', cwd, source], { cwd });
    const daybook = (line) =>
      execFileSync(join(cwd, 'node_modules', '.bin', 'daybook'), line.split(' '), {
        cwd,
        encoding: 'utf8',
        shell: process.platform === 'win32',
      });
    assert.match(daybook('agenda workshop.plan notes.apt --today 2027-04-26'), /Permit granted/);
    daybook('print notes.apt --layout month --out month.pdf');
    assert.match(readFileSync(join(cwd, 'month.pdf'), 'latin1'), /^%PDF[^]*%%EOF/);
    console.log(`${name}: lists an agenda and prints a PDF`);
  }
} finally {
  rmSync(scratch, { recursive: true, force: true });
}
