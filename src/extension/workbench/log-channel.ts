import * as vscode from 'vscode';
import { useLog } from '../../core/base/log';

let channel: vscode.LogOutputChannel | undefined;

/** "Daybook" in the Output view. */
export function openLogChannel(): vscode.Disposable {
  const opened = vscode.window.createOutputChannel('Daybook', { log: true });
  channel = opened;
  useLog((level, line) => opened[level](line));
  return new vscode.Disposable(() => {
    useLog(undefined);
    opened.dispose();
  });
}

export const showLog = (): void => channel?.show();
