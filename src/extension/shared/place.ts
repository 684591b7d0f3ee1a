import type * as vscode from 'vscode';
import { t } from '../../core/base/l10n';
import { landedAt } from '../../core/edit/fresh';
import { copyOf, type Extent, reschedule } from '../../core/edit/reschedule';
import { revise, type Revision } from '../../core/edit/revision';
import type { Target, TargetRef } from '../../core/edit/target';
import type { Calendar } from '../../core/schedule/calendar';
import type { EntryData } from '../../core/syntax/entry';
import type { EditMaker } from '../calendars/writer';
import type { Planner } from '../planner/planner';
import { currentTargets, pickScope } from './choose-entry';
import { named } from './entry-actions';

/** Adds entries at the end of a file. The panel selects them. */
export function addEntries(
  { outcomes, writer }: Planner,
  uri: vscode.Uri,
  entriesFor: (calendar: Calendar) => readonly EntryData[],
): Promise<void> {
  const makeEdits: EditMaker = (calendar) =>
    revise(calendar, (revision) => entriesFor(calendar).forEach((data) => revision.add(data)));
  return outcomes.placing([uri.toString()], () => writer.edit(uri, makeEdits));
}

interface Destination {
  readonly ref: TargetRef;
  readonly to: Extent;
}

/** Makes each move with `put`. The panel selects what has landed. */
function place(
  { outcomes, writer, clock }: Planner,
  moves: readonly Destination[],
  put: (revision: Revision, target: Target, to: Extent) => void,
): Promise<void> {
  const destinations = new Map(moves.map(({ ref, to }) => [ref, to]));
  const refs = [...destinations.keys()];
  const edit = (): Promise<void> =>
    writer.revise(refs, (revision, target, ref) => {
      const to = destinations.get(ref);
      if (to) put(revision, target, to);
    });
  const ids = refs.map(({ calendar }) => calendar);
  return outcomes.placing(ids, edit, (fresh) => landedAt(fresh, [...destinations.values()], clock.zone));
}

export const copyAll = (planner: Planner, moves: readonly Destination[]): Promise<void> =>
  place(planner, moves, (revision, target, to) => revision.add(copyOf(target, to, planner.clock.zone), target.entry));

/** Moves occurrences, asking how much of a series is meant. False if the user backs out. */
export async function moveAll(planner: Planner, moves: readonly Destination[]): Promise<boolean> {
  const refs = moves.map(({ ref }) => ref);
  const targets = await currentTargets(planner, refs);
  const scope = await pickScope(targets, t`Move ${named(planner, targets)}`);
  if (!scope) return false;
  const moved = new Set<unknown>();
  await place(planner, moves, (revision, target, to) => {
    if (scope === 'one' || !moved.has(target.entry)) reschedule(revision, target, to, scope, planner.clock.zone);
    moved.add(target.entry);
  });
  return true;
}
