import { t } from '../base/l10n';
import { Refusal } from '../base/refusal';
import { type Entry, type EntryData, isDated } from '../syntax/entry';
import { type AptFile, descendantsOf, entryAt, isWithin } from '../syntax/file';
import { blocksOf } from './blocks';
import { changedLines } from './change-entry';
import { depthOf, keepingInherited } from './inheritance';
import type { Revision } from './revision';
import {
  insertLinesAfter,
  insertLinesBefore,
  movableText,
  removeLines,
  rewriteLines,
  type TextEdit,
} from './text-edit';

export interface NotePlace {
  readonly side: 'before' | 'after' | 'into';
  readonly other: Entry;
}

const familyLines = (file: AptFile, entry: Entry): number[] =>
  blocksOf(file, (other) => other === entry, [entry, ...descendantsOf(file, entry)])[0]?.lines ?? [];

/** Moves a note with its comments, its text and all that is nested under it. */
export function moveNote(file: AptFile, note: Entry, { side, other }: NotePlace): TextEdit[] {
  if (other === note) return [];
  if (isWithin(other, note)) throw new Refusal(t`A note cannot go into one of its own.`);
  const deeper = depthOf(other) + (side === 'into' ? 1 : 0) - depthOf(note);
  const own = familyLines(file, note);
  const newParent = side === 'into' ? other : other.parent;
  const lines = own.flatMap((line) => {
    const entry = entryAt(file, line);
    if (!entry) return movableText(file, line);
    if (entry.line !== line) return [];
    const moved: EntryData = { ...entry, when: { kind: 'undated', depth: depthOf(entry) + deeper } };
    return changedLines(file, entry, entry === note ? keepingInherited(note, moved, newParent) : moved);
  });
  const theirs = familyLines(file, other).filter((line) => !own.includes(line));
  const first = own[0] ?? 0;
  const last = own.at(-1) ?? 0;
  const anchor = (side === 'before' ? theirs[0] : theirs.at(-1)) ?? other.line;
  const staysPut = last - first + 1 === own.length && anchor === (side === 'before' ? last + 1 : first - 1);
  if (staysPut) return rewriteLines(file, first, last, lines);
  return [...removeLines(file, own), (side === 'before' ? insertLinesBefore : insertLinesAfter)(file, anchor, lines)];
}

/** Dropped on a sibling, a note takes its place; dropped on any other note, it goes into that. */
export function placeOfDrop(note: Entry, other: Entry): NotePlace {
  if (other.parent !== note.parent) return { other, side: 'into' };
  return { other, side: other.line < note.line ? 'before' : 'after' };
}

/** Gives an undated entry a date. Only a task can keep what is nested under it; otherwise that moves up a level. */
export function giveDate(revision: Revision, entry: Entry, schedule: Partial<EntryData>): void {
  const isTask = schedule.nag ?? entry.task;
  if (isTask && entry.parent)
    throw new Refusal(t`A subtask cannot have a date of its own. Move it out of its parent first.`);
  revision.change(entry, {
    ...keepingInherited(entry, revision.of(entry)),
    ...schedule,
    nag: isTask,
    mondaysOnly: false,
  });
  if (!isTask) liftChildren(revision, entry);
}

/** Moves what is nested under an entry up a level, for when that can have no children any more. */
function liftChildren(revision: Revision, entry: Entry): void {
  for (const child of descendantsOf(revision.calendar.file, entry)) {
    const lifted: EntryData = { ...revision.of(child), when: { kind: 'undated', depth: depthOf(child) - 1 } };
    revision.change(child, child.parent === entry ? keepingInherited(child, lifted, entry.parent) : lifted);
  }
}

/** What to write for an entry that the user has rewritten as `next`, which may take it from its parent or its children. */
export function regroup(revision: Revision, entry: Entry, next: EntryData): EntryData {
  const isAppointment = isDated(next) && !next.nag;
  if (isAppointment) liftChildren(revision, entry);
  const leavesParent = isDated(next) || depthOf(next) < depthOf(entry);
  if (!leavesParent) return next;
  const kept = keepingInherited(entry, next);
  return isAppointment ? { ...kept, nag: false } : kept;
}

const DEEPEST_HEADING = 6;

/** A note and those under it as one Markdown document. */
export function noteMarkdown(file: AptFile, note: Entry): string {
  const family = [note, ...descendantsOf(file, note)].filter(({ deleted }) => !deleted);
  const section = (entry: Entry): string => {
    const level = Math.min(DEEPEST_HEADING, 1 + depthOf(entry) - depthOf(note));
    const title = entry.done ? `~~${entry.title}~~` : entry.title;
    return `${'#'.repeat(level)} ${title}\n\n${entry.notes.join('\n')}`;
  };
  return family.map(section).join('\n\n');
}
