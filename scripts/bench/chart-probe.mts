// Runs in a real extension host beside Daybook, and logs its longest stall in each half second as JSON.
import { setTimeout as delay } from 'node:timers/promises';
import { watchStalls } from './stall-meter.mts';

export async function run() {
  for (;;) {
    const stop = watchStalls();
    await delay(500);
    console.log(`stalls ${JSON.stringify(stop())}`);
  }
}
