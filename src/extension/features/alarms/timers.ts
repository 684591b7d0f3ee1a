import * as vscode from 'vscode';
import { readDelay } from '../../../core/alarms/delay';
import type { AlarmEngine } from '../../../core/alarms/engine';
import type { Notice } from '../../../core/alarms/notice';
import { momentPhrase } from '../../../core/alarms/wording';
import { t } from '../../../core/base/l10n';
import { Refusal } from '../../../core/base/refusal';
import { shortened } from '../../../core/base/strings';
import { pad } from '../../../core/time/day';
import { MINUTES_IN_HOUR, SECONDS_IN_MINUTE } from '../../../core/time/wall';
import type { Planner } from '../../planner/planner';
import { registerCommands } from '../../workbench/messages';
import { withoutIcons, withoutLinks } from '../../workbench/plain';
import { showInputBox, showQuickPick } from '../../workbench/prompts';
import { ROOM, STATUS_BAR_ORDER } from '../../workbench/room';

const FORMS = t`A length or a time, then what it is for: 25m tea, 17:45 leave`;

function countdown(minutes: number): string {
  const seconds = Math.max(0, Math.ceil(minutes * SECONDS_IN_MINUTE));
  const wholeMinutes = Math.floor(seconds / SECONDS_IN_MINUTE);
  const hours = Math.floor(wholeMinutes / MINUTES_IN_HOUR);
  const rest = wholeMinutes % MINUTES_IN_HOUR;
  return `${hours > 0 ? `${hours}:${pad(rest)}` : rest}:${pad(seconds % SECONDS_IN_MINUTE)}`;
}

/** Timers are alarms without an entry. They are kept as snoozes are, so they too survive a restart. */
export function registerTimers(
  { clock }: Planner,
  engine: AlarmEngine,
  inTurn: (step: () => Promise<unknown>) => Promise<unknown>,
): vscode.Disposable {
  const item = vscode.window.createStatusBarItem('timer', vscode.StatusBarAlignment.Right, STATUS_BAR_ORDER.timer);
  Object.assign(item, { name: t`Daybook: Timer`, command: 'daybook.cancelTimer', tooltip: t`Cancel a timer` });
  const timers = (): Notice[] => engine.snoozed.filter(({ ref }) => !ref).sort((a, b) => a.at - b.at);

  const show = (): void => {
    const [next, ...others] = timers();
    const text = next
      ? `$(watch) ${countdown(next.at - clock.now)} ${withoutIcons(shortened(next.title, ROOM.timer))}${others.length > 0 ? ` +${others.length}` : ''}`
      : '';
    if (text === (item.text ?? '')) return;
    item.text = text;
    if (next) item.show();
    else item.hide();
    void vscode.commands.executeCommand('setContext', 'daybook.hasTimer', next !== undefined);
  };
  const validateInput = (text: string): vscode.InputBoxValidationMessage => {
    const delay = readDelay(text, clock.now, clock.zone);
    return {
      message: withoutLinks(delay ? t`Rings ${momentPhrase(delay.at, false, clock)}` : FORMS),
      severity: vscode.InputBoxValidationSeverity[delay ? 'Info' : 'Error'],
    };
  };
  const commands = registerCommands({
    async startTimer(argument) {
      const text =
        typeof argument === 'string'
          ? argument
          : await showInputBox({ title: t`Start Timer`, prompt: FORMS, validateInput });
      if (text === undefined) return;
      const delay = readDelay(text, clock.now, clock.zone);
      if (!delay) throw new Refusal(FORMS);
      await inTurn(() =>
        engine.snooze(
          [{ version: 1, id: `timer ${clock.now} ${text}`, at: delay.at, title: delay.rest || t`Timer` }],
          delay.at,
        ),
      );
      show();
    },
    async cancelTimer() {
      const items = timers().map((timer) => ({
        label: withoutIcons(timer.title),
        description: momentPhrase(timer.at, false, clock),
        timer,
      }));
      const choice = await showQuickPick(items, { title: t`Cancel Timer` });
      if (choice) await inTurn(() => engine.cancelSnooze(choice.timer));
      show();
    },
  });
  return vscode.Disposable.from(item, commands, clock.onSecond(show));
}
