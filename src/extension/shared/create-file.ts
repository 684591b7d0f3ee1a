import * as vscode from 'vscode';
import { t } from '../../core/base/l10n';
import { starterText } from '../../core/edit/starter';
import type { Planner } from '../planner/planner';
import { host } from '../workbench/host';
import { pathsSetting } from '../workbench/path-settings';
import { exists, resolvePath } from '../workbench/paths';
import { showQuickPick } from '../workbench/prompts';
import { updateSetting } from '../workbench/settings';

/** Makes `notes.apt` in the workspace or, in a window without one, asks where to keep a personal file. */
export async function createFirstFile(planner: Planner): Promise<vscode.Uri | undefined> {
  const folder = vscode.workspace.workspaceFolders?.[0]?.uri;
  const pattern = folder && pathsSetting('files', folder).find((path) => path.includes('*'));
  const uri = pattern ? resolvePath(pattern.replace(/\*+/, 'notes').replaceAll('*', ''), folder) : undefined;
  if (!uri) return choosePersonalFile(planner);
  await createStarter(planner, uri);
  return uri;
}

export async function choosePersonalFile(planner: Planner): Promise<vscode.Uri | undefined> {
  const options = { title: t`Personal File, Shown in Every Window`, filters: { [t`Appointment files`]: ['apt'] } };
  const home = vscode.Uri.file(host.disk.home());
  const choice = await showQuickPick([t`Create a new file…`, t`Use an existing file…`], options);
  if (!choice) return undefined;
  const uri =
    choice === t`Create a new file…`
      ? await vscode.window.showSaveDialog({
          ...options,
          saveLabel: t`Create`,
          defaultUri: vscode.Uri.joinPath(home, 'daybook.apt'),
        })
      : (await vscode.window.showOpenDialog({ ...options, defaultUri: home }))?.[0];
  if (!uri) return undefined;
  await createStarter(planner, uri);
  await updateSetting('personalFile', uri.scheme === 'file' ? uri.fsPath : uri.toString());
  await planner.store.reload();
  return uri;
}

/** Never overwrites: a file that is already there stays as it is. */
export async function createStarter({ clock, store, writer }: Planner, uri: vscode.Uri): Promise<void> {
  if (!(await exists(uri))) await writer.create(uri, starterText(clock.formats.order, clock.today));
  await store.reload();
}
