import assert from 'node:assert/strict';
import { workbenchTests } from '../support/browser-test.mts';
import { CalendarPage } from '../support/calendar-page.mts';
import { lines } from '../support/core.mts';
import { eventually } from '../support/folder.mts';
import { clockIn, isoIn } from '../support/workbench.mts';
import { BUSY } from './busy-days.mts';

const r = String.raw;
const test = workbenchTests();
const TODAY = isoIn(0);

test(
  'every view, and the form, fit a group of 400 pixels',
  { files: { 'notes.apt': BUSY } },
  async ({ window, panel }) => {
    await window.command('View: Close Primary Side Bar');
    await window.page.setViewportSize({ width: 448, height: 800 });
    const calendar = await CalendarPage.open(window);
    const stickingOut = (selector) =>
      panel
        .locator(selector)
        .evaluateAll((all) =>
          all.filter((one) => one.getBoundingClientRect().right > innerWidth).map((one) => one.outerHTML),
        );
    for (const view of ['week', 'month', '3 months', 'year', 'list', 'table']) {
      await calendar.show(view);
      await panel.locator('main .item').first().waitFor({ state: 'attached' });
      await window.screenshot(`narrow ${view}`);
      assert.deepEqual(await stickingOut('.toolbar :is(button, select, input), main'), []);
    }
    await calendar.item('Sprint planning').locator('.text').dblclick();
    await calendar.field('Title').waitFor();
    await window.screenshot('narrow form');
    assert.deepEqual(await stickingOut('dialog :is(button, select, input, textarea)'), []);
  },
);

const LOCAL = {
  'daybook.locale': 'de-DE',
  'daybook.calendar.stylesheet': 'my.css',
  'daybook.calendar.weekNumbers': true,
};

test(
  'the locale, a stylesheet, the navigator and a pin; the view and date survive a reload',
  {
    files: { 'notes.apt': `${TODAY} Today's`, 'my.css': 'h1 { letter-spacing: 3px }' },
    settings: LOCAL,
    sidebar: true,
  },
  async ({ window, panel }) => {
    await window.navigator.locator('button.today.busy').click();
    const calendar = new CalendarPage(window);
    await calendar.item("Today's").waitFor();
    await calendar.goTo('5.3.2031');
    await calendar.title('März 2031');
    assert.equal(await panel.locator('.weekday').first().textContent(), 'Mo');
    assert.equal(await panel.locator('.week-number').first().textContent(), '9');
    assert.equal(await panel.locator('h1').evaluate((heading) => getComputedStyle(heading).letterSpacing), '3px');
    await calendar.press('b');
    await panel.locator('.codicon-pinned').waitFor();
    await calendar.show('3 days');
    await calendar.title(/5\.\s?–\s?7\. März 2031/);
    await window.page.waitForTimeout(1500);
    await window.reload();
    await calendar.title(/5\.\s?–\s?7\. März 2031/);
    await calendar.press('t', 'g');
    await window.choice('5. März 2031').click();
    await calendar.title('März 2031');
  },
);

const MIXED = [
  r`\C WORK=Work`,
  r`\*WORK ${TODAY} Review`,
  r`\*WORK ${isoIn(90)} Old plan`,
  `${TODAY} ${clockIn(90)} Therapy`,
  r`&\private`,
  r`\n * Plan the garden`,
];

test(
  'a filter is shared with the trees, says what it hides, and its result can be changed',
  { files: { 'notes.apt': lines(...MIXED) }, sidebar: true },
  async ({ window, panel, folder }) => {
    const calendar = await CalendarPage.open(window);
    await calendar.press('/');
    await window.keyboard.type('kind:');
    await panel.locator('.notice', { hasText: 'needs a value' }).waitFor();
    await panel.getByLabel('Find and filter').fill('#work');
    await panel.locator('.notice', { hasText: 'The filter hides 1 entry here' }).waitFor();
    await window.row('Agenda', 'Therapy').waitFor({ state: 'hidden' });
    await window.pane('Tasks').getByText('Nothing here passes the filter').waitFor();
    await window.status('next').filter({ hasText: 'Therapy' }).waitFor();

    await panel.getByLabel('Find and filter').fill('plan');
    await panel.getByRole('button', { name: 'Show all matches' }).click();
    await panel.getByRole('button', { name: 'Title' }).click();
    await panel.getByRole('button', { name: 'Title' }).click();
    await eventually(async () =>
      assert.deepEqual(await panel.locator('tbody .text').allTextContents(), ['Plan the garden', 'Old plan']),
    );
    await panel.getByRole('button', { name: 'Change the 2 shown…' }).click();
    await window.choice('Set Priority').click();
    await window.choice('1 (highest)').click();
    await folder.holds(
      'notes.apt',
      lines(...MIXED.with(2, r`\*WORK \1 ${isoIn(90)} Old plan`).with(5, r`\n \1 * Plan the garden`)),
    );

    await panel.getByRole('button', { name: 'Save', exact: true }).click();
    for (const [step, answer] of ['Plans', 'list', 'today..+100d', '1', ''].entries()) {
      await window.type(`Save Filter (${step + 1}/5)`, answer);
      await window.keyboard.press('Enter');
    }
    // Saving ends by turning the filter on, which would undo an earlier Clear.
    await panel.locator('.notice', { hasText: 'The filter Plans' }).waitFor();
    await panel.getByRole('button', { name: 'Clear' }).click();
    await calendar.item('Therapy').waitFor();
    await calendar.press('1');
    await panel.locator('.notice', { hasText: 'The filter Plans hides 2 entries' }).waitFor();
    await panel.locator('.list .item', { hasText: 'Old plan' }).waitFor();
  },
);

const SCHEDULED = { 'daybook.filters': [{ name: 'Office', query: '-review', schedule: '!Mon-Sun 06:00-18:00' }] };

test(
  'a filter comes on by its schedule, and private entries are masked everywhere',
  {
    files: () => ({ 'notes.apt': lines(...MIXED, `${TODAY} ${clockIn(4)} Secret`, r`&\private`) }),
    settings: { ...SCHEDULED, 'daybook.maskPrivate': true },
    sidebar: true,
  },
  async ({ window, panel }) => {
    const calendar = await CalendarPage.open(window, { view: 'list' });
    await panel.locator('.notice', { hasText: 'The filter Office hides 1 entry' }).waitFor();
    await window.toasts.filter({ hasText: 'Private at' }).waitFor();
    await calendar.item('Private').first().click();
    await panel.locator('.details').waitFor();
    assert.doesNotMatch(
      (await panel.locator('body').innerText()) + (await window.page.locator('body').innerText()),
      /Therapy|Secret/,
    );
    await panel.getByRole('button', { name: 'Show Private Entries' }).click();
    await window.row('Agenda', 'Therapy').waitFor();
  },
);

const TAKEN = lines(r`\C WORK=Work`, r`\*WORK !Mon-Sun 00:00-23:00 Shift`, '!Mon-Sun 23:00-23:59 Other');

test(
  'Find a Free Slot minds the chosen categories, and opens the form',
  { files: { 'notes.apt': TAKEN }, settings: { 'daybook.workingHours': '09:00-23:45' } },
  async ({ window, folder }) => {
    await window.command('Daybook: Find a Free Slot…');
    await window.type('Find a Free Slot', '45m');
    await window.keyboard.press('Enter');
    await window.choice('notes.apt').getByRole('checkbox').click();
    await window.choice('Work').getByRole('checkbox').click();
    await window.quickInput.getByRole('button', { name: 'OK' }).click();
    await window.choice('free until 23:45').click();
    const calendar = new CalendarPage(window);
    await calendar.field('Title').fill('Call');
    await calendar.field('Title').press('Enter');
    await eventually(() => assert.match(folder.read('notes.apt'), /\n[\d-]{10} 23:00-23:45 Call\n$/));
  },
);
