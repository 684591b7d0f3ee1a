import type * as vscode from 'vscode';
import { pathsOf } from '../calendars/same-file';
import type { Planner } from '../planner/planner';
import { host } from '../workbench/host';

/** The command line syncs files too, of which only its state tells. */
export async function isSynced({ connections }: Planner, uri: vscode.Uri): Promise<boolean> {
  if (pathsOf(uri).some((path) => connections.get(path.toString())?.kind === 'synced')) return true;
  return uri.scheme === 'file' && (await host.state.wasSynced(uri.fsPath));
}
