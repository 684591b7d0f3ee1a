import * as vscode from 'vscode';

// A save by an extension runs all that a save by the user does, and no API leaves that out.

/** Files that something other than a setting has tidied in a save, such as EditorConfig. */
const tidied = new Set<string>();

export const noteTidied = ({ uri }: vscode.TextDocument): void => void tidied.add(uri.toString());

/** Whether saving a document that has this text may change more than was edited. */
export function saveWouldTidy(document: vscode.TextDocument, text: string): boolean {
  const settings = vscode.workspace.getConfiguration(undefined, document);
  const isOn = (name: string): boolean => settings.get(name) === true;
  if (tidied.has(document.uri.toString())) return true;
  if (isOn('files.trimTrailingWhitespace') || isOn('editor.formatOnSave')) return true;
  if (isOn('files.insertFinalNewline') && !text.endsWith('\n')) return true;
  return isOn('files.trimFinalNewlines') && (text.endsWith('\n\n') || text.endsWith('\n\r\n'));
}

export const differInSpacesOnly = (a: string, b: string): boolean => a.replace(/\s/g, '') === b.replace(/\s/g, '');
