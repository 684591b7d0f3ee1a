import { t } from '../base/l10n';
import { Refusal } from '../base/refusal';
import { addInterval } from '../schedule/pattern-days';
import { type Piece, piecesOf } from '../schedule/pieces';
import { type Entry, type EntryData, isSeries, type Moment } from '../syntax/entry';
import { type AptFile, descendantsOf } from '../syntax/file';
import type { Day } from '../time/day';
import { keepingInherited } from './inheritance';
import type { Revision } from './revision';
import { momentOf, type Target } from './target';

/** Ticks an entry, or one occurrence of a series. */
export function markDone(revision: Revision, target: Target, today: Day): void {
  const { entry, piece } = target;
  const data = revision.of(entry);
  if ((piece?.done ?? false) || data.done) return;
  if (isSeries(entry)) {
    if (!piece) throw new Refusal(t`Choose which occurrence is done`);
    return revision.change(entry, { doneOn: [...data.doneOn, momentOf(target, piece)] });
  }
  revision.change(entry, { done: true });
  const again = comingBack(keepingInherited(entry, data), today);
  if (!again) return;
  // Among its siblings, a task with a date would take the later ones for its own subtasks.
  const place = entry.parent ? lastOfFamily(target.calendar.file, entry) : entry;
  revision.addLines(revision.linesOf(again, entry), place);
}

/** The last entry that is nested under the same outermost one as this. */
function lastOfFamily(file: AptFile, entry: Entry): Entry {
  if (entry.parent) return lastOfFamily(file, entry.parent);
  return descendantsOf(file, entry).at(-1) ?? entry;
}

/** `&\again`: a new task, due that long after today. It has no uid, so that nothing takes it for the old one. */
function comingBack(data: EntryData, today: Day): EntryData | undefined {
  const { when, properties } = data;
  if (!properties.again) return undefined;
  const day = addInterval(today, properties.again);
  const later = when.kind === 'once' ? day - when.day : 0;
  const alarms = data.alarms?.map((alarm) => (alarm.kind === 'fixed' ? { ...alarm, day: alarm.day + later } : alarm));
  const start = when.kind === 'once' && properties.start !== undefined ? properties.start + later : undefined;
  return {
    ...data,
    when: { kind: 'once', day },
    alarms,
    properties: { ...properties, start, uid: undefined, replaces: undefined, percent: undefined },
  };
}

export function markOpen(revision: Revision, target: Target): void {
  const { calendar, entry, piece } = target;
  const isIt = (other: Piece): boolean => other.day === piece?.day && other.start.minute === piece.start.minute;
  const doneOn = revision.of(entry).doneOn.flatMap((moment): Moment[] => {
    if (!piece) return [];
    const range = { from: piece.start.day, until: piece.lastDay + 1 };
    const ticked = [...piecesOf({ ...entry, done: false, doneOn: [moment] }, calendar, range)].filter(
      ({ done }) => done,
    );
    if (!ticked.some(isIt)) return [moment];
    // One `\d` can tick several timed occurrences; the others get their own.
    return piece.start.time ? ticked.filter((other) => !isIt(other)).map((other) => momentOf(target, other)) : [];
  });
  revision.change(entry, { done: false, doneOn });
}
