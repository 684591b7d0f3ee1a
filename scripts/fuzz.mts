// Fuzzes for longer than the tests do: npm run fuzz -- [SECONDS for each reader] [SEED] [part of a reader's name]
import fc from 'fast-check';
import { feed, spoiled, stretched, TARGETS, textOf } from '../test/support/fuzz.mts';

const [seconds = '60', firstSeed = String(Date.now() % 1e6), only = ''] = process.argv.slice(2);
const SLOW_MS = 150;
const PATIENCE_MS = 5000;
/** Four times the input may take this many times as long. Its square would be 16. */
const WORST_GROWTH = 9;

function timed(target, text) {
  const start = performance.now();
  feed(target, text, PATIENCE_MS);
  return performance.now() - start;
}

function tryStretched(target, parts) {
  const measure = (length) => timed(target, textOf(parts, length));
  // Most are quick even when short, and are spared the long run.
  if (target.longest > 20_000 && measure(target.longest / 10) < SLOW_MS / 10) return;
  if (measure(target.longest) < SLOW_MS) return;
  const [short, long] = [4, 1].map((part) => Math.min(measure(target.longest / part), measure(target.longest / part)));
  if (long > SLOW_MS && long / short > WORST_GROWTH)
    throw new Error(`grows too fast: ${short.toFixed(0)} ms, then ${long.toFixed(0)} ms`);
}

console.log(`seed ${firstSeed}`);
for (const [name, target] of Object.entries(TARGETS).filter(([each]) => each.includes(only))) {
  const faults = new Map();
  let count = 0;
  const attempt = (input, work) => {
    count++;
    try {
      work();
    } catch (error) {
      const kind = `${error.message.replace(/\d+/g, '').slice(0, 400)}${input.middle ?? ''}`;
      if (!faults.has(kind)) console.log(`${name}: ${error.stack.slice(0, 500)}\n${JSON.stringify(input)}\n`);
      faults.set(kind, input);
    }
  };
  const end = Date.now() + Number(seconds) * 1000;
  for (let seed = Number(firstSeed); Date.now() < end; seed++) {
    for (const text of fc.sample(spoiled(target), { seed, numRuns: 100 }))
      attempt(text, () => feed(target, text, PATIENCE_MS));
    for (const parts of fc.sample(stretched(target), { seed, numRuns: 10 }))
      attempt(parts, () => tryStretched(target, parts));
  }
  console.log(`${name}: ${count} inputs, ${faults.size} kinds of fault`);
  if (faults.size > 0) process.exitCode = 1;
}
