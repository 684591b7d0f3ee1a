import * as vscode from 'vscode';
import type { BackupReason } from '../../core/backups/rotation';
import { t } from '../../core/base/l10n';
import { haveSameLines } from '../../core/base/line-ends';
import { Refusal } from '../../core/base/refusal';
import { applyEdits, type TextEdit } from '../../core/edit/text-edit';
import type { Writer } from '../calendars/writer';
import { ask, inform } from '../workbench/messages';
import { fileName } from '../workbench/paths';
import { showingProgress } from '../workbench/progress';

/** Edits of one file, worked out from its text `before`. */
export interface ProposedChange {
  readonly uri: vscode.Uri;
  readonly before: string;
  readonly edits: readonly TextEdit[];
}

const SCHEME = 'daybook-preview';
const SHOW = t`Show Changes`;

/** Asks before a bulk change, with a count and, on request, a diff. */
export class Previews implements vscode.Disposable {
  readonly #texts = new Map<string, string>();
  #made = 0;
  readonly #provider = vscode.workspace.registerTextDocumentContentProvider(SCHEME, {
    provideTextDocumentContent: ({ query }) => this.#texts.get(query) ?? '',
  });

  async confirm(question: string, detail: string, verb: string, changes: readonly ProposedChange[]): Promise<boolean> {
    const answer = await ask(question, detail, verb, SHOW);
    if (answer !== SHOW) return answer === verb;
    return this.show(
      question,
      verb,
      changes.map(({ uri, before, edits }) => ({ uri, before, after: applyEdits(before, edits) })),
    );
  }

  /** Shows diffs, and asks in a notification, which leaves the user free to scroll through them. */
  async show(
    question: string,
    verb: string,
    versions: readonly { uri: vscode.Uri; before: string; after: string }[],
  ): Promise<boolean> {
    const shown: vscode.Uri[] = [];
    for (const { uri, ...texts } of versions.toReversed()) {
      const before = this.#document(uri, texts.before);
      const after = this.#document(uri, texts.after);
      await vscode.commands.executeCommand('vscode.diff', before, after, `${fileName(uri)}: ${verb} (Preview)`, {
        preview: false,
      });
      shown.push(before, after);
    }
    const final = await inform(question, verb, t`Cancel`);
    const isShown = ({ input }: vscode.Tab): boolean =>
      input instanceof vscode.TabInputTextDiff && shown.some((uri) => uri.toString() === input.modified.toString());
    await vscode.window.tabGroups.close(vscode.window.tabGroups.all.flatMap(({ tabs }) => tabs.filter(isShown)));
    for (const { query } of shown) this.#texts.delete(query);
    return final === verb;
  }

  dispose(): void {
    this.#provider.dispose();
  }

  #document(uri: vscode.Uri, text: string): vscode.Uri {
    const query = String(++this.#made);
    this.#texts.set(query, text);
    return vscode.Uri.from({ scheme: SCHEME, path: `/${fileName(uri)}`, query });
  }
}

export function refuseIfChanged(now: string, { uri, before }: Omit<ProposedChange, 'edits'>): void {
  if (!haveSameLines(now, before))
    throw new Refusal(t`${fileName(uri)} has changed in the meantime, so it was left as it is. Run the command again.`);
}

/** Applies what the user has agreed to, and nothing if the file is no longer what they saw. */
export function applyChange(writer: Writer, change: ProposedChange, backup: BackupReason = 'tidy'): Promise<void> {
  const checked = (text: string): readonly TextEdit[] => {
    refuseIfChanged(text, change);
    return change.edits;
  };
  const title = t`Writing ${fileName(change.uri)}`;
  return showingProgress({ title, cancellable: false }, () => writer.editLines(change.uri, checked, backup));
}
