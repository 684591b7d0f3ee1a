import { FNV_PRIME } from '../base/hash';
import { MINUTES_IN_DAY } from '../time/wall';
import type { Entry } from './entry';

/** Each minute, and no time at all. */
const TIMES_IN_DAY = MINUTES_IN_DAY + 1;
/** Brings the well-mixed high bits down to those that a hash table looks at. */
const MIXING_SHIFT = 15;

/** A hash of a day, a minute, and the title that begins at a column of a text. */
export function likeness(day: number, minute: number | undefined, text: string, from: number): number {
  let key = day * TIMES_IN_DAY + (minute ?? -1);
  for (let at = from; at < text.length; at++) key = Math.imul(key ^ text.charCodeAt(at), FNV_PRIME);
  return (key ^ (key >>> MIXING_SHIFT)) >> 1;
}

/** The same for entries with the same title, day and time. */
export const likenessOf = ({ title, when, time }: Entry): number =>
  likeness(when.kind === 'once' ? when.day : 0, time?.start, title, 0);

/** The keys that stand more than once in a list. */
export function repeatedKeys(keys: Int32Array): Set<number> {
  const sorted = keys.slice().sort();
  const repeated = new Set<number>();
  for (let at = 1; at < sorted.length; at++) if (sorted[at] === sorted[at - 1]) repeated.add(sorted[at] as number);
  return repeated;
}
