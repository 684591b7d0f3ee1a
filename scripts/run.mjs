// Runs a TypeScript script, or test files: node scripts/run.mjs FILE.mts… [arguments]
import { ensureDependencies, runNode } from './lib/project.mjs';

ensureDependencies();
const { compile } = await import('./lib/typescript.mjs');

const words = process.argv.slice(2);
const files = words.filter((word) => word.endsWith('.mts'));
const rest = words.filter((word) => !files.includes(word));
const compiled = await compile(files);
const areTests = files.every((file) => file.endsWith('.test.mts'));
// In UTC, a mix-up of the machine's clock and UTC would pass.
if (areTests) process.env.TZ = 'America/St_Johns';
try {
  runNode([
    '--enable-source-maps',
    ...(areTests ? ['--test', '--test-reporter=spec', ...rest, ...compiled] : [...compiled, ...rest]),
  ]);
} catch {
  process.exit(1);
}
