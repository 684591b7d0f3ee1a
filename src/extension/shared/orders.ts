// Puts what the planner knows into the plain data that jobs take.
import * as vscode from 'vscode';
import type { Calendar } from '../../core/schedule/calendar';
import type { Asker, FileOrder, FileText, ViewOrder } from '../../host/jobs';
import type { Planner } from '../planner/planner';
import { fileName } from '../workbench/paths';
import { setting } from '../workbench/settings';

export function askerOf({ clock }: Planner): Asker {
  const { zone, today, now, firstWeekday } = clock;
  const settings = { me: setting('myAddresses'), nagDays: setting('nagDays'), callHosts: setting('meetings.hosts') };
  return { zone: zone.name, today, now, firstWeekday, ...settings };
}

/** The text that a calendar was read from. */
export const textOf = ({ id, file }: Calendar): FileText => ({
  id,
  name: fileName(vscode.Uri.parse(id)),
  text: file.foreign?.text ?? file.lines.join(file.newline),
});

/** A file as it is now, unsaved changes included. */
export async function presentText({ reader }: Planner, uri: vscode.Uri): Promise<FileText> {
  return { id: uri.toString(), name: fileName(uri), text: await reader.currentText(uri) };
}

export async function fileOrder(planner: Planner, uri: vscode.Uri): Promise<FileOrder> {
  return { file: await presentText(planner, uri), asker: askerOf(planner) };
}

/** What the user has chosen to see. */
export function viewOrder(planner: Planner): ViewOrder {
  const { store, filtering, isMasking } = planner;
  return {
    files: store.shown.calendars.map(textOf),
    asker: askerOf(planner),
    hiddenCategories: store.preferences.hiddenCategories,
    query: filtering.compiled.accepts ? filtering.query : '',
    isMasked: isMasking,
  };
}
