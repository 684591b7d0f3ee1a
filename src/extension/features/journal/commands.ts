import * as vscode from 'vscode';
import { t } from '../../../core/base/l10n';
import { addToJournal, journalOf } from '../../../core/edit/journal';
import { revise } from '../../../core/edit/revision';
import type { Planner } from '../../planner/planner';
import { fileToAddTo, writableFiles } from '../../shared/choose-file';
import { confirmQuietly, registerCommands } from '../../workbench/messages';
import { showInputBox } from '../../workbench/prompts';

/** Writes to the file that has today's journal already, if one does. */
export async function writeJournal(planner: Planner, texts: readonly string[]): Promise<void> {
  const { today, minute } = planner.clock;
  await planner.store.settled();
  const begun = writableFiles(planner).find(({ calendar }) => calendar && journalOf(calendar.file, today));
  await planner.writer.edit(await fileToAddTo(planner, begun?.id), (calendar) =>
    revise(calendar, (revision) => addToJournal(revision, today, minute, texts)),
  );
}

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
