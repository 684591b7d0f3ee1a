import { type Block, blocksOf, refuseConflicts } from '../edit/blocks';
import type { Calendar } from '../schedule/calendar';
import { occurrencesFrom, take } from '../schedule/occurrences';
import { mayTouch } from '../schedule/reach';
import { overdue } from '../schedule/reminders';
import { dependsOnHolidays, type Entry, isCancelled, isDated } from '../syntax/entry';
import type { AptFile } from '../syntax/file';
import { ALL_DAYS, type Day } from '../time/day';
import type { Zone } from '../time/zone';

export interface Cutoff {
  /** What is over before this day is outdated. */
  readonly before: Day;
  readonly today: Day;
  readonly nagDays: number;
  readonly zone: Zone;
}

/**
 * The entries that are over, and undated ones that are done. Open tasks, `&\keep` and templates stay, and so does
 * whatever the entries that stay rely on: the moved occurrences of a series, and holidays if any entry avoids them.
 */
export function outdatedBlocks(calendar: Calendar, cutoff: Cutoff): Block[] {
  const { file } = calendar;
  refuseConflicts(file);
  const blocks = blocksOf(file).filter(
    ({ root, entries }) =>
      !root.deleted && entries.every((entry) => entry.deleted || isOutdated(calendar, entry, root, cutoff)),
  );
  return withoutNeeded(file, blocks);
}

/** What stays because it is needed may need more in turn. */
function withoutNeeded(file: AptFile, blocks: Block[]): Block[] {
  const going = new Set(blocks.flatMap(({ entries }) => entries));
  const staying = file.entries.filter((entry) => !entry.deleted && !going.has(entry));
  const uids = new Set(staying.flatMap(({ properties }) => properties.uid ?? []));
  const needsHolidays = staying.some(dependsOnHolidays);
  const free = blocks.filter(({ root }) => !uids.has(root.properties.uid ?? '') && !(root.holiday && needsHolidays));
  return free.length === blocks.length ? free : withoutNeeded(file, free);
}

function isOutdated(calendar: Calendar, entry: Entry, root: Entry, { before, today, nagDays, zone }: Cutoff): boolean {
  const { keep, template } = entry.properties;
  if (keep || template !== undefined || entry.alarms?.some((alarm) => alarm.kind === 'fixed' && alarm.day >= today))
    return false;
  const isClosed = entry.done || isCancelled(entry);
  if (!isDated(entry)) return isClosed || (entry !== root && !entry.task);
  const located = { calendar, entry };
  if (entry.task && !isClosed && overdue(located, today, nagDays, zone).length > 0) return false;
  return (
    !mayTouch(entry, { from: before, until: ALL_DAYS.until }) ||
    take(occurrencesFrom(located, before, zone), 1).length === 0
  );
}
