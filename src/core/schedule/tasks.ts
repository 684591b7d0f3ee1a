import { type Entry, isCancelled, isDated, isSeries } from '../syntax/entry';
import type { AptFile } from '../syntax/file';
import { ALL_DAYS, type Day } from '../time/day';
import { forEachShown, type Located, type Outlook } from './calendar';
import { indexOf, TRAITS } from './entry-index';
import { firstDayOf, type Occurrence, occurrencesFrom, occurrencesOf, take } from './occurrences';
import { dueDayOf, overdue } from './reminders';

export const TASK_STAGES = ['overdue', 'today', 'upcoming', 'someday', 'done'] as const;
export type TaskStage = (typeof TASK_STAGES)[number];

export interface Task extends Located {
  readonly stage: TaskStage;
  readonly occurrence: Occurrence | undefined;
}

/** How many ticked occurrences in a row are looked past for a repeat's next open one. */
const LOOK_AHEAD = 500;
/** A task without a priority comes after those with 1 to 4. */
const NO_PRIORITY = 5;

/**
 * The tasks that are not subtasks, by date and then priority. A repeat gives its overdue occurrences,
 * its next open one, and those that were ticked within the last `nagDays`.
 */
export function listTasks(outlook: Outlook, today: Day, nagDays: number): Task[] {
  const tasks: Task[] = [];
  forEachShown(outlook, { traits: TRAITS.listed }, (entry, calendar) => {
    if (!entry.task || entry.parent?.task) return;
    for (const occurrence of occurrencesToList({ calendar, entry }, outlook, today, nagDays)) {
      if (outlook.accepts?.({ calendar, entry, occurrence }) === false) continue;
      tasks.push({ calendar, entry, occurrence, stage: stageOf(entry, occurrence, today) });
    }
  });
  const rank = ({ occurrence }: Task): number => (occurrence ? dueDayOf(occurrence) : ALL_DAYS.until);
  const priority = ({ entry }: Task): number => entry.priority ?? NO_PRIORITY;
  return tasks.sort((a, b) => rank(a) - rank(b) || priority(a) - priority(b));
}

function occurrencesToList(
  located: Located,
  { zone }: Outlook,
  today: Day,
  nagDays: number,
): (Occurrence | undefined)[] {
  if (!isDated(located.entry)) return [undefined];
  if (!isSeries(located.entry)) return take(occurrencesFrom(located, ALL_DAYS.from, zone), 1);
  const recent = take(occurrencesOf(located, { from: today - nagDays, until: today }, zone), LOOK_AHEAD);
  const listed = [
    ...overdue(located, today, nagDays, zone),
    ...recent.filter((occurrence) => occurrence.done && dueDayOf(occurrence) < today),
  ];
  let looked = 0;
  for (const occurrence of occurrencesFrom(located, today, zone)) {
    listed.push(occurrence);
    looked++;
    if (!occurrence.done || located.entry.done || looked >= LOOK_AHEAD) break;
  }
  return listed;
}

function stageOf(entry: Entry, occurrence: Occurrence | undefined, today: Day): TaskStage {
  if ((occurrence?.done ?? entry.done) || isCancelled(entry)) return 'done';
  const { start, status } = entry.properties;
  if (occurrence && dueDayOf(occurrence) < today) return 'overdue';
  if (status === 'deferred') return 'someday';
  if ((occurrence && firstDayOf(occurrence) <= today) || (start !== undefined && start <= today && !isSeries(entry)))
    return 'today';
  return occurrence || start !== undefined ? 'upcoming' : 'someday';
}

const childrenByFile = new WeakMap<AptFile, ReadonlyMap<Entry, readonly Entry[]>>();

export function childrenOf({ calendar, entry }: Located): readonly Entry[] {
  const { file } = calendar;
  const children = childrenByFile.get(file) ?? childrenByParent(file);
  childrenByFile.set(file, children);
  return children.get(entry) ?? [];
}

function childrenByParent(file: AptFile): ReadonlyMap<Entry, readonly Entry[]> {
  const children = new Map<Entry, Entry[]>();
  for (const child of indexOf(file).select({ traits: TRAITS.listed })) {
    if (!child.parent) continue;
    const siblings = children.get(child.parent);
    if (siblings) siblings.push(child);
    else children.set(child.parent, [child]);
  }
  return children;
}
