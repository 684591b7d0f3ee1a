import { type Entry, isShown } from '../syntax/entry';
import { type AptFile, descendantsOf } from '../syntax/file';

/** The series that an entry with `&\replaces` stands in for one occurrence of. */
export function seriesOf(file: AptFile, { properties: { uid, replaces } }: Entry): Entry | undefined {
  if (uid === undefined || !replaces) return undefined;
  return file.table.withUid(uid).find((other) => isShown(other) && !other.properties.replaces);
}

/** The entries that stand in for occurrences of a series. */
export function standInsOf(file: AptFile, { properties: { uid, replaces } }: Entry): Entry[] {
  if (uid === undefined || replaces) return [];
  return file.table.withUid(uid).filter((other) => isShown(other) && other.properties.replaces);
}

/** What goes when an entry goes: what is nested under it, and the moved occurrences of a series. */
export const dependentsOf = (file: AptFile, entry: Entry): Entry[] => [
  ...descendantsOf(file, entry).filter(({ deleted }) => !deleted),
  ...standInsOf(file, entry),
];
