import * as vscode from 'vscode';
import { Refusal } from '../../core/refusal';
import { t } from '../../core/text/l10n';
import { isSafeLink } from '../../core/text/links';

/** Opens a link outside the editor, byte for byte. */
export async function openLink(url: string): Promise<void> {
  if (!isSafeLink(url)) throw new Refusal(t`Only http, https, mailto and tel links can be opened.`);
  // A Uri decodes its query, which breaks a passcode. The API takes a string too, though its types do not say so.
  await vscode.env.openExternal(url as unknown as vscode.Uri);
}
