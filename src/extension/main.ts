import './translations';
import type * as vscode from 'vscode';
import type { DaybookApi } from '../api';
import { nodeHost } from '../node/host';
import { waitForUse } from './dormant';
import { useHost } from './workbench/host';

/** Every window activates Daybook, since a personal file belongs in all. One without a calendar loads no more than this. */
export function activate(context: vscode.ExtensionContext): DaybookApi {
  useHost(nodeHost);
  let started: Promise<DaybookApi> | undefined;
  const wake = (): Promise<DaybookApi> =>
    (started ??= import('./start').then(({ start }) => {
      waiting.dispose();
      return start(context);
    }));
  const waiting = waitForUse(context, wake);
  context.subscriptions.push(waiting);

  const later =
    <T>(eventOf: (api: DaybookApi) => vscode.Event<T>): vscode.Event<T> =>
    (listener, thisArg, disposables) => {
      const listening = wake().then((api) => eventOf(api)(listener, thisArg));
      const handle = { dispose: () => void listening.then((each): unknown => each.dispose()) };
      disposables?.push(handle);
      return handle;
    };
  return {
    version: 1,
    occurrences: async (query) => (await wake()).occurrences(query),
    add: async (text, options) => (await wake()).add(text, options),
    onDidChange: later((api) => api.onDidChange),
    onAlarm: later((api) => api.onAlarm),
  };
}
