import type { EntryData } from '../../syntax/entry';
import { type Component, linesNamed } from '../common/content-lines';
import { originalOf } from './original';
import { readDates, type Reading } from './read-dates';
import { withDetails } from './read-details';

export interface Manner {
  /** The user's mail addresses. */
  readonly me: readonly string[];
  /** Every line is kept in the entry, since an upload is made from that alone. */
  readonly keepsAll: boolean;
}

/** Google names a person's calendar by their address. */
export function mannerOf(roots: readonly Component[], { me = [], keepsAll = false }: Partial<Manner>): Manner {
  const names = roots.flatMap((root) => linesNamed(root, 'X-WR-CALNAME')).map(({ value }) => value.trim());
  return { me: [...me, ...names.filter((name) => /^[^\s@]+@[^\s@]+$/.test(name))], keepsAll };
}

export const translate = (component: Component, reading: Reading): EntryData =>
  withDetails(readDates(component, reading), component, reading.zones);

/** What a component's standard lines say, and the entry that Daybook wrote them from, if they are unchanged. */
export function translation(
  component: Component,
  reading: Reading,
  _manner: Manner,
): { translated: EntryData; original: EntryData | undefined } {
  const translated = translate(component, reading);
  return { translated, original: originalOf(component, translated) };
}
