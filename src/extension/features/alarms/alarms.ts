import * as vscode from 'vscode';
import { AlarmEngine } from '../../../core/alarms/engine';
import { Ledger } from '../../../core/alarms/ledger';
import { isAbout, latestOfEach, type Notice } from '../../../core/alarms/notice';
import { isStillOpen } from '../../../core/alarms/relevance';
import { digestText, shownNotice } from '../../../core/alarms/wording';
import { t } from '../../../core/base/l10n';
import { log } from '../../../core/base/log';
import { messageOf, Refusal } from '../../../core/base/refusal';
import { shortened } from '../../../core/base/strings';
import type { Outlook } from '../../../core/schedule/calendar';
import { isoWall, MINUTES_IN_HOUR } from '../../../core/time/wall';
import type { Zone } from '../../../core/time/zone';
import type { Planner } from '../../planner/planner';
import { host } from '../../workbench/host';
import { registerCommands, report, reporting, warn } from '../../workbench/messages';
import { alarmFolder } from '../../workbench/paths';
import { withoutIcons } from '../../workbench/plain';
import { ROOM, STATUS_BAR_ORDER } from '../../workbench/room';
import { setting } from '../../workbench/settings';
import { Watchers } from '../../workbench/watchers';
import { Answers } from './answers';
import { registerOverview } from './overview';
import { registerPause } from './pause';
import { Signals } from './signals';
import { registerTimers } from './timers';

const TYPING_MS = 2000;

export function registerAlarms(planner: Planner): vscode.Disposable {
  const { clock, store, context } = planner;
  const folder = alarmFolder(context);
  let hasWarned = false;
  const engine = new AlarmEngine(new Ledger(host.state.records(folder.fsPath)), (error) => {
    log.warn(`The record of alarms failed: ${messageOf(error)}`);
    if (!hasWarned) void warn(t`Daybook cannot keep its record of alarms, so one may ring twice. ${messageOf(error)}`);
    hasWarned = true;
  });
  const lamp = createLamp();
  const signals = new Signals(planner);

  // The engine's steps must not overlap.
  let queue: Promise<unknown> = Promise.resolve();
  let waiting = 0;
  const inTurn = (step: () => Promise<unknown>): Promise<unknown> => {
    waiting++;
    return (queue = queue
      .then(step)
      .catch(report)
      .finally(() => {
        waiting--;
        showLamp(lamp, engine, planner);
      }));
  };
  const answers = new Answers(planner, engine, inTurn);
  const reload = (): unknown => inTurn(() => engine.reload());
  const watchers = new Watchers(reload, reload);

  /** Hiding a calendar or a category does not silence it; only muting does. */
  const ringing = (): Outlook => ({
    calendars: store.calendars,
    zone: clock.zone,
    includes: (_, { id }) => !store.preferences.of(id).muted,
  });
  const watch = async (): Promise<void> => {
    engine.watch(ringing(), setting('alarms.missedHours') * MINUTES_IN_HOUR, (id) => store.fileAt(id)?.identity ?? id);
    await engine.answer(engine.unanswered.filter((notice) => !isStillOpen(notice, ringing())));
    if (store.isEmpty) return;
    await vscode.workspace.fs.createDirectory(folder).then(undefined, engine.onFault);
    watchers.watch([vscode.Uri.joinPath(folder, '*.json')]);
  };
  const tick = async (): Promise<void> => {
    const rung = await engine.tick(clock.now, {
      focused: vscode.window.state.focused,
      typing: Date.now() - store.lastEdit < TYPING_MS,
    });
    if (rung.length === 0) return signals.follow(engine.audible(engine.unanswered, clock.now));
    for (const notice of rung) log.info(`Rang ${logName(notice, clock.zone)}`);
    void reporting(() => answers.show(rung));
    void reporting(() => signals.announce(rung));
    for (const notice of rung) planner.rang.fire(notice);
  };

  void inTurn(() => engine.ledger.prune(clock.now).catch(engine.onFault));
  reload();
  return vscode.Disposable.from(
    lamp,
    watchers,
    planner.onDidChange(() => inTurn(watch)),
    clock.onSecond(() => waiting === 0 && inTurn(tick)),
    vscode.window.onDidChangeWindowState(({ focused }) => focused && reload()),
    signals,
    registerTimers(planner, engine, inTurn),
    registerPause(planner, engine, inTurn),
    planner.joined.event((ref) =>
      inTurn(() => engine.answer(engine.unanswered.filter((notice) => isAbout(notice, ref)))),
    ),
    registerOverview(planner, engine, ringing),
    registerCommands({
      showAlarms: () => answers.choose(engine.unanswered),
      async recallAlarm() {
        const latest = await engine.ledger.latest();
        if (latest.length === 0) throw new Refusal(t`No alarm has rung lately.`);
        void reporting(() => answers.show(latest));
      },
    }),
  );
}

function logName({ at, ref }: Notice, zone: Zone): string {
  const due = isoWall(zone.toWall(at));
  return ref ? `the alarm of ${due} for ${ref.calendar}:${ref.line + 1}` : `the timer of ${due}`;
}

/** Notifications vanish after some seconds; this stays lit until the user answers. */
function createLamp(): vscode.StatusBarItem {
  const lamp = vscode.window.createStatusBarItem('alarm', vscode.StatusBarAlignment.Right, STATUS_BAR_ORDER.alarm);
  lamp.name = t`Daybook: Alarm`;
  lamp.command = 'daybook.showAlarms';
  lamp.backgroundColor = new vscode.ThemeColor('statusBarItem.warningBackground');
  lamp.text = '';
  return lamp;
}

function showLamp(lamp: vscode.StatusBarItem, { unanswered }: AlarmEngine, planner: Planner): void {
  const notices = latestOfEach(unanswered);
  const [first] = notices;
  const title = first ? withoutIcons(shortened(shownNotice(first, planner.audience).title, ROOM.statusBar)) : '';
  const label = notices.length > 1 ? t`${notices.length} alarms` : title;
  const text = first ? `$(bell-dot) ${label}` : '';
  if (text === lamp.text) return;
  lamp.text = text;
  lamp.tooltip = first && digestText(notices, planner.audience);
  if (first) lamp.show();
  else lamp.hide();
}
