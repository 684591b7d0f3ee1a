import * as vscode from 'vscode';
import { t } from '../../core/base/l10n';
import { explained } from '../../core/base/log';
import { Refusal } from '../../core/base/refusal';
import { Cancelled } from '../../host/jobs';
import { showLog } from './log-channel';
import { withoutIcons, withoutLinks } from './plain';

const CONFIRMATION_MS = 5000;

export const inform = async <T extends string>(text: string, ...buttons: T[]): Promise<T | undefined> =>
  vscode.window.showInformationMessage(withoutLinks(text), ...buttons);

export const warn = async <T extends string>(text: string, ...buttons: T[]): Promise<T | undefined> =>
  vscode.window.showWarningMessage(withoutLinks(text), ...buttons);

export const ask = async <T extends string>(
  question: string,
  detail: string,
  ...buttons: T[]
): Promise<T | undefined> =>
  vscode.window.showInformationMessage(
    withoutLinks(question),
    { modal: true, detail: withoutLinks(detail) },
    ...buttons,
  );

/** A quiet word that something worked. */
export function confirmQuietly(text: string): void {
  vscode.window.setStatusBarMessage(`$(check) ${withoutIcons(text)}`, CONFIRMATION_MS);
}

/** A refusal that comes with a way out, offered as a button. */
export class FixableRefusal extends Refusal {
  constructor(
    message: string,
    readonly button: string,
    readonly fix: () => Thenable<unknown>,
  ) {
    super(message);
  }
}

export function report(error: unknown): void {
  if (error instanceof Cancelled) {
    vscode.window.setStatusBarMessage(error.message, CONFIRMATION_MS);
  } else if (error instanceof FixableRefusal) {
    void warn(error.message, error.button).then((choice) => (choice ? reporting(error.fix) : undefined));
  } else if (error instanceof Refusal) {
    void warn(error.message);
  } else {
    const message = withoutLinks(`Daybook: ${explained(error)}`);
    void vscode.window.showErrorMessage(message, t`Show Log`).then((choice) => choice && showLog());
  }
}

/** Runs an action, and tells the user if it fails. */
export async function reporting<T>(action: () => T | Thenable<T>): Promise<T | undefined> {
  try {
    return await action();
  } catch (error) {
    report(error);
    return undefined;
  }
}

let isReady: Promise<unknown> = Promise.resolve();

/** Right after start-up, a command would find no calendar. */
export function holdCommandsUntil(ready: Promise<unknown>): void {
  isReady = ready;
}

/** Registers `daybook.NAME` for each handler. */
export function registerCommands(
  handlers: Readonly<Record<string, (...args: unknown[]) => unknown>>,
): vscode.Disposable {
  const commands = Object.entries(handlers).map(([name, handler]) =>
    vscode.commands.registerCommand(`daybook.${name}`, (...args: unknown[]) =>
      reporting(() => isReady.then(() => handler(...args))),
    ),
  );
  return vscode.Disposable.from(...commands);
}
