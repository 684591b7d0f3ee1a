import * as v from 'valibot';
import * as vscode from 'vscode';
import { STEP_ACTIONS } from '../../../protocol/gantt';
import type { Planner } from '../../planner/planner';
import { registerCommands } from '../../workbench/messages';
import type * as commands from './commands';
import type { Gantt } from './gantt';

export const GANTT_VIEW = 'daybook.gantt';

const menuSchema = v.object({ plan: v.string(), step: v.string() });

/** All that plans need loads when the first one is opened. */
export function registerPlans(planner: Planner): vscode.Disposable {
  const charts = new Set<Gantt>();
  let language: Promise<vscode.Disposable> | undefined;
  const startLanguage = ({ languageId }: vscode.TextDocument): void => {
    if (languageId === 'plan') language ??= import('./assist').then((loaded) => loaded.registerPlanLanguage(planner));
  };
  vscode.workspace.textDocuments.forEach(startLanguage);

  const provider: vscode.CustomTextEditorProvider = {
    async resolveCustomTextEditor(document, panel) {
      const chart = new (await import('./gantt')).Gantt(planner, document, panel);
      charts.add(chart);
      panel.onDidDispose(() => charts.delete(chart));
    },
  };
  const command = (name: keyof typeof commands) => async (argument: unknown) =>
    (await import('./commands'))[name](planner, argument);
  const fromMenu = (type: (typeof STEP_ACTIONS)[number]) => (argument: unknown) => {
    const { plan, step } = v.parse(menuSchema, argument);
    return [...charts].find(({ document }) => document.uri.toString() === plan)?.receive({ type, step });
  };
  return vscode.Disposable.from(
    vscode.workspace.onDidOpenTextDocument(startLanguage),
    // Kept alive while hidden, so that a half-filled form survives a look at another tab.
    vscode.window.registerCustomEditorProvider(GANTT_VIEW, provider, {
      webviewOptions: { retainContextWhenHidden: true },
    }),
    registerCommands({
      newPlan: command('newPlan'),
      openGantt: command('openGantt'),
      shiftPlan: command('shiftPlan'),
      planReport: command('planReport'),
      printPlan: command('printPlan'),
      ...Object.fromEntries(STEP_ACTIONS.map((action) => [action, fromMenu(action)])),
    }),
    { dispose: () => void language?.then((registered): unknown => registered.dispose()) },
  );
}
