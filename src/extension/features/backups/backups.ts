import * as vscode from 'vscode';
import { isICalendarName } from '../../../core/base/file-names';
import type { Planner } from '../../planner/planner';
import { registerCommands } from '../../workbench/messages';
import { isOwnLanguage } from '../../workbench/paths';
import type { Timer } from '../../workbench/timing';

/** Start-up has better things to do. An edit that comes sooner makes the backup itself. */
const START_PAUSE_MS = 3000;

export function registerBackups(planner: Planner): vscode.Disposable {
  const { store, clock, writer } = planner;
  const keepAll = async (): Promise<void> => {
    const calendars = store.files.flatMap(({ uri, calendar }) => (calendar && !isICalendarName(uri.path) ? uri : []));
    const edited = vscode.workspace.textDocuments.filter(
      (document) => isOwnLanguage(document) && document.uri.scheme === 'file',
    );
    for (const uri of [...calendars, ...edited.map((document) => document.uri)]) await writer.backups.daily(uri);
  };
  let timer: Timer | undefined;
  const soon = (): void => {
    timer ??= setTimeout(() => {
      timer = undefined;
      void keepAll();
    }, START_PAUSE_MS);
  };
  return vscode.Disposable.from(
    store.onDidChange(soon),
    clock.onDay(soon),
    vscode.workspace.onDidOpenTextDocument((document) => isOwnLanguage(document) && soon()),
    registerCommands({
      restoreBackup: async (argument) => (await import('./restore')).restoreBackup(planner, argument),
      bringBack: async (argument) => (await import('./bring-back')).bringBackEntries(planner, argument),
    }),
    { dispose: () => clearTimeout(timer) },
  );
}
