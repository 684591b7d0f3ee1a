import { changeEntry } from '../edit/change-entry';
import { addWithCategories } from '../edit/file-lines';
import type { TextEdit } from '../edit/text-edit';
import type { EntryData } from '../syntax/entry';
import { writeEntry } from '../syntax/write';
import { hashOf, unusedUid } from './local';
import { mergeFamily, type Pairing } from './merge';
import type { Objects } from './objects';
import type { Decision } from './survey';

const merged = (objects: Objects, { here, there, sentOn }: Decision): Pairing[] =>
  mergeFamily(here, here.length > 0 ? objects.seen(here, sentOn) : [], there?.content?.entries ?? []);

/** Both sides changed, but to the same: as after a sync that was cut off, or on a second clone of the file. */
export const agreeAlready = (objects: Objects, decision: Decision): boolean =>
  hashOf(merged(objects, decision).flatMap(({ next }) => next ?? [])) === hashOf(decision.here);

export const CONFLICT_MARK = '(conflict)';

/** The edits that bring the server's side into the file. Nothing is erased: what goes is marked with `~`. */
export function editsToReceive(objects: Objects, decisions: readonly Decision[]): TextEdit[] {
  const { file } = objects.calendar;
  const taken = new Set(file.entries.flatMap(({ properties }) => properties.uid ?? []));
  const pairings = decisions.flatMap((decision): Pairing[] => {
    if (decision.action !== 'conflict') return merged(objects, decision);
    // The server's version keeps the UID, since invitations and other devices know it by that.
    const uid = unusedUid(decision.uid, taken);
    const copies = decision.here.map((old) => ({
      old,
      next: { ...old, title: `${old.title} ${CONFLICT_MARK}`, properties: { ...old.properties, uid } },
    }));
    return [...copies, ...merged(objects, decision).flatMap(({ next }) => (next ? [{ old: undefined, next }] : []))];
  });
  const added = pairings.flatMap(({ old, next }) => (old || !next ? [] : writeEntry(atTopLevel(next), file.settings)));
  const categories = new Map(decisions.flatMap(({ there }) => [...(there?.content?.categories ?? [])]));
  const definitions = [...categories].flatMap(([code, lines]) => (file.categories.has(code) ? [] : lines));
  return [
    ...pairings.flatMap(({ old, next }) => (old ? changeEntry(file, old, next ?? { deleted: true }) : [])),
    ...addWithCategories(file, definitions, added),
  ];
}

/** At the end of the file, a subtask would land under whatever is last. */
const atTopLevel = (entry: EntryData): EntryData =>
  entry.when.kind === 'undated' ? { ...entry, when: { kind: 'undated', depth: 1 }, nag: true } : entry;
