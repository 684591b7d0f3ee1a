import type { EntryData } from '../../syntax/entry';
import type { Day } from '../../time/day';

/** Exchange writes it in the language of whoever cancels. */
const CANCELLED_PREFIX =
  /^(?:Cancell?ed(?: event)?|Abgesagt|Annulée?|Cancelad[oa]|Annullat[oa]|Geannuleerd|Inställt|Avlyst|Отменено|キャンセル済み|已取消) ?[:：] ?/iu;

export const withoutCancelledPrefix = (title: string): string => title.replace(CANCELLED_PREFIX, '');

/** The same for titles that a person would call the same. */
export const titleKey = (title: string): string =>
  withoutCancelledPrefix(title).normalize().replace(/\s+/g, ' ').trim().toLowerCase();

/** Nothing for a note, or a pattern that has always been. */
export const firstDayOf = ({ when, first }: EntryData): Day | undefined => (when.kind === 'once' ? when.day : first);

export function groupedBy<T, Key>(items: Iterable<T>, keyOf: (item: T) => Key): Map<Key, T[]> {
  const groups = new Map<Key, T[]>();
  for (const item of items) {
    const key = keyOf(item);
    const group = groups.get(key);
    if (group) group.push(item);
    else groups.set(key, [item]);
  }
  return groups;
}
