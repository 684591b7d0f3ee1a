import { CATEGORY_NAME, categoryCode } from '../syntax/categories';
import type { AlarmSpec } from '../syntax/entry';
import type { Span } from '../syntax/source';
import { DAYS_IN_WEEK } from '../time/day';
import { MINUTES_IN_HOUR } from '../time/wall';
import { NUMBER, numberOf, pattern, type Phrase, spanOf } from './phrase';

export interface Tags {
  /** Names as typed, by code. */
  readonly categories: ReadonlyMap<string, string>;
  readonly priority: number | undefined;
  readonly alarms: readonly AlarmSpec[] | undefined;
  /** The first word of the place. The rest is known only once dates and times are out of the way. */
  readonly place: Span | undefined;
}

// "#123" is an issue, not a category.
const CATEGORY = new RegExp(String.raw`(?<!\S)#(?=\p{L})(${CATEGORY_NAME})(?![^\s,.])`, 'u');
const PRIORITY = /(?<!\S)!([1-4])(?!\S)/;
const PLACE = /(?<!\S)@(?:"[^"]+"|(?!\d)[^\s,]+)/;
const QUOTED_OR_LINK = /"[^"]*"|“[^“”]*”|(?<!\S)\S+:\/\/\S+|(?<!\S)\S[^\s@]*@\S+/;
const ALARM = pattern(
  `(?:with an? )?(?:remind(?:er| me)?|alarm|alert) (?<count>${NUMBER}|an?) ?(?<unit>m|mins?|minutes?|h|hrs?|hours?|d|days?|w|weeks?)(?: (?:before|ahead|earlier))?`,
);
const NO_ALARM = pattern('(?:no|without) (?:alarm|reminder)');

export function takeTags(phrase: Phrase, isNote: boolean): Tags {
  const place = isNote ? undefined : phrase.takeMatch(PLACE);
  phrase.keepAll(QUOTED_OR_LINK);
  const categories = new Map<string, string>();
  for (let match = phrase.takeMatch(CATEGORY); match?.[1]; match = phrase.takeMatch(CATEGORY))
    categories.set(categoryCode(match[1]), match[1]);
  const priority = phrase.takeMatch(PRIORITY)?.[1];
  return {
    categories,
    priority: priority ? Number(priority) : undefined,
    alarms: isNote ? undefined : takeAlarms(phrase),
    place: place && spanOf(place),
  };
}

function takeAlarms(phrase: Phrase): AlarmSpec[] | undefined {
  if (phrase.takeMatch(NO_ALARM)) return [];
  const alarms: AlarmSpec[] = [];
  for (let match = phrase.takeMatch(ALARM); match; match = phrase.takeMatch(ALARM)) {
    const { count = '', unit = '' } = match.groups ?? {};
    alarms.push({ kind: 'lead', edge: 'start', ...leadOf(numberOf(count), unit) });
  }
  return alarms.length > 0 ? alarms : undefined;
}

function leadOf(count: number, word: string): { amount: number; unit: 'day' | 'minute' } {
  const letter = word.charAt(0).toLowerCase();
  if (letter === 'w') return { amount: count * DAYS_IN_WEEK, unit: 'day' };
  if (letter === 'd') return { amount: count, unit: 'day' };
  if (letter === 'h') return { amount: count * MINUTES_IN_HOUR, unit: 'minute' };
  return { amount: count, unit: 'minute' };
}

/** The place runs on over capitals and numbers, as in `@Blue Bottle` and `@Room 4`, unless they are all the title has. */
export function takePlace(phrase: Phrase, first: Span): string {
  const word = phrase.text.slice(first.start + 1, first.end);
  if (/^".*"$/.test(word)) return word.slice(1, -1);
  const more = /^(?: [\p{Lu}\d][\p{L}\d'’.-]*)*/u.exec(phrase.open.slice(first.end))?.[0] ?? '';
  if (more.trim() === phrase.title) return word;
  phrase.take({ start: first.end, end: first.end + more.length });
  return word + more;
}
