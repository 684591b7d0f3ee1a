// Takes the manual's pictures in the real workbench: npm run package && node scripts/run.mjs scripts/screenshots.mts
import { join } from 'node:path';
import { readProjectFile } from '../test/support/core.mts';
import { clockIn, isoIn, startWorkbench } from '../test/support/workbench.mts';
import { root } from './lib/project.mjs';

const workbench = await startWorkbench();
try {
  const text = readProjectFile('examples/notes.apt').replace('# Home\n', `$&${isoIn(0)} ${clockIn(12)} Dentist\n`);
  const window = await workbench.open(
    workbench.folder({ 'notes.apt': text, 'workshop.plan': readProjectFile('examples/workshop.plan') }),
  );
  const { page, panel } = window;
  const take = async (name) => {
    await page.mouse.move(0, 0);
    await page.waitForTimeout(1500);
    await page.screenshot({ path: join(root, 'docs', 'images', `${name}.png`) });
  };
  await page.setViewportSize({ width: 1760, height: 900 });
  await window.showSidebar();
  await window.openFile('notes.apt');
  await window.command('Daybook: Open Calendar');
  await panel.locator('.item').first().waitFor();
  await page.mouse.move(1054, 500);
  await page.mouse.down();
  await page.mouse.move(860, 500, { steps: 4 });
  await page.mouse.up();
  await take('overview');

  await page.setViewportSize({ width: 1200, height: 800 });
  await window.command('View: Close Editors in Other Groups');
  await window.command('View: Close Primary Side Bar');
  await panel.getByLabel('View', { exact: true }).selectOption('week');
  await panel.locator('.item', { hasText: 'Pairing hour' }).dblclick();
  await window.choice('The whole series').click();
  await take('form');

  await page.setViewportSize({ width: 1760, height: 760 });
  await window.command('View: Close All Editors');
  await window.openFile('workshop.plan');
  await window.goTo(72);
  await window.command('Daybook: Open Gantt Chart');
  await panel.getByRole('option', { name: /^Roof/ }).locator('.name').click();
  await page.mouse.move(904, 400);
  await page.mouse.down();
  await page.mouse.move(520, 400, { steps: 4 });
  await page.mouse.up();
  await take('gantt');
} finally {
  await workbench.stop();
}
