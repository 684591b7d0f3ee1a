import * as vscode from 'vscode';
import { log } from '../../core/base/log';
import type { Disk } from '../../host/host';
import { host } from '../workbench/host';
import { type OnDisk, readFromDisk } from './reader';

/** What can be done for a file only if it is on a disk. */
export const diskOf = (uri: vscode.Uri): Disk | undefined => (uri.scheme === 'file' ? host.disk : undefined);

export async function replaceBytes(uri: vscode.Uri, bytes: Uint8Array): Promise<void> {
  const disk = diskOf(uri);
  await (disk ? disk.replace(uri.fsPath, bytes) : vscode.workspace.fs.writeFile(uri, bytes));
  log.info(`Wrote ${uri.fsPath}: ${bytes.length} bytes`);
}

const areSame = (a: Uint8Array, b: Uint8Array): boolean =>
  a.length === b.length && a.every((byte, at) => byte === b[at]);

/**
 * Saves a document, and tells whether that worked. `base` is the file that the document showed before it was edited.
 *
 * VS Code notes a file's size and time before it reads the text. After a write in between, it has the new text but
 * refuses to save, since the file is later than noted. No API overrules that, so a file that is still `base` is backdated.
 */
export async function save(document: vscode.TextDocument, base: OnDisk | undefined): Promise<boolean> {
  const attempt = async (): Promise<boolean> => (await document.save()) || !document.isDirty;
  if (await attempt()) return true;
  const disk = diskOf(document.uri);
  if (!base || !disk) return false;
  const isUnchanged = (): Promise<boolean> =>
    readFromDisk(document.uri).then(
      ({ bytes }) => areSame(bytes, base.bytes),
      () => false,
    );
  // Compared after the backdating, so that any later write shows in the file's time again.
  return disk.whileBackdated(document.uri.fsPath, async () => (await isUnchanged()) && attempt());
}
