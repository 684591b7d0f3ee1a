import * as vscode from 'vscode';
import { t } from '../../../core/base/l10n';
import { explained } from '../../../core/base/log';
import type { Account } from '../../../host/remote';
import { host } from '../../workbench/host';
import { ask } from '../../workbench/messages';
import { withoutIcons } from '../../workbench/plain';
import { showInputBox, showQuickPick } from '../../workbench/prompts';

/** Asks for a server and a login, finds the calendars there, and lets the user choose one. */
export async function askAccount(fileName: string, known: Partial<Account> = {}): Promise<Account | undefined> {
  host.jobs.prepare();
  const common = { title: t`Sync ${fileName} with CalDAV`, ignoreFocusOut: true };
  const url = await showInputBox({
    ...common,
    prompt: t`The address of the server, or of one calendar`,
    value: known.url ?? 'https://',
  });
  const user = url && (await showInputBox({ ...common, prompt: t`Your user name`, value: known.user ?? '' }));
  const password =
    user && (await showInputBox({ ...common, prompt: t`Your password, or an app password`, password: true }));
  if (!url || !user || !password) return undefined;
  const progress = { location: vscode.ProgressLocation.Notification, title: t`Looking for calendars…` };
  try {
    const found = await vscode.window.withProgress(progress, () =>
      host.network.discoverCalendars({ url, user, password }),
    );
    const choice = await showQuickPick(
      found.map((calendar) => ({ label: withoutIcons(calendar.name), url: calendar.url })),
      {
        ...common,
        placeHolder: t`The calendar that gets all appointments and tasks of the file, and gives it all of its own`,
      },
    );
    return choice && { url: choice.url, user, password };
  } catch (error) {
    const isWanted = await ask(t`No calendar was found.`, explained(error), t`Try Again`);
    return isWanted ? askAccount(fileName, { url, user }) : undefined;
  }
}
