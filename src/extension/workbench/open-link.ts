import * as vscode from 'vscode';
import { t } from '../../core/base/l10n';
import { isSafeLink } from '../../core/base/links';
import { Refusal } from '../../core/base/refusal';

/** Opens a link outside the editor, byte for byte. */
export async function openLink(url: string): Promise<void> {
  if (!isSafeLink(url)) throw new Refusal(t`Only http, https, mailto and tel links can be opened.`);
  // A Uri decodes its query, which breaks a passcode. The API takes a string too, though its types do not say so.
  await vscode.env.openExternal(url as unknown as vscode.Uri);
}
