import * as vscode from 'vscode';
import { readDelay } from '../../../core/alarms/delay';
import type { AlarmEngine } from '../../../core/alarms/engine';
import { untilPhrase } from '../../../core/alarms/wording';
import { t } from '../../../core/base/l10n';
import { Refusal } from '../../../core/base/refusal';
import { type Instant, wallOf } from '../../../core/time/wall';
import { lengthText } from '../../../core/wording/length';
import type { Clock } from '../../planner/clock';
import type { Planner } from '../../planner/planner';
import { registerCommands } from '../../workbench/messages';
import { STATUS_BAR_ORDER } from '../../workbench/room';
import { pickTime } from './pick-time';

// eslint-disable-next-line @typescript-eslint/no-magic-numbers -- the list's name says what each is
const PAUSE_MINUTES = [30, 60, 120, 240];

/** The commands that pause the alarms of all calendars, and the status bar's sign of it. */
export function registerPause(
  { clock }: Planner,
  engine: AlarmEngine,
  inTurn: (step: () => Promise<unknown>) => Promise<unknown>,
): vscode.Disposable {
  const item = vscode.window.createStatusBarItem('pause', vscode.StatusBarAlignment.Right, STATUS_BAR_ORDER.pause);
  Object.assign(item, { name: t`Daybook: Paused Alarms`, command: 'daybook.resumeAlarms', tooltip: t`Resume alarms` });

  const show = (): void => {
    const until = engine.pauseEnd(clock.now);
    const text = until === undefined ? '' : `$(bell-slash) ${t`Alarms paused ${untilPhrase(until, clock)}`}`;
    if (text === (item.text ?? '')) return;
    item.text = text;
    if (text) item.show();
    else item.hide();
    void vscode.commands.executeCommand('setContext', 'daybook.alarmsPaused', text !== '');
  };
  const pauseUntil = (until: Instant | undefined): Promise<void> => inTurn(() => engine.pause(until)).then(show);
  const commands = registerCommands({
    async pauseAlarms(argument) {
      const until = typeof argument === 'string' ? typedEnd(argument, clock) : await pickEnd(clock);
      if (until !== undefined) await pauseUntil(until);
    },
    resumeAlarms: () => pauseUntil(undefined),
  });
  return vscode.Disposable.from(item, commands, clock.onSecond(show));
}

function typedEnd(text: string, { now, zone }: Clock): Instant {
  const delay = readDelay(text, now, zone);
  if (!delay) throw new Refusal(t`A pause takes a length or a time: 45m, 17:30`);
  return delay.at;
}

const pickEnd = (clock: Clock): Promise<Instant | undefined> =>
  pickTime(t`Pause Alarms`, clock, [
    ...PAUSE_MINUTES.map((minutes) => ({ label: lengthText(minutes), until: () => clock.now + minutes })),
    { label: t`The rest of today`, until: () => clock.zone.toInstant(wallOf(clock.today + 1, 0)) },
  ]);
