import * as vscode from 'vscode';
import { fixesFor } from '../../../core/assist/fixes';
import type { Planner } from '../../planner/planner';
import { workspaceEdit } from '../../workbench/ranges';
import { diagnosticOf, problemsOf } from './diagnostics';

const MOST_PROBLEMS = 20;

export function registerFixes(planner: Planner): vscode.Disposable {
  const provider: vscode.CodeActionProvider = {
    async provideCodeActions(document, { start, end }) {
      const calendar = await planner.reader.toCheck(document);
      const problems = (await problemsOf(planner, calendar)).filter(
        ({ line }) => line >= start.line && line <= end.line,
      );
      return problems.slice(0, MOST_PROBLEMS).flatMap((problem) =>
        fixesFor(calendar.file, problem, planner.clock.today).map(({ title, edits }) => {
          const action = new vscode.CodeAction(title, vscode.CodeActionKind.QuickFix);
          action.edit = workspaceEdit(document.uri, edits);
          action.diagnostics = [diagnosticOf(problem)];
          return action;
        }),
      );
    },
  };
  return vscode.languages.registerCodeActionsProvider(['apt', 'plan'], provider, {
    providedCodeActionKinds: [vscode.CodeActionKind.QuickFix],
  });
}
