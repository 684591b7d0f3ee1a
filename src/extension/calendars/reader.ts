import * as vscode from 'vscode';
import { decode, type Decoded } from '../../core/base/encoding';
import { t } from '../../core/base/l10n';
import { FILE_TOO_LARGE, MAX_FILE_BYTES } from '../../core/base/limits';
import { messageOf, MissingFile, Refusal } from '../../core/base/refusal';
import type { Calendar } from '../../core/schedule/calendar';
import { openCalendar } from '../../core/schedule/open';
import type { AptFile } from '../../core/syntax/file';
import { fileName, folderOf, isNotFound, isPlanFile, resolvePath, staysInWorkspace } from '../workbench/paths';
import { DocumentTexts } from './document-texts';
import { ParsedFiles } from './parsed-files';
import { PlanReader } from './plan-reader';
import { pathsOf } from './same-file';

/** Of a file that is open by several paths, the one that the user works in. */
export function openDocumentOf(uri: vscode.Uri): vscode.TextDocument | undefined {
  const ids = pathsOf(uri).map(String);
  const open = vscode.workspace.textDocuments.filter((document) => ids.includes(document.uri.toString()));
  const inView = vscode.window.visibleTextEditors.map(({ document }) => document);
  return open.find(({ isDirty }) => isDirty) ?? open.find((document) => inView.includes(document)) ?? open[0];
}

export interface OnDisk extends Decoded {
  readonly bytes: Uint8Array;
}

/** Reads a file by its own bytes, whatever encoding an editor may have chosen for it. */
export async function readFromDisk(uri: vscode.Uri): Promise<OnDisk> {
  try {
    if ((await vscode.workspace.fs.stat(uri)).size > MAX_FILE_BYTES) throw new Refusal(FILE_TOO_LARGE);
    const bytes = await vscode.workspace.fs.readFile(uri);
    return { ...decode(bytes), bytes };
  } catch (error) {
    if (isNotFound(error)) throw new MissingFile(t`${fileName(uri)} is missing`);
    throw new Refusal(t`${fileName(uri)} cannot be read. ${messageOf(error)}`);
  }
}

/** Turns files and documents into calendars. */
export class CalendarReader implements vscode.Disposable {
  readonly plans = new PlanReader((owner, name) => this.#readNeighbour(owner, name));
  readonly #parsed = new ParsedFiles();
  readonly #calendars = new WeakMap<AptFile, { holidays: AptFile | undefined; calendar: Calendar }>();
  readonly #texts = new DocumentTexts();

  /** With unsaved changes, the editor's text is the truth; otherwise the disk's is. */
  async read(uri: vscode.Uri): Promise<Calendar> {
    return this.ofText(uri, await this.currentText(uri));
  }

  /** Exactly what the editor shows, for features that point into it. */
  ofDocument(document: vscode.TextDocument): Promise<Calendar> {
    return this.ofText(document.uri, this.#texts.of(document), document.languageId === 'plan');
  }

  /** For what the editor asks by itself, perhaps before a large file is read. */
  readDocument(document: vscode.TextDocument): Promise<AptFile> {
    return this.#parsed.of(document.uri, this.#texts.of(document));
  }

  /** For a document's problems alone, for which a plan's steps need not become entries. */
  async toCheck(document: vscode.TextDocument): Promise<Calendar> {
    if (document.languageId !== 'plan') return this.ofDocument(document);
    return (await this.plans.ofText(document.uri, document.getText())).bareCalendar;
  }

  fileOf(document: vscode.TextDocument): AptFile {
    return this.#parsed.atOnce(document.uri, this.#texts.of(document));
  }

  forget(uri: vscode.Uri): void {
    this.#parsed.forget(uri);
    this.plans.forget(uri);
  }

  dispose(): void {
    this.#texts.dispose();
  }

  async currentText(uri: vscode.Uri): Promise<string> {
    const document = openDocumentOf(uri);
    return document?.isDirty ? this.#texts.of(document) : (await readFromDisk(uri)).text;
  }

  async ofText(uri: vscode.Uri, text: string, isPlan = isPlanFile(uri)): Promise<Calendar> {
    if (isPlan) return (await this.plans.ofText(uri, text)).calendar;
    const file = await this.#parsed.of(uri, text);
    const read = (name: string): Promise<AptFile> => this.#readNeighbour(uri, name);
    const name = file.settings.holidays?.name;
    const holidays = name === undefined ? undefined : await read(name).catch(() => undefined);
    const known = this.#calendars.get(file);
    if (known && known.holidays === holidays) return known.calendar;
    const calendar = await openCalendar(uri.toString(), file, read);
    this.#calendars.set(file, { holidays, calendar });
    return calendar;
  }

  async neighbourText(owner: vscode.Uri, name: string): Promise<string> {
    return this.currentText(await this.#neighbour(owner, name));
  }

  async #readNeighbour(owner: vscode.Uri, name: string): Promise<AptFile> {
    const uri = await this.#neighbour(owner, name);
    return this.#parsed.of(uri, await this.currentText(uri));
  }

  async #neighbour(owner: vscode.Uri, name: string): Promise<vscode.Uri> {
    const uri = neighbourNamed(owner, name);
    if (!uri)
      throw new Refusal(owner.scheme === 'untitled' ? t`Save this file first` : t`It is not the path of a file`);
    if (!vscode.workspace.isTrusted && vscode.workspace.getWorkspaceFolder(owner) && !(await staysInWorkspace(uri))) {
      throw new Refusal(t`In Restricted Mode, a file cannot name one outside the workspace`);
    }
    return uri;
  }
}

const neighbourNamed = (owner: vscode.Uri, name: string): vscode.Uri | undefined =>
  /\.apt$/i.test(name) && !name.includes('://')
    ? resolvePath(name, owner.scheme === 'untitled' ? undefined : folderOf(owner))
    : undefined;

/** The other `.apt` files from which a file takes holidays. */
export const holidayFilesOf = (uri: vscode.Uri, file: AptFile | undefined): vscode.Uri[] =>
  (file?.foreign?.holidays ?? [file?.settings.holidays?.name ?? '']).flatMap((name) => neighbourNamed(uri, name) ?? []);
