import * as vscode from 'vscode';
import { t } from '../../core/base/l10n';
import { Refusal } from '../../core/base/refusal';
import type { Calendar } from '../../core/schedule/calendar';
import type { Planner } from '../planner/planner';
import { pickFile, uriOf, writableFiles } from './choose-file';

export interface OpenFile {
  readonly uri: vscode.Uri;
  readonly calendar: Calendar;
}

/** The file that a command is to work on: the one clicked, the one in the editor, or the user's choice. */
export async function chooseSubjectUri(planner: Planner, argument: unknown): Promise<vscode.Uri | undefined> {
  await planner.store.settled();
  const document = vscode.window.activeTextEditor?.document;
  const given = uriOf(argument) ?? (document?.languageId === 'apt' ? document.uri : undefined);
  const files = writableFiles(planner);
  if (!given && files.length === 0) throw new Refusal(t`Open an appointment file first.`);
  return given ?? (await pickFile(planner, undefined, files))?.uri;
}

export async function chooseSubject(planner: Planner, argument: unknown): Promise<OpenFile | undefined> {
  const uri = await chooseSubjectUri(planner, argument);
  return uri && { uri, calendar: await planner.reader.read(uri) };
}
