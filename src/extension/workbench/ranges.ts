import * as vscode from 'vscode';
import type { TextEdit } from '../../core/edit/text-edit';
import type { Span } from '../../core/syntax/source';
import { isPageInFront } from './prompts';

export const rangeOf = (line: number, { start, end }: Span): vscode.Range => new vscode.Range(line, start, line, end);

export function workspaceEdit(
  uri: vscode.Uri,
  edits: readonly TextEdit[],
  into = new vscode.WorkspaceEdit(),
): vscode.WorkspaceEdit {
  for (const { from, to, text } of edits)
    into.replace(uri, new vscode.Range(from.line, from.column, to.line, to.column), text);
  return into;
}

/** Shows a line in the editor that already has its file, or else in one that does not cover a Daybook panel. */
export async function revealLine(document: vscode.TextDocument, line: number, column = 0): Promise<void> {
  const visible = vscode.window.visibleTextEditors.find((editor) => editor.document === document);
  const viewColumn = visible?.viewColumn ?? (isPageInFront() ? vscode.ViewColumn.Beside : vscode.ViewColumn.Active);
  const selection = new vscode.Range(line, column, line, column);
  const editor = await vscode.window.showTextDocument(document, { viewColumn, selection });
  editor.revealRange(selection, vscode.TextEditorRevealType.InCenterIfOutsideViewport);
}
