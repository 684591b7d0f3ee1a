import { setTimeout as delay } from 'node:timers/promises';
import * as vscode from 'vscode';
import type { BackupReason } from '../../core/backups/rotation';
import { editBetween, type Hunk, hunkBetween, reversed, undoEdits } from '../../core/edit/history';
import { revise, type Revision } from '../../core/edit/revision';
import { resolve, type Target, type TargetRef } from '../../core/edit/target';
import { applyEdits, type TextEdit } from '../../core/edit/text-edit';
import { MissingFile, Refusal } from '../../core/refusal';
import type { Calendar } from '../../core/schedule/calendar';
import { LINE_END } from '../../core/syntax/file';
import { encode } from '../../core/text/encoding';
import { t } from '../../core/text/l10n';
import { BackupKeeper } from '../backups/keeper';
import { workspaceEdit } from '../ui/ranges';
import { checkSavable, encodingTrouble } from './encoding';
import { History, type Step } from './history';
import { fileName, isForeignFile, isPlanFile } from './paths';
import { type OnDisk, openDocumentOf, readFromDisk } from './reader';
import { diskOf, save } from './save';
import type { CalendarStore } from './store';

/** Works out edits from the file as it is at the moment of writing. */
export type Plan = (calendar: Calendar) => readonly TextEdit[];

type TextPlan = (text: string) => readonly TextEdit[] | Promise<readonly TextEdit[]>;

const RELOAD_WAIT_MS = 2000;
const ATTEMPTS = 3;

const withLf = (text: string): string => text.replace(/\r\n?/g, '\n');

/** The one way by which the extension changes a calendar. Edits run one at a time. */
export class Writer {
  readonly history = new History();
  readonly backups = new BackupKeeper();
  #queue: Promise<unknown> = Promise.resolve();

  constructor(readonly store: CalendarStore) {}

  /** Applies a plan so that Undo takes it back, and saves unless the user had unsaved changes. `backup` asks for one first. */
  async edit(uri: vscode.Uri, plan: Plan, backup?: BackupReason): Promise<void> {
    this.refuseIfReadOnly(uri);
    await this.#record(uri, async (text) => plan(await this.store.reader.ofText(uri, text)), backup);
  }

  /** The same for a file that is not a calendar, such as a plan or one of contacts. */
  editText(uri: vscode.Uri, change: (text: string) => string | Promise<string>, backup?: BackupReason): Promise<void> {
    return this.#record(uri, async (text) => editBetween(text, await change(text)), backup);
  }

  /** Changes entries, in any number of files, as one step. Each is found again at the moment of writing. */
  revise(
    refs: readonly TargetRef[],
    change: (revision: Revision, target: Target, ref: TargetRef) => void,
  ): Promise<void> {
    const uris = [...new Set(refs.map(({ calendar }) => calendar))].map((id) => [id, vscode.Uri.parse(id)] as const);
    return this.history.asOneStep(async () => {
      for (const [, uri] of uris) this.refuseIfReadOnly(uri);
      for (const [id, uri] of uris) {
        const own = refs.filter(({ calendar }) => calendar === id);
        await this.edit(
          uri,
          (calendar) =>
            revise(calendar, (revision) => own.forEach((ref) => change(revision, resolve(calendar, ref), ref))),
          own.length > 1 ? 'bulk' : undefined,
        );
      }
    });
  }

  undo(): Promise<void> {
    return this.#takeBack(this.history.done, this.history.undone, t`There is nothing to undo.`);
  }

  redo(): Promise<void> {
    return this.#takeBack(this.history.undone, this.history.done, t`There is nothing to redo.`);
  }

  refuseIfReadOnly(uri: vscode.Uri): void {
    if (isPlanFile(uri))
      throw new Refusal(t`This is a step of ${fileName(uri)}. Change it in that plan or its Gantt chart.`);
    if (isForeignFile(uri))
      throw new Refusal(t`${fileName(uri)} is shown read-only. Copy the entry to an appointment file to change it.`);
    if (this.store.preferences.of(uri.toString()).readOnly)
      throw new Refusal(t`${fileName(uri)} is set to read-only in the Calendars view.`);
  }

  /** The file's document, in the file's own encoding unless an editor has chosen one already. */
  async open(uri: vscode.Uri): Promise<vscode.TextDocument> {
    const open = openDocumentOf(uri);
    if (open) return open;
    const { encoding } = await readFromDisk(uri);
    return vscode.workspace.openTextDocument(uri, encoding === 'windows1252' ? { encoding } : undefined);
  }

  async #takeBack(from: Step[], to: Step[], ifNone: string): Promise<void> {
    // A gesture that is still being written must be in the history first.
    await this.#queue;
    await delay(0);
    const step = from.pop()?.toReversed();
    if (!step) throw new Refusal(ifNone);
    for (const { uri, hunk } of step) await this.#enqueue(uri, (text) => undoEdits(text, hunk));
    to.push(step.map(({ uri, hunk }) => ({ uri, hunk: reversed(hunk) })));
  }

  async #record(uri: vscode.Uri, plan: TextPlan, backup: BackupReason | undefined): Promise<void> {
    const hunk = await this.#enqueue(uri, plan, backup);
    if (hunk) this.history.record(uri, hunk);
  }

  #enqueue(uri: vscode.Uri, plan: TextPlan, backup?: BackupReason): Promise<Hunk | undefined> {
    let hunk: Hunk | undefined;
    const recording: TextPlan = async (text) => {
      const edits = await plan(text);
      hunk = edits.length > 0 ? hunkBetween(text.split(LINE_END), applyEdits(text, edits).split(LINE_END)) : undefined;
      if (hunk) await this.backups.daily(uri);
      if (hunk && backup) await this.backups.before(uri, backup);
      return edits;
    };
    const write = (): Promise<void> => this.#edit(uri, recording);
    const done = this.#queue
      .then(async () => (await diskOf(uri))?.inTurn(uri.fsPath, write) ?? write())
      .then(() => this.store.reload());
    this.#queue = done.catch(() => undefined);
    return done.then(() => hunk);
  }

  async #edit(uri: vscode.Uri, plan: TextPlan): Promise<void> {
    const name = fileName(uri);
    const document = await this.open(uri);
    const disk = await this.#checkedDisk(document);
    if (disk && !document.isDirty && hasLineEndsThatEditorsRewrite(disk.text)) return this.#editBytes(uri, disk, plan);

    for (let attempt = 0; attempt < ATTEMPTS; attempt++) {
      const { version, isDirty } = document;
      const text = document.getText();
      const edits = await plan(text);
      if (edits.length === 0) return;
      const changed = applyEdits(text, edits);
      await checkSavable(document, changed);
      if (!isDirty) await (await diskOf(uri))?.checkWritable(uri.fsPath, 2 * Buffer.byteLength(changed));
      if (document.version !== version || !(await vscode.workspace.applyEdit(workspaceEdit(uri, edits)))) continue;
      if (isDirty || (await save(document, disk?.text === text ? disk : undefined))) return;
      await vscode.window.showTextDocument(document, { preview: false });
      throw new Refusal(t`${name} could not be saved. The change is in its editor, unsaved.`);
    }
    throw new Refusal(t`${name} could not be changed. It may be read-only.`);
  }

  /** What is on disk, once it is certain that saving the document would destroy none of it. */
  async #checkedDisk(document: vscode.TextDocument): Promise<OnDisk | undefined> {
    if (document.isUntitled) return undefined;
    for (const started = Date.now(); ; await delay(50)) {
      const disk = await readFromDisk(document.uri).catch((error: unknown) => {
        if (error instanceof MissingFile && document.isDirty) return undefined;
        throw error;
      });
      const trouble = disk && (await encodingTrouble(document, disk));
      if (trouble) throw trouble;
      if (!disk || document.isDirty || withLf(document.getText()) === withLf(disk.text)) return disk;
      if (Date.now() - started > RELOAD_WAIT_MS) {
        throw new Refusal(
          t`${fileName(document.uri)} has changed on disk, and the editor has not caught up. Open the file, then try again.`,
        );
      }
    }
  }

  /** The editor picks the change up from disk, where its own Undo can take it back. */
  async #editBytes(uri: vscode.Uri, disk: OnDisk, plan: TextPlan): Promise<void> {
    const edits = await plan(disk.text);
    if (edits.length === 0) return;
    const bytes = encode(applyEdits(disk.text, edits), disk.encoding);
    await ((await diskOf(uri))?.replaceFile(uri.fsPath, bytes) ?? vscode.workspace.fs.writeFile(uri, bytes));
  }
}

/** VS Code saves a file with one kind of line end, LF or CRLF. */
const hasLineEndsThatEditorsRewrite = (text: string): boolean =>
  /\r(?!\n)/.test(text) || (text.includes('\r\n') && /(?<!\r)\n/.test(text));
