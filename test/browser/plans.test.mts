import assert from 'node:assert/strict';
import { workbenchTests } from '../support/browser-test.mts';
import { CalendarPage, seriousFindings } from '../support/calendar-page.mts';
import { readProjectFile } from '../support/core.mts';
import { eventually } from '../support/folder.mts';
import { planText } from '../support/plans.mts';
import { isoIn } from '../support/workbench.mts';

const test = workbenchTests();

const DAY_WIDTH = 24;
const PLAN = planText(
  'resource Ann|cost 10/h',
  'step Dig|uses Ann|lasts 4d ; by hand',
  'step Pour|after Dig|lasts 8d',
  'step Open|after Pour',
  'step Paint|lasts 3d',
);

/** The chart of a plan, opened from the button over its text. */
async function openChart(window, name) {
  await window.openFile(name);
  await window.page.getByRole('button', { name: 'Open Gantt Chart' }).click();
  const frame = window.panel;
  const row = (step) => frame.getByRole('option', { name: new RegExp(`^${step} ?,`) });
  await frame.locator('.bar').first().waitFor();
  const centre = async (locator) => {
    const { x, y, width, height } = await locator.boundingBox();
    return { x: x + width / 2, y: y + height / 2 };
  };
  return {
    frame,
    row,
    centre,
    says: (step, pattern) => eventually(async () => assert.match(await row(step).textContent(), pattern)),
    isInRow: (step, number) =>
      row(step)
        .and(frame.locator(`[aria-posinset="${number}"]`))
        .waitFor(),
    totals: (text) => frame.locator('.totals', { hasText: text }).waitFor(),
    drag: (from, to) => new CalendarPage(window).drag(from, to),
    async dragBy(locator, days) {
      const from = await centre(locator);
      await this.drag(from, { ...from, x: from.x + days * DAY_WIDTH });
    },
    async press(...keys) {
      for (const key of keys) await window.keyboard.press(key);
    },
  };
}

test(
  'dragging a step moves its successors and changes the cost, and Undo takes it back',
  { files: { 'a.plan': PLAN } },
  async ({ window, folder }) => {
    const chart = await openChart(window, 'a.plan');
    await chart.totals('cost 320');
    await chart.says('Open', /Sat, Mar 13/);

    // A refused gesture changes no text, and its bar goes back all the same.
    const pour = chart.row('Pour').locator('.bar');
    const place = await pour.getAttribute('style');
    await chart.dragBy(pour, -2);
    await window.toasts.getByText('it must lose that link').waitFor();
    await eventually(async () => assert.equal(await pour.getAttribute('style'), place));

    // Two of its days are now a weekend.
    await chart.dragBy(chart.row('Dig').locator('.bar'), 3);
    const moved = PLAN.replace('step Dig\n', 'step Dig\n  start 2027-03-04 09:00\n');
    await folder.holds('a.plan', moved);
    await chart.totals('cost 160');
    await chart.says('Pour', /Mon, Mar 8.* – Tue, Mar 16/);
    await chart.says('Open', /Tue, Mar 16/);

    await chart.dragBy(chart.row('Dig').locator('.edge.end'), 1);
    const longer = moved.replace('4d', '5d');
    await folder.holds('a.plan', longer);
    await chart.totals('cost 240');

    await chart.drag(
      await chart.centre(chart.row('Dig').locator('.knob')),
      await chart.centre(chart.row('Paint').locator('.bar')),
    );
    await folder.holds('a.plan', longer.replace('step Paint\n', 'step Paint\n  after Dig\n'));
    await chart.says('Paint', /Tue, Mar 9/);
    await window.screenshot('gantt after drags');

    await chart.press('Control+z');
    await chart.says('Paint', /^Paint, Mon, Mar 1,/);
    await chart.press('Control+z');
    await chart.totals('cost 160');
    await chart.frame.getByRole('button', { name: 'Undo' }).click();
    await chart.totals('cost 320');
    await chart.press('Control+s');
    await folder.holds('a.plan', PLAN);

    await chart.drag(
      await chart.centre(chart.row('Paint').locator('.name')),
      await chart.centre(chart.row('Open').locator('.name')),
    );
    await eventually(() => assert.match(folder.read('a.plan'), /step Paint[^]*step Open/));
    await chart.isInRow('Paint', 3);
    await window.contextMenu(chart.row('Paint').locator('.name'), 'Delete');
    await chart.row('Paint').waitFor({ state: 'detached' });

    const bar = await chart.row('Pour').locator('.bar').boundingBox();
    const { y } = await chart.centre(chart.frame.locator('.row.add .name'));
    await chart.drag({ x: bar.x + 2, y }, { x: bar.x + 2 + 2 * DAY_WIDTH, y });
    await chart.frame.getByLabel('Name').fill('<b>Tidy</b>');
    await chart.frame.getByLabel('Add a resource').selectOption('Ann');
    await chart.frame.getByLabel('Percentage of Ann').fill('50');
    await chart.frame.getByLabel('Fixed cost').fill('lots');
    await chart.press('Enter');
    await chart.frame.getByRole('alert').getByText('An amount is a plain number').waitFor();
    await window.screenshot('gantt form');
    assert.deepEqual(await seriousFindings(chart.frame), []);
    await chart.frame.getByLabel('Fixed cost').fill('7');
    await chart.press('Enter');
    await chart.totals('cost 367');
    await folder.holds(
      'a.plan',
      PLAN.replace(
        /step Paint[^]*/,
        'step <b>Tidy</b>\n  start 2027-03-05 00:00\n  uses Ann 50%\n  lasts 3d\n  cost 7\n',
      ),
    );
    assert.equal(await chart.frame.locator('.steps b').count(), 0);
  },
);

test('each gesture of the chart has a key', { files: { 'a.plan': PLAN } }, async ({ window, folder }) => {
  const chart = await openChart(window, 'a.plan');
  const has = (pattern) => eventually(() => assert.match(folder.read('a.plan'), pattern));
  await chart.row('Dig').locator('.name').click();
  await chart.press('ArrowDown', 'Alt+ArrowRight', 'Alt+ArrowRight', 'Shift+ArrowLeft', 'Alt+Shift+ArrowLeft');
  await has(/step Pour\n {2}after Dig\n {2}delay 1d\n {2}lasts 8d\n/);
  await chart.press('l', 'End', 'Enter');
  await has(/step Paint\n {2}after Pour\n/);
  await chart.press('Control+d');
  await chart.row('Paint 2').waitFor();
  await chart.press('Alt+ArrowUp');
  await has(/step Paint\n[^]*step Open[^]*step Paint 2/);
  await chart.isInRow('Paint', 3);
  await chart.press('Delete');
  await chart.row('Paint').waitFor({ state: 'detached' });
  await chart.press('n');
  await chart.frame.getByLabel('Name').waitFor();
  await window.keyboard.type('Party');
  await chart.press('Enter');
  await has(/step Party\n {2}after Open\n {2}lasts 1d\n/);
  await eventually(async () =>
    assert.ok(await chart.frame.locator('.steps').evaluate((list) => list === document.activeElement)),
  );
  await chart.press('s');
  await window.type('Shift the Plan', '+1w');
  await window.quickInput.getByText('It will begin on Mon, Mar 8').waitFor();
  await chart.press('Enter');
  await has(/^plan Test\n {2}start 2027-03-08 09:00/);
});

const EXAMPLE = readProjectFile('examples/workshop.plan')
  .replace('uses Ines\n', 'uses Ines, Tom 50%\n')
  .replace('2027-06-11', '2027-06-01');

for (const theme of ['Default Dark Modern', 'Default Light Modern', 'Default High Contrast']) {
  test(
    `the chart shows links, time off, load and warnings at each scale, in ${theme}`,
    { files: { 'w.plan': EXAMPLE }, settings: { 'workbench.colorTheme': theme } },
    async ({ window }) => {
      const { frame } = await openChart(window, 'w.plan');
      await window.editor.getByText(/cost.14,/).waitFor();
      await window.screenshot(`gantt beside ${theme}`);
      await frame.getByText('“Tom” is overbooked').waitFor();
      assert.deepEqual(
        await Promise.all(
          ['.arrow', '.arrow.critical', '.load.over', '.deadline.late'].map((part) => frame.locator(part).count()),
        ),
        [15, 7, 1, 1],
      );
      await window.command('View: Toggle Maximize Editor Group');
      for (const scale of ['Day', 'Week', 'Year', 'Month']) {
        await frame.getByRole('button', { name: scale, exact: true }).click();
        await frame.locator('.layer .off').first().waitFor({ state: 'attached' });
        await window.page.waitForTimeout(300);
        await window.screenshot(`gantt ${scale} ${theme}`);
      }
      assert.deepEqual(await seriousFindings(frame), []);
      await frame.getByRole('button', { name: 'Today' }).click();
      await eventually(async () => {
        const [{ x }, chart] = [await frame.locator('.now').boundingBox(), await frame.locator('.gantt').boundingBox()];
        assert.ok(x > chart.x && x < chart.x + chart.width);
      });
    },
  );
}

test(
  'a plan that is ticked shows in the agenda, and gives reports and a PDF',
  {
    files: { 'notes.apt': '* A note\n', 'a.plan': `plan Soon\n  start ${isoIn(1)} 10:00\nstep Kick off\n  cost 5\n` },
    sidebar: true,
  },
  async ({ window, folder }) => {
    await window.only('Agenda', 'Calendars');
    await window.row('Calendars', 'a.plan').waitFor();
    assert.deepEqual(await window.rows('Agenda'), []);
    await window.tick('Calendars', 'a.plan');
    await window.row('Agenda', 'Kick off').waitFor();
    folder.write('a.plan', folder.read('a.plan').replace('Kick off', 'Begin'));
    await window.row('Agenda', 'Begin').waitFor();
    await window.screenshot('plan in the agenda');

    await window.contextMenu(await window.steadyRow('Calendars', 'a.plan'), 'Report on the Plan…');
    await window.choice('Steps').click();
    await window.chooseFile(`${folder.path}/steps.csv`);
    await eventually(() => assert.match(folder.read('steps.csv'), /\r\nTotal,,,,,,0,5,0,-5\r\n$/));
    await window.command('Daybook: New Plan…');
    await window.chooseFile(`${folder.path}/new.plan`);
    await window.panel.getByRole('button', { name: 'Save as PDF' }).click();
    await window.chooseFile(`${folder.path}/new.pdf`);
    await eventually(() => assert.match(folder.read('new.pdf', 'latin1'), /^%PDF[^]*%%EOF/));
  },
);
