import * as vscode from 'vscode';
import { hintsOn } from '../../../core/assist/hints';
import { lineRange } from '../../../core/edit/text-edit';
import type { Planner } from '../../planner/planner';

export function registerHints({ reader, clock }: Planner): vscode.Disposable {
  return vscode.languages.registerInlayHintsProvider('apt', {
    onDidChangeInlayHints: clock.onDay,
    async provideInlayHints(document, { start, end }) {
      const calendar = await reader.ofDocument(document);
      return lineRange(start.line, end.line).flatMap((line) =>
        hintsOn(calendar, line, clock).map(({ column, text }) =>
          Object.assign(new vscode.InlayHint(new vscode.Position(line, column), text), { paddingLeft: true }),
        ),
      );
    },
  });
}
