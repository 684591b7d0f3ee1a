import * as vscode from 'vscode';
import type { AlarmEngine } from '../../../core/alarms/engine';
import { noticeOf } from '../../../core/alarms/notice';
import { summaryText } from '../../../core/alarms/summary';
import { momentPhrase, noticeText } from '../../../core/alarms/wording';
import { t } from '../../../core/base/l10n';
import { Refusal } from '../../../core/base/refusal';
import { capitalized } from '../../../core/base/strings';
import { listAlarms } from '../../../core/schedule/alarms';
import type { Outlook } from '../../../core/schedule/calendar';
import type { Day } from '../../../core/time/day';
import { MINUTES_IN_DAY, MINUTES_IN_HOUR } from '../../../core/time/wall';
import type { Planner } from '../../planner/planner';
import { reveal } from '../../shared/entry-actions';
import { inform, registerCommands, reporting } from '../../workbench/messages';
import { withoutIcons } from '../../workbench/plain';
import { showQuickPick } from '../../workbench/prompts';
import { setting } from '../../workbench/settings';

const DAYS_AHEAD = 14;
const MOST_LISTED = 200;

/** The list of alarms to come, and the summary of the day. */
export function registerOverview(planner: Planner, engine: AlarmEngine, ringing: () => Outlook): vscode.Disposable {
  const { clock, store } = planner;
  let summarized: Day | undefined;

  const showSummary = async (): Promise<void> => {
    await store.settled();
    const choice = await inform(
      summaryText(planner.unfiltered, clock.today, setting('nagDays'), clock.formats),
      t`Open Calendar`,
    );
    if (choice) await vscode.commands.executeCommand('daybook.showDay');
  };
  /** Once a day among all windows, and in one that the user is looking at. */
  const summarizeIfDue = async (): Promise<void> => {
    const [, hour = 0, minute = 0] = /^(\d\d?):(\d\d)$/.exec(setting('summary')) ?? [];
    const isDue = setting('summary') !== 'off' && clock.minute >= Number(hour) * MINUTES_IN_HOUR + Number(minute);
    if (!isDue || summarized === clock.today || store.isEmpty || !vscode.window.state.focused) return;
    summarized = clock.today;
    if (await engine.ledger.claimSummary(clock.today).catch(() => true)) await showSummary();
  };
  const check = (): unknown => reporting(summarizeIfDue);

  return vscode.Disposable.from(
    planner.onDidChange(check),
    clock.onMinute(check),
    vscode.window.onDidChangeWindowState(check),
    registerCommands({
      showSummary: () => void reporting(showSummary),
      async listAlarms() {
        await store.settled();
        const coming = listAlarms(ringing(), clock.now, clock.now + DAYS_AHEAD * MINUTES_IN_DAY).slice(0, MOST_LISTED);
        const notices = [...coming.map((alarm) => noticeOf('', alarm, clock.today)), ...engine.snoozed].sort(
          (a, b) => a.at - b.at,
        );
        if (notices.length === 0) throw new Refusal(t`No alarm is set for the next ${DAYS_AHEAD} days.`);
        const items = notices.map((notice) => ({
          label: capitalized(momentPhrase(notice.at, false, clock)),
          description:
            withoutIcons(noticeText(notice, planner.audience)) + (notice.id && notice.ref ? ', snoozed' : ''),
          notice,
        }));
        const ref = (await showQuickPick(items, { title: t`Upcoming Alarms`, matchOnDescription: true }))?.notice.ref;
        if (ref) await reveal(planner, ref);
      },
    }),
  );
}
