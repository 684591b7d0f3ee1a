import { hashText } from '../base/hash';
import { changeEntry } from '../edit/change-entry';
import type { TextEdit } from '../edit/text-edit';
import { plainLines } from '../formats/ical/original';
import { uidMaker } from '../formats/ical/uids';
import { kindOf } from '../formats/ical/write-details';
import { type Entry, type EntryData, isShown } from '../syntax/entry';
import { type AptFile, entryAt } from '../syntax/file';

/** Appointments and tasks. Notes and journals stay in the file. */
const isSynced = (entry: Entry): boolean => isShown(entry) && kindOf(entry) !== 'VJOURNAL';

/** A series with the entries that stand in for its occurrences is one object on the server. */
export function familiesOf(file: AptFile): Map<string, Entry[]> {
  const families = new Map<string, Entry[]>();
  for (const entry of file.entries.filter(isSynced)) {
    const { uid } = entry.properties;
    if (uid !== undefined && !families.get(uid)?.push(entry)) families.set(uid, [entry]);
  }
  return families;
}

/** Of what entries mean, so that respelling or moving them is no change. */
export const hashOf = (entries: readonly EntryData[]): string =>
  hashText(
    entries
      .map((entry) => plainLines(entry).join('\n'))
      .sort()
      .join('\n\n'),
  );

export function unusedUid(wanted: string, taken: Set<string>): string {
  let uid = wanted;
  while (taken.has(uid)) uid = `${hashText(uid)}@daybook`;
  taken.add(uid);
  return uid;
}

/** Gives a UID to each entry that lacks one or has copied another's. Two clones of a file choose the same ones. */
export function nameEntries(file: AptFile): TextEdit[] {
  const taken = new Set(file.entries.flatMap(({ properties }) => properties.uid ?? []));
  const seen = new Set<string>();
  const uidOf = uidMaker();
  return file.entries.filter(isSynced).flatMap((entry) => {
    const { uid, replaces } = entry.properties;
    if (uid !== undefined && (replaces || seen.size < seen.add(uid).size)) return [];
    return changeEntry(file, entry, { properties: { ...entry.properties, uid: unusedUid(uidOf(entry), taken) } });
  });
}

/**
 * The UIDs of lines that do not parse, and of entries that have errors or are not synced. They are left alone.
 * So are both UIDs of an entry that has two, as when the first line of the entry below it was erased.
 */
export function heldUids(file: AptFile): Set<string> {
  const errors = file.problems.filter(({ severity }) => severity === 'error');
  const doubtful = new Set(errors.map(({ line }) => entryAt(file, line)));
  const written = file.lines.flatMap((text, line) => {
    const uid = /&\\uid\s+(\S.*)/i.exec(text)?.[1]?.trim();
    const entry = entryAt(file, line);
    const isNote = entry !== undefined && !/^\s*&\\uid/i.test(text);
    return uid === undefined || file.kinds[line] === 'comment' || isNote || entry?.deleted ? [] : [{ uid, entry }];
  });
  for (const { uid, entry } of written) if (entry?.properties.uid !== uid) doubtful.add(entry);
  return new Set(
    written.filter(({ entry }) => !entry || doubtful.has(entry) || !isSynced(entry)).map(({ uid }) => uid),
  );
}
