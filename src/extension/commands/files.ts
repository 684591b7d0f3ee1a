import * as vscode from 'vscode';
import { choosePersonalFile, createFirstFile, createStarter } from '../calendars/create';
import { isArchive, isForeignFile } from '../calendars/paths';
import type { Planner } from '../planner';
import { ask, registerCommands } from '../ui/messages';
import { pickFile, uriOf } from './choose-file';

export function registerFileCommands(planner: Planner): vscode.Disposable {
  const { store, writer } = planner;
  const show = async (uri: vscode.Uri | undefined): Promise<unknown> =>
    uri && vscode.window.showTextDocument(await writer.open(uri));
  const setContext = (): unknown =>
    vscode.commands.executeCommand('setContext', 'daybook.state', store.isEmpty ? 'empty' : 'ready');
  return vscode.Disposable.from(
    store.onDidChange(setContext),
    registerCommands({
      async openFile(argument) {
        await store.settled();
        const files = store.files.filter(({ uri }) => !isArchive(uri) && !isForeignFile(uri));
        if (files.length === 0 && !uriOf(argument)) return show(await createFirstFile(planner));
        const file = await pickFile(planner, argument, files);
        if (file?.trouble?.missing) {
          if (
            !(await ask(
              `${file.name} is missing.`,
              'If it is only out of reach for now, a new file would hide that.',
              'Create It Anew',
            ))
          )
            return;
          await createStarter(planner, file.uri);
        }
        return show(file?.uri);
      },
      choosePersonalFile: async () => show(await choosePersonalFile(planner)),
    }),
  );
}
