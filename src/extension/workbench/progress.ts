import * as vscode from 'vscode';
import { withoutIcons, withoutLinks } from './plain';

/** Work that ends sooner shows nothing. */
const PAUSE_MS = 400;

export interface Progress {
  /** Signals that the user has pressed Cancel. */
  readonly stop: AbortSignal;
  readonly report: (progress: string) => void;
}

export interface ProgressOptions {
  readonly title: string;
  /** Work that nobody asked for shows in the status bar, and its Cancel after a click there. */
  readonly isUnasked?: boolean;
  readonly cancellable?: boolean;
}

/** Shows that work is going on, once it has lasted a moment. */
export async function showingProgress<Result>(
  { title, isUnasked = false, cancellable = true }: ProgressOptions,
  work: (progress: Progress) => Promise<Result>,
): Promise<Result> {
  const plain = (text: string): string => withoutLinks(isUnasked ? withoutIcons(text) : text);
  const stopper = new AbortController();
  let shown: vscode.Progress<{ message: string }> | undefined;
  let message = '';
  const report = (progress: string): void => {
    message = plain(progress);
    shown?.report({ message });
  };
  const done = work({ stop: stopper.signal, report });
  const location = isUnasked ? vscode.ProgressLocation.Window : vscode.ProgressLocation.Notification;
  const show = (): unknown =>
    vscode.window.withProgress({ title: plain(title), location, cancellable }, (progress, token) => {
      shown = progress;
      progress.report({ message });
      token.onCancellationRequested(() => stopper.abort());
      return done.catch(() => undefined);
    });
  const timer = setTimeout(show, PAUSE_MS);
  try {
    return await done;
  } finally {
    clearTimeout(timer);
  }
}
