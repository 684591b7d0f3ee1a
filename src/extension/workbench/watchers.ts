import * as vscode from 'vscode';
import { fileName, folderOf } from './paths';

/** Watches a changing set of files, whose names may hold `*`. Each watcher covers one folder and none below it. */
export class Watchers implements vscode.Disposable {
  readonly #active = new Map<string, vscode.Disposable>();

  constructor(readonly onChange: (uri: vscode.Uri) => void) {}

  watch(uris: readonly vscode.Uri[]): void {
    const wanted = new Map(uris.map((uri) => [uri.toString(), uri]));
    for (const [key, watcher] of this.#active) {
      if (wanted.has(key)) continue;
      watcher.dispose();
      this.#active.delete(key);
    }
    for (const [key, uri] of wanted) if (!this.#active.has(key)) this.#active.set(key, this.#start(uri));
  }

  dispose(): void {
    this.watch([]);
  }

  #start(uri: vscode.Uri): vscode.Disposable {
    // Globs mind case and read brackets; the names in the settings do neither.
    const glob = fileName(uri).replace(/[a-z]|[[\]{}]/gi, (sign) =>
      /[a-z]/i.test(sign) ? `[${sign.toLowerCase()}${sign.toUpperCase()}]` : '?',
    );
    const watcher = vscode.workspace.createFileSystemWatcher(new vscode.RelativePattern(folderOf(uri), glob));
    return vscode.Disposable.from(
      watcher,
      watcher.onDidCreate(this.onChange),
      watcher.onDidChange(this.onChange),
      watcher.onDidDelete(this.onChange),
    );
  }
}
