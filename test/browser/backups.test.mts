import assert from 'node:assert/strict';
import { execFile } from 'node:child_process';
import { join } from 'node:path';
import { promisify } from 'node:util';
import { workbenchTests } from '../support/browser-test.mts';
import { CLI } from '../support/cli.mts';
import { lines } from '../support/core.mts';
import { eventually } from '../support/folder.mts';

const test = workbenchTests();

const TEXT = lines('2031-03-05 Stays', '~2031-03-06 Purged', '& with notes', '2031-03-07 Cut by hand');
const answer = (window, question, button) =>
  window.toasts.filter({ hasText: question }).getByRole('button', { name: button, exact: true }).click();

test(
  'a backup is restored after a diff, and deleted entries come back',
  { files: { 'notes.apt': TEXT } },
  async ({ window, folder }) => {
    await window.openFile('notes.apt');
    await window.command('Daybook: Purge Deleted Entries and Duplicates…');
    await window.dialogButton('Purge').click();
    await folder.holds('notes.apt', lines('2031-03-05 Stays', '2031-03-07 Cut by hand'));
    // The editor misses a change that comes before its own save has ended.
    await window.page.locator('.tab.dirty').waitFor({ state: 'detached' });
    folder.write('notes.apt', lines('~2031-03-05 Stays'));
    await window.editor.getByText('Cut').waitFor({ state: 'detached' });

    await window.command('Daybook: Bring Back Deleted Entries…');
    for (const title of ['Stays', 'Purged']) await window.choice(title).click();
    await window.choice('Cut by hand').waitFor();
    await window.screenshot('bring back');
    await window.quickInput.getByRole('button', { name: 'OK' }).click();
    await folder.holds('notes.apt', lines('2031-03-05 Stays', '2031-03-06 Purged', '& with notes'));

    await window.command('Daybook: Restore from a Backup…');
    await window.choice('before sorting').click();
    await window.page.locator('.monaco-diff-editor .line-insert').first().waitFor();
    await window.screenshot('restore');
    await answer(window, 'Restore notes.apt', 'Restore');
    await folder.holds('notes.apt', TEXT);

    await window.command('View: Close All Editors');
    folder.remove('notes.apt');
    await window.toasts.getByText('notes.apt is missing').waitFor();
    await answer(window, 'notes.apt is missing', 'Restore…');
    await window.choice('daily').click();
    await answer(window, 'Restore notes.apt', 'Restore');
    await folder.holds('notes.apt', TEXT);
  },
);

test(
  'two windows and the command line add at once',
  { files: { 'notes.apt': '' } },
  async ({ window, folder, workbench }) => {
    const other = await workbench.open(folder);
    await other.openFile('notes.apt');
    const cli = (text) =>
      promisify(execFile)(process.execPath, [CLI, 'add', join(folder.path, 'notes.apt'), text], {
        env: { ...process.env, ...workbench.environment },
      });
    const expected = [];
    for (const round of [1, 2, 3]) {
      for (const [at, each] of [window, other].entries()) {
        await each.command('Daybook: Add Note…');
        await each.type('Add Note', `Window ${at} round ${round}`);
        await each.choice(`Window ${at} round ${round}`).waitFor();
        expected.push(`* Window ${at} round ${round}`);
      }
      expected.push(`* Shell round ${round}`);
      await Promise.all([cli(expected.at(-1)), window.keyboard.press('Enter'), other.keyboard.press('Enter')]);
      await eventually(() =>
        assert.deepEqual(folder.read('notes.apt').trimEnd().split('\n').sort(), expected.toSorted()),
      );
    }
  },
);
