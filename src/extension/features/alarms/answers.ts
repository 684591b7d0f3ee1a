import * as vscode from 'vscode';
import type { AlarmEngine } from '../../../core/alarms/engine';
import { latestOfEach, type Notice } from '../../../core/alarms/notice';
import { subjectIn } from '../../../core/alarms/relevance';
import { digestText, noticeText } from '../../../core/alarms/wording';
import { t } from '../../../core/base/l10n';
import { Refusal } from '../../../core/base/refusal';
import { refTo } from '../../../core/edit/target';
import { quoted } from '../../../core/syntax/source';
import type { Planner } from '../../planner/planner';
import { reveal, tick } from '../../shared/entry-actions';
import { inform, warn } from '../../workbench/messages';
import { withoutIcons } from '../../workbench/plain';
import { showQuickPick } from '../../workbench/prompts';
import { pickSnoozeTime } from './snooze';

type Action = 'Snooze' | 'Done' | 'Open' | 'Dismiss' | 'Show All';

const ICONS: Readonly<Record<Action, string>> = {
  Snooze: 'history',
  Done: 'check',
  Open: 'go-to-file',
  Dismiss: 'close',
  'Show All': 'list-flat',
};

const LABELS: Readonly<Record<Action, string>> = {
  Snooze: t`Snooze`,
  Done: t`Done`,
  Open: t`Open`,
  Dismiss: t`Dismiss`,
  'Show All': t`Show All`,
};

/** Puts alarms before the user and carries out the answer. */
export class Answers {
  constructor(
    readonly planner: Planner,
    readonly engine: AlarmEngine,
    readonly inTurn: (step: () => Promise<unknown>) => Promise<unknown>,
  ) {}

  /** One notification for all of them. Closing it is no answer, so the status bar stays lit. */
  async show(rung: readonly Notice[]): Promise<void> {
    const notices = latestOfEach(rung);
    const actions = actionsFor(this.planner, notices);
    const label = await warn(digestText(notices, this.planner.audience), ...actions.map((action) => LABELS[action]));
    await this.#carryOut(
      actions.find((action) => LABELS[action] === label),
      notices,
    );
  }

  async choose(unanswered: readonly Notice[]): Promise<void> {
    const all = latestOfEach(unanswered);
    if (all.length === 0) return void inform(t`No alarm is waiting for an answer.`);
    const each = all.map((notice) => ({
      label: withoutIcons(noticeText(notice, this.planner.audience)),
      notices: [notice],
    }));
    const choice =
      all.length > 1
        ? await showQuickPick([...each, { label: t`$(check-all) All of them`, notices: all }], {
            title: t`Alarms`,
          })
        : each[0];
    if (!choice) return;
    const actions = actionsFor(this.planner, choice.notices).filter((action) => action !== 'Show All');
    const items = actions.map((action) => ({
      action,
      label: LABELS[action],
      iconPath: new vscode.ThemeIcon(ICONS[action]),
    }));
    const answer = await showQuickPick(items, {
      title: digestText(choice.notices, this.planner.audience),
    });
    await this.#carryOut(answer?.action, choice.notices);
  }

  async #carryOut(action: Action | undefined, notices: readonly Notice[]): Promise<void> {
    const [first] = notices;
    if (!action || !first) return;
    if (action === 'Show All') return this.choose(notices);
    if (action === 'Snooze') {
      const until = await pickSnoozeTime(notices, this.planner.clock);
      if (until !== undefined) await this.inTurn(() => this.engine.snooze(notices, until));
      return;
    }
    if (action === 'Done') await this.#markDone(first);
    if (action === 'Open' && first.ref) await reveal(this.planner, first.ref);
    await this.inTurn(() => this.engine.answer(notices));
  }

  async #markDone(notice: Notice): Promise<void> {
    if (!notice.ref) return;
    const target = subjectIn(
      await this.planner.reader.read(vscode.Uri.parse(notice.ref.calendar)),
      notice,
      this.planner.clock.zone,
    );
    if (!target)
      throw new Refusal(
        t`${quoted(notice.title)} has been moved or deleted since it rang, so nothing was marked done.`,
      );
    await tick(this.planner, [refTo(target)], true);
  }
}

function actionsFor(planner: Planner, notices: readonly Notice[]): Action[] {
  if (notices.length > 1) return ['Snooze', 'Show All', 'Dismiss'];
  const ref = notices[0]?.ref;
  if (!ref) return ['Snooze', 'Dismiss'];
  return planner.isReadOnly(ref.calendar) ? ['Snooze', 'Open', 'Dismiss'] : ['Snooze', 'Done', 'Open', 'Dismiss'];
}
