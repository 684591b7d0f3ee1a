import { firstDayOf } from '../formats/common/identity';
import type { EntryData } from '../syntax/entry';
import type { FileSettings } from '../syntax/settings';
import { writeEntry } from '../syntax/write';
import { ALL_DAYS } from '../time/day';
import { wallOf } from '../time/wall';

/** Patterns without a beginning come first, and what has no date last. */
function rankOf(entry: EntryData): number {
  if (entry.when.kind === 'undated') return Number.MAX_SAFE_INTEGER;
  return wallOf(firstDayOf(entry) ?? ALL_DAYS.from, entry.time?.start ?? 0) * 2 + Number(entry.time !== undefined);
}

/** What is nested stays below its note or task. */
function inDateOrder(entries: readonly EntryData[]): EntryData[] {
  let rootRank: number | undefined;
  const ranked = entries.map((entry) => {
    const { when, nag } = entry;
    const isNested = when.kind === 'undated' && when.depth > 1;
    const rank = (isNested ? rootRank : undefined) ?? rankOf(entry);
    if (nag || when.kind === 'undated') rootRank = rank;
    return { entry, rank };
  });
  return ranked.sort((a, b) => a.rank - b.rank).map(({ entry }) => entry);
}

/**
 * Entries in date order, with a blank line on each side of one that has several lines.
 * `linesAbove` is the length of the entry right above them, if there is one.
 */
export function laidOut(entries: readonly EntryData[], settings: FileSettings, linesAbove = 0): string[] {
  const blocks = inDateOrder(entries).map((entry) => writeEntry(entry, settings));
  return blocks.flatMap((lines, at) => {
    const above = blocks[at - 1]?.length ?? linesAbove;
    return above > 0 && Math.max(above, lines.length) > 1 ? ['', ...lines] : lines;
  });
}
