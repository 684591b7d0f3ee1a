import * as v from 'valibot';
import * as vscode from 'vscode';
import { clipboardText, landing, pastedEntries } from '../../core/edit/paste';
import { type Extent, occurrenceAt, reschedule } from '../../core/edit/reschedule';
import { revise } from '../../core/edit/revision';
import { refTo, type Target, type TargetRef } from '../../core/edit/target';
import { Refusal } from '../../core/refusal';
import { listOccurrences } from '../../core/schedule/occurrences';
import type { Moment } from '../../core/syntax/entry';
import { t } from '../../core/text/l10n';
import { momentSchema } from '../../protocol';
import type { Planner } from '../planner';
import { confirmQuietly, registerCommands } from '../ui/messages';
import { chooseTargets, currentTargets, pickScope } from './choose-entry';
import { fileToAddTo } from './choose-file';
import { named } from './entries';

const daySchema = v.object({ moment: momentSchema });

/** The day that a command was run on, in the calendar or the navigator. */
export const dayOfArgument = (argument: unknown): Moment | undefined =>
  v.is(daySchema, argument) ? { day: argument.moment.day, minute: argument.moment.minute } : undefined;

export function momentOf({ clock }: Planner, argument: unknown): Moment {
  return dayOfArgument(argument) ?? { day: clock.today, minute: undefined };
}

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
    await planner.writer.edit(uri, (calendar) =>
      revise(calendar, (revision) => pastedEntries(text, at, calendar, zone).forEach((data) => revision.add(data))),
    );
  }

  dispose(): void {
    this.#change.dispose();
  }
}

/** Moves occurrences, asking how much of a series is meant. False if the user backs out. */
export async function moveAll(planner: Planner, moves: readonly { ref: TargetRef; to: Extent }[]): Promise<boolean> {
  const refs = moves.map(({ ref }) => ref);
  const targets = await currentTargets(planner, refs);
  const scope = await pickScope(targets, t`Move ${named(planner, targets)}`);
  if (!scope) return false;
  const moved = new Set<unknown>();
  await planner.writer.revise(refs, (revision, target, ref) => {
    const to = moves.find((move) => move.ref === ref)?.to;
    if (to && (scope === 'one' || !moved.has(target.entry)))
      reschedule(revision, target, to, scope, planner.clock.zone);
    moved.add(target.entry);
  });
  return true;
}

export function registerClipboard(planner: Planner, clipboard: Clipboard): vscode.Disposable {
  const wholeDay = async (argument: unknown, isCut: boolean): Promise<void> => {
    const { day } = momentOf(planner, argument);
    const { occurrences } = listOccurrences(planner.outlook, { from: day, until: day + 1 });
    const isMovable = ({ calendar }: Target): boolean => !isCut || !planner.isReadOnly(calendar.id);
    await clipboard.hold(
      await currentTargets(
        planner,
        occurrences.filter((occurrence) => occurrence.start >= day * 1440 && isMovable(occurrence)).map(refTo),
      ),
      isCut,
    );
  };
  return registerCommands({
    cut: async (...args) => clipboard.hold(await chooseTargets(planner, args, t`Cut`), true),
    copy: async (...args) => clipboard.hold(await chooseTargets(planner, args, 'Copy'), false),
    cutDay: (argument) => wholeDay(argument, true),
    copyDay: (argument) => wholeDay(argument, false),
    paste: (argument) => clipboard.paste(momentOf(planner, argument)),
  });
}
