import { blocksOf } from '../housekeeping/blocks';
import { Refusal } from '../refusal';
import type { Entry, EntryData } from '../syntax/entry';
import { type AptFile, entryAt, isWithin } from '../syntax/file';
import { t } from '../text/l10n';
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

const depthOf = ({ when }: EntryData): number => (when.kind === 'undated' ? when.depth : 1);
const familyLines = (file: AptFile, entry: Entry): number[] =>
  blocksOf(file, (other) => other === entry)[0]?.lines ?? [];

/** Moves a note with its comments, its text and all that is nested under it. */
export function moveNote(file: AptFile, note: Entry, { side, other }: NotePlace): TextEdit[] {
  if (other === note) return [];
  if (isWithin(other, note)) throw new Refusal(t`A note cannot go into one of its own.`);
  const deeper = depthOf(other) + (side === 'into' ? 1 : 0) - depthOf(note);
  const own = familyLines(file, note);
  const lines = own.map((line) => {
    const entry = entryAt(file, line);
    const text = movableText(file, line);
    if (entry?.line !== line) return text;
    const { start } = entry.whenSpan;
    return text.slice(0, start) + '*'.repeat(depthOf(entry) + deeper) + text.slice(start + depthOf(entry));
  });
  const theirs = familyLines(file, other).filter((line) => !own.includes(line));
  const [first = 0, last = 0] = [own[0], own.at(-1)];
  const anchor = (side === 'before' ? theirs[0] : theirs.at(-1)) ?? other.line;
  const staysPut = last - first + 1 === own.length && anchor === (side === 'before' ? last + 1 : first - 1);
  if (staysPut) return rewriteLines(file, first, last, lines);
  return [...removeLines(file, own), (side === 'before' ? insertLinesBefore : insertLinesAfter)(file, anchor, lines)];
}

/** Dropped on a sibling, a note takes its place; dropped on any other note, it goes into that. */
export const placeOfDrop = (note: Entry, other: Entry): NotePlace => ({
  other,
  side: other.parent !== note.parent ? 'into' : other.line < note.line ? 'before' : 'after',
});

/** Gives an undated entry a date. Only a task can keep what is nested under it; otherwise that moves up a level. */
export function giveDate(revision: Revision, entry: Entry, schedule: Partial<EntryData>): void {
  const isTask = schedule.nag ?? entry.task;
  if (isTask && entry.parent)
    throw new Refusal(t`A subtask cannot have a date of its own. Move it out of its parent first.`);
  revision.change(entry, { ...schedule, nag: isTask, mondaysOnly: false });
  if (isTask) return;
  for (const child of revision.calendar.file.entries.filter((other) => isWithin(other, entry))) {
    revision.change(child, { when: { kind: 'undated', depth: depthOf(child) - 1 } });
  }
}

/** A note and those under it as one Markdown document. */
export function noteMarkdown(file: AptFile, note: Entry): string {
  const family = file.entries.filter((entry) => !entry.deleted && (entry === note || isWithin(entry, note)));
  const section = (entry: Entry): string =>
    `${'#'.repeat(Math.min(6, 1 + depthOf(entry) - depthOf(note)))} ${entry.done ? `~~${entry.title}~~` : entry.title}\n\n${entry.notes.join('\n')}`;
  return family.map(section).join('\n\n');
}
