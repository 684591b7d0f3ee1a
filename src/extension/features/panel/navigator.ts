import * as v from 'valibot';
import * as vscode from 'vscode';
import { daysWithAlmanac } from '../../../core/almanac/almanac';
import { t } from '../../../core/base/l10n';
import { byDay } from '../../../core/schedule/days';
import { listOccurrences } from '../../../core/schedule/occurrences';
import { type DayRange, isoDay } from '../../../core/time/day';
import { fromNavigatorSchema, type ToNavigator } from '../../../protocol/calendar';
import type { Planner } from '../../planner/planner';
import { displayOf, loadPage } from '../../shared/page';
import { reporting } from '../../workbench/messages';
import { holidaysIn } from './contents';

/** The small month in the sidebar. */
export function registerNavigator(planner: Planner): vscode.Disposable {
  let view: vscode.WebviewView | undefined;
  let range: DayRange = { from: 0, until: 0 };

  const refresh = (): void => {
    if (!view?.visible) return;
    const { occurrences } = listOccurrences(planner.onScreen, range);
    const counts = [...byDay(occurrences, range)].map(([day, list]) => [day, list.length] as const);
    const message: ToNavigator = {
      display: displayOf(planner),
      counts,
      holidays: holidaysIn(occurrences, daysWithAlmanac(planner.almanac.on, range), range),
      pins: planner.store.preferences.pins,
    };
    void view.webview.postMessage(message);
  };
  const receive = async (raw: unknown): Promise<unknown> => {
    const message = v.parse(fromNavigatorSchema, raw);
    if (message.type === 'open')
      return vscode.commands.executeCommand('daybook.openCalendar', { date: isoDay(message.day) });
    range = message.range;
    await planner.store.settled();
    return refresh();
  };
  const provider: vscode.WebviewViewProvider = {
    resolveWebviewView(resolved) {
      view = resolved;
      resolved.webview.onDidReceiveMessage((message: unknown) => reporting(() => receive(message)));
      resolved.onDidDispose(() => (view = undefined));
      loadPage(resolved.webview, planner.context.extensionUri, 'navigator', t`Month`);
    },
  };
  return vscode.Disposable.from(
    vscode.window.registerWebviewViewProvider('daybook.navigator', provider),
    planner.onDidChange(refresh),
  );
}
