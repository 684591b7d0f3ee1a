import * as vscode from 'vscode';
import { fileName, folderOf } from './paths';
import type { Timer } from './timing';

const USUAL_START_MS = 2000;
const SLOW_START_MS = 10_000;

/** Watches a changing set of files, whose names may hold `*`. Each watcher covers one folder and none below it. */
export class Watchers implements vscode.Disposable {
  readonly #active = new Map<string, vscode.Disposable>();
  #lateLooks: Timer[] = [];

  /** `lookAgain` is for what changes before a new watcher has begun, which VS Code does not tell. */
  constructor(
    readonly onChange: (uri: vscode.Uri) => void,
    readonly lookAgain?: () => void,
  ) {}

  watch(uris: readonly vscode.Uri[]): void {
    const wanted = new Map(uris.map((uri) => [uri.toString(), uri]));
    for (const [key, watcher] of this.#active) {
      if (wanted.has(key)) continue;
      watcher.dispose();
      this.#active.delete(key);
    }
    const fresh = [...wanted].filter(([key]) => !this.#active.has(key));
    for (const [key, uri] of fresh) this.#active.set(key, this.#start(uri));
    if (fresh.length === 0 || !this.lookAgain) return;
    this.#cancelLateLooks();
    this.#lateLooks = [setTimeout(this.lookAgain, USUAL_START_MS), setTimeout(this.lookAgain, SLOW_START_MS)];
  }

  dispose(): void {
    this.watch([]);
    this.#cancelLateLooks();
  }

  #cancelLateLooks(): void {
    for (const timer of this.#lateLooks) clearTimeout(timer);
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
