import * as vscode from 'vscode';
import { decode, type Decoded } from '../../core/base/encoding';
import { t } from '../../core/base/l10n';
import { FILE_TOO_LARGE, MAX_FILE_BYTES } from '../../core/base/limits';
import { messageOf, MissingFile, Refusal } from '../../core/base/refusal';
import { finish } from '../../core/base/steps';
import { parseAnyFile } from '../../core/exchange/any-file';
import type { Calendar } from '../../core/schedule/calendar';
import { indexOf } from '../../core/schedule/entry-index';
import { openCalendar } from '../../core/schedule/open';
import type { AptFile } from '../../core/syntax/file';
import { parseApt } from '../../core/syntax/parse';
import { reparseApt } from '../../core/syntax/reparse';
import {
  fileName,
  folderOf,
  isForeignFile,
  isNotFound,
  isPlanFile,
  resolvePath,
  staysInWorkspace,
} from '../workbench/paths';
import { setting } from '../workbench/settings';
import { DocumentTexts } from './document-texts';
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

interface Parsed {
  readonly text: string;
  readonly file: AptFile;
  calendar?: { readonly holidays: AptFile | undefined; readonly value: Calendar };
}

/** Turns files and documents into calendars, and parses only the lines that have changed. */
export class CalendarReader implements vscode.Disposable {
  readonly plans = new PlanReader((owner, name) => this.#readNeighbour(owner, name));
  readonly #parsed = new Map<string, Parsed>();
  readonly #texts = new DocumentTexts();

  /** With unsaved changes, the editor's text is the truth; otherwise the disk's is. */
  async read(uri: vscode.Uri): Promise<Calendar> {
    return this.ofText(uri, await this.currentText(uri));
  }

  /** Exactly what the editor shows, for features that point into it. */
  ofDocument(document: vscode.TextDocument): Promise<Calendar> {
    return this.ofText(document.uri, this.#texts.of(document), document.languageId === 'plan');
  }

  fileOf(document: vscode.TextDocument): AptFile {
    return this.#parse(document.uri, this.#texts.of(document)).file;
  }

  forget(uri: vscode.Uri): void {
    this.#parsed.delete(uri.toString());
    this.plans.forget(uri);
  }

  dispose(): void {
    this.#texts.dispose();
  }

  async currentText(uri: vscode.Uri): Promise<string> {
    const document = openDocumentOf(uri);
    return document?.isDirty ? this.#texts.of(document) : (await readFromDisk(uri)).text;
  }

  #parse(uri: vscode.Uri, text: string): Parsed {
    const known = this.#parsed.get(uri.toString());
    if (known?.text === text) return known;
    const file = known && !known.file.foreign ? finish(reparseApt(known.file, known.text, text)) : parseApt(text);
    indexOf(file, known?.file);
    const parsed = { text, file };
    this.#parsed.set(uri.toString(), parsed);
    return parsed;
  }

  async ofText(uri: vscode.Uri, text: string, isPlan = isPlanFile(uri)): Promise<Calendar> {
    if (isPlan) return (await this.plans.ofText(uri, text)).calendar;
    const known = this.#parsed.get(uri.toString());
    if (isForeignFile(uri) && known?.text !== text)
      this.#parsed.set(uri.toString(), {
        text,
        file: await parseAnyFile(uri.path, text, { me: setting('myAddresses') }),
      });
    const parsed = this.#parse(uri, text);
    const read = (name: string): Promise<AptFile> => this.#readNeighbour(uri, name);
    const name = parsed.file.settings.holidays?.name;
    const holidays = name === undefined ? undefined : await read(name).catch(() => undefined);
    if (!parsed.calendar || parsed.calendar.holidays !== holidays) {
      const value = await openCalendar(uri.toString(), parsed.file, read);
      parsed.calendar = { holidays, value };
    }
    return parsed.calendar.value;
  }

  async #readNeighbour(owner: vscode.Uri, name: string): Promise<AptFile> {
    const uri = neighbourNamed(owner, name);
    if (!uri)
      throw new Refusal(owner.scheme === 'untitled' ? t`Save this file first` : t`It is not the path of a file`);
    if (!vscode.workspace.isTrusted && vscode.workspace.getWorkspaceFolder(owner) && !(await staysInWorkspace(uri))) {
      throw new Refusal(t`In Restricted Mode, a file cannot name one outside the workspace`);
    }
    return this.#parse(uri, await this.currentText(uri)).file;
  }
}

const neighbourNamed = (owner: vscode.Uri, name: string): vscode.Uri | undefined =>
  /\.apt$/i.test(name) && !name.includes('://')
    ? resolvePath(name, owner.scheme === 'untitled' ? undefined : folderOf(owner))
    : undefined;

/** The other `.apt` files from which a file takes holidays. */
export const holidayFilesOf = (uri: vscode.Uri, file: AptFile | undefined): vscode.Uri[] =>
  (file?.foreign?.holidays ?? [file?.settings.holidays?.name ?? '']).flatMap((name) => neighbourNamed(uri, name) ?? []);
