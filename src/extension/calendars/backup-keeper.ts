import * as vscode from 'vscode';
import type { BackupReason } from '../../core/backups/rotation';
import { encode } from '../../core/base/encoding';
import { t } from '../../core/base/l10n';
import { messageOf, Refusal } from '../../core/base/refusal';
import type { BackupShelf } from '../../host/host';
import { host } from '../workbench/host';
import { warn } from '../workbench/messages';
import { fileName } from '../workbench/paths';
import { setting } from '../workbench/settings';
import { openDocumentOf } from './reader';

export async function backupsOf(uri: vscode.Uri): Promise<BackupShelf> {
  const source = uri.scheme === 'file' ? await host.disk.realPath(uri.fsPath) : uri.toString();
  return host.state.backupsOf(source);
}

/** Decides when this window makes a backup. */
export class BackupKeeper {
  /** By file, the day on which it was last looked at for its daily backup. */
  readonly #looked = new Map<string, string>();
  #hasWarned = false;

  /** Never fails: a missing daily backup is no reason to stop the user. */
  async daily(uri: vscode.Uri): Promise<void> {
    const today = new Date().toDateString();
    if (this.#looked.get(uri.toString()) === today) return;
    this.#looked.set(uri.toString(), today);
    await this.#keep(uri, 'daily', async () =>
      vscode.workspace.fs.readFile(uri).then(undefined, () => new Uint8Array()),
    ).catch((error: unknown) => {
      if (!this.#hasWarned) void warn(messageOf(error));
      this.#hasWarned = true;
    });
  }

  /** Keeps what is about to be changed, unsaved text too, or refuses the change. */
  async before(uri: vscode.Uri, reason: BackupReason): Promise<void> {
    const document = openDocumentOf(uri);
    const bytesOf = async (): Promise<Uint8Array> =>
      document?.isDirty ? encode(document.getText(), 'utf8') : vscode.workspace.fs.readFile(uri);
    await this.#keep(uri, reason, bytesOf).catch((error: unknown) => {
      throw new Refusal(
        t`${fileName(uri)} was not changed. ${messageOf(error)}. To go on without one, turn off daybook.backups.`,
      );
    });
  }

  async #keep(uri: vscode.Uri, reason: BackupReason, bytesOf: () => Promise<Uint8Array>): Promise<void> {
    if (setting('backups') && uri.scheme !== 'untitled') await (await backupsOf(uri)).keep(reason, bytesOf);
  }
}
