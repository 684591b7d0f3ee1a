import type { Located, Outlook } from '../schedule/calendar';
import { occurrencesOf, take } from '../schedule/occurrences';
import { repeats } from '../syntax/entry';
import { ALL_DAYS, type Day, DAYS_IN_LEAP_YEAR } from '../time/day';

const MOST_TRIED = 5000;
const DAYS_IN_TEN_YEARS = 3653;

/** A filter for whole entries. A series passes if an occurrence does, from a year ago to ten years ahead. */
export function matchingEntries({ accepts, zone }: Outlook, today: Day): ((located: Located) => boolean) | undefined {
  if (!accepts) return undefined;
  const nearby = { from: today - DAYS_IN_LEAP_YEAR, until: today + DAYS_IN_TEN_YEARS };
  return (located) => {
    const range = repeats(located.entry) ? nearby : ALL_DAYS;
    const found = take(occurrencesOf(located, range, zone), MOST_TRIED);
    return found.length > 0 ? found.some((occurrence) => accepts({ ...located, occurrence })) : accepts(located);
  };
}
