import * as vscode from 'vscode';
import { t } from '../../core/base/l10n';
import { explained, log } from '../../core/base/log';
import { MissingFile, Refusal } from '../../core/base/refusal';
import type { Calendar } from '../../core/schedule/calendar';
import { logRead } from '../../core/schedule/open';
import { report } from '../workbench/messages';
import {
  fileName,
  folderOf,
  isAptFile,
  isForeignFile,
  isPlanFile,
  startsHidden,
  staysInWorkspace,
} from '../workbench/paths';
import { onSettingChange } from '../workbench/settings';
import type { Timer } from '../workbench/timing';
import { Watchers } from '../workbench/watchers';
import type { Preferences } from './preferences';
import { type CalendarReader, holidayFilesOf, openDocumentOf } from './reader';
import { oncePerFile, pathsOf } from './same-file';
import { discover, type Source } from './sources';

/** A calendar file and what came of reading it. A hidden archive or plan is not read, and has neither `calendar` nor `trouble`. */
export interface CalendarFile extends Source {
  readonly id: string;
  readonly name: string;
  readonly calendar?: Calendar;
  readonly trouble?: { readonly message: string; readonly missing: boolean };
}

const TYPING_PAUSE_MS = 100;

/** The calendars of this window, kept current with typing, the disk and the settings. */
export class CalendarStore implements vscode.Disposable {
  files: readonly CalendarFile[] = [];
  /** When a calendar was last edited in this window, by `Date.now()`. */
  lastEdit = 0;

  readonly #change = new vscode.EventEmitter<void>();
  readonly onDidChange = this.#change.event;
  readonly #watchers = new Watchers(
    (uri) => this.#soon(uri, true),
    () => void this.reload(),
  );
  readonly #listeners: vscode.Disposable;
  #discovery: Awaited<ReturnType<typeof discover>> = { sources: [], watched: [] };
  /** What the next load must do. With `sources`, the settings have changed, and files that were listed before do not count. */
  #stale = { sources: false, list: true, all: true, ids: new Set<string>() };
  #timer: Timer | undefined;
  #hasLoaded = false;
  #loading = Promise.resolve();

  constructor(
    readonly reader: CalendarReader,
    readonly preferences: Preferences,
    readonly feedFolder: vscode.Uri,
  ) {
    const startOver = (): void => {
      this.#stale.sources = true;
      void this.reload();
    };
    this.#listeners = vscode.Disposable.from(
      onSettingChange(startOver, 'files', 'contacts', 'plans', 'personalFile'),
      onSettingChange(() => void this.reload(), 'myAddresses'),
      vscode.workspace.onDidChangeWorkspaceFolders(startOver),
      vscode.workspace.onDidGrantWorkspaceTrust(startOver),
      vscode.workspace.onDidChangeTextDocument(({ document, contentChanges }) => {
        if (contentChanges.length > 0 && this.fileAt(document.uri)) this.lastEdit = Date.now();
        this.#soon(document.uri, false);
      }),
      vscode.workspace.onDidOpenTextDocument(({ uri }) => this.#soon(uri, false)),
      vscode.workspace.onDidCloseTextDocument(({ uri }) => this.#soon(uri, false)),
      vscode.workspace.onDidSaveTextDocument(({ uri }) => this.#soon(uri, true)),
      // A file that the user deletes or renames here is gone on purpose.
      vscode.workspace.onDidDeleteFiles(({ files }) => this.forget(...files)),
      vscode.workspace.onDidRenameFiles(({ files }) => this.forget(...files.map(({ oldUri }) => oldUri))),
      // Watchers miss changes on network drives and behind symbolic links.
      vscode.window.onDidChangeWindowState(({ focused }) => focused && !this.isEmpty && this.reload()),
      preferences.onDidChange(() => this.reload().then(() => this.#change.fire())),
    );
    void this.reload();
  }

  fileAt(uri: vscode.Uri | string): CalendarFile | undefined {
    const wanted = uri.toString();
    return (
      this.files.find(({ id }) => id === wanted) ??
      this.files.find((file) => pathsOf(file.uri).map(String).includes(wanted))
    );
  }

  /** The calendars that the Calendars tree lets through. */
  get shown(): { calendars: Calendar[] } {
    return { calendars: this.calendars.filter(({ id }) => !this.preferences.isHidden(id)) };
  }

  /** A plan that is switched off does not count: other tools have files of that name. */
  get isEmpty(): boolean {
    return this.files.every(({ id, uri }) => isPlanFile(uri) && this.preferences.isHidden(id));
  }

  get calendars(): Calendar[] {
    return this.files.flatMap(({ calendar }) => calendar ?? []);
  }

  /** Resolves once every change that is known so far has been read. */
  settled(): Promise<void> {
    clearTimeout(this.#timer);
    return (this.#loading = this.#loading.then(() => this.#load()).catch(report));
  }

  reload(): Promise<void> {
    this.#stale.list = true;
    this.#stale.all = true;
    return this.settled();
  }

  /** Stops reporting files as missing, unless a setting names them. */
  forget(...uris: vscode.Uri[]): void {
    const isGone = ({ uri }: Source): boolean =>
      uris.some((gone) => `${uri.toString()}/`.startsWith(`${gone.toString()}/`));
    if (!this.#discovery.sources.some(isGone) && !uris.some(isAptFile)) return;
    this.#loading = this.#loading.then(() => {
      this.#discovery = { ...this.#discovery, sources: this.#discovery.sources.filter((source) => !isGone(source)) };
    });
    void this.reload();
  }

  dispose(): void {
    clearTimeout(this.#timer);
    vscode.Disposable.from(this.#listeners, this.#watchers, this.#change).dispose();
  }

  #soon(uri: vscode.Uri, onDisk: boolean): void {
    const known = this.fileAt(uri);
    if (!known && !isAptFile(uri) && !isForeignFile(uri)) return;
    this.#stale.ids.add(known?.id ?? uri.toString());
    this.#stale.list ||= onDisk && !known;
    clearTimeout(this.#timer);
    this.#timer = setTimeout(() => void this.settled(), TYPING_PAUSE_MS);
  }

  async #list(startsOver: boolean): Promise<void> {
    const { sources, watched } = await discover(this.feedFolder);
    // A file that vanishes, say in a git checkout, stays listed so that it is reported.
    const vanished = (startsOver ? [] : this.#discovery.sources).filter(
      ({ uri }) =>
        folderOf(uri).path !== this.feedFolder.path &&
        !(isPlanFile(uri) && this.preferences.isHidden(uri.toString())) &&
        !sources.some((source) => source.uri.toString() === uri.toString()),
    );
    const isShown = (id: string): boolean => !this.preferences.isHidden(id);
    this.#discovery = { sources: await oncePerFile([...sources, ...vanished], isShown), watched };
  }

  async #load(): Promise<void> {
    const stale = this.#stale;
    this.#stale = { sources: false, list: false, all: false, ids: new Set() };
    if (stale.list) await this.#list(stale.sources);
    const readings = this.#discovery.sources.map(async (source) => {
      const known = this.fileAt(source.uri);
      const isFresh =
        known && !stale.all && !stale.ids.has(known.id) && holidayFilesOf(known.uri, known.calendar?.file).length === 0;
      return isFresh ? known : this.#read(source);
    });
    const files = await Promise.all(readings);
    const holidayFiles = files.flatMap(({ uri, calendar }) => holidayFilesOf(uri, calendar?.file));
    this.#watchers.watch([...this.#discovery.watched, ...holidayFiles]);
    for (const file of files) logLoad(file, this.fileAt(file.id));
    const previous = this.files;
    this.files = files;
    const isFirst = !this.#hasLoaded;
    this.#hasLoaded = true;
    if (isFirst || files.length !== previous.length || files.some((file, index) => !isSame(file, previous[index])))
      this.#change.fire();
  }

  async #read(source: Source): Promise<CalendarFile> {
    const { uri } = source;
    const folder =
      (vscode.workspace.workspaceFolders?.length ?? 0) > 1 ? vscode.workspace.getWorkspaceFolder(uri) : undefined;
    const file = { ...source, id: uri.toString(), name: folder ? `${folder.name}/${fileName(uri)}` : fileName(uri) };
    if (startsHidden(uri) && this.preferences.isHidden(file.id)) return file;
    try {
      if (!vscode.workspace.isTrusted && vscode.workspace.getWorkspaceFolder(uri) && !(await staysInWorkspace(uri))) {
        throw new Refusal(t`${file.name} is a symbolic link, which Restricted Mode does not follow`);
      }
      return { ...file, calendar: await this.reader.read(uri) };
    } catch (error) {
      return { ...file, trouble: { message: explained(error), missing: error instanceof MissingFile } };
    }
  }
}

function logLoad(file: CalendarFile, before: CalendarFile | undefined): void {
  // Typing would fill the log.
  if (isSame(file, before) || openDocumentOf(file.uri)?.isDirty) return;
  if (file.trouble) log.warn(`Not read: ${file.trouble.message}`);
  if (file.calendar) logRead(file.uri.fsPath, file.calendar.file);
}

const isSame = (a: CalendarFile, b: CalendarFile | undefined): boolean =>
  a.id === b?.id && a.calendar === b.calendar && a.trouble?.message === b.trouble?.message;
