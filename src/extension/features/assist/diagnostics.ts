import * as vscode from 'vscode';
import { checkInSteps } from '../../../core/assist/check';
import type { Calendar } from '../../../core/schedule/calendar';
import type { Problem } from '../../../core/syntax/source';
import type { Planner } from '../../planner/planner';
import { isOwnLanguage } from '../../workbench/paths';
import { rangeOf } from '../../workbench/ranges';
import { setting } from '../../workbench/settings';
import { inSlices } from '../../workbench/slices';
import type { Timer } from '../../workbench/timing';

const SEVERITIES = {
  error: vscode.DiagnosticSeverity.Error,
  warning: vscode.DiagnosticSeverity.Warning,
  hint: vscode.DiagnosticSeverity.Hint,
} as const;

const TYPING_PAUSE_MS = 300;
/** VS Code shows no more than this for a file. */
const MOST_SHOWN = 1000;

const checked = new WeakMap<Calendar, { key: string; problems: Promise<readonly Problem[]> }>();

export function problemsOf({ clock }: Planner, calendar: Calendar): Promise<readonly Problem[]> {
  const withOverlaps = setting('editor.overlapWarnings');
  const key = `${withOverlaps} ${clock.today} ${clock.zone.name}`;
  const known = checked.get(calendar);
  if (known?.key === key) return known.problems;
  const problems = inSlices(checkInSteps(calendar, withOverlaps ? clock : undefined));
  checked.set(calendar, { key, problems });
  return problems;
}

export function diagnosticOf(problem: Problem): vscode.Diagnostic {
  const diagnostic = new vscode.Diagnostic(
    rangeOf(problem.line, problem),
    problem.message,
    SEVERITIES[problem.severity],
  );
  diagnostic.source = 'Daybook';
  return diagnostic;
}

/** Reports on every calendar, open or not, and on any other appointment file or plan while it is open. */
export function registerDiagnostics(planner: Planner): vscode.Disposable {
  const { store, reader } = planner;
  const collection = vscode.languages.createDiagnosticCollection('daybook');
  let timer: Timer | undefined;
  let run = 0;

  const publish = async (): Promise<void> => {
    const thisRun = ++run;
    const documents = vscode.workspace.textDocuments.filter(isEditableCalendar);
    const open = await Promise.all(documents.map((document) => reader.toCheck(document)));
    if (thisRun !== run) return;
    const calendars = new Map([...store.calendars, ...open].map((calendar) => [calendar.id, calendar]));
    collection.forEach((uri) => calendars.has(uri.toString()) || collection.delete(uri));
    for (const [id, calendar] of calendars) {
      const problems = await problemsOf(planner, calendar);
      if (thisRun !== run) return;
      const worstFirst = problems.toSorted((a, b) => SEVERITIES[a.severity] - SEVERITIES[b.severity]);
      collection.set(vscode.Uri.parse(id), worstFirst.slice(0, MOST_SHOWN).map(diagnosticOf));
    }
  };
  const soon = (): void => {
    run++;
    clearTimeout(timer);
    timer = setTimeout(() => void publish(), TYPING_PAUSE_MS);
  };
  const ifCalendar = (document: vscode.TextDocument): unknown => isOwnLanguage(document) && soon();
  return vscode.Disposable.from(
    collection,
    planner.onDidChange(soon),
    vscode.workspace.onDidOpenTextDocument(ifCalendar),
    vscode.workspace.onDidChangeTextDocument(({ document }) => ifCalendar(document)),
    vscode.workspace.onDidCloseTextDocument((document) => {
      if (!store.fileAt(document.uri)) reader.forget(document.uri);
      ifCalendar(document);
    }),
    { dispose: () => clearTimeout(timer) },
  );
}

/** Not an old version in a diff, whose problems nobody can fix. */
const isEditableCalendar = (document: vscode.TextDocument): boolean =>
  isOwnLanguage(document) &&
  (document.isUntitled || vscode.workspace.fs.isWritableFileSystem(document.uri.scheme) === true);
