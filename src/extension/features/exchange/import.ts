import * as vscode from 'vscode';
import { t } from '../../../core/base/l10n';
import { FILE_TOO_LARGE, MAX_FILE_BYTES } from '../../../core/base/limits';
import { messageOf, Refusal } from '../../../core/base/refusal';
import { counted } from '../../../core/base/strings';
import type { Replacement } from '../../../core/exchange/import';
import type { Source } from '../../../core/exchange/source';
import type { ImportedCalendar } from '../../../core/formats/common/imported';
import type { AptFile } from '../../../core/syntax/file';
import type { Planner } from '../../planner/planner';
import { applyChange } from '../../planner/previews';
import { fileToAddTo, pickFile, uriOf, writableFiles } from '../../shared/choose-file';
import { isSynced } from '../../shared/is-synced';
import { ask, inform, registerCommands, warn } from '../../workbench/messages';
import { pathsSetting } from '../../workbench/path-settings';
import { fileName, isNotFound } from '../../workbench/paths';
import { setting } from '../../workbench/settings';

const MARKED_COLUMNS = 200;
const PROBLEMS_IN_DIALOG = 5;
const REPLACED_IN_DIALOG = 8;

export function registerImport(planner: Planner): vscode.Disposable {
  const diagnostics = vscode.languages.createDiagnosticCollection('daybook-import');
  const commands = registerCommands({
    async importFile(argument) {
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
  const opened = await readSource(source);
  await planner.store.settled();
  const files = writableFiles(planner);
  const uri = files.length > 1 ? (await pickFile(planner, undefined, files))?.uri : await fileToAddTo(planner);
  if (!uri) return;
  const { file } = await planner.reader.read(uri);
  const read = await readAsking(planner, opened.text, file);
  if (!read) return;
  const { changesToImport, importSummary } = await import('../../../core/exchange/import');
  const changes = changesToImport(file, read, { isSynced: await isSynced(planner, uri) });
  const complaints = opened.located([...read.complaints, ...changes.remarks]);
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
    void (all.length > 0 ? warn : inform)(
      [t`Nothing to import: ${importSummary(changes)}.`, ...reason, ...all].join(' '),
    );
    return;
  }
  const change = { uri, file, edits: changes.edits };
  const question = t`Import ${fileName(source)} into ${fileName(uri)}?`;
  const detail = [`${importSummary(changes)}.`, ...replacedLines(changes.replaced), ...problems, ...all].join('\n');
  if (await planner.previews.confirm(question, detail, t`Import`, [change]))
    await applyChange(planner.writer, change, 'import');
}

function replacedLines(replaced: readonly Replacement[]): string[] {
  const gravestFirst = replaced.toSorted((a, b) => Number(a.isDetail) - Number(b.isDetail));
  const named = gravestFirst.slice(0, REPLACED_IN_DIALOG).map(({ text }) => text);
  const more = replaced.length - named.length;
  return more > 0 ? [...named, t`… and ${more} more`] : named;
}

async function readSource(uri: vscode.Uri): Promise<Source> {
  const { openSource } = await import('../../../core/exchange/source');
  try {
    if ((await vscode.workspace.fs.stat(uri)).size > MAX_FILE_BYTES) throw new Refusal(FILE_TOO_LARGE);
    return await openSource(await vscode.workspace.fs.readFile(uri));
  } catch (error) {
    if (isNotFound(error)) throw new Refusal(t`${fileName(uri)} is missing`);
    throw new Refusal(t`${fileName(uri)} cannot be read. ${messageOf(error)}`);
  }
}

async function readAsking(
  { clock: { zone } }: Planner,
  text: string,
  target: AptFile,
): Promise<ImportedCalendar | undefined> {
  const { readImport } = await import('../../../core/exchange/import');
  const { AmbiguousDates } = await import('../../../core/formats/tables/read-table');
  const me = setting('myAddresses');
  try {
    return readImport(text, { zone, me }, target);
  } catch (error) {
    if (!(error instanceof AmbiguousDates)) throw error;
    const answer = await ask(
      t`Which comes first in ${error.example}?`,
      t`The dates of this file make sense both ways.`,
      t`The Month`,
      t`The Day`,
    );
    return answer ? readImport(text, { zone, me, order: answer === t`The Month` ? 'mdy' : 'dmy' }, target) : undefined;
  }
}
