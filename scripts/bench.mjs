// Measures speed and memory: node scripts/bench.mjs [core] [processes] [workbench] [stalls]
import { runNode } from './lib/project.mjs';

await import('./package.mjs');
const { compile } = await import('./lib/typescript.mjs');
runNode(['--expose-gc', ...(await compile(['scripts/bench/main.mts'])), ...process.argv.slice(2)]);
