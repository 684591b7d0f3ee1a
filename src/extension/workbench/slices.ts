import type { Steps } from '../../core/base/steps';

/** All extensions share one thread. This is how long Daybook keeps it at a time. */
const SLICE_MS = 12;

/** Lets whatever waits for the thread have its turn. */
export const giveWay = (): Promise<void> => new Promise((resolve) => setTimeout(resolve));

/** Does long work a slice at a time. Work that fits into one slice is done at once. */
export async function inSlices<Result>(steps: Steps<Result>): Promise<Result> {
  let sliceEnd = performance.now() + SLICE_MS;
  for (;;) {
    const step = steps.next();
    if (step.done) return step.value;
    if (performance.now() < sliceEnd) continue;
    await giveWay();
    sliceEnd = performance.now() + SLICE_MS;
  }
}
