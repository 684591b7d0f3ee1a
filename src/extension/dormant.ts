import * as vscode from 'vscode';
import { discover } from './calendars/sources';
import { showStoredCountdown } from './calendars/stored-countdown';
import { alarmFolder, exists, feedFolder, isOwnLanguage } from './workbench/paths';
import { delay } from './workbench/timing';
import { Watchers } from './workbench/watchers';

/** The status bar's text must leave this thread before loading the rest of Daybook holds it. */
const COUNTDOWN_HEAD_START_MS = 20;

interface Manifest {
  readonly contributes: { readonly commands: readonly { readonly command: string }[] };
}

const isOwnTab = ({ input }: vscode.Tab): boolean =>
  (input instanceof vscode.TabInputWebview || input instanceof vscode.TabInputCustom) &&
  input.viewType.includes('daybook.');

/** A snooze or a timer that has yet to ring, or an alarm without an answer. The names are those of the `Ledger`. */
async function hasOpenAlarms(context: vscode.ExtensionContext): Promise<boolean> {
  const folder = alarmFolder(context);
  const names = (await exists(folder)) ? (await vscode.workspace.fs.readDirectory(folder)).map(([name]) => name) : [];
  const all = new Set(names);
  return names.some(
    (name) => name.startsWith('snooze-') || (name.startsWith('rung-') && !all.has(name.replace('rung-', 'answered-'))),
  );
}

/**
 * Stands in for Daybook until there is something for it to do, and then calls `wake`.
 * The views need no stand-in: without rows, they show their welcome.
 */
export function waitForUse(context: vscode.ExtensionContext, wake: () => Promise<unknown>): vscode.Disposable {
  const { commands, window, workspace } = vscode;
  let isOver = false;
  const isWanted = async (): Promise<boolean> => {
    if (workspace.textDocuments.some(isOwnLanguage) || window.tabGroups.all.some(({ tabs }) => tabs.some(isOwnTab)))
      return true;
    const [{ sources, watched }, isRinging] = await Promise.all([
      discover(feedFolder(context)),
      hasOpenAlarms(context),
    ]);
    if (isOver || sources.length > 0 || isRinging) return true;
    watchers.watch(watched);
    void commands.executeCommand('setContext', 'daybook.state', 'empty');
    return false;
  };
  // If looking fails, Daybook itself can say why.
  const look = async (): Promise<unknown> => (await isWanted().catch(() => true)) && wake();
  const watchers = new Watchers(wake);
  const parts = vscode.Disposable.from(
    ...(context.extension.packageJSON as Manifest).contributes.commands.map(({ command }) =>
      commands.registerCommand(command, (...args: unknown[]) =>
        wake().then(() => commands.executeCommand(command, ...args)),
      ),
    ),
    watchers,
    workspace.onDidOpenTextDocument((document) => isOwnLanguage(document) && wake()),
    window.tabGroups.onDidChangeTabs(({ opened }) => opened.some(isOwnTab) && wake()),
    workspace.onDidChangeConfiguration((event) => event.affectsConfiguration('daybook') && look()),
    workspace.onDidChangeWorkspaceFolders(look),
    workspace.onDidGrantWorkspaceTrust(look),
    window.onDidChangeWindowState(({ focused }) => focused && look()),
  );
  void showStoredCountdown(context, () => isOver).then(async (isShown) => {
    if (!isShown) return look();
    await delay(COUNTDOWN_HEAD_START_MS);
    return wake();
  });
  return {
    dispose() {
      if (!isOver) parts.dispose();
      isOver = true;
    },
  };
}
