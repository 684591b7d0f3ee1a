import * as vscode from 'vscode';
import { t } from '../../../core/base/l10n';
import type { Calendar } from '../../../core/schedule/calendar';
import { openDocumentOf } from '../../calendars/reader';
import { runJob } from '../../calendars/run-job';
import type { Planner } from '../../planner/planner';
import { askerOf, textOf } from '../../shared/orders';
import { reporting } from '../../workbench/messages';
import { exists, fileName, folderOf, resolvePath, writeOutput } from '../../workbench/paths';
import { onSettingChange, setting } from '../../workbench/settings';

/** Keeps the `.ics` copies of `daybook.export.copies` current with what is saved. */
export function registerPublishing(planner: Planner): vscode.Disposable {
  const published = new Map<string, Calendar>();
  let queue: Promise<unknown> = Promise.resolve();
  const update = (): void => {
    if (!vscode.workspace.isTrusted) return;
    for (const { uri, calendar } of planner.store.files) {
      const path = new Map(Object.entries(setting('export.copies', uri))).get(fileName(uri));
      const copy = path === undefined ? undefined : resolvePath(path, folderOf(uri));
      if (!copy || !calendar || openDocumentOf(uri)?.isDirty || published.get(copy.toString()) === calendar) continue;
      published.set(copy.toString(), calendar);
      const isLatest = (): boolean => published.get(copy.toString()) === calendar;
      queue = queue.then(() => (isLatest() ? reporting(() => publish(planner, calendar, copy)) : undefined));
    }
  };
  return vscode.Disposable.from(
    planner.store.onDidChange(update),
    vscode.workspace.onDidSaveTextDocument(() => planner.store.settled().then(update)),
    onSettingChange(update, 'export.copies'),
  );
}

async function publish(planner: Planner, calendar: Calendar, uri: vscode.Uri): Promise<void> {
  const name = fileName(uri);
  const copy = { name, bytes: (await exists(uri)) ? await vscode.workspace.fs.readFile(uri) : new Uint8Array() };
  const order = { file: textOf(calendar), asker: askerOf(planner), copy };
  const bytes = await runJob(planner, { title: t`Publishing ${name}`, isUnasked: true }, 'publish', order);
  if (bytes) await writeOutput(uri, bytes);
}
