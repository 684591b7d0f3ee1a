import * as vscode from 'vscode';
import { host } from '../workbench/host';
import { staysInWorkspace } from '../workbench/paths';
import type { Source } from './sources';

// A link, or another spelling on a disk that ignores case, gives one file several paths. It is still one calendar.

let groups = new Map<string, readonly vscode.Uri[]>();

/** The paths by which the settings reach a file, this one among them. */
export const pathsOf = (uri: vscode.Uri): readonly vscode.Uri[] => groups.get(uri.toString()) ?? [uri];

/** The same for all paths of a file. */
async function identityOf(uri: vscode.Uri): Promise<string> {
  const isRestricted = !vscode.workspace.isTrusted && vscode.workspace.getWorkspaceFolder(uri) !== undefined;
  try {
    if (uri.scheme !== 'file' || (isRestricted && !(await staysInWorkspace(uri)))) return uri.toString();
    return vscode.Uri.file(await host.disk.realPath(uri.fsPath)).toString();
  } catch {
    return uri.toString();
  }
}

/** Each file once, by the first of its paths that `isPreferred` accepts. */
export async function oncePerFile(sources: readonly Source[], isPreferred: (id: string) => boolean): Promise<Source[]> {
  const identified = await Promise.all(
    sources.map(async (each) => ({ ...each, identity: await identityOf(each.uri) })),
  );
  const byIdentity = new Map<string, Source[]>();
  for (const source of identified)
    byIdentity.set(source.identity, [...(byIdentity.get(source.identity) ?? []), source]);
  groups = new Map();
  return [...byIdentity.values()].flatMap((same) => {
    const uris = same.map(({ uri }) => uri);
    for (const uri of uris) groups.set(uri.toString(), uris);
    return same.find(({ uri }) => isPreferred(uri.toString())) ?? same.slice(0, 1);
  });
}
