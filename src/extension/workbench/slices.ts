import type { Steps } from '../../core/base/steps';

/** All extensions share one thread. This is how long Daybook keeps it at a time. */
const SLICE_MS = 12;

/** How many pieces of long work take turns. They share one slice, since nothing else may get in between them. */
let sharing = 0;

/** Lets whatever waits for the thread have its turn. */
export const giveWay = (): Promise<void> => new Promise((resolve) => setTimeout(resolve));

function workFor<Result>(steps: Steps<Result>, milliseconds: number): IteratorResult<undefined, Result> {
  const end = performance.now() + milliseconds;
  for (;;) {
    const step = steps.next();
    if (step.done || performance.now() >= end) return step;
  }
}

/** Does long work a slice at a time. Work that fits into one slice is done at once. */
export async function inSlices<Result>(steps: Steps<Result>): Promise<Result> {
  let step = workFor(steps, SLICE_MS);
  if (step.done) return step.value;
  sharing++;
  try {
    while (!step.done) {
      await giveWay();
      step = workFor(steps, SLICE_MS / sharing);
    }
  } finally {
    sharing--;
  }
  // Whoever waits for the result has work of their own, which must not lengthen the last slice.
  await giveWay();
  return step.value;
}
