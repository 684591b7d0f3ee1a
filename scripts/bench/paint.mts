import { execFileSync } from 'node:child_process';
import { join } from 'node:path';
import { CalendarPage } from '../../test/support/calendar-page.mts';
import { officeCalendar } from '../../test/support/office-calendar.mts';
import { root } from '../lib/project.mjs';
import { calendarOfSize } from './inputs.mts';
import { median, ms, row } from './measure.mts';

/** Long enough for the page to fetch and draw the neighbouring periods. */
const READING_MS = 1500;

/** Runs in the page. From the click until the frame after the one that draws the last change in view. */
async function turnPage(body, clicks = 1) {
  const ids = () => [...body.querySelectorAll('main .content:not(.spare *)')].map((item) => item.dataset.id);
  const frameStart = () => new Promise(requestAnimationFrame);
  const frameEnd = () => scheduler.postTask(() => {}, { priority: 'user-blocking' });
  const next = body.querySelector('[aria-label^="Next"]');
  for (let click = 1; click < clicks; click++) next.click();
  const before = new Set(ids());
  let hasChanged = false;
  const isInView = ({ target }) =>
    target.isConnected && !(target.closest ? target : target.parentElement).closest('.spare');
  const observer = new MutationObserver((changes) => (hasChanged ||= changes.some(isInView)));
  observer.observe(body, { subtree: true, childList: true, attributes: true, characterData: true });

  const start = performance.now();
  next.click();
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

async function medianTurn(window, { turns, clicks }) {
  const times = [];
  for (let turn = 0; turn < turns; turn++) {
    await window.page.waitForTimeout(READING_MS);
    times.push(await window.panel.locator('body').evaluate(turnPage, clicks));
  }
  return median(times);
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
      const time = await medianTurn(window, { turns: 11, clicks: 1 });
      await window.screenshot(`a ${view} of ${what}`);
      // A second click at once goes to a period that has not been fetched.
      const unprepared = await medianTurn(window, { turns: 5, clicks: 2 });
      const figure = `${ms(time)}; ${ms(unprepared)} if it has yet to be fetched`;
      row(`painting the next ${view} of ${what}`, figure, '100 ms', time <= 100);
    }
    await workbench.closeWindows();
  }
}
