import * as vscode from 'vscode';
import { t } from '../../../core/base/l10n';
import { FILE_TOO_LARGE, MAX_FILE_BYTES } from '../../../core/base/limits';
import { messageOf, Refusal } from '../../../core/base/refusal';
import { counted } from '../../../core/base/strings';
import type { Replacement } from '../../../core/exchange/import';
import type { ImportFindings, ImportOrder } from '../../../host/jobs';
import { runJob } from '../../calendars/run-job';
import type { Planner } from '../../planner/planner';
import { applyChange } from '../../planner/previews';
import { fileToAddTo, pickFile, uriOf, writableFiles } from '../../shared/choose-file';
import { isSynced } from '../../shared/is-synced';
import { fileOrder } from '../../shared/orders';
import { host } from '../../workbench/host';
import { ask, inform, registerCommands, warn } from '../../workbench/messages';
import { pathsSetting } from '../../workbench/path-settings';
import { fileName, isNotFound } from '../../workbench/paths';

const MARKED_COLUMNS = 200;
const PROBLEMS_IN_DIALOG = 5;
const REPLACED_IN_DIALOG = 8;

export function registerImport(planner: Planner): vscode.Disposable {
  const diagnostics = vscode.languages.createDiagnosticCollection('daybook-import');
  const commands = registerCommands({
    async importFile(argument) {
      host.jobs.prepare();
      const source = await chooseSource(argument, t`Import`, ['ics', 'ical', 'vcs', 'csv', 'tsv', 'txt', 'eml', 'zip']);
      if (source) await importFile(planner, source, diagnostics);
    },
    async showAsCalendar(argument) {
      const uri = await chooseSource(argument, t`Show as Calendar`, ['ics', 'ical', 'vcs']);
      if (uri && !planner.store.fileAt(uri)) await setShown(planner, uri, true);
    },
    async stopShowing(row) {
      const file = await pickFile(
        planner,
        row,
        planner.store.files.filter(({ named }) => named),
      );
      if (file) await setShown(planner, file.uri, false);
    },
  });
  return vscode.Disposable.from(diagnostics, commands);
}

async function chooseSource(argument: unknown, title: string, endings: string[]): Promise<vscode.Uri | undefined> {
  return uriOf(argument) ?? (await vscode.window.showOpenDialog({ title, filters: { [t`Calendars`]: endings } }))?.[0];
}

async function setShown({ store }: Planner, uri: vscode.Uri, isShown: boolean): Promise<void> {
  const folder = vscode.workspace.getWorkspaceFolder(uri);
  const path = folder ? vscode.workspace.asRelativePath(uri, false) : uri.fsPath;
  const others = pathsSetting('files', folder?.uri).filter((each) => each !== path);
  const configuration = vscode.workspace.getConfiguration('daybook', folder);
  const isGlobal = !folder && configuration.inspect('files')?.workspaceValue === undefined;
  await configuration.update('files', isShown ? [...others, path] : others, isGlobal || undefined);
  await store.reload();
}

async function importFile(
  planner: Planner,
  source: vscode.Uri,
  diagnostics: vscode.DiagnosticCollection,
): Promise<void> {
  const bytes = await readSource(source);
  await planner.store.settled();
  const files = writableFiles(planner);
  const uri = files.length > 1 ? (await pickFile(planner, undefined, files))?.uri : await fileToAddTo(planner);
  if (!uri) return;
  const order = {
    ...(await fileOrder(planner, uri)),
    source: { name: fileName(source), bytes },
    isSynced: await isSynced(planner, uri),
  };
  const findings = await findAsking(planner, order);
  if (!findings) return;
  const { changes, complaints, summary } = findings;
  const { Error, Warning } = vscode.DiagnosticSeverity;
  diagnostics.clear();
  diagnostics.set(
    source,
    complaints.map(
      ({ line, message, severity }) =>
        new vscode.Diagnostic(
          new vscode.Range(line, 0, line, MARKED_COLUMNS),
          message,
          severity === 'error' ? Error : Warning,
        ),
    ),
  );
  const problems = complaints.slice(0, PROBLEMS_IN_DIALOG).map(({ line, message }) => t`Line ${line + 1}: ${message}`);
  const all =
    problems.length > 0
      ? [t`The Problems panel lists ${counted(complaints.length, t`remark`, t`remarks`)} on ${fileName(source)}.`]
      : [];
  if (changes.edits.length === 0) {
    const reason = changes.remarks.slice(0, 1).map(({ message }) => `${message}.`);
    void (all.length > 0 ? warn : inform)([t`Nothing to import: ${summary}.`, ...reason, ...all].join(' '));
    return;
  }
  const change = { uri, before: order.file.text, edits: changes.edits };
  const question = t`Import ${fileName(source)} into ${fileName(uri)}?`;
  const detail = [`${summary}.`, ...replacedLines(changes.replaced), ...problems, ...all].join('\n');
  if (await planner.previews.confirm(question, detail, t`Import`, [change]))
    await applyChange(planner.writer, change, 'import');
}

function replacedLines(replaced: readonly Replacement[]): string[] {
  const gravestFirst = replaced.toSorted((a, b) => Number(a.isDetail) - Number(b.isDetail));
  const named = gravestFirst.slice(0, REPLACED_IN_DIALOG).map(({ text }) => text);
  const more = replaced.length - named.length;
  return more > 0 ? [...named, t`… and ${more} more`] : named;
}

async function readSource(uri: vscode.Uri): Promise<Uint8Array> {
  try {
    if ((await vscode.workspace.fs.stat(uri)).size > MAX_FILE_BYTES) throw new Refusal(FILE_TOO_LARGE);
    return await vscode.workspace.fs.readFile(uri);
  } catch (error) {
    if (isNotFound(error)) throw new Refusal(t`${fileName(uri)} is missing`);
    throw new Refusal(t`${fileName(uri)} cannot be read. ${messageOf(error)}`);
  }
}

async function findAsking(planner: Planner, order: ImportOrder): Promise<ImportFindings | undefined> {
  const found = await runJob(planner, { title: t`Reading ${order.source.name}` }, 'import', order);
  if (!('ambiguous' in found)) return found;
  const answer = await ask(
    t`Which comes first in ${found.ambiguous}?`,
    t`The dates of this file make sense both ways.`,
    t`The Month`,
    t`The Day`,
  );
  return answer ? findAsking(planner, { ...order, dateOrder: answer === t`The Month` ? 'mdy' : 'dmy' }) : undefined;
}
