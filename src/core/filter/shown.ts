import type { Calendar, Outlook } from '../schedule/calendar';
import type { Entry } from '../syntax/entry';
import { entryAt } from '../syntax/file';
import { masked } from './mask';

/** Calendars without the entries of some categories, and perhaps masked. An entry hides only if all its categories do. */
export function shownOutlook(
  calendars: readonly Calendar[],
  hiddenCategories: readonly string[],
  isMasked: boolean,
): Pick<Outlook, 'calendars' | 'includes'> {
  const shown = isMasked ? calendars.map(masked) : calendars;
  const hidden = new Set(hiddenCategories);
  if (hidden.size === 0) return { calendars: shown };
  const isShown = ({ categories }: Entry): boolean =>
    categories.length === 0 || categories.some((code) => !hidden.has(code));
  if (!isMasked) return { calendars, includes: isShown };
  // A masked entry has lost its categories, but must still hide with them.
  const originals = new Map(calendars.map(({ id, file }) => [id, file]));
  const includes: Outlook['includes'] = (entry, { id }) => {
    const file = originals.get(id);
    return isShown((file && entryAt(file, entry.line)) ?? entry);
  };
  return { calendars: shown, includes };
}
