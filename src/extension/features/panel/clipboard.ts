import * as vscode from 'vscode';
import { t } from '../../../core/base/l10n';
import { Refusal } from '../../../core/base/refusal';
import { clipboardText, landing, pastedEntries } from '../../../core/edit/paste';
import { occurrenceAt } from '../../../core/edit/reschedule';
import { refTo, type Target, type TargetRef } from '../../../core/edit/target';
import { listOccurrences } from '../../../core/schedule/occurrences';
import type { Moment } from '../../../core/syntax/entry';
import { wallOf } from '../../../core/time/wall';
import type { Planner } from '../../planner/planner';
import { chooseTargets, currentTargets } from '../../shared/choose-entry';
import { fileToAddTo } from '../../shared/choose-file';
import { dayOrToday } from '../../shared/day-argument';
import { named } from '../../shared/entry-actions';
import { addEntries, moveAll } from '../../shared/place';
import { confirmQuietly, registerCommands } from '../../workbench/messages';

/** As in the Explorer, what is cut stays where it is until it is pasted, and then moves with all its lines. */
export class Clipboard implements vscode.Disposable {
  #held: { text: string; refs: readonly TargetRef[]; isCut: boolean } | undefined;
  readonly #change = new vscode.EventEmitter<void>();
  readonly onDidChange = this.#change.event;

  constructor(readonly planner: Planner) {}

  get cut(): readonly TargetRef[] {
    return this.#held?.isCut ? this.#held.refs : [];
  }

  async hold(targets: readonly Target[], isCut: boolean): Promise<void> {
    if (targets.length === 0) throw new Refusal(isCut ? t`There is nothing to cut.` : t`There is nothing to copy.`);
    if (isCut && targets.some(({ piece }) => !piece)) throw new Refusal(t`Only occurrences on a day can be cut.`);
    const text = clipboardText(targets, this.planner.clock.zone);
    await vscode.env.clipboard.writeText(text);
    this.#held = { text, refs: targets.map(refTo), isCut };
    this.#change.fire();
    confirmQuietly(`${isCut ? t`Cut` : t`Copied`} ${named(this.planner, targets)}`);
  }

  async paste(at: Moment): Promise<void> {
    const { planner } = this;
    const { zone } = planner.clock;
    const text = await vscode.env.clipboard.readText();
    const held = this.#held?.text === text.replaceAll('\r\n', '\n') ? this.#held : undefined;
    if (held?.isCut) {
      const extents = landing(
        (await currentTargets(planner, held.refs)).map((target) => occurrenceAt(target, zone)),
        at,
      );
      if (
        await moveAll(
          planner,
          held.refs.flatMap((ref, index) => (extents[index] ? { ref, to: extents[index] } : [])),
        )
      )
        this.#held = undefined;
      return this.#change.fire();
    }
    const uri = await fileToAddTo(planner, held?.refs[0]?.calendar);
    await addEntries(planner, uri, (calendar) => pastedEntries(text, at, calendar, zone));
  }

  dispose(): void {
    this.#change.dispose();
  }
}

export function registerClipboard(planner: Planner, clipboard: Clipboard): vscode.Disposable {
  const wholeDay = async (argument: unknown, isCut: boolean): Promise<void> => {
    const { day } = dayOrToday(planner, argument);
    const { occurrences } = listOccurrences(planner.onScreen, { from: day, until: day + 1 });
    const isMovable = ({ calendar }: Target): boolean => !isCut || !planner.isReadOnly(calendar.id);
    await clipboard.hold(
      await currentTargets(
        planner,
        occurrences.filter((occurrence) => occurrence.start >= wallOf(day, 0) && isMovable(occurrence)).map(refTo),
      ),
      isCut,
    );
  };
  return registerCommands({
    cut: async (...args) => clipboard.hold(await chooseTargets(planner, args, t`Cut`), true),
    copy: async (...args) => clipboard.hold(await chooseTargets(planner, args, 'Copy'), false),
    cutDay: (argument) => wholeDay(argument, true),
    copyDay: (argument) => wholeDay(argument, false),
    paste: (argument) => clipboard.paste(dayOrToday(planner, argument)),
  });
}
