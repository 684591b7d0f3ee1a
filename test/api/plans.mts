import assert from 'node:assert/strict';
import * as vscode from 'vscode';
import { eventually } from '../support/folder.mts';
import { folder, lines, run, test, uriOf } from './harness.mts';

const at = (line, column) => new vscode.Position(line, column);

test('a plan has problems with fixes, hints, an outline, completion and rename', async () => {
  folder.write('days.apt', '\\h 3/3/2031 Rest');
  folder.write(
    'shed.plan',
    lines(
      'plan Shed',
      '  start 2031-03-03',
      'calendar C',
      '  default 09:00-17:00',
      '  holidays days.apt',
      'resource Ann',
      '  calendar C',
      '  cost 10/h',
    ) + lines('step Digging', '  uses Ann', '  work 2h', 'step Fill', '  after Diging'),
  );
  const uri = uriOf('shed.plan');
  const { document } = await vscode.window.showTextDocument(uri);
  const problems = (expected) =>
    eventually(() =>
      assert.deepEqual(
        vscode.languages.getDiagnostics(uri).map(({ message }) => message),
        expected,
      ),
    );
  await problems(['There is no step named “Diging”']);
  const [fix] = await run('vscode.executeCodeActionProvider', uri, new vscode.Range(12, 9, 12, 9));
  await vscode.workspace.applyEdit(fix.edit);
  await problems([]);

  const hints = await run('vscode.executeInlayHintProvider', uri, new vscode.Range(5, 0, 9, 0));
  assert.match(
    hints.map(({ label }) => label.trim()).join('\n'),
    /^2 h · cost 20\nTue, Mar 4, 2031 0?9:00.* – 11:00.* · 2 h · cost 20 · critical$/,
  );
  const symbols = await run('vscode.executeDocumentSymbolProvider', uri);
  assert.deepEqual(
    symbols.map(({ name }) => name),
    ['Shed', 'C', 'Ann', 'Digging', 'Fill'],
  );
  const { items } = await run('vscode.executeCompletionItemProvider', uri, at(6, 11));
  assert.deepEqual(
    items.map(({ label }) => label.label),
    ['C'],
  );
  const [definition] = await run('vscode.executeDefinitionProvider', uri, at(9, 8));
  assert.equal(definition.range.start.line, 5);
  await vscode.workspace.applyEdit(await run('vscode.executeDocumentRenameProvider', uri, at(8, 6), 'Dig out'));
  assert.deepEqual([document.lineAt(8).text, document.lineAt(12).text], ['step Dig out', '  after Dig out']);
  await run('workbench.action.revertAndCloseActiveEditor');
  for (const name of ['shed.plan', 'days.apt']) folder.remove(name);
});
