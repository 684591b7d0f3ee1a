import { hashText } from '../../base/hash';
import type { EntryData } from '../../syntax/entry';
import { parseApt } from '../../syntax/parse';
import { DEFAULT_SETTINGS } from '../../syntax/settings';
import { writeEntry } from '../../syntax/write';
import { type Component, escapeText, lineNamed, unescapeText } from '../common/content-lines';
import { keyOfPerson } from './read-meeting';

/*
 * What iCalendar cannot say travels as the entry's own lines, with a check of what the standard lines said.
 * If another program has changed those, the check fails and they count instead.
 */

export const plainLines = (entry: EntryData): string[] => writeEntry(entry, DEFAULT_SETTINGS);

const NAME = 'X-DAYBOOK-ENTRY';

/** A server may put the guests in another order. */
function checkOf(translated: EntryData): string {
  const guests = (translated.properties.guests ?? []).toSorted((a, b) => (keyOfPerson(a) < keyOfPerson(b) ? -1 : 1));
  return hashText(plainLines({ ...translated, properties: { ...translated.properties, guests } }).join('\n'));
}

export const hasOriginal = (component: Component): boolean => lineNamed(component, NAME) !== undefined;

export const originalLine = (entry: EntryData, translated: EntryData): string =>
  `${NAME};X-VERSION=1;X-CHECK=${checkOf(translated)}:${escapeText(plainLines(entry).join('\n'))}`;

export function originalOf(component: Component, translated: EntryData): EntryData | undefined {
  const line = lineNamed(component, NAME);
  if (line?.parameters['x-version'] !== '1' || line.parameters['x-check'] !== checkOf(translated)) return undefined;
  return parseApt(unescapeText(line.value)).entries[0];
}
