import assert from 'node:assert/strict';
import { readdirSync } from 'node:fs';
import * as vscode from 'vscode';
import { eventually, Folder } from '../support/folder.mts';

export const folder = new Folder(vscode.workspace.workspaceFolders[0].uri.fsPath);
export const uriOf = (name) => vscode.Uri.joinPath(vscode.workspace.workspaceFolders[0].uri, name);
export const run = (command, ...args) => vscode.commands.executeCommand(command, ...args);
export const lines = (...texts) => `${texts.join('\n')}\n`;

const tests = [];
export const test = (name, body) => tests.push({ name, body });

let files = 0;

/** Makes the workspace's one calendar, and waits until Daybook has read it. Each has a new name, so that no editor remembers it. */
export async function calendar(content) {
  const name = `calendar${++files}.apt`;
  folder.write(name, content);
  await vscode.workspace.getConfiguration('daybook').update('files', [name], vscode.ConfigurationTarget.Workspace);
  return {
    name,
    uri: uriOf(name),
    holds: (text, encoding) => folder.holds(name, text, encoding),
    async show(line = 0, column = 0) {
      return vscode.window.showTextDocument(uriOf(name), { selection: new vscode.Range(line, column, line, column) });
    },
    problems: (expected) =>
      eventually(() =>
        assert.deepEqual(
          vscode.languages.getDiagnostics(uriOf(name)).map(({ range, message }) => [range.start.line, message]),
          expected,
        ),
      ),
  };
}

export const filesInFolder = () => readdirSync(folder.path).filter((name) => !name.startsWith('.'));

export async function runAll() {
  await vscode.extensions.getExtension('daybook.daybook').activate();
  let failed = 0;
  for (const { name, body } of tests) {
    try {
      const remark = await body();
      console.log(typeof remark === 'string' ? `- ${name} (${remark})` : `✔ ${name}`);
    } catch (error) {
      failed++;
      console.log(`✖ ${name}\n${error.stack}`);
    }
    while (vscode.window.activeTextEditor) await run('workbench.action.revertAndCloseActiveEditor');
    await run('workbench.action.closeAllEditors');
    await run('notifications.clearAll');
  }
  console.log(`${tests.length - failed} passed, ${failed} failed`);
  if (failed > 0) throw new Error(`${failed} API tests failed`);
}
