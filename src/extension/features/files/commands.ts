import * as vscode from 'vscode';
import { t } from '../../../core/base/l10n';
import type { Planner } from '../../planner/planner';
import { pickFile, uriOf } from '../../shared/choose-file';
import { choosePersonalFile, createFirstFile, createStarter } from '../../shared/create-file';
import { ask, registerCommands } from '../../workbench/messages';
import { isArchive, isForeignFile } from '../../workbench/paths';

export function registerFileCommands(planner: Planner): vscode.Disposable {
  const { store, writer } = planner;
  const show = async (uri: vscode.Uri | undefined): Promise<unknown> =>
    uri && vscode.window.showTextDocument(await writer.open(uri));
  return registerCommands({
    async openFile(argument) {
      await store.settled();
      const files = store.files.filter(({ uri }) => !isArchive(uri) && !isForeignFile(uri));
      if (files.length === 0 && !uriOf(argument)) return show(await createFirstFile(planner));
      const file = await pickFile(planner, argument, files);
      if (file?.trouble?.missing) {
        if (
          !(await ask(
            t`${file.name} is missing.`,
            t`If it is only out of reach for now, a new file would hide that.`,
            t`Create It Anew`,
          ))
        )
          return;
        await createStarter(planner, file.uri);
      }
      return show(file?.uri);
    },
    getStarted: () =>
      vscode.commands.executeCommand('workbench.action.openWalkthrough', `${planner.context.extension.id}#start`),
    choosePersonalFile: async () => show(await choosePersonalFile(planner)),
  });
}
