// Runs the API suite in desktop VS Code, which it downloads. VSCODE_VERSION picks another than the oldest supported.
import { mkdirSync, mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { runTests } from '@vscode/test-electron';
import { cache, root } from '../../scripts/lib/project.mjs';
import { buildSuite } from '../support/in-host.mts';

const scratch = mkdtempSync(join(tmpdir(), 'daybook-electron-'));
mkdirSync(join(scratch, 'planner'));
try {
  await runTests({
    version: process.env.VSCODE_VERSION ?? '1.100.3',
    cachePath: join(cache, 'vscode-desktop'),
    extensionDevelopmentPath: root,
    extensionTestsPath: await buildSuite(),
    launchArgs: [join(scratch, 'planner'), '--disable-extensions', `--user-data-dir=${join(scratch, 'data')}`],
  });
} finally {
  rmSync(scratch, { recursive: true, force: true });
}
