import type { Resource } from './model';
import { type Figures, type Schedule, sumOf } from './schedule';

export function grouped<Key>(pairs: readonly (readonly [Key, Figures])[]): Map<Key, Figures[]> {
  const groups = new Map<Key, Figures[]>();
  for (const [key, figures] of pairs) {
    const group = groups.get(key) ?? [];
    group.push(figures);
    groups.set(key, group);
  }
  return groups;
}

/** Sums what resources do in all steps, under a key of the caller's choice. Nothing is added up until it is asked for. */
export function figuresOf<Key>({ timings }: Schedule, keyOf: (resource: Resource) => Key): (key: Key) => Figures {
  let groups: Map<Key, Figures[]> | undefined;
  return (key) => {
    groups ??= grouped(partsOf(timings, keyOf));
    return sumOf(groups.get(key) ?? []);
  };
}

function partsOf<Key>(timings: Schedule['timings'], keyOf: (resource: Resource) => Key): [Key, Figures][] {
  const pairs: [Key, Figures][] = [];
  for (const { crew, parts } of timings.values())
    crew.members.forEach(({ resource }, at) => parts[at] && pairs.push([keyOf(resource), parts[at]]));
  return pairs;
}
