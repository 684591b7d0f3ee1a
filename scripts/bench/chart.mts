// An edit in the chart of a large plan, which moves every later step: the core's share, and the whole in the workbench.
import { finish } from '../../src/core/base/steps';
import { applyEdits } from '../../src/core/edit/text-edit';
import { chartOf } from '../../src/core/plan/chart';
import { moveStep } from '../../src/core/plan/gestures';
import { packChart, unpackChart } from '../../src/core/plan/packed-chart';
import { parsePlan, parsing } from '../../src/core/plan/parse';
import { schedulePlan } from '../../src/core/plan/schedule';
import { TODAY, VIEWPOINT } from '../../test/support/core.mts';
import { buildSuite, runInHost } from '../../test/support/in-host.mts';
import { repeatLostHandshake } from '../../test/support/webview-handshake.mts';
import { Window } from '../../test/support/window.mts';
import { ensureBrowser } from '../lib/browser.mjs';
import { ensureServer } from '../lib/vscode-server.mjs';
import { planOfSize } from './inputs.mts';
import { median, medianOf, ms, row } from './measure.mts';
import { withWorkbench } from './with-workbench.mts';

const STEPS = 5000;
const TARGET_MS = 300;
const STALL_TARGET_MS = 50;
const EDITS = 9;
/** Long enough for all that follows an edit: the problems, the outline and the hints. */
const REST_MS = 2500;

function measureCore() {
  let text = planOfSize(STEPS);
  let schedule = schedulePlan(parsePlan(text));
  const time = medianOf(EDITS, (edit) => {
    // Each of these steps gains a line, which renumbers all below.
    text = applyEdits(text, moveStep(schedule, schedule.file.steps[1 + edit], 1440));
    schedule = schedulePlan(finish(parsing(text, schedule.file)));
    unpackChart(packChart(chartOf(schedule, { ...VIEWPOINT, today: TODAY })));
  });
  row('a step of 5,000 moved, until the page has its chart, in the core', ms(time));
}

/** Runs in the workbench and in the chart's page, whose clocks differ by their origins. */
function noteKeys(body) {
  const note = ({ timeStamp }) => (body.dataset.keyAt = performance.timeOrigin + timeStamp);
  addEventListener('keydown', note, { capture: true });
}

/** Notes the frame after the one in which the plan's totals change. */
function notePaint(body) {
  const note = () => (body.dataset.paintedAt = performance.timeOrigin + performance.now());
  const observer = new MutationObserver(() => requestAnimationFrame(() => requestAnimationFrame(note)));
  observer.observe(body.querySelector('.totals'), { subtree: true, childList: true, characterData: true });
}

async function openChart(workbench, log) {
  const suite = await buildSuite('scripts/bench/chart-probe.mts');
  const folder = workbench.folder({ 'large.plan': planOfSize(STEPS), 'notes.apt': '* A note\n' });
  const opened = workbench.context.waitForEvent('page');
  await workbench.context.addInitScript(repeatLostHandshake);
  void runInHost(workbench, { suite, folder, log });
  const window = new Window(await opened);
  await window.ready();
  await window.openFile('large.plan');
  await window.page.getByRole('button', { name: 'Open Gantt Chart' }).click();
  await window.panel.locator('.bar').first().waitFor();
  return window;
}

async function measureEdits(workbench) {
  let stalls = [];
  const window = await openChart(
    workbench,
    (text) => text.startsWith('stalls ') && stalls.push(JSON.parse(text.slice('stalls '.length))),
  );
  const [editor, chart] = [window.page.locator('body'), window.panel.locator('body')];
  await editor.evaluate(noteKeys);
  await chart.evaluate(noteKeys);
  await chart.evaluate(notePaint);

  const measure = async (what, focused, pressKey) => {
    const [times, longest, longestBusy] = [[], [], []];
    await window.page.waitForTimeout(REST_MS);
    for (let edit = 0; edit < EDITS; edit++) {
      await chart.evaluate((body) => delete body.dataset.paintedAt);
      stalls = [];
      await pressKey(edit);
      // Looking for the change at once would take the processor from it.
      await window.page.waitForTimeout(REST_MS);
      const paintedAt = await window.panel.locator('[data-painted-at]').getAttribute('data-painted-at');
      times.push(paintedAt - (await focused.getAttribute('data-key-at')));
      longest.push(Math.max(...stalls.map((found) => found.longest)));
      longestBusy.push(Math.max(...stalls.map((found) => found.longestBusy)));
    }
    row(`${what}, until the chart is painted`, ms(median(times)), '300 ms', median(times) <= TARGET_MS);
    const stall = `${ms(median(longest))}, or ${ms(median(longestBusy))} of processor time`;
    row('  the longest stall of the extension host after it', stall, '50 ms', median(longest) <= STALL_TARGET_MS);
  };
  const measureBoth = async (how) => {
    await window.panel.locator('#step1 .name').click();
    await measure(`a step moved in the chart${how}`, chart, () => window.keyboard.press('Alt+ArrowRight'));
    await window.screenshot(`a chart of ${STEPS} steps`);
    await window.editor.click();
    // The size of the first step gains a digit, and loses it again.
    const lines = planOfSize(STEPS).split('\n');
    const line = lines.indexOf('step S0') + 2;
    await window.goTo(line + 1, lines[line].length);
    await measure(`a key typed beside it${how}`, editor, (edit) => window.keyboard.press(edit % 2 ? 'Backspace' : '0'));
    await window.keyboard.press('Backspace');
    await window.keyboard.press('Control+s');
  };
  await measureBoth('');
  await window.showSidebar();
  await window.only('Agenda', 'Calendars');
  await window.tick('Calendars', 'large.plan');
  await measureBoth(', with the plan shown as a calendar');
}

export async function measureChart() {
  measureCore();
  ensureServer();
  ensureBrowser();
  await withWorkbench({ install: false }, measureEdits);
}
