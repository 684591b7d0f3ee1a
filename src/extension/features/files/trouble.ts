import * as vscode from 'vscode';
import { t } from '../../../core/base/l10n';
import { encodingTrouble } from '../../calendars/encoding';
import { readFromDisk } from '../../calendars/reader';
import type { CalendarFile } from '../../calendars/store';
import type { Planner } from '../../planner/planner';
import { report, reporting, warn } from '../../workbench/messages';
import { isOwnLanguage } from '../../workbench/paths';
import type { Timer } from '../../workbench/timing';

/** Git and sync tools remove a file for a moment when they replace it. */
const GRACE_MS = 1500;

/** Tells the user, once each, of a calendar that cannot be read and of one that an editor has misread. */
export function registerTroubleReports({ store }: Planner): vscode.Disposable {
  const told = new Map<string, string>();
  let timer: Timer | undefined;

  const tell = async ({ uri, named, trouble }: CalendarFile): Promise<void> => {
    const choice = await warn(
      t`${trouble?.message ?? ''}, so its entries and alarms are off.`,
      named ? t`Open Settings` : t`Forget It`,
      t`Restore…`,
    );
    if (choice === t`Forget It`) store.forget(uri);
    else if (choice === t`Restore…`) await vscode.commands.executeCommand('daybook.restoreBackup', uri);
    else if (choice) await vscode.commands.executeCommand('workbench.action.openSettings', 'daybook file');
  };
  const tellAll = (): void => {
    for (const file of store.files) {
      if (file.trouble && told.get(file.id) !== file.trouble.message) void reporting(() => tell(file));
      told.set(file.id, file.trouble?.message ?? '');
    }
  };
  const checkEncoding = async (document: vscode.TextDocument): Promise<void> => {
    if (!isOwnLanguage(document) || document.isUntitled) return;
    const disk = await readFromDisk(document.uri).catch(() => undefined);
    const trouble = disk && (await encodingTrouble(document, disk));
    if (trouble) report(trouble);
  };

  for (const document of vscode.workspace.textDocuments) void checkEncoding(document);
  return vscode.Disposable.from(
    vscode.workspace.onDidOpenTextDocument(checkEncoding),
    store.onDidChange(() => {
      clearTimeout(timer);
      timer = setTimeout(tellAll, GRACE_MS);
    }),
    { dispose: () => clearTimeout(timer) },
  );
}
