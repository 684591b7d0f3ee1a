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
import { joinCall } from '../../shared/calls';
import { reveal, tick } from '../../shared/entry-actions';
import { inform, warn } from '../../workbench/messages';
import { withoutIcons } from '../../workbench/plain';
import { showQuickPick } from '../../workbench/prompts';
import { joinText, type RingingCall, ringingCalls } from './calls';
import { pickSnoozeTime } from './snooze';

type Action = 'Join' | 'Snooze' | 'Done' | 'Open' | 'Dismiss' | 'Show All';

const ICONS: Readonly<Record<Action, string>> = {
  Join: 'device-camera-video',
  Snooze: 'history',
  Done: 'check',
  Open: 'go-to-file',
  Dismiss: 'close',
  'Show All': 'list-flat',
};

const LABELS: Readonly<Record<Action, string>> = {
  Join: t`Join`,
  Snooze: t`Snooze`,
  Done: t`Done`,
  Open: t`Open`,
  Dismiss: t`Dismiss`,
  'Show All': t`Show All`,
};

/** Alarms as they are put to the user. */
interface Offer {
  readonly notices: readonly Notice[];
  readonly calls: readonly RingingCall[];
  readonly text: string;
  readonly actions: readonly Action[];
}

/** Puts alarms before the user and carries out the answer. */
export class Answers {
  constructor(
    readonly planner: Planner,
    readonly engine: AlarmEngine,
    readonly inTurn: (step: () => Promise<unknown>) => Promise<unknown>,
  ) {}

  /** One notification for all of them. Closing it is no answer, so the status bar stays lit. */
  async show(rung: readonly Notice[]): Promise<void> {
    const offer = await offerFor(this.planner, latestOfEach(rung));
    const label = await warn(offer.text, ...offer.actions.map((action) => LABELS[action]));
    const chosen = offer.actions.find((action) => LABELS[action] === label);
    await this.#carryOut(chosen, offer);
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
    const offer = await offerFor(this.planner, choice.notices);
    const actions = offer.actions.filter((action) => action !== 'Show All');
    const items = actions.map((action) => ({
      action,
      label: LABELS[action],
      iconPath: new vscode.ThemeIcon(ICONS[action]),
    }));
    const answer = await showQuickPick(items, { title: offer.text });
    await this.#carryOut(answer?.action, offer);
  }

  async #carryOut(action: Action | undefined, { notices, calls }: Offer): Promise<void> {
    const [first] = notices;
    if (!action || !first) return;
    if (action === 'Show All') return this.choose(notices);
    if (action === 'Join') return this.#join(calls);
    if (action === 'Snooze') {
      const until = await pickSnoozeTime(notices, this.planner.clock);
      if (until !== undefined) await this.inTurn(() => this.engine.snooze(notices, until));
      return;
    }
    if (action === 'Done') await this.#markDone(first);
    if (action === 'Open' && first.ref) await reveal(this.planner, first.ref);
    await this.inTurn(() => this.engine.answer(notices));
  }

  /** Only the alarm of the meeting that is joined has its answer. */
  async #join(calls: readonly RingingCall[]): Promise<void> {
    const joined = await joinCall(this.planner, calls);
    if (joined) await this.inTurn(() => this.engine.answer([joined.notice]));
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

async function offerFor(planner: Planner, notices: readonly Notice[]): Promise<Offer> {
  const calls = await ringingCalls(planner, notices);
  const sentences = [digestText(notices, planner.audience), joinText(planner, calls, notices)];
  const usual = actionsFor(planner, notices);
  const actions: Action[] = calls.length > 0 ? ['Join', ...usual] : usual;
  return { notices, calls, text: sentences.filter(Boolean).join('. '), actions };
}

function actionsFor(planner: Planner, notices: readonly Notice[]): Action[] {
  if (notices.length > 1) return ['Snooze', 'Show All', 'Dismiss'];
  const ref = notices[0]?.ref;
  if (!ref) return ['Snooze', 'Dismiss'];
  return planner.isReadOnly(ref.calendar) ? ['Snooze', 'Open', 'Dismiss'] : ['Snooze', 'Done', 'Open', 'Dismiss'];
}
