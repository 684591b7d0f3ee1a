import * as vscode from 'vscode';

/** A row has no colour of its own; only the decoration of its resource can give it one. */
export const DIMMED_ROW = vscode.Uri.from({ scheme: 'daybook-dimmed', path: '/row' });

export const dimmedColor = (): vscode.ThemeColor => new vscode.ThemeColor('list.deemphasizedForeground');

export const registerDimmedRows = (): vscode.Disposable =>
  vscode.window.registerFileDecorationProvider({
    provideFileDecoration: ({ scheme }) => (scheme === DIMMED_ROW.scheme ? { color: dimmedColor() } : undefined),
  });
