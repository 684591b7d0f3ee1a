import * as vscode from 'vscode';
import type { BackupReason } from '../../core/backups/rotation';
import { t } from '../../core/base/l10n';
import { Refusal } from '../../core/base/refusal';
import { editBetween } from '../../core/edit/edit-between';
import { revise, type Revision } from '../../core/edit/revision';
import type { TextChange } from '../../core/edit/take-back';
import { resolve, type Target, type TargetRef } from '../../core/edit/target';
import type { TextEdit } from '../../core/edit/text-edit';
import type { Calendar } from '../../core/schedule/calendar';
import { FixableRefusal } from '../workbench/messages';
import { exists, fileName, folderOf, isForeignFile, isPlanFile } from '../workbench/paths';
import { workspaceEdit } from '../workbench/ranges';
import { delay } from '../workbench/timing';
import { BackupKeeper } from './backup-keeper';
import { editFile, hasOddLineEnds, type TextEditMaker } from './file-edit';
import { History, type UndoStep } from './history';
import { openDocumentOf, readFromDisk } from './reader';
import { runJob } from './run-job';
import { diskOf, replaceBytes } from './save';
import type { CalendarStore } from './store';

/** Works out edits from the file as it is at the moment of writing. */
export type EditMaker = (calendar: Calendar) => readonly TextEdit[];

/** In characters. Comparing more would hold up the extension's thread. */
const MOST_COMPARED_AT_ONCE = 200_000;

/** The one way by which the extension changes a calendar. Edits run one at a time. */
export class Writer implements vscode.Disposable {
  readonly history = new History();
  readonly backups = new BackupKeeper();
  readonly #written = new vscode.EventEmitter<vscode.Uri>();
  /** Not every write is a save of the editor's. */
  readonly onDidWrite = this.#written.event;
  #queue: Promise<unknown> = Promise.resolve();
  #takingBack: Promise<unknown> = Promise.resolve();

  constructor(readonly store: CalendarStore) {}

  /** Makes edits so that Undo takes them back, and saves unless the user had unsaved changes. `backup` asks for one first. */
  edit(uri: vscode.Uri, makeEdits: EditMaker, backup?: BackupReason): Promise<void> {
    return this.editLines(uri, async (text) => makeEdits(await this.store.reader.ofText(uri, text)), backup);
  }

  /** The same for edits that need no more than the text, which spares reading a large calendar. */
  async editLines(uri: vscode.Uri, makeEdits: TextEditMaker, backup?: BackupReason): Promise<void> {
    this.refuseIfReadOnly(uri);
    await this.#record(uri, makeEdits, backup);
  }

  /** The same for a change that is not the user's, such as a sync's. Undo passes it by. */
  async receive(uri: vscode.Uri, makeEdits: TextEditMaker, backup?: BackupReason): Promise<void> {
    this.refuseIfReadOnly(uri);
    await this.#enqueue(uri, makeEdits, backup);
  }

  /** The same for a file that is not a calendar, such as a plan or one of contacts. */
  editText(uri: vscode.Uri, change: (text: string) => string | Promise<string>, backup?: BackupReason): Promise<void> {
    return this.#record(uri, async (text) => editBetween(text, await change(text)), backup);
  }

  /** Edits as the user would by typing: unsaved, and for the editor's own Undo. */
  async type({ uri }: vscode.TextDocument, edits: readonly TextEdit[]): Promise<void> {
    await vscode.workspace.applyEdit(workspaceEdit(uri, edits));
  }

  /** Never overwrites. */
  async create(uri: vscode.Uri, text: string): Promise<void> {
    const edit = new vscode.WorkspaceEdit();
    edit.createFile(uri, { contents: new TextEncoder().encode(text) });
    if (!(await vscode.workspace.applyEdit(edit))) throw new Refusal(t`${fileName(uri)} could not be created.`);
  }

  /** For a file that is gone or damaged, and so has no text to edit. */
  async replace(uri: vscode.Uri, bytes: Uint8Array, backup: BackupReason): Promise<void> {
    await this.#inTurn(uri, async () => {
      if (await exists(uri)) await this.backups.before(uri, backup);
      else await vscode.workspace.fs.createDirectory(folderOf(uri));
      await replaceBytes(uri, bytes);
      return true;
    });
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

  /** Takes back the last step, or the one given. */
  undo(step?: UndoStep): Promise<void> {
    return this.#takeBack(this.history.done, this.history.undone, step, t`There is nothing to undo.`);
  }

  redo(): Promise<void> {
    return this.#takeBack(this.history.undone, this.history.done, undefined, t`There is nothing to redo.`);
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

  dispose(): void {
    this.#written.dispose();
  }

  /** One at a time, so that a key held down takes back one step after another. */
  #takeBack(from: UndoStep[], to: UndoStep[], wanted: UndoStep | undefined, ifNone: string): Promise<void> {
    const done = this.#takingBack.then(async () => {
      // A gesture that is still being written must be in the history first.
      await this.#queue;
      await delay(0);
      const step = wanted ?? from.at(-1);
      if (!step || !from.includes(step)) throw new Refusal(ifNone);
      await this.#reverse(step, to);
    });
    this.#takingBack = done.catch(() => undefined);
    return done;
  }

  /** What cannot be taken back now stays in the step, for another try. */
  async #reverse(step: UndoStep, to: UndoStep[]): Promise<void> {
    const restored = async (text: string, change: TextChange): Promise<string> => {
      try {
        return await this.#takenBack(text, change);
      } catch (error) {
        if (!(error instanceof Refusal)) throw error;
        throw new FixableRefusal(error.message, t`Skip This Change`, () => Promise.resolve(this.history.forget(step)));
      }
    };
    // Half of a move between two files would double or lose its entries, so all of it is tried first.
    const texts = new Map<string, string>();
    for (const change of step.toReversed()) {
      const id = change.uri.toString();
      texts.set(id, await restored(texts.get(id) ?? (await this.store.reader.currentText(change.uri)), change));
    }
    const reversal: UndoStep = [];
    try {
      for (const change of step.toReversed()) {
        const { uri, before } = change;
        const makeEdits: TextEditMaker = async (text) => editBetween(text, await restored(text, change));
        const made = await this.#enqueue(uri, makeEdits, undefined, hasOddLineEnds(before));
        step.pop();
        if (made) reversal.push({ uri, ...made });
      }
      this.history.forget(step);
    } finally {
      if (reversal.length > 0) to.push(reversal);
    }
  }

  async #takenBack(text: string, { before, after }: TextChange): Promise<string> {
    const change = { before, after };
    const isQuick = text === after || text.length + before.length + after.length < MOST_COMPARED_AT_ONCE;
    if (isQuick) return (await import('../../core/edit/take-back')).takenBack(text, change);
    return runJob(this.store, { title: t`Comparing versions`, cancellable: false }, 'takeBack', { text, change });
  }

  async #record(uri: vscode.Uri, makeEdits: TextEditMaker, backup: BackupReason | undefined): Promise<void> {
    const change = await this.#enqueue(uri, makeEdits, backup);
    if (change) this.history.record({ uri, ...change });
  }

  #enqueue(
    uri: vscode.Uri,
    makeEdits: TextEditMaker,
    backup?: BackupReason,
    asBytes?: boolean,
  ): Promise<TextChange | undefined> {
    const backedUp: TextEditMaker = async (text) => {
      const edits = await makeEdits(text);
      if (edits.length > 0) await this.backups.daily(uri);
      if (edits.length > 0 && backup) await this.backups.before(uri, backup);
      return edits;
    };
    return this.#inTurn(uri, async () => editFile(await this.open(uri), backedUp, asBytes));
  }

  /** Runs a write after this window's earlier ones, under the file's lock. It gives nothing if it has changed nothing. */
  #inTurn<T>(uri: vscode.Uri, write: () => Promise<T>): Promise<T> {
    const done = this.#queue.then(async () => {
      const disk = diskOf(uri);
      const change = await (disk ? disk.inTurn(uri.fsPath, write) : write());
      await this.store.reload();
      if (change) this.#written.fire(uri);
      return change;
    });
    this.#queue = done.catch(() => undefined);
    return done;
  }
}
