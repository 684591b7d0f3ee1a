import * as vscode from 'vscode';
import type { Planner } from '../../planner/planner';
import { isContactsFile, isPlanFile } from '../../workbench/paths';

/** The keys by which package.json offers only the commands that apply. */
export function registerContexts(planner: Planner): vscode.Disposable {
  const known = new Map<string, unknown>();
  const update = (): void => {
    const { store, connections, filtering } = planner;
    const kinds = [...connections.values()].map(({ kind }) => kind);
    const values = {
      state: store.isEmpty ? 'empty' : 'ready',
      filtered: filtering.query !== '',
      hasPlans: store.files.some(({ uri }) => isPlanFile(uri)),
      hasContacts: store.files.some(({ uri }) => isContactsFile(uri)),
      hasFeeds: kinds.includes('feed'),
      hasSync: kinds.includes('synced'),
    };
    for (const [key, value] of Object.entries(values)) {
      if (known.get(key) !== value) void vscode.commands.executeCommand('setContext', `daybook.${key}`, value);
      known.set(key, value);
    }
  };
  // Before the first load, a window with calendars would show the welcome for one without.
  const first = planner.store.settled().then(() => {
    update();
    return planner.onDidChange(update);
  });
  return { dispose: () => void first.then((listener): unknown => listener.dispose()) };
}
