import type { Calendar, Located } from '../schedule/calendar';
import { occurrencesOf } from '../schedule/occurrences';
import { type Entry, isDated, isShown } from '../syntax/entry';
import type { AptFile } from '../syntax/file';
import { dayOfWall } from '../time/wall';
import type { Zone } from '../time/zone';
import type { Extent } from './reschedule';
import type { Target } from './target';
import { commonEnds } from './text-edit';

const textOf = ({ lines }: AptFile, { line, lastLine }: Entry): string => lines.slice(line, lastLine + 1).join('\n');

/** The entries that an edit has added or changed. Of entries that read the same, the later ones count as new. */
export function freshEntries({ file: before }: Calendar, calendar: Calendar): Located[] {
  const [head, tail] = commonEnds(before.lines, calendar.file.lines);
  // A line more on each side, for an entry that has only gained or lost a line at its end.
  const nearChange = ({ table, lines }: AptFile): Entry[] => table.between(head - 1, lines.length - tail);
  const known = new Map<string, number>();
  for (const entry of nearChange(before)) {
    const text = textOf(before, entry);
    known.set(text, (known.get(text) ?? 0) + 1);
  }
  const fresh: Located[] = [];
  for (const entry of nearChange(calendar.file)) {
    const text = textOf(calendar.file, entry);
    const left = known.get(text) ?? 0;
    if (left > 0) known.set(text, left - 1);
    else if (isShown(entry)) fresh.push({ calendar, entry });
  }
  return fresh;
}

/** For each extent, one occurrence of these entries that starts there. What is cut from a series stands below it. */
export function landedAt(entries: readonly Located[], extents: readonly Extent[], zone: Zone): Target[] {
  const dated = entries.filter(({ entry }) => isDated(entry)).reverse();
  const landed: Target[] = [];
  const isTaken = ({ entry, piece }: Target): boolean =>
    landed.some(
      (other) =>
        other.entry === entry && other.piece?.day === piece?.day && other.piece?.start.minute === piece?.start.minute,
    );
  for (const { allDay, start } of extents) {
    const range = { from: dayOfWall(start), until: dayOfWall(start) + 1 };
    const found = dated
      .flatMap((located) => [...occurrencesOf(located, range, zone)])
      .find((occurrence) => occurrence.allDay === allDay && occurrence.start === start && !isTaken(occurrence));
    if (found) landed.push(found);
  }
  return landed;
}
