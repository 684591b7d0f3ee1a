import assert from 'node:assert/strict';
import * as vscode from 'vscode';
import { calendar, folder, lines, run, test } from './harness.mts';

const r = String.raw;
const at = (line, column) => new vscode.Position(line, column);

test('problems show for a closed file, and follow the disk and typing', async () => {
  const file = await calendar(lines('2/30/2031 Pay'));
  await file.problems([[0, 'February has no day 30']]);
  folder.write(file.name, lines('* Fine', '4/31/2031 Pay'));
  await file.problems([[1, 'April has no day 31']]);
  const editor = await file.show();
  await editor.edit((edit) => edit.replace(new vscode.Range(1, 0, 1, 1), '5'));
  await file.problems([]);
});

test('a comment is toggled with a semicolon', async () => {
  const { document } = await (await calendar('3/5/31 Dentist')).show();
  await run('editor.action.commentLine');
  assert.equal(document.getText(), '; 3/5/31 Dentist');
});

test('a hover explains an entry, and its text stays text', async () => {
  const file = await calendar(
    lines(r`\s3/3/2031 !2w 7:30 [x](command:a) <b>`, '& ![i](https://example.com/i.png) [y](command:b) **bold**'),
  );
  await file.show();
  const [{ contents }] = await run('vscode.executeHoverProvider', file.uri, at(0, 20));
  const { value, isTrusted } = contents.at(-1);
  assert.match(
    value.replaceAll('\\', ''),
    /Every 2 weeks on Monday at 19:30[^]*Mar 17, 2031[^]*<strong>bold<\/strong>/,
  );
  assert.ok(value.includes(r`\[x\]\(command\:a\) \<b\>`) && !/<img|href="command/.test(value) && !isTrusted);
});

test('inlay hints, completion, outline, folding and swatches', async () => {
  const file = await calendar(lines(r`\C WORK,#ff0000=Work`, '# Week', '3/5/2031 7:30 Film', '& with Bo', '\\*'));
  await file.show();
  const hints = await run('vscode.executeInlayHintProvider', file.uri, new vscode.Range(0, 0, 5, 0));
  assert.deepEqual(
    hints.map(({ label }) => label),
    ['Wed', 'pm'],
  );
  const { items } = await run('vscode.executeCompletionItemProvider', file.uri, at(4, 2));
  assert.deepEqual(
    items.map(({ label }) => [label.label, label.description]),
    [['WORK', 'Work']],
  );
  const symbols = await run('vscode.executeDocumentSymbolProvider', file.uri);
  assert.deepEqual(
    symbols.map(({ name, children }) => [name, children.map((child) => child.name)]),
    [
      ['Work', []],
      ['Week', ['Film']],
    ],
  );
  const folds = await run('vscode.executeFoldingRangeProvider', file.uri);
  assert.deepEqual(
    folds.map(({ start, end }) => [start, end]),
    [
      [1, 4],
      [2, 3],
    ],
  );
  const [{ color }] = await run('vscode.executeDocumentColorProvider', file.uri);
  assert.deepEqual([color.red, color.green, color.blue], [1, 0, 0]);
});

test('a category leads to its definition and can be renamed', async () => {
  const file = await calendar(lines(r`\*work 3/5/31 Work`, r`\C WORK=Job`));
  const { document } = await file.show();
  const [{ range }] = await run('vscode.executeDefinitionProvider', file.uri, at(0, 3));
  assert.deepEqual([range.start.line, range.start.character], [1, 3]);
  await vscode.workspace.applyEdit(await run('vscode.executeDocumentRenameProvider', file.uri, at(0, 3), 'JOB'));
  assert.equal(document.getText(), lines(r`\*JOB 3/5/31 Work`, r`\C JOB=Job`));
});

test('dates are inserted and moved', async () => {
  const file = await calendar(lines('Fri 2/28/31 - 3/2/31 Trip'));
  const { document } = await file.show(0, 6);
  await run('daybook.dayLater');
  assert.equal(document.lineAt(0).text, 'Sat 3/1/31 - 3/2/31 Trip');
  await file.show(0, 22);
  await run('daybook.weekEarlier');
  assert.equal(document.lineAt(0).text, 'Sat 2/22/31 - 2/23/31 Trip');
  await file.show(1, 0);
  await run('daybook.insertDate');
  await run('daybook.insertTime');
  assert.match(document.lineAt(1).text, /^\d{4}-\d\d-\d\d\d\d:\d\d$/);
});

test('the calendar follows each kind of edit, with either line end', async () => {
  const { exports: api } = vscode.extensions.getExtension('daybook.daybook');
  const editor = await (await calendar('2031-03-05 A\r\n2031-03-05 B\r\n')).show();
  for (const [change, expected] of [
    [(edit) => edit.insert(at(0, 12), '😀'), 'A😀 B'],
    [(edit) => edit.insert(at(1, 0), '2031-03-05 C\n'), 'A😀 C B'],
    [(edit) => edit.setEndOfLine(vscode.EndOfLine.LF), 'A😀 C B'],
    [(edit) => [0, 2].forEach((line) => edit.insert(at(line, 11), 'x')), 'xA😀 C xB'],
    [(edit) => edit.delete(new vscode.Range(0, 12, 1, 11)), 'xC xB'],
  ]) {
    await editor.edit(change);
    const found = await api.occurrences({ from: '2031-03-05', to: '2031-03-05' });
    assert.equal(found.map(({ title }) => title).join(' '), expected);
  }
});
