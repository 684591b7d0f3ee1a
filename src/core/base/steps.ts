/** Long work that may be paused at each `yield`, so that the editor stays responsive. */
export type Steps<Result> = Generator<undefined, Result, undefined>;

/** Does the work without a pause. */
export function finish<Result>(steps: Steps<Result>): Result {
  for (;;) {
    const step = steps.next();
    if (step.done) return step.value;
  }
}

/** Work that is short, or cannot pause. */
export function* inOneStep<Result>(work: () => Result): Steps<Result> {
  yield;
  return work();
}
