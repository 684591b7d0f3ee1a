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

/** Sums what resources do in all steps, under a key of the caller's choice. */
export function figuresOf<Key>({ timings }: Schedule, keyOf: (resource: Resource) => Key): (key: Key) => Figures {
  const groups = grouped(
    [...timings.values()].flatMap(({ crew, parts }) =>
      crew.members.flatMap(({ resource }, at) => (parts[at] ? [[keyOf(resource), parts[at]] as const] : [])),
    ),
  );
  return (key) => sumOf(groups.get(key) ?? []);
}
