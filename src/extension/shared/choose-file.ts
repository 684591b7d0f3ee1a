import * as vscode from 'vscode';
import { t } from '../../core/base/l10n';
import { Refusal } from '../../core/base/refusal';
import type { CalendarFile } from '../calendars/store';
import type { Planner } from '../planner/planner';
import { isArchive, isForeignFile } from '../workbench/paths';
import { withoutIcons } from '../workbench/plain';
import { showQuickPick } from '../workbench/prompts';
import { createFirstFile } from './create-file';

/** The file that a command's argument is about: a URI from a menu or a program, or a row of the Calendars tree. */
export function uriOf(argument: unknown): vscode.Uri | undefined {
  if (argument instanceof vscode.Uri) return argument;
  return typeof argument === 'object' && argument !== null && 'uri' in argument ? uriOf(argument.uri) : undefined;
}

/** The file that the argument names, else the only one, else the user's choice. */
export async function pickFile(
  { store }: Planner,
  argument: unknown,
  files: readonly CalendarFile[],
  title = t`Which calendar?`,
): Promise<CalendarFile | undefined> {
  const uri = uriOf(argument);
  if (uri) return store.fileAt(uri);
  if (files.length <= 1) return files[0];
  const items = files.map((file) => ({
    label: withoutIcons(file.name),
    description: withoutIcons(vscode.workspace.asRelativePath(file.uri)),
    file,
  }));
  return (await showQuickPick(items, { title }))?.file;
}

/** The calendars that new entries can go to, the likeliest first: the one being edited, then the one last added to. */
export function writableFiles(planner: Planner): CalendarFile[] {
  const { store, context } = planner;
  const { preferences } = store;
  const likely = [vscode.window.activeTextEditor?.document.uri.toString(), lastAddedTo(context)];
  const rank = ({ id, name }: CalendarFile): number => {
    if (likely.includes(id)) return likely.indexOf(id);
    return name === 'notes.apt' ? likely.length : likely.length + 1;
  };
  const hiddenLast = (a: CalendarFile, b: CalendarFile): number =>
    Number(preferences.isHidden(a.id)) - Number(preferences.isHidden(b.id));
  return store.files
    .filter(({ id, uri, calendar }) => calendar && !isArchive(uri) && !planner.isReadOnly(id))
    .sort((a, b) => hiddenLast(a, b) || rank(a) - rank(b));
}

const LAST_ADDED_TO = 'lastAddedTo';

const lastAddedTo = ({ workspaceState }: vscode.ExtensionContext): string | undefined =>
  workspaceState.get<{ version: 1; id: string }>(LAST_ADDED_TO)?.id;

export const rememberAddedTo = ({ context }: Planner, uri: vscode.Uri): Thenable<void> =>
  context.workspaceState.update(LAST_ADDED_TO, { version: 1, id: uri.toString() });

/** Where a new entry goes when the user has not said. The first file is made if there is none. */
export async function fileToAddTo(planner: Planner, preferred?: string): Promise<vscode.Uri> {
  await planner.store.settled();
  const files = writableFiles(planner);
  refuseIfNoneWritable(planner, files);
  const uri = (files.find(({ id }) => id === preferred) ?? files[0])?.uri ?? (await createFirstFile(planner));
  if (!uri) throw new Refusal(t`Nothing was added, since there is no appointment file yet.`);
  return uri;
}

export function refuseIfNoneWritable({ store }: Planner, writable: readonly CalendarFile[]): void {
  if (writable.length === 0 && store.files.some(({ uri }) => !isArchive(uri) && !isForeignFile(uri))) {
    throw new Refusal(t`There is no calendar to add to: each is read-only or cannot be read.`);
  }
}
