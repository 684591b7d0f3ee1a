import { isSeries } from '../../syntax/entry';
import { lineNamed } from '../common/content-lines';
import { firstDayOf, groupedBy, titleKey } from '../common/identity';
import { plainLines } from './original';
import type { ReadComponent } from './read-items';

export const sequenceOf = ({ component }: ReadComponent): number =>
  Number(lineNamed(component, 'SEQUENCE')?.value) || 0;

/** Of several versions of a thing, the latest counts. Those that tie and say something else all stay. */
export function latest<T extends ReadComponent>(versions: readonly T[]): T[] {
  if (versions.length < 2) return [...versions];
  const highest = versions.reduce((most, item) => Math.max(most, sequenceOf(item)), 0);
  const keyOf = ({ entry }: ReadComponent): string => plainLines(entry)[0] ?? '';
  return [
    ...new Map(versions.filter((item) => sequenceOf(item) === highest).map((item) => [keyOf(item), item])).values(),
  ];
}

const titleOf = ({ entry }: ReadComponent): string => titleKey(entry.title);

const areAlike = (a: ReadComponent, b: ReadComponent): boolean =>
  titleOf(a) === titleOf(b) || firstDayOf(a.entry) === firstDayOf(b.entry);

/**
 * Some feeds give one UID to all their events, and count SEQUENCE up through the file. That shows in an event
 * that has neither the title nor the day of the next version. A series comes first, to take the changed occurrences.
 */
export function distinctEvents(items: readonly ReadComponent[]): ReadComponent[] {
  const history = items.toSorted((a, b) => sequenceOf(a) - sequenceOf(b));
  const isOneEvent = history.every((item, at) => areAlike(item, history[at + 1] ?? item));
  if (isOneEvent || items.every(({ isInvitation }) => isInvitation)) return latest(items);
  const events = groupedBy(items, (item) => `${firstDayOf(item.entry)} ${titleOf(item)}`);
  return [...events.values()].flatMap(latest).sort((a, b) => Number(isSeries(b.entry)) - Number(isSeries(a.entry)));
}
