import type * as vscode from 'vscode';
import { type OnDisk, readFromDisk } from './reader';

/** What can be done for a file only if it is on a disk. */
export const diskOf = async (uri: vscode.Uri): Promise<typeof import('../../node/safe-write') | undefined> =>
  uri.scheme === 'file' ? import('../../node/safe-write') : undefined;

/**
 * Saves a document, and tells whether that worked. `base` is the file that the document showed before it was edited.
 *
 * VS Code notes a file's size and time before it reads the text. After a write in between, it has the new text but
 * refuses to save, since the file is later than noted. No API overrules that, so a file that is still `base` is backdated.
 */
export async function save(document: vscode.TextDocument, base: OnDisk | undefined): Promise<boolean> {
  const attempt = async (): Promise<boolean> => (await document.save()) || !document.isDirty;
  if (await attempt()) return true;
  const disk = await diskOf(document.uri);
  if (!base || !disk) return false;
  const isUnchanged = (): Promise<boolean> =>
    readFromDisk(document.uri).then(
      ({ bytes }) => Buffer.compare(bytes, base.bytes) === 0,
      () => false,
    );
  // Compared after the backdating, so that any later write shows in the file's time again.
  return disk.whileBackdated(document.uri.fsPath, async () => (await isUnchanged()) && attempt());
}
