import { execFileSync } from 'node:child_process';
import { join } from 'node:path';
import { CalendarPage } from '../../test/support/calendar-page.mts';
import { officeCalendar } from '../../test/support/office-calendar.mts';
import { root } from '../lib/project.mjs';
import { calendarOfSize } from './inputs.mts';
import { median, ms, row } from './measure.mts';

const TURNS = 11;
/** Long enough for the page to fetch the neighbouring periods. */
const READING_MS = 1500;

/** Runs in the page. From the click until the frame after the one that draws the last change. */
async function turnPage(body) {
  const ids = () => [...body.querySelectorAll('main .content')].map((item) => item.dataset.id);
  const frameStart = () => new Promise(requestAnimationFrame);
  const frameEnd = () => scheduler.postTask(() => {}, { priority: 'user-blocking' });
  const before = new Set(ids());
  let hasChanged = false;
  const observer = new MutationObserver(() => (hasChanged = true));
  observer.observe(body, { subtree: true, childList: true, attributes: true, characterData: true });

  const start = performance.now();
  body.querySelector('[aria-label^="Next"]').click();
  let painted;
  await frameStart();
  while (painted === undefined || performance.now() - painted < 500 || ids().every((id) => before.has(id))) {
    await frameEnd();
    const drewChange = hasChanged;
    hasChanged = false;
    await frameStart();
    if (drewChange) painted = performance.now();
  }
  observer.disconnect();
  return painted - start;
}

function officeFolder(workbench) {
  const folder = workbench.folder();
  const source = workbench.folder({ 'office.ics': officeCalendar(5000) });
  const words = ['import', join(source.path, 'office.ics'), '--into', join(folder.path, 'notes.apt')];
  execFileSync(process.execPath, [join(root, 'dist', 'cli.js'), ...words], {
    env: { ...process.env, ...workbench.environment },
    stdio: 'pipe',
  });
  return folder;
}

export async function measurePaint(workbench) {
  workbench.configure({ 'daybook.editor.overlapWarnings': false });
  for (const [what, folder] of [
    ['5,000 office events', officeFolder(workbench)],
    ['50,000 typed entries', workbench.folder({ 'notes.apt': calendarOfSize(50_000).apt })],
  ]) {
    const window = await workbench.open(folder);
    for (const view of ['week', 'month']) {
      await CalendarPage.open(window, { date: '2026-01-15', view });
      const times = [];
      for (let turn = 0; turn < TURNS; turn++) {
        await window.page.waitForTimeout(READING_MS);
        times.push(await window.panel.locator('body').evaluate(turnPage));
      }
      await window.screenshot(`a ${view} of ${what}`);
      row(`painting the next ${view} of ${what}`, ms(median(times)), '100 ms', median(times) <= 100);
    }
    await workbench.closeWindows();
  }
}
