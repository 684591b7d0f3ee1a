import assert from 'node:assert/strict';
import { readdirSync } from 'node:fs';
import { join } from 'node:path';
import { workbenchTests } from '../support/browser-test.mts';
import { eventually } from '../support/folder.mts';
import { ODD_BUNDLE } from '../support/odd-language.mts';
import { isoIn } from '../support/workbench.mts';

const test = workbenchTests();

test('a new user follows the walkthrough, and the palette offers only what applies', {}, async ({ window, folder }) => {
  const { page } = window;
  await window.keyboard.press('F1');
  await window.quickInput.locator('input[type=text]').fill('>Daybook: ');
  await window.choice('Daybook: Add Appointment…').waitFor();
  assert.equal(await window.quickInput.getByText(/Sync Now|Mark Done|Gantt|Contact/).count(), 0);
  await window.screenshot('palette without a file');

  await window.command('Daybook: Get Started');
  await page.getByRole('button', { name: 'Open Appointment File' }).waitFor();
  await window.panel.getByText('One entry a line').waitFor();
  await window.screenshot('walkthrough');
  await page.getByRole('button', { name: 'Open Appointment File' }).click();
  await eventually(() => assert.match(folder.read('notes.apt'), /^\\set order=mdy/));
  await window.editor.getByText('Daybook: one entry a line').waitFor();
});

test(
  'in another language, the trees, the problems and the pages use its bundle',
  { files: { 'notes.apt': `${isoIn(0)} Mine\n2/30/31 Bad\n` } },
  async ({ folder, workbench }) => {
    const installed = readdirSync(join(workbench.data.path, 'extensions')).find((name) => name.startsWith('daybook'));
    workbench.data.write(`extensions/${installed}/media/l10n/bundle.l10n.de.json`, ODD_BUNDLE);
    await workbench.closeWindows();
    // What a language pack would set.
    await workbench.context.addInitScript(() => (globalThis._VSCODE_NLS_LANGUAGE = 'de'));
    const window = await workbench.open(folder);
    await window.showSidebar();
    await window.row('Agenda', '⟦Nothing planned⟧').waitFor();
    await window.command('Daybook: Open Calendar');
    await window.panel.getByRole('button', { name: '⟦Today⟧' }).waitFor();
    await window.panel.locator('.item', { hasText: 'Mine' }).first().dblclick();
    await window.panel.getByRole('button', { name: '⟦Save⟧' }).waitFor();
    await window.screenshot('another language');
    await window.command('View: Toggle Problems');
    await window.page
      .locator('.markers-panel')
      .getByText(/^⟦February has no day 30/)
      .waitFor();
  },
);
