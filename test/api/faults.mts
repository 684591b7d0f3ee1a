import assert from 'node:assert/strict';
import { execFile, spawnSync } from 'node:child_process';
import { chmodSync, lstatSync, mkdirSync, renameSync, symlinkSync, utimesSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { promisify } from 'node:util';
import * as vscode from 'vscode';
import { eventually } from '../support/folder.mts';
import { calendar, folder, test } from './harness.mts';

const extension = () => vscode.extensions.getExtension('daybook.daybook');
const add = (text) => extension().exports.add(text);
const pathOf = (name) => join(folder.path, name);
const titles = async () =>
  (await extension().exports.occurrences({ from: '2031-03-05', to: '2031-03-05' })).map(({ title }) => title);

test('a read-only file is refused before anything is changed', async () => {
  const file = await calendar('* Old\n');
  const { document } = await file.show();
  chmodSync(pathOf(file.name), 0o444);
  await assert.rejects(add('* New'), /read-only/);
  assert.deepEqual([document.getText(), folder.read(file.name)], ['* Old\n', '* Old\n']);
  chmodSync(pathOf(file.name), 0o644);
});

test('a symbolic link stays one, whichever way the file is written', async () => {
  for (const [text, after] of [
    ['* Old\n', '* Old\n* New\n'],
    ['* Old\r', '* Old\r* New\r'],
  ]) {
    const file = await calendar('');
    folder.write(`.elsewhere/${file.name}`, text);
    folder.remove(file.name);
    symlinkSync(pathOf(`.elsewhere/${file.name}`), pathOf(file.name));
    await add('* New');
    assert.deepEqual(
      [lstatSync(pathOf(file.name)).isSymbolicLink(), folder.read(`.elsewhere/${file.name}`)],
      [true, after],
    );
  }
});

test('on a full disk the file stays whole', async () => {
  mkdirSync(pathOf('.disk'));
  if (spawnSync('mount', ['-t', 'tmpfs', '-o', 'size=64k', 'none', pathOf('.disk')]).status !== 0)
    return 'skipped: only root can mount a disk';
  try {
    const text = `* ${'x'.repeat(4093)}\n`;
    const file = await calendar('');
    folder.write('.disk/full.apt', text);
    folder.remove(file.name);
    symlinkSync(pathOf('.disk/full.apt'), pathOf(file.name));
    assert.throws(() => writeFileSync(pathOf('.disk/fill'), Buffer.alloc(100_000)), /ENOSPC/);
    await assert.rejects(add('* New'), /disk is full/);
    assert.equal(folder.read(file.name), text);
  } finally {
    spawnSync('umount', ['--lazy', pathOf('.disk')]);
  }
});

test('the extension and the command line add to an open file at once', async () => {
  const file = await calendar('');
  await file.show();
  const cli = (text) =>
    promisify(execFile)(
      process.execPath,
      [join(extension().extensionPath, 'dist', 'cli.js'), 'add', pathOf(file.name), text],
      { env: { ...process.env, ELECTRON_RUN_AS_NODE: '1' } },
    );
  const notes = Array.from({ length: 12 }, (_, at) => `* Note ${at + 10}`);
  await Promise.all(
    notes.map((note, at) =>
      at % 2 ? cli(note) : new Promise((resolve) => setTimeout(resolve, at * 120)).then(() => add(note)),
    ),
  );
  assert.deepEqual(folder.read(file.name).trimEnd().split('\n').sort(), notes);
});

/** Adds an entry, and lets `meddle` act between the edit and its saving. */
async function addWhile(meddle, text) {
  const listener = vscode.workspace.onWillSaveTextDocument(() => {
    listener.dispose();
    meddle();
  });
  await add(text);
}

test("a file is saved although the editor's record of it is older than its text", async () => {
  const file = await calendar('* Old\n');
  const { document } = await file.show();
  // The editor loads a file that is dated earlier, but keeps the size and time that it had on record.
  folder.write('.incoming', '* Old\n* Synced\n');
  utimesSync(pathOf('.incoming'), 1000, 1000);
  renameSync(pathOf('.incoming'), pathOf(file.name));
  await eventually(() => assert.equal(document.getText(), '* Old\n* Synced\n'));
  const started = Date.now();
  await addWhile(() => utimesSync(pathOf(file.name), new Date(), new Date()), '* New');
  assert.deepEqual([folder.read(file.name), document.isDirty], ['* Old\n* Synced\n* New\n', false]);
  assert.ok(lstatSync(pathOf(file.name)).mtimeMs > started - 1000);
});

test('a change on disk between an edit and its saving is not written over', async () => {
  const file = await calendar('* Old\n');
  const { document } = await file.show();
  const started = Date.now();
  const meddle = () => folder.write(file.name, '* From git\n');
  await assert.rejects(addWhile(meddle, '* New'), /in its editor, unsaved/);
  assert.deepEqual([folder.read(file.name), document.getText()], ['* From git\n', '* Old\n* New\n']);
  assert.ok(lstatSync(pathOf(file.name)).mtimeMs > started - 1000);
});

test('an open file that another program replaces, renames or deletes', async () => {
  const file = await calendar('2031-03-05 First\n');
  const editor = await file.show();
  folder.write('.incoming', '2031-03-05 Second\n');
  renameSync(pathOf('.incoming'), pathOf(file.name));
  await add('* Added');
  await file.holds('2031-03-05 Second\n* Added\n');

  renameSync(pathOf(file.name), pathOf('.away'));
  await eventually(async () => assert.deepEqual(await titles(), []));
  await assert.rejects(add('* Nowhere'));
  assert.equal(folder.has(file.name), false);
  renameSync(pathOf('.away'), pathOf(file.name));
  await eventually(async () => assert.deepEqual(await titles(), ['Second']));

  // With unsaved typing, neither side is written over.
  await editor.edit((edit) => edit.insert(new vscode.Position(0, 0), '2031-03-05 Typed\n'));
  folder.write(file.name, '2031-03-05 From git\n');
  await add('* Later');
  assert.deepEqual(
    [folder.read(file.name), editor.document.getText()],
    ['2031-03-05 From git\n', '2031-03-05 Typed\n2031-03-05 Second\n* Added\n* Later\n'],
  );
  folder.remove(file.name);
  await add('* Last');
  assert.deepEqual(
    [await titles(), editor.document.isDirty, folder.has(file.name)],
    [['Typed', 'Second'], true, false],
  );
});
