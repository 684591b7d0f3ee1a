import { t } from '../../core/base/l10n';
import { Refusal } from '../../core/base/refusal';
import type { Deletion } from '../planner/outcomes';
import type { Planner } from '../planner/planner';
import { inform, reporting } from '../workbench/messages';

/** Takes back this deletion, and never a later edit. */
export async function undoDeletion({ writer }: Planner, { step }: Deletion): Promise<void> {
  if (!writer.history.done.includes(step)) throw new Refusal(t`This deletion can no longer be undone.`);
  await writer.undo(step);
}

/** Offers Undo where the user is looking. */
export function offerUndo(planner: Planner, deletion: Deletion, isFromPanel: boolean): void {
  if (isFromPanel) return planner.outcomes.deletedInPanel.fire(deletion);
  // Not awaited: the command is over, whether or not the notification is ever answered.
  void reporting(async () => {
    if (await inform(deletion.text(), t`Undo`)) await undoDeletion(planner, deletion);
  });
}
