import type { ImportedEntry } from '../formats/common/imported';
import { plainLines } from '../formats/ical/original';
import { blankEntry, type Entry, type EntryData } from '../syntax/entry';

/** Each group changes as a whole. */
const DATES = [
  'when',
  'extraDays',
  'shift',
  'time',
  'first',
  'last',
  'count',
  'skipped',
  'move',
  'skipsHolidays',
  'weekdaysOnly',
] as const;
const GROUPS: readonly (readonly (keyof EntryData)[])[] = [
  ['title', 'literal'],
  ['notes'],
  ['done'],
  ['nag'],
  ['alarms'],
  ['categories'],
  ['priority'],
];

const pick = (entry: EntryData, keys: readonly (keyof EntryData)[]): Partial<EntryData> =>
  Object.fromEntries(keys.map((key) => [key, entry[key]]));
const datesOf = (entry: EntryData): EntryData => ({
  ...blankEntry(),
  ...pick(entry, DATES),
  properties: { also: entry.properties.also ?? [] },
});
const isSame = (a: unknown, b: unknown): boolean => JSON.stringify(a) === JSON.stringify(b);

/**
 * Takes from another program's version only what that program changed, so that what it cannot see, such as
 * `!Easter` or an icon, survives. `seen` is the local entry as such a program sees it.
 */
function mergeEntry(local: EntryData, seen: EntryData, remote: EntryData): EntryData {
  const hasMoved = !isSame(plainLines(datesOf(seen)), plainLines(datesOf(remote)));
  const changed = [
    ...(hasMoved ? [DATES] : []),
    ...GROUPS.filter((keys) => !isSame(pick(seen, keys), pick(remote, keys))),
  ];
  const names = [
    ...new Set([local, seen, remote].flatMap(({ properties }) => Object.keys(properties))),
  ] as (keyof EntryData['properties'])[];
  const properties = names.flatMap((name) => {
    const isChanged = name === 'also' ? hasMoved : !isSame(seen.properties[name], remote.properties[name]);
    const value = (isChanged ? remote : local).properties[name];
    return value === undefined ? [] : [[name, value] as const];
  });
  return { ...local, ...pick(remote, changed.flat()), properties: Object.fromEntries(properties) };
}

/** An entry of the file and what is to become of it. One of the two can be missing. */
export interface Pairing {
  readonly old: Entry | undefined;
  readonly next: EntryData | undefined;
}

const keyOf = ({ properties: { uid, replaces } }: EntryData): string =>
  JSON.stringify([uid, replaces?.day, replaces?.minute]);
const byKey = <T extends EntryData>(entries: readonly T[]): Map<string, T> =>
  new Map(entries.map((entry) => [keyOf(entry), entry]));

export function mergeFamily(
  local: readonly Entry[],
  seen: readonly EntryData[],
  remote: readonly ImportedEntry[],
): Pairing[] {
  const olds = byKey(local);
  const views = byKey(seen);
  const arrived = remote.flatMap(({ entry, isOriginal }): Pairing[] => {
    const old = olds.get(keyOf(entry));
    const view = views.get(keyOf(entry));
    olds.delete(keyOf(entry));
    // An export writes an `&\also` of another length as an occurrence of its own.
    if (!old && view && isSame(plainLines(view), plainLines(entry))) return [];
    return [{ old, next: old && view && !isOriginal ? mergeEntry(old, view, entry) : entry }];
  });
  return [...arrived, ...[...olds.values()].map((old) => ({ old, next: undefined }))];
}
