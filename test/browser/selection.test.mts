// What Delete takes in the panel, and how it is taken back.
import assert from 'node:assert/strict';
import { lines } from '../support/core.mts';
import { eventually } from '../support/folder.mts';
import { panelTests } from './panel-tests.mts';

const r = String.raw;
const test = panelTests();

const ALPHA = '2031-03-04 Alpha';
const BETA = '2031-03-12 Beta';

/** Waits until just these are selected, each given by a pattern for its text. */
const selectionIs = (calendar, ...expected) =>
  eventually(async () => {
    const texts = await calendar.frame.locator('main .item:not(.mirror):has(.selected)').allTextContents();
    assert.equal(texts.length, expected.length, texts.join(' / '));
    for (const [index, text] of texts.entries()) assert.match(text, expected[index]);
  });

test(
  'the selection follows what was last dragged, resized, copied, pasted, ticked or created',
  lines(ALPHA, BETA, r`\n 2031-03-27 Task`),
  'month',
  async ({ calendar, expect, window }) => {
    const task = r`\n 2031-03-27 Task`;
    const beta = calendar.item('Beta').first();
    /** Each gesture starts from Alpha, and Delete after it must take what the gesture made. */
    const deletesAfter = async (gesture, selected, ...expected) => {
      await calendar.item('Alpha').click();
      await calendar.frame.locator('.details').waitFor();
      await window.keyboard.press('Escape');
      await gesture();
      await expect(...expected.map((line) => line.replace('~', '')));
      await selectionIs(calendar, selected);
      await calendar.press('Delete');
      await expect(...expected);
      await calendar.press('Control+z', 'Control+z');
      await expect(ALPHA, BETA, task);
    };
    const dragBeta = (edge, modifier) => async () =>
      calendar.drag(await calendar.pointOn(beta, edge), await calendar.pointAt('2031-03-14'), modifier);

    await deletesAfter(dragBeta(), /Beta/, ALPHA, '~2031-03-14 Beta', task);
    await deletesAfter(dragBeta('end'), /Beta/, ALPHA, '~2031-03-12+2 Beta', task);
    await deletesAfter(dragBeta('top', 'Alt'), /Beta/, ALPHA, BETA, '~2031-03-14 Beta', task);
    const paste = async () => {
      await window.page.evaluate(() => navigator.clipboard.writeText('Pasted'));
      await window.contextMenu(calendar.frame.locator('.day[data-date="2031-03-20"]'), 'Paste');
    };
    await deletesAfter(paste, /Pasted/, ALPHA, BETA, task, '~2031-03-20 Pasted');
    const fillForm = async () => {
      await calendar.drag(await calendar.pointAt('2031-03-18'), await calendar.pointAt('2031-03-19'));
      await calendar.field('Title').fill('Made');
      await window.keyboard.press('Enter');
    };
    await deletesAfter(fillForm, /Made/, ALPHA, BETA, task, '~2031-03-18 - 2031-03-19 Made');
    const quickAdd = async () => {
      await window.keyboard.press('q');
      await window.type('Add Appointment', '2031-03-21 Quick');
      await window.keyboard.press('Enter');
    };
    await deletesAfter(quickAdd, /Quick/, ALPHA, BETA, task, '~2031-03-21 Quick');

    await calendar.item('Alpha').click({ modifiers: ['Control'] });
    await calendar.item('Task').locator('.tick').click();
    await expect(ALPHA, BETA, `>${task}`);
    await selectionIs(calendar, /Task/);
  },
);

test(
  'the selection never passes to a namesake',
  lines(ALPHA, ALPHA, r`\s3/10/31 \#2 !1d Gym`),
  'month',
  async ({ calendar, expect, window }) => {
    const gym = r`\s3/10/31 \#2 !1d Gym`;
    await calendar.item('Alpha').first().click();
    await calendar.frame.locator('.details').waitFor();
    await calendar.press('Delete');
    await expect(`~${ALPHA}`, ALPHA, gym);
    await selectionIs(calendar);

    const dragOntoNext = async () => {
      await calendar.drag(await calendar.pointOn(calendar.item('Gym').first()), await calendar.pointAt('2031-03-11'));
      await window.choice('This occurrence').waitFor();
    };
    await dragOntoNext();
    await window.keyboard.press('Escape');
    await calendar.item('Mar 10, 2031').waitFor();
    await selectionIs(calendar, /Mar 10, 2031/);
    await dragOntoNext();
    await window.choice('This occurrence').click();
    await expect(`~${ALPHA}`, ALPHA, gym, r`&\uid U`, '2031-03-11 Gym', r`&\uid U`, r`&\replaces 2031-03-10`);
    await selectionIs(calendar, /Mar 11, 2031/);
    await calendar.press('Delete');
    const skipping = r`\s3/10/31 \#2 \x2031-03-10 !1d Gym`;
    await expect(`~${ALPHA}`, ALPHA, skipping, r`&\uid U`, '~2031-03-11 Gym', r`&\uid U`, r`&\replaces 2031-03-10`);
  },
);

test(
  'a deletion offers Undo in a notice that moves nothing, and that never takes back a later edit',
  lines(ALPHA, BETA),
  'month',
  async ({ calendar, expect, window }) => {
    const notice = calendar.frame.locator('.notice', { hasText: 'Deleted' });
    const undo = notice.getByRole('button', { name: 'Undo' });
    const grid = () => calendar.frame.locator('main').boundingBox();
    const deleteAlpha = async () => {
      await window.contextMenu(calendar.item('Alpha'), 'Delete');
      await expect(`~${ALPHA}`, BETA);
      await notice.getByText('Alpha').waitFor();
    };
    const before = await grid();
    await deleteAlpha();
    assert.deepEqual([await grid(), await window.toasts.filter({ hasText: 'Deleted' }).count()], [before, 0]);
    await window.screenshot('undo a deletion');
    await undo.click();
    await expect(ALPHA, BETA);
    await notice.waitFor({ state: 'hidden' });

    await deleteAlpha();
    await calendar.press('Control+z');
    await expect(ALPHA, BETA);
    assert.equal(await notice.count(), 0);

    await deleteAlpha();
    await calendar.drag(await calendar.pointOn(calendar.item('Beta')), await calendar.pointAt('2031-03-14'));
    await expect(`~${ALPHA}`, '2031-03-14 Beta');
    await undo.click();
    await expect(ALPHA, '2031-03-14 Beta');
  },
);
