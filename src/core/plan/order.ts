import type { Step } from './model';

/** A step among the others. */
export interface LinkedStep {
  readonly step: Step;
  /** The steps that it is after, each once. */
  readonly before: readonly LinkedStep[];
  /** It is also after a name that no step has. */
  readonly hasLooseLink: boolean;
}

export interface Order {
  /** Each comes after its predecessors. Steps in or behind a cycle are missing. */
  readonly sorted: readonly LinkedStep[];
  /** In each, a step is after the next, and the last after the first. */
  readonly cycles: readonly (readonly Step[])[];
}

interface Node extends LinkedStep {
  readonly before: Node[];
  readonly followers: Node[];
  hasLooseLink: boolean;
  /** How many of its predecessors are not sorted yet. */
  waiting: number;
}

/** Without recursion, since a chain can be thousands of steps long. */
export function orderOf(steps: readonly Step[]): Order {
  const nodes = linked(steps);
  const sorted = nodes.filter(({ waiting }) => waiting === 0);
  for (const { followers } of sorted) {
    for (const follower of followers) {
      follower.waiting--;
      if (follower.waiting === 0) sorted.push(follower);
    }
  }
  return { sorted, cycles: cyclesAmong(nodes.filter(({ waiting }) => waiting > 0)) };
}

function linked(steps: readonly Step[]): Node[] {
  const nodes = steps.map((step): Node => ({ step, before: [], followers: [], hasLooseLink: false, waiting: 0 }));
  const named = new Map<string, Node>();
  // Of two steps with one name, the first counts.
  for (const node of nodes.toReversed()) named.set(node.step.name, node);
  for (const node of nodes) {
    for (const { name } of node.step.after) {
      const earlier = named.get(name);
      node.hasLooseLink ||= !earlier;
      if (!earlier || earlier.followers.at(-1) === node) continue;
      earlier.followers.push(node);
      node.before.push(earlier);
      node.waiting++;
    }
  }
  return nodes;
}

function cyclesAmong(unsorted: readonly Node[]): Step[][] {
  const cycles: Step[][] = [];
  const seen = new Set<Node>();
  for (const first of unsorted) {
    const path: Step[] = [];
    let node: Node | undefined = first;
    for (; node && !seen.has(node); node = node.before.find(({ waiting }) => waiting > 0)) {
      seen.add(node);
      path.push(node.step);
    }
    if (node && path.includes(node.step)) cycles.push(path.slice(path.indexOf(node.step)));
  }
  return cycles;
}
