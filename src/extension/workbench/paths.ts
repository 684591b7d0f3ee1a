import * as vscode from 'vscode';
import { isContactsName, isForeignName, isPlanName } from '../../core/base/file-names';
import { host } from './host';

export const fileName = (uri: vscode.Uri): string => uri.path.split('/').findLast(Boolean) ?? '';
export const folderOf = (uri: vscode.Uri): vscode.Uri => vscode.Uri.joinPath(uri, '..');
export const isAptFile = (uri: vscode.Uri): boolean => /\.apt$/i.test(uri.path);

export const isContactsFile = (uri: vscode.Uri): boolean => isContactsName(uri.path);
export const isPlanFile = (uri: vscode.Uri): boolean => isPlanName(uri.path);
/** In another format, which Daybook shows but does not write entries to. */
export const isForeignFile = (uri: vscode.Uri): boolean => isForeignName(uri.path);

const storageFolder =
  (name: string) =>
  ({ globalStorageUri }: vscode.ExtensionContext): vscode.Uri =>
    vscode.Uri.joinPath(vscode.Uri.file(globalStorageUri.fsPath), name);

/** Where the offline copies of subscriptions are. */
export const feedFolder = storageFolder('feeds');
export const countdownFolder = storageFolder('countdowns');
export const alarmFolder = storageFolder('alarms');

export const ARCHIVE_NAME = 'archive.apt';
export const isArchive = (uri: vscode.Uri): boolean => fileName(uri).toLowerCase() === ARCHIVE_NAME;

/** Listed in the Calendars tree, but not even read until it is ticked there. */
export const startsHidden = (uri: vscode.Uri): boolean => isArchive(uri) || isPlanFile(uri);

/** A path from a setting or a file: absolute, from `~`, or relative to `base`. */
export function resolvePath(path: string, base: vscode.Uri | undefined): vscode.Uri | undefined {
  if (/^~[/\\]/.test(path)) return vscode.Uri.joinPath(vscode.Uri.file(host.disk.home()), path.slice(2));
  if (host.disk.isAbsolute(path)) return vscode.Uri.file(path);
  if (/^[a-z][\w+.-]+:\/\//i.test(path)) return vscode.Uri.parse(path);
  return base && vscode.Uri.joinPath(base, path.replaceAll('\\', '/'));
}

/** The way from a folder to a file, with `/` on every system. */
export function relativePath(folder: vscode.Uri, file: vscode.Uri): string {
  const from = folder.path.split('/').filter(Boolean);
  const to = file.path.split('/').filter(Boolean);
  let shared = 0;
  while (shared < from.length && from[shared] === to[shared]) shared++;
  return [...from.slice(shared).map(() => '..'), ...to.slice(shared)].join('/');
}

/** For what Daybook makes from calendars: exports, reports, printouts. A calendar itself is the `Writer`'s. */
export async function writeOutput(uri: vscode.Uri, content: Uint8Array | string): Promise<void> {
  await vscode.workspace.fs.writeFile(uri, typeof content === 'string' ? new TextEncoder().encode(content) : content);
}

export const isNotFound = (error: unknown): boolean =>
  error instanceof vscode.FileSystemError && error.code === 'FileNotFound';

export async function exists(uri: vscode.Uri): Promise<boolean> {
  try {
    await vscode.workspace.fs.stat(uri);
    return true;
  } catch (error) {
    if (isNotFound(error)) return false;
    throw error;
  }
}

/** Whether a file of an untrusted workspace stays inside it, with no symbolic link on the way that could lead out. */
export async function staysInWorkspace(uri: vscode.Uri): Promise<boolean> {
  const root = vscode.workspace.getWorkspaceFolder(uri)?.uri;
  if (!root) return false;
  for (let at = uri; at.path.length > root.path.length; at = folderOf(at)) {
    const isLink = (await exists(at)) && (await vscode.workspace.fs.stat(at)).type & vscode.FileType.SymbolicLink;
    if (isLink) return false;
  }
  return true;
}

export const isOwnLanguage = ({ languageId }: vscode.TextDocument): boolean =>
  languageId === 'apt' || languageId === 'plan';
