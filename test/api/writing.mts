// Edits and their Undo, with the settings and extensions that tidy a file when it is saved.
import assert from 'node:assert/strict';
import { symlinkSync } from 'node:fs';
import { join } from 'node:path';
import * as vscode from 'vscode';
import { eventually } from '../support/folder.mts';
import { calendar, folder, lines, run, test, uriOf } from './harness.mts';

const api = () => vscode.extensions.getExtension('daybook.daybook').exports;
const UNTIDY = '* Poem \n& roses  \n& violets\t\n\n\n';

async function withSettings(values, languageId, action) {
  const settings = vscode.workspace.getConfiguration(undefined, languageId && { languageId });
  const set = (name, value) => settings.update(name, value, vscode.ConfigurationTarget.Workspace, Boolean(languageId));
  for (const [name, value] of Object.entries(values)) await set(name, value);
  try {
    await action();
  } finally {
    for (const name of Object.keys(values)) await set(name, undefined);
  }
}

async function addsAndUndoes(text, { isOpen }) {
  const file = await calendar(text);
  const editor = isOpen && (await file.show());
  const holds = async (expected) => {
    assert.equal(folder.read(file.name), expected);
    if (editor)
      await eventually(() => assert.deepEqual([editor.document.getText(), editor.document.isDirty], [expected, false]));
  };
  await api().add('* One');
  await holds(`${text}* One\n`);
  await api().add('* Two');
  await holds(`${text}* One\n* Two\n`);
  await run('daybook.undo');
  await run('daybook.undo');
  await holds(text);
  await run('daybook.redo');
  await holds(`${text}* One\n`);
}

const shouting = () =>
  vscode.languages.registerDocumentFormattingEditProvider('apt', {
    provideDocumentFormattingEdits: (document) => [
      vscode.TextEdit.replace(document.lineAt(0).range, document.lineAt(0).text.toUpperCase()),
    ],
  });
const TIDYING = {
  'files.trimTrailingWhitespace': true,
  'files.trimFinalNewlines': true,
  'files.insertFinalNewline': true,
  'editor.formatOnSave': true,
};

for (const languageId of [undefined, 'apt']) {
  test(`an edit changes no other line with trimming and formatting on for ${languageId ?? 'all files'}`, async () => {
    const formatter = shouting();
    await withSettings(TIDYING, languageId, async () => {
      for (const isOpen of [true, false]) await addsAndUndoes(UNTIDY, { isOpen });
    }).finally(() => formatter.dispose());
  });
}

test('what another extension trims in a save is put back', async () => {
  const trimming = vscode.workspace.onWillSaveTextDocument((event) => {
    const { range, text } = event.document.lineAt(1);
    event.waitUntil(Promise.resolve([vscode.TextEdit.replace(range, text.trimEnd())]));
  });
  await addsAndUndoes(UNTIDY, { isOpen: true }).finally(() => trimming.dispose());
});

test('with auto-save, an edit among unsaved typing is undone and the typing stays', async () => {
  await withSettings({ 'files.autoSave': 'afterDelay', 'files.trimTrailingWhitespace': true }, 'apt', async () => {
    const file = await calendar(UNTIDY);
    const editor = await file.show();
    await editor.edit((edit) => edit.insert(new vscode.Position(0, 0), '* Typed\n'));
    await api().add('* Added');
    await eventually(() => assert.match(folder.read(file.name), /^\* Typed\n[^]*violets\n\n\n\* Added\n$/));
    await run('daybook.undo');
    await eventually(() => assert.match(folder.read(file.name), /^\* Typed\n[^]*violets\n\n\n$/));
  });
});

test('Undo keeps mixed line ends', async () => {
  const text = '* A\r\n2031-03-05 B\n& b\r* C\n';
  const file = await calendar(text);
  await api().add('* D');
  folder.write(file.name, `* Outside\n${folder.read(file.name)}`);
  await run('daybook.undo');
  await file.holds(`* Outside\n${text}`);
});

test('an Undo that is refused keeps its step', async () => {
  const file = await calendar(lines('* A'));
  await api().add('* B');
  await api().add('* C');
  folder.write(file.name, lines('* A', '* B', '* C, edited'));
  await run('daybook.undo');
  assert.equal(folder.read(file.name), lines('* A', '* B', '* C, edited'));
  folder.write(file.name, lines('* A', '* B', '* C'));
  await run('daybook.undo');
  await file.holds(lines('* A', '* B'));
});

test('a file that two paths reach is one calendar, whichever is being typed in', async () => {
  const file = await calendar(lines('2031-04-02 Once'));
  const link = `link-to-${file.name}`;
  symlinkSync(join(folder.path, file.name), join(folder.path, link));
  await vscode.workspace
    .getConfiguration('daybook')
    .update('files', [file.name, link], vscode.ConfigurationTarget.Workspace);
  const titles = async () =>
    (await api().occurrences({ from: '2031-04-02', to: '2031-04-02' })).map(({ title }) => title);
  assert.deepEqual(await titles(), ['Once']);
  const editor = await vscode.window.showTextDocument(uriOf(link));
  await editor.edit((edit) => edit.insert(new vscode.Position(1, 0), '2031-04-02 Typed\n'));
  await api().add('2031-04-02 Added');
  assert.deepEqual(await titles(), ['Once', 'Typed', 'Added']);
  assert.equal(editor.document.getText(), lines('2031-04-02 Once', '2031-04-02 Typed', '2031-04-02 Added'));
  folder.remove(link);
});
