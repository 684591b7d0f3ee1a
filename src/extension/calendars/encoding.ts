import * as vscode from 'vscode';
import { decode, encode, ENCODING_NAMES } from '../../core/base/encoding';
import { t } from '../../core/base/l10n';
import { Refusal } from '../../core/base/refusal';
import { FixableRefusal } from '../workbench/messages';
import { fileName } from '../workbench/paths';
import type { OnDisk } from './reader';

/** Why a document must not be saved as the editor has read it, if there is a reason. */
export async function encodingTrouble(document: vscode.TextDocument, disk: OnDisk): Promise<Refusal | undefined> {
  const name = fileName(document.uri);
  if (disk.damage)
    return new Refusal(
      t`${disk.damage}, so Daybook will not change ${name}. Correct its characters and save it as UTF-8.`,
    );
  if (document.encoding === disk.encoding) return undefined;
  const asEditorReads = await vscode.workspace
    .decode(disk.bytes, { encoding: document.encoding })
    .then(undefined, () => undefined);
  if (asEditorReads === disk.text) return undefined;
  const right = ENCODING_NAMES[disk.encoding];
  const message = t`${name} is in ${right}, but the editor has opened it in another encoding. Saving it now would destroy characters, so Daybook will not change it.`;
  return new FixableRefusal(message, t`Reopen as ${right}`, () => reopen(document, disk));
}

async function reopen(document: vscode.TextDocument, { encoding }: OnDisk): Promise<void> {
  if (document.isDirty)
    throw new Refusal(
      t`${fileName(document.uri)} has unsaved changes. Copy what you need, revert the file, and try again.`,
    );
  await vscode.workspace.openTextDocument(document.uri, { encoding });
}

/** Refuses text that would not survive being saved in the document's encoding and read again. */
export async function checkSavable(document: vscode.TextDocument, text: string): Promise<void> {
  if (document.encoding.startsWith('utf')) return;
  if (document.encoding === 'windows1252') encode(text, 'windows1252');
  else if (decode(await vscode.workspace.encode(text, { encoding: document.encoding })).text !== text) {
    throw new Refusal(
      t`${fileName(document.uri)} is open as ${document.encoding}, which appointment files cannot be in. Save it as UTF-8 first.`,
    );
  }
}
