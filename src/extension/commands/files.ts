import * as vscode from 'vscode';
import { t } from '../../core/base/l10n';
import { choosePersonalFile, createFirstFile, createStarter } from '../calendars/create';
import { isArchive, isForeignFile } from '../calendars/paths';
import type { Planner } from '../planner';
import { ask, registerCommands } from '../ui/messages';
import { pickFile, uriOf } from './choose-file';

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
