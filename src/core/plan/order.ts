import { byName, type Step } from './model';

export interface Order {
  /** The steps that each one is after. Unknown names are left out. */
  readonly before: ReadonlyMap<Step, readonly Step[]>;
  /** Each comes after its predecessors. Steps in or behind a cycle are missing. */
  readonly sorted: readonly Step[];
  /** In each, a step is after the next, and the last after the first. */
  readonly cycles: readonly (readonly Step[])[];
}

/** Without recursion, since a chain can be thousands of steps long. */
export function orderOf(steps: readonly Step[]): Order {
  const named = byName(steps);
  const before = new Map(
    steps.map((step) => [step, [...new Set(step.after.flatMap(({ name }) => named.get(name) ?? []))]]),
  );
  const followers = new Map<Step, Step[]>(steps.map((step) => [step, []]));
  for (const [step, earlier] of before) for (const each of earlier) followers.get(each)?.push(step);

  const waiting = new Map([...before].map(([step, earlier]) => [step, earlier.length]));
  const sorted = steps.filter((step) => waiting.get(step) === 0);
  for (const step of sorted) {
    for (const follower of followers.get(step) ?? []) {
      waiting.set(follower, (waiting.get(follower) ?? 0) - 1);
      if (waiting.get(follower) === 0) sorted.push(follower);
    }
  }

  const cycles: Step[][] = [];
  const seen = new Set(sorted);
  for (const first of steps) {
    const path: Step[] = [];
    let step: Step | undefined = first;
    for (; step && !seen.has(step); step = before.get(step)?.find((each) => waiting.get(each) !== 0)) {
      seen.add(step);
      path.push(step);
    }
    if (step && path.includes(step)) cycles.push(path.slice(path.indexOf(step)));
  }
  return { before, sorted, cycles };
}
