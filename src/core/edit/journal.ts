import { blankEntry, type Entry, isShown } from '../syntax/entry';
import type { AptFile } from '../syntax/file';
import type { Day } from '../time/day';
import { clockText } from '../time/wall';
import type { Revision } from './revision';

export const journalOf = ({ table }: AptFile, day: Day): Entry | undefined =>
  table
    .unusual(({ properties }) => properties.journal === true)
    .find((entry) => isShown(entry) && entry.when.kind === 'once' && entry.when.day === day);

/** Adds time-stamped lines to the day's journal, which begins with its first line. */
export function addToJournal(revision: Revision, day: Day, minute: number, texts: readonly string[]): void {
  const lines = texts.map((text) => `${clockText(minute)} ${text.replace(/\s+/g, ' ').trim()}`);
  const journal = journalOf(revision.calendar.file, day);
  if (journal) revision.change(journal, { notes: [...journal.notes, ...lines] });
  else
    revision.add({
      ...blankEntry(),
      when: { kind: 'once', day },
      title: 'Journal',
      notes: lines,
      properties: { journal: true },
    });
}
