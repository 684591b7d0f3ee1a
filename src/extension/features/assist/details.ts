import * as vscode from 'vscode';
import { detailFolds } from '../../../core/assist/outline';
import type { Planner } from '../../planner/planner';
import { registerCommands } from '../../workbench/messages';

const BOOKKEEPING = /^\s*&\\(?:uid|ics)(?:\s|$)/i;
/** Lines beyond the view that are dimmed too, so that scrolling does not flicker. */
const MARGIN_LINES = 100;

function bookkeepingInView({ document, visibleRanges }: vscode.TextEditor): vscode.Range[] {
  const lines = new Set<number>();
  for (const { start, end } of visibleRanges) {
    const last = Math.min(end.line + MARGIN_LINES, document.lineCount - 1);
    for (let line = Math.max(0, start.line - MARGIN_LINES); line <= last; line++) lines.add(line);
  }
  const inView = [...lines].map((line) => document.lineAt(line));
  return inView.filter(({ text }) => BOOKKEEPING.test(text)).map(({ range }) => range);
}

/** Keeps an entry's details out of the way: what only programs read is dimmed, and the rest can be folded. */
export function registerDetails({ reader }: Planner): vscode.Disposable {
  const dimmed = vscode.window.createTextEditorDecorationType({
    color: new vscode.ThemeColor('descriptionForeground'),
    opacity: '0.7',
  });
  const dim = (editor: vscode.TextEditor): void => {
    if (editor.document.languageId === 'apt') editor.setDecorations(dimmed, bookkeepingInView(editor));
  };
  const dimAll = (): void => vscode.window.visibleTextEditors.forEach(dim);
  dimAll();
  return vscode.Disposable.from(
    dimmed,
    vscode.window.onDidChangeVisibleTextEditors(dimAll),
    vscode.window.onDidChangeTextEditorVisibleRanges(({ textEditor }) => dim(textEditor)),
    vscode.workspace.onDidChangeTextDocument(({ document }) => document.languageId === 'apt' && dimAll()),
    registerCommands({
      async foldDetails() {
        const document = vscode.window.activeTextEditor?.document;
        if (document?.languageId !== 'apt') return;
        const selectionLines = detailFolds(reader.fileOf(document)).map(({ line }) => line);
        // Without a direction, a line that is folded already would fold its section.
        const how = { selectionLines, levels: 1, direction: 'down' };
        if (selectionLines.length > 0) await vscode.commands.executeCommand('editor.fold', how);
      },
    }),
  );
}
