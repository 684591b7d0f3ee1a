import type { Steps } from '../base/steps';
import { dependsOnHolidays, type Entry } from '../syntax/entry';
import type { AptFile } from '../syntax/file';
import { meaningOf } from '../syntax/write';
import type { DayRange } from '../time/day';
import { indexOf } from './entry-index';

/**
 * A short `.apt` text with the same occurrences in some days as a file has, seen from any zone. There is none if
 * they depend on holidays, which may come from elsewhere.
 */
export function* excerptOf(file: AptFile, near: DayRange): Steps<string | undefined> {
  const { table } = file;
  const entries = new Set<Entry>();
  for (const row of indexOf(file).rowsOf({ near })) {
    const entry = table.at(row);
    if (dependsOnHolidays(entry)) return undefined;
    entries.add(entry);
    yield;
  }
  // An occurrence that has moved out of these days must not come back.
  const uids = new Set([...entries].flatMap(({ properties }) => properties.uid ?? []));
  for (const uid of uids) {
    for (const relative of table.withUid(uid)) if (relative.properties.replaces) entries.add(relative);
    yield;
  }
  const texts: string[] = [];
  for (const entry of entries) {
    texts.push(meaningOf(entry));
    yield;
  }
  return texts.join('\n');
}
