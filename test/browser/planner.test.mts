import assert from 'node:assert/strict';
import { readdirSync } from 'node:fs';
import { workbenchTests } from '../support/browser-test.mts';
import { lines } from '../support/core.mts';
import { eventually } from '../support/folder.mts';
import { clockIn, isoIn } from '../support/workbench.mts';

const r = String.raw;
const test = workbenchTests();
const TODAY = isoIn(0);

test(
  'a typed appointment shows in the panel, the tree, the status bar and an alarm',
  { files: { 'notes.apt': '' }, sidebar: true },
  async ({ window, folder, panel }) => {
    await window.openFile('notes.apt');
    await window.command('Daybook: Open Calendar');
    await panel.locator('.day').first().waitFor();
    await window.editor.click();
    const line = `${TODAY} ${clockIn(4)} Dentist`;
    await window.keyboard.type(line);

    await panel.locator('.item', { hasText: 'Dentist' }).waitFor();
    await window.row('Agenda', 'Dentist').waitFor();
    await window
      .status('next')
      .filter({ hasText: /Dentist in [234] min/ })
      .waitFor();
    const toast = window.toasts.filter({ hasText: 'Dentist at' });
    await toast.waitFor();
    await window.status('alarm').waitFor();
    await window.screenshot('alarm');
    await toast.getByRole('button', { name: 'Done' }).click();
    await panel.locator('.item .struck', { hasText: 'Dentist' }).waitFor();
    await window.status('alarm').waitFor({ state: 'hidden' });
    assert.equal(folder.read('notes.apt'), '', 'unsaved typing stays unsaved');
    await window.command('File: Save');
    await folder.holds('notes.apt', `>${line}`);
  },
);

test(
  'the countdown and alarms work from start-up, and titles stay text',
  { files: () => ({ 'notes.apt': lines(`${TODAY} ${clockIn(4)} $(bug) [x](command:a)`, `${TODAY} 08:00 Breakfast`) }) },
  async ({ window }) => {
    const toast = window.toasts.filter({ hasText: 'command:a' });
    await toast.waitFor();
    assert.equal(await toast.locator('.notification-list-item-message a').count(), 0);
    assert.equal(await window.status('next').locator('.codicon-bug').count(), 0);
    await toast.getByRole('button', { name: 'Open' }).click();
    await window.page.locator('.tab.active', { hasText: 'notes.apt' }).waitFor();
    await window.status('next').hover();
    await window.page.locator('.workbench-hover', { hasText: /08:00\s*Breakfast/ }).waitFor();
  },
);

test(
  'a window without a file stays quiet, and each tree says how to begin',
  { files: () => ({ 'deep/other.apt': `${TODAY} ${clockIn(2)} Hidden` }), sidebar: true },
  async ({ window, folder }) => {
    for (const [pane, button] of [
      ['Tasks', 'Add Task'],
      ['Notes', 'Add Note'],
      ['Agenda', 'Create Appointment File'],
    ]) {
      await window.pane(pane).locator('.welcome-view').getByRole('button', { name: button }).waitFor();
    }
    assert.deepEqual(
      [await window.toasts.count(), await window.status('next').count(), readdirSync(folder.path)],
      [0, 0, ['deep']],
    );
    await window.pane('Agenda').getByRole('button', { name: 'Create Appointment File' }).click();
    await window.editor.getByText('Dentist').waitFor();
    await window.pane('Agenda').locator('.welcome-view').getByRole('button', { name: 'Add Appointment' }).waitFor();
  },
);

const TREES = [
  r`\n ${isoIn(-3)} Pay rent`,
  `${isoIn(20)}-30 Passport`,
  `${isoIn(1)} 09:00-10:00 Dentist`,
  r`\n \s${TODAY} !1w Water`,
  '* Idea',
];

test(
  'the trees list the file, and their checkboxes edit it',
  { files: { 'notes.apt': lines(...TREES) }, sidebar: true },
  async ({ window, folder }) => {
    await window.only('Agenda', 'Tasks', 'Notes');
    await eventually(async () => {
      const rows = (await window.rows('Agenda')).slice(0, 7).map((row) => row.replace(/^(Today|Tomorrow).*/, '$1'));
      assert.deepEqual(rows, [
        'Reminders',
        'Pay rent3 days overdue',
        'Passportin 20 days',
        'Today',
        'Water',
        'Tomorrow',
        'Dentist09:00–10:00',
      ]);
    });
    const watered = lines(...TREES).replace('!1w', `\\d${TODAY} !1w`);
    await window.tick('Tasks', 'Water');
    await folder.holds('notes.apt', watered);
    await window.tick('Notes', 'Idea');
    await folder.holds('notes.apt', watered.replace('* Idea', '>* Idea'));
    await window.tick('Notes', 'Idea');
    await folder.holds('notes.apt', watered);
    await (await window.steadyRow('Agenda', 'Dentist')).click();
    await window.page.locator('.statusbar-item', { hasText: 'Ln 3,' }).waitFor();
  },
);

test(
  'Delete asks whether one occurrence or the series is meant',
  { files: { 'notes.apt': r`\s${TODAY} !1d Walk` }, sidebar: true },
  async ({ window, folder }) => {
    await window.contextMenu(await window.steadyRow('Agenda', 'Walk'), 'Delete');
    await window.choice('This occurrence').click();
    await folder.holds('notes.apt', r`\s${TODAY} \x${TODAY} !1d Walk`);
    await window.row('Agenda', 'Nothing planned').waitFor();
    await window.contextMenu(await window.steadyRow('Agenda', 'Walk'), 'Delete');
    await window.choice('The whole series').click();
    await folder.holds('notes.apt', r`~\s${TODAY} \x${TODAY} !1d Walk`);
  },
);

const FULL_DAY = Array.from({ length: 30 }, (_, index) => `${TODAY} \\(off) Thing ${index}`);

test(
  'the calendar draws holidays, spans and full days, and follows the disk',
  { files: { 'notes.apt': lines(r`\h ${TODAY}+1 <img src=x> Feast`, ...FULL_DAY) } },
  async ({ window, folder, panel }) => {
    await window.command('Daybook: Open Calendar');
    await panel.locator(`.day.holiday.is-today[data-date="${TODAY}"]`).waitFor();
    await panel.locator('.item.bar', { hasText: '<img src=x> Feast' }).first().waitFor();
    const more = panel.getByRole('button', { name: /\+\d+ more/ });
    await eventually(async () => {
      const shown = await panel.locator('.item', { hasText: 'Thing' }).filter({ visible: true }).count();
      assert.equal(await more.textContent(), `+${30 - shown} more`);
    });
    await more.click();
    await panel.locator('.more-popover .item', { hasText: 'Thing 29' }).click();
    await panel.getByRole('button', { name: 'Go to Line' }).click();
    await window.page.locator('.statusbar-item', { hasText: 'Ln 31,' }).waitFor();

    folder.write('notes.apt', lines(`${TODAY} 10:00-11:00 From git`, '2/30/2027 Broken'));
    await panel.locator('.item', { hasText: 'From git' }).waitFor();
    await panel.locator('.notice', { hasText: '1 error' }).waitFor();
    const policy = await panel.locator('meta[http-equiv="Content-Security-Policy"]').getAttribute('content');
    assert.match(policy, /^default-src 'none'/);
    assert.doesNotMatch(policy, /unsafe/);
  },
);

test(
  'the stock themes colour each part of a line differently from its title',
  {
    files: {
      'notes.apt': lines(
        r`\*WORK 2027-03-05 09:00 Title`,
        '!Mon Weekly',
        '& Notes',
        '>3/5/27 Finished',
        r`\C WORK=Work`,
      ),
    },
  },
  async ({ window, folder }) => {
    await window.openFile('notes.apt');
    const styleOf = (text) =>
      window.editor
        .locator('.view-line span span', { hasText: text })
        .first()
        .evaluate((span) => ({ color: getComputedStyle(span).color, line: getComputedStyle(span).textDecorationLine }));
    for (const [theme, kind] of [
      ['Default Dark Modern', 'vs-dark'],
      ['Default Light Modern', 'vs'],
      ['Default High Contrast', 'hc-black'],
    ]) {
      folder.write('.vscode/settings.json', { 'workbench.colorTheme': theme });
      await window.page.locator(`.monaco-workbench.${kind}`).waitFor();
      await eventually(async () => {
        const { color } = await styleOf('Title');
        for (const part of ['\\*', 'WORK', '2027-03-05', '09:00', '!Mon', 'Notes', 'Finished'])
          assert.notEqual((await styleOf(part)).color, color, `${part} in ${theme}`);
        assert.equal((await styleOf('Finished')).line, 'line-through');
      });
    }
  },
);
