import type * as vscode from 'vscode';
import { t } from '../../../core/base/l10n';
import type { Planner } from '../../planner/planner';
import { writeJournal } from '../../shared/write-journal';
import { confirmQuietly, registerCommands } from '../../workbench/messages';
import { showInputBox } from '../../workbench/prompts';

export function registerJournal(planner: Planner): vscode.Disposable {
  return registerCommands({
    async addToJournal(argument) {
      const text =
        typeof argument === 'string'
          ? argument
          : await showInputBox({
              title: t`Add to Journal`,
              prompt: t`A line for today's journal`,
              ignoreFocusOut: true,
            });
      if (!text?.trim()) return;
      await writeJournal(planner, [text]);
      confirmQuietly(t`Added to today's journal`);
    },
  });
}
