import { existsSync, readFileSync } from 'node:fs';

const SCHEDULER = '/proc/thread-self/schedstat';

/** The processor time of this thread, in milliseconds. Only Linux tells it, and only to within a few of them. */
const threadTime = existsSync(SCHEDULER) ? () => parseInt(readFileSync(SCHEDULER, 'latin1')) / 1e6 : () => NaN;

/**
 * Watches this thread until the returned function is called. `longest` is the largest gap between two turns of a 1 ms
 * timer. `longestBusy` is the most processor time in one gap, which other programs on the machine do not lengthen.
 */
export function watchStalls() {
  const found = { longest: 0, longestBusy: 0 };
  let last = { wall: performance.now(), busy: threadTime() };
  const look = () => {
    const now = { wall: performance.now(), busy: threadTime() };
    found.longest = Math.max(found.longest, now.wall - last.wall);
    found.longestBusy = Math.max(found.longestBusy, now.busy - last.busy);
    last = now;
  };
  const timer = setInterval(look, 1);
  return () => {
    clearInterval(timer);
    look();
    return found;
  };
}
