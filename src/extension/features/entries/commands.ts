import type * as vscode from 'vscode';
import { t } from '../../../core/base/l10n';
import { Refusal } from '../../../core/base/refusal';
import { distinct, shiftTarget } from '../../../core/edit/bulk';
import { putBack, remove, unskip } from '../../../core/edit/series';
import { refTo, type Target } from '../../../core/edit/target';
import { occurrenceOf } from '../../../core/schedule/occurrences';
import { dueDayOf } from '../../../core/schedule/reminders';
import { isDated, isSeries } from '../../../core/syntax/entry';
import { DAYS_IN_WEEK } from '../../../core/time/day';
import type { Deletion } from '../../planner/outcomes';
import type { Planner } from '../../planner/planner';
import { chooseTargets, isFromPanel, pickOccurrence, pickScope, refsOf } from '../../shared/choose-entry';
import { named, reveal, tick } from '../../shared/entry-actions';
import { offerUndo } from '../../shared/undo-deletion';
import { registerCommands } from '../../workbench/messages';
import { showQuickPick } from '../../workbench/prompts';

export function registerEntryCommands(planner: Planner): vscode.Disposable {
  const { writer } = planner;
  const onTargets =
    (title: string, action: (planner: Planner, targets: Target[], title: string) => Promise<void>) =>
    async (...args: unknown[]) => {
      const targets = await chooseTargets(planner, args, title);
      if (targets.length > 0) await action(planner, targets, title);
    };
  return registerCommands({
    markDone: onTargets(t`Mark Done`, (...args) => setDone(...args, true)),
    markNotDone: onTargets(t`Mark Not Done`, (...args) => setDone(...args, false)),
    async delete(...args) {
      const targets = await chooseTargets(planner, args, t`Delete`);
      const deletion = targets.length > 0 && (await deleteTargets(planner, targets));
      if (deletion) offerUndo(planner, deletion, isFromPanel(args));
    },
    postponeDay: onTargets(t`Postpone`, (...args) => postpone(...args, 1)),
    postponeWeek: onTargets(t`Postpone`, (...args) => postpone(...args, DAYS_IN_WEEK)),
    putBack: onTargets(t`Put Back`, (_, targets) =>
      writer.revise(targets.map(refTo), (revision, { entry }) => putBack(revision, entry)),
    ),
    restoreSkipped: onTargets(t`Restore a Skipped Occurrence`, restoreSkipped),
    undo: () => writer.undo(),
    redo: () => writer.redo(),
    async reveal(...args) {
      const [ref] = refsOf(args) ?? [];
      if (ref) await reveal(planner, ref);
    },
  });
}

async function setDone(planner: Planner, chosen: readonly Target[], title: string, done: boolean): Promise<void> {
  const targets: Target[] = [];
  for (const target of chosen) {
    const needsOccurrence = !target.piece && isSeries(target.entry) && !target.entry.done;
    const picked = needsOccurrence
      ? await pickOccurrence(
          planner,
          target,
          `${title}: ${named(planner, [target])}`,
          (occurrence) => occurrence.done !== done,
        )
      : target;
    if (!picked) return;
    targets.push(picked);
  }
  await tick(planner, distinct(targets, 'one').map(refTo), done);
}

async function deleteTargets(planner: Planner, chosen: readonly Target[]): Promise<Deletion | undefined> {
  const { writer } = planner;
  const title = t`Delete ${named(planner, chosen)}`;
  let targets = chosen;
  const [only] = chosen.length === 1 ? chosen : [];
  if (only && !only.piece && isSeries(only.entry)) {
    const whole = await showQuickPick([t`One occurrence…`, t`The whole series`], { title });
    const picked =
      whole === t`One occurrence…` ? await pickOccurrence(planner, only, title, () => true) : whole && only;
    if (!picked) return undefined;
    targets = [picked];
  }
  const scope = targets[0] === chosen[0] ? await pickScope(targets, title, { withEarlier: true }) : 'one';
  if (!scope) return undefined;
  const earlier = writer.history.done.at(-1);
  await writer.revise(distinct(targets, scope).map(refTo), (revision, target) => remove(revision, target, scope));
  const step = writer.history.done.at(-1);
  if (!step || step === earlier) return undefined;
  return { step, text: () => t`Deleted ${named(planner, targets)}` };
}

async function postpone(planner: Planner, targets: readonly Target[], title: string, days: number): Promise<void> {
  const { today, zone } = planner.clock;
  if (!targets.some(({ entry }) => isDated(entry))) throw new Refusal(t`Only an entry with a date can be postponed.`);
  const scope = await pickScope(targets, `${title} ${named(planner, targets)}`);
  if (!scope) return;
  await planner.writer.revise(distinct(targets, scope).map(refTo), (revision, target) => {
    // A task that is overdue is put off from today.
    const late =
      target.entry.task && target.piece && !target.piece.done
        ? today - dueDayOf(occurrenceOf(target, target.piece, zone))
        : 0;
    shiftTarget(revision, target, { amount: days + Math.max(0, late), unit: 'day' }, scope, today, zone);
  });
}

async function restoreSkipped(planner: Planner, [target]: readonly Target[], title: string): Promise<void> {
  const { formats, today } = planner.clock;
  if (!target?.entry.skipped.length) throw new Refusal(t`This entry has no skipped occurrence.`);
  const items = target.entry.skipped.map((moment) => ({
    label: formats.day(moment.day, today),
    description: moment.minute === undefined ? '' : formats.clock(moment.minute),
    moment,
  }));
  const choice = await showQuickPick(items, { title });
  if (choice)
    await planner.writer.revise([refTo({ ...target, piece: undefined })], (revision, { entry }) =>
      unskip(revision, entry, choice.moment),
    );
}
