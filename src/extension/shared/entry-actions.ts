import * as vscode from 'vscode';
import { t } from '../../core/base/l10n';
import { Refusal } from '../../core/base/refusal';
import { counted } from '../../core/base/strings';
import { markDone, markOpen } from '../../core/edit/done';
import { resolve, type Target, type TargetRef } from '../../core/edit/target';
import { isPrivate } from '../../core/filter/mask';
import { shownTitle } from '../../core/schedule/titles';
import { sourceLine } from '../../core/syntax/file';
import { quoted } from '../../core/syntax/source';
import type { Planner } from '../planner/planner';
import { revealLine } from '../workbench/ranges';
import { setting } from '../workbench/settings';
import { writeJournal } from './write-journal';

/** For a title or a message: “Dentist”, or 3 entries. */
export function named({ isMasking }: Planner, targets: readonly Target[]): string {
  const [only] = targets.length === 1 ? targets : [];
  return only && !(isMasking && isPrivate(only.entry))
    ? quoted(only.entry.title)
    : counted(targets.length, t`entry`, t`entries`);
}

export async function reveal({ writer, reader }: Planner, ref: TargetRef): Promise<void> {
  const document = await writer.open(vscode.Uri.parse(ref.calendar));
  const calendar = await reader.ofDocument(document);
  try {
    const { entry } = resolve(calendar, { ...ref, day: undefined });
    await revealLine(document, sourceLine(calendar.file, entry.line), calendar.file.foreign ? 0 : entry.titleStart);
  } catch (error) {
    // The line has been edited since; where it was is still the best place to look.
    if (!(error instanceof Refusal)) throw error;
    await revealLine(document, ref.line);
  }
}

export function tick(planner: Planner, refs: readonly TargetRef[], done: boolean): Promise<void> {
  const { writer, clock } = planner;
  return writer.history.asOneStep(async () => {
    const completed = new Map<TargetRef, string>();
    await writer.revise(refs, (revision, target, ref) => {
      const { entry, piece } = target;
      if (!done) return markOpen(revision, target);
      if (entry.task && !(piece?.done ?? entry.done) && !isPrivate(entry))
        completed.set(ref, `Done: ${shownTitle(target, clock.today)}`);
      markDone(revision, target, clock.today);
    });
    if (completed.size > 0 && setting('journal.logCompletedTasks'))
      await writeJournal(planner, [...completed.values()]);
  });
}
