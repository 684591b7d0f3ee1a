// Runs the browser tests on a current VS Code: node scripts/test-current.mjs [CODE-SERVER-VERSION] [FILE.test.mts…]
import { execSync } from 'node:child_process';
import { runNode } from './lib/project.mjs';

const words = process.argv.slice(2);
const files = words.filter((word) => word.endsWith('.mts'));
const wanted = words.find((word) => /^[\d.]+$/.test(word)) ?? 'latest';
const { version, engines } = JSON.parse(
  execSync(`npm view code-server@${wanted} version engines --json`, { encoding: 'utf8' }),
);
Object.assign(process.env, { DAYBOOK_CODE_SERVER: version, DAYBOOK_SERVER_NODE: engines.node });
console.log(`code-server ${version} on Node ${engines.node}`);

if (files.length === 0) runNode(['scripts/test.mjs', 'browser']);
else {
  await import('./package.mjs');
  (await import('./lib/vscode-server.mjs')).ensureServer();
  runNode(['scripts/run.mjs', '--test-concurrency=1', ...files]);
}
