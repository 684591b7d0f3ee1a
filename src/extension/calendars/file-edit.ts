import * as vscode from 'vscode';
import { encode } from '../../core/base/encoding';
import { t } from '../../core/base/l10n';
import { haveSameLines, soleLineEnd, withLineEnds } from '../../core/base/line-ends';
import { log } from '../../core/base/log';
import { MissingFile, Refusal } from '../../core/base/refusal';
import { cheapEdits } from '../../core/edit/cheap-edits';
import type { TextChange } from '../../core/edit/take-back';
import { applyEdits, type TextEdit } from '../../core/edit/text-edit';
import { fileName } from '../workbench/paths';
import { workspaceEdit } from '../workbench/ranges';
import { giveWay } from '../workbench/slices';
import { delay } from '../workbench/timing';
import { checkSavable, encodingTrouble } from './encoding';
import { type OnDisk, readFromDisk } from './reader';
import { diskOf, replaceBytes, save } from './save';
import { differInSpacesOnly, noteTidied, saveWouldTidy } from './save-participants';

export type TextEditMaker = (text: string) => readonly TextEdit[] | Promise<readonly TextEdit[]>;

const RELOAD_WAIT_MS = 2000;
const RELOAD_POLL_MS = 50;
const ATTEMPTS = 3;
const LARGE_TEXT = 200_000;
/** The text changed while the edits were worked out. */
const OVERTAKEN = Symbol();

type Outcome = TextChange | undefined | typeof OVERTAKEN;

/** VS Code saves a file with one kind of line end, LF or CRLF. */
export const hasOddLineEnds = (text: string): boolean => (soleLineEnd(text) ?? '\r') === '\r';

/** Each pass over a large text takes some milliseconds, and they must not add up. */
const giveWayAfter = (text: string): Promise<void> => (text.length > LARGE_TEXT ? giveWay() : Promise.resolve());

const shows = (document: vscode.TextDocument, text: string): boolean => haveSameLines(document.getText(), text);

/**
 * Makes these edits and no others. They go through the editor, unless its save would change more than they do.
 * With `asBytes`, the edits bring line ends that must stay as they are.
 */
export async function editFile(
  document: vscode.TextDocument,
  makeEdits: TextEditMaker,
  asBytes = false,
): Promise<TextChange | undefined> {
  for (let attempt = 0; attempt < ATTEMPTS; attempt++) {
    const disk = await checkedDisk(document);
    const avoidsEditor =
      disk && !document.isDirty && (asBytes || hasOddLineEnds(disk.text) || saveWouldTidy(document, disk.text));
    const outcome = avoidsEditor
      ? await editBytes(document, disk, makeEdits, asBytes)
      : await editDocument(document, disk, makeEdits);
    if (outcome !== OVERTAKEN) return outcome;
  }
  throw new Refusal(t`${fileName(document.uri)} could not be changed. It may be read-only.`);
}

/** What is on disk, once it is certain that writing the file would destroy none of its characters. */
async function checkedDisk(document: vscode.TextDocument): Promise<OnDisk | undefined> {
  if (document.isUntitled) return undefined;
  const disk = await readFromDisk(document.uri).catch((error: unknown) => {
    if (error instanceof MissingFile && document.isDirty) return undefined;
    throw error;
  });
  const trouble = disk && (await encodingTrouble(document, disk));
  if (trouble) throw trouble;
  return disk;
}

/** The same, once the editor has loaded it. */
async function loadedDisk(document: vscode.TextDocument, first: OnDisk | undefined): Promise<OnDisk | undefined> {
  const deadline = Date.now() + RELOAD_WAIT_MS;
  let disk = first;
  while (disk && !document.isDirty && !shows(document, disk.text)) {
    if (Date.now() > deadline)
      throw new Refusal(
        t`${fileName(document.uri)} has changed on disk, and the editor has not caught up. Open the file, then try again.`,
      );
    await delay(RELOAD_POLL_MS);
    disk = await checkedDisk(document);
  }
  return disk;
}

async function editDocument(
  document: vscode.TextDocument,
  seen: OnDisk | undefined,
  makeEdits: TextEditMaker,
): Promise<Outcome> {
  const disk = await loadedDisk(document, seen);
  const { uri, version, isDirty } = document;
  if (disk && disk !== seen && !isDirty && hasOddLineEnds(disk.text)) return OVERTAKEN;
  const before = document.getText();
  await giveWayAfter(before);
  const edits = await makeEdits(before);
  if (edits.length === 0) return undefined;
  await giveWayAfter(before);
  const after = withLineEnds(applyEdits(before, edits), document.eol === vscode.EndOfLine.CRLF ? '\r\n' : '\n');
  await giveWayAfter(after);
  await checkSavable(document, after);
  if (!isDirty) await diskOf(uri)?.checkWritable(uri.fsPath, 2 * encode(after, 'utf8').length);
  const change = workspaceEdit(uri, cheapEdits(before, edits, after));
  if (document.version !== version || !(await vscode.workspace.applyEdit(change))) return OVERTAKEN;
  if (!isDirty && !(await save(document, disk?.text === before ? disk : undefined))) {
    await vscode.window.showTextDocument(document, { preview: false });
    throw new Refusal(t`${fileName(uri)} could not be saved. The change is in its editor, unsaved.`);
  }
  log.info(`Edited ${uri.fsPath} in its editor, ${isDirty ? 'which has unsaved changes' : 'and saved it'}`);
  if (!isDirty && !document.isUntitled) await undoTidying(document, after);
  return { before, after };
}

/** Other words than those meant may have been typed during the save, so only white space is put back. */
async function undoTidying(document: vscode.TextDocument, meant: string): Promise<void> {
  if (document.isDirty || document.getText() === meant) return;
  noteTidied(document);
  const disk = await readFromDisk(document.uri);
  if (differInSpacesOnly(disk.text, meant)) await writeBytes(document, disk, meant);
}

async function editBytes(
  document: vscode.TextDocument,
  disk: OnDisk,
  makeEdits: TextEditMaker,
  keepsLineEnds: boolean,
): Promise<Outcome> {
  const edits = await makeEdits(disk.text);
  if (edits.length === 0) return undefined;
  await giveWayAfter(disk.text);
  const edited = applyEdits(disk.text, edits);
  const newline = keepsLineEnds || !/[\r\n]/.test(disk.text) ? undefined : soleLineEnd(disk.text);
  const after = newline ? withLineEnds(edited, newline) : edited;
  return (await writeBytes(document, disk, after)) ? { before: disk.text, after } : OVERTAKEN;
}

/** The editor picks the change up from disk, where its own Undo can take it back. False if the file is no longer `base`. */
async function writeBytes(document: vscode.TextDocument, base: OnDisk, text: string): Promise<boolean> {
  const { uri } = document;
  const bytes = encode(text, base.encoding);
  if ((await readFromDisk(uri)).text !== base.text || document.isDirty) return false;
  await replaceBytes(uri, bytes);
  // What comes next, such as showing the new line, expects an open editor to have it.
  const isInView = vscode.window.visibleTextEditors.some((editor) => editor.document === document);
  const deadline = Date.now() + RELOAD_WAIT_MS;
  while (isInView && !document.isDirty && !shows(document, text) && Date.now() < deadline) await delay(RELOAD_POLL_MS);
  return true;
}
