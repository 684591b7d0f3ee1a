import * as v from 'valibot';
import * as vscode from 'vscode';
import type { RecordStore } from '../../../core/alarms/ledger';
import { hashText } from '../../../core/base/hash';
import { t } from '../../../core/base/l10n';
import { haveSameLines } from '../../../core/base/line-ends';
import { explained } from '../../../core/base/log';
import { Refusal } from '../../../core/base/refusal';
import type { TextEdit } from '../../../core/edit/text-edit';
import { reportSummary, type SyncReport } from '../../../core/sync/ports';
import { Cancelled, type SyncCaller } from '../../../host/jobs';
import { WrongPassword } from '../../../host/remote';
import { openDocumentOf } from '../../calendars/reader';
import { pathsOf } from '../../calendars/same-file';
import { callerFor } from '../../calendars/run-job';
import type { CalendarFile } from '../../calendars/store';
import { refuseIfUntrusted } from '../../planner/connection';
import type { Planner } from '../../planner/planner';
import { fileToAddTo, pickFile, uriOf, writableFiles } from '../../shared/choose-file';
import { askerOf, presentText } from '../../shared/orders';
import { host } from '../../workbench/host';
import { ask, confirmQuietly, FixableRefusal, registerCommands, reporting, warn } from '../../workbench/messages';
import { fileName } from '../../workbench/paths';
import { type Progress, showingProgress } from '../../workbench/progress';
import { setting } from '../../workbench/settings';
import type { Timer } from '../../workbench/timing';
import { askAccount } from './sync-setup';

/** Kept in the extension's storage, where no workspace can change it. The password is in the secret storage. */
const linkSchema = v.object({ version: v.literal(1), url: v.string(), user: v.string() });

const SAVE_PAUSE_MS = 5000;
const TITLES_SHOWN = 10;
const secretKey = (id: string): string => `caldav ${id}`;
const linkedPath = (uri: vscode.Uri, names: readonly string[]): vscode.Uri | undefined =>
  pathsOf(uri).find((path) => names.includes(hashText(path.toString())));

class Syncing implements vscode.Disposable {
  readonly #links: RecordStore;
  readonly #triedAt = new Map<string, number>();
  readonly #refused = new Set<string>();
  readonly #running = new Map<string, Promise<unknown>>();
  #timer: Timer | undefined;

  constructor(readonly planner: Planner) {
    this.#links = host.state.records(vscode.Uri.joinPath(planner.context.globalStorageUri, 'sync').fsPath);
  }

  async setUp(argument: unknown): Promise<void> {
    refuseIfUntrusted();
    const { planner } = this;
    await planner.store.settled();
    const files = writableFiles(planner);
    const uri =
      uriOf(argument) ??
      (files.length > 1 ? (await pickFile(planner, undefined, files))?.uri : await fileToAddTo(planner));
    if (!uri) return;
    if (uri.scheme !== 'file') throw new Refusal(t`Only a file on a disk can be synced.`);
    const id = await this.#linkedId(uri);
    const account = await askAccount(fileName(uri), await this.#linkOf(id));
    if (!account) return;
    await planner.context.secrets.store(secretKey(id), account.password);
    await this.#links.write(hashText(id), { version: 1, url: account.url, user: account.user });
    await this.syncNow(uri);
  }

  async stop(argument: unknown): Promise<void> {
    const file = await pickFile(this.planner, argument, await this.#linked());
    if (
      !file ||
      !(await ask(t`Stop syncing ${file.name}?`, t`The file and the server keep their entries.`, t`Stop Syncing`))
    )
      return;
    for (const id of pathsOf(file.uri).map(String)) {
      await this.#links.remove(hashText(id));
      await this.planner.context.secrets.delete(secretKey(id));
    }
    this.planner.setConnection(file.id, undefined);
  }

  async syncNow(argument: unknown): Promise<void> {
    refuseIfUntrusted();
    const wanted = uriOf(argument);
    const ids = wanted && pathsOf(wanted).map(String);
    const files = (await this.#linked()).filter(({ id }) => ids?.includes(id) ?? true);
    if (files.length === 0)
      throw new FixableRefusal(t`No file is synced yet.`, t`Set Up Sync`, () => this.setUp(argument));
    for (const file of files) await this.#inTurn(file, true);
  }

  async poll(): Promise<void> {
    const minutes = setting('sync.minutes');
    for (const file of await this.#linked()) {
      const { id, uri } = file;
      if (!this.planner.connections.has(id)) this.planner.setConnection(id, { kind: 'synced' });
      const isDue =
        minutes > 0 &&
        !this.#refused.has(id) &&
        Math.abs(this.planner.clock.now - (this.#triedAt.get(id) ?? 0)) >= minutes;
      if (isDue && vscode.workspace.isTrusted && !openDocumentOf(uri)?.isDirty && !this.#running.has(id))
        await this.#inTurn(file, false);
    }
  }

  afterSave(uri: vscode.Uri): void {
    const id = this.planner.store.fileAt(uri)?.id ?? uri.toString();
    if (this.#running.has(id) || this.#refused.has(id) || !this.#triedAt.delete(id)) return;
    clearTimeout(this.#timer);
    this.#timer = setTimeout(() => void reporting(() => this.poll()), SAVE_PAUSE_MS);
  }

  async afterUndo(document: vscode.TextDocument): Promise<void> {
    const { uri } = document;
    if (uri.scheme !== 'file' || document.languageId !== 'apt') return;
    await host.state.noteUndo(uri.fsPath, document.getText());
  }

  dispose(): void {
    clearTimeout(this.#timer);
  }

  async #linkOf(id: string): Promise<v.InferOutput<typeof linkSchema> | undefined> {
    const link = await this.#links.read(hashText(id));
    return v.is(linkSchema, link) ? link : undefined;
  }

  /** Of a file's paths, the one that its sync was set up with. */
  async #linkedId(uri: vscode.Uri): Promise<string> {
    const names = await this.#links.list();
    return (linkedPath(uri, names) ?? uri).toString();
  }

  async #linked(): Promise<CalendarFile[]> {
    const names = await this.#links.list();
    if (names.length > 0) await this.planner.store.settled();
    return this.planner.store.files.filter(({ uri }) => linkedPath(uri, names));
  }

  async #inTurn(file: CalendarFile, isAsked: boolean): Promise<void> {
    const run = Promise.resolve(this.#running.get(file.id)).then(() => reporting(() => this.#run(file, isAsked)));
    this.#running.set(file.id, run);
    await run;
    if (this.#running.get(file.id) === run) this.#running.delete(file.id);
  }

  /** A sync that nobody asked for shows its trouble in the Calendars tree, and speaks up only where the user must act. */
  async #run(file: CalendarFile, isAsked: boolean): Promise<void> {
    const { planner } = this;
    const { id, name, uri } = file;
    const before = planner.connections.get(id);
    this.#triedAt.set(id, planner.clock.now);
    this.#refused.delete(id);
    try {
      const report = await vscode.window.withProgress({ location: { viewId: 'daybook.calendars' } }, () =>
        showingProgress({ title: t`Syncing ${name}`, isUnasked: !isAsked }, (progress) =>
          this.#sync(file, isAsked, progress),
        ),
      );
      const error = report.problems.join(' ') || undefined;
      planner.setConnection(id, { kind: 'synced', succeededAt: planner.clock.now, error });
      if (report.conflicts.length > 0) void warn(`${name}: ${report.conflicts.slice(0, TITLES_SHOWN).join(' ')}`);
      if (error && (isAsked || error !== before?.error))
        void warn(`${name}: ${error}`, t`Sync Now`).then((again) =>
          again ? reporting(() => this.syncNow(uri)) : undefined,
        );
      else if (isAsked) confirmQuietly(`${name}: ${reportSummary(report)}`);
    } catch (error) {
      const reason = explained(error);
      planner.setConnection(id, { kind: 'synced', succeededAt: before?.succeededAt, error: reason });
      if (error instanceof Cancelled) {
        // The next poll would otherwise find it overdue, and begin again at once.
        this.#triedAt.set(id, planner.clock.now);
        throw error;
      }
      const message = t`${name} was not synced: ${reason}`;
      if (error instanceof WrongPassword) {
        // Trying again and again could lock the account.
        this.#refused.add(id);
        throw new FixableRefusal(message, t`Enter Password`, () => this.setUp(uri));
      }
      if (isAsked) throw new Refusal(message);
    }
  }

  async #sync({ uri, name }: CalendarFile, isAsked: boolean, progress: Progress): Promise<SyncReport> {
    const { planner } = this;
    const { writer, context } = planner;
    const id = await this.#linkedId(uri);
    const link = await this.#linkOf(id);
    const password = await context.secrets.get(secretKey(id));
    if (!link || password === undefined) throw new WrongPassword(t`its password is not in the secret storage`);
    // What is not saved could be taken back, after the server has it.
    const refuseIfUnsaved = (): void => {
      if (openDocumentOf(uri)?.isDirty) throw new Refusal(t`it has unsaved changes`);
    };
    let hasEdited = false;
    const caller: SyncCaller = {
      ...callerFor(planner, progress),
      read() {
        refuseIfUnsaved();
        return presentText(planner, uri);
      },
      async write(before, edits) {
        let fits = false;
        const guarded = (text: string): readonly TextEdit[] => {
          refuseIfUnsaved();
          fits = haveSameLines(text, before);
          hasEdited ||= fits && edits.length > 0;
          return fits ? edits : [];
        };
        await writer.receive(uri, guarded, hasEdited ? undefined : 'sync');
        refuseIfUnsaved();
        return fits;
      },
      async mayDelete(titles, where) {
        const question = t`Delete ${titles.length} entries from ${where === 'here' ? name : t`the server`}?`;
        const reason = t`They are gone from ${where === 'here' ? t`the server` : name}:`;
        return (
          isAsked &&
          (await ask(question, [reason, ...titles.slice(0, TITLES_SHOWN)].join('\n'), t`Delete`)) !== undefined
        );
      },
    };
    const order = { path: uri.fsPath, asker: askerOf(planner) };
    return host.network.syncFile(order, { ...link, password }, caller, progress.stop);
  }
}

export function registerSync(planner: Planner): vscode.Disposable {
  const syncing = new Syncing(planner);
  const poll = (): unknown => reporting(() => syncing.poll());
  poll();
  return vscode.Disposable.from(
    syncing,
    planner.clock.onMinute(poll),
    vscode.workspace.onDidSaveTextDocument(({ uri }) => syncing.afterSave(uri)),
    planner.writer.onDidWrite((uri) => syncing.afterSave(uri)),
    vscode.workspace.onDidChangeTextDocument(({ document, reason }) => {
      if (reason === vscode.TextDocumentChangeReason.Undo) void reporting(() => syncing.afterUndo(document));
    }),
    registerCommands({
      setUpSync: (argument) => syncing.setUp(argument),
      syncNow: (argument) => syncing.syncNow(argument),
      stopSyncing: (argument) => syncing.stop(argument),
    }),
  );
}
