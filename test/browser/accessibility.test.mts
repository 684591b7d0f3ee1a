import assert from 'node:assert/strict';
import { workbenchTests } from '../support/browser-test.mts';
import { CalendarPage, seriousFindings } from '../support/calendar-page.mts';
import { BUSY } from './busy-days.mts';

const test = workbenchTests();

const VIEWS = ['day', '4 days', 'week', '2 weeks', 'month', '3 months', '12 months', 'year', 'list', 'table'];
const THEMES = { dark: 'Default Dark Modern', light: 'Default Light Modern', contrast: 'Default High Contrast' };

for (const [name, theme] of Object.entries(THEMES)) {
  const settings = {
    'workbench.colorTheme': theme,
    'daybook.calendar.weekNumbers': name === 'light',
    'daybook.calendar.secondZone': name === 'light' ? 'Asia/Tokyo' : '',
  };
  test(
    `axe-core finds nothing serious in any view, in ${theme}`,
    { files: { 'notes.apt': BUSY }, settings, sidebar: true },
    async ({ window, panel }) => {
      const calendar = await CalendarPage.open(window);
      const findings = [];
      const check = async (what, frame = panel) => {
        await calendar.drawn();
        await window.screenshot(`${name} ${what}`);
        findings.push(...(await seriousFindings(frame)).map((finding) => `${what}: ${finding}`));
      };
      for (const view of VIEWS) {
        await calendar.show(view);
        await panel.locator('main .item').first().waitFor({ state: 'attached' });
        await check(view);
        const grid = panel.locator('.sheet:not(.spare)');
        if (await grid.count()) assert.match(await grid.getAttribute('class'), /\bgrid\b/, view);
      }
      await calendar.item('Sprint planning').click();
      await panel.locator('.details').waitFor();
      await check('details');
      await panel.getByRole('button', { name: 'Edit', exact: true }).click();
      await calendar.form.getByText('More', { exact: true }).click();
      await check('form');
      await window.keyboard.press('Escape');
      await calendar.press('?');
      await check('help');
      await window.navigator.locator('button.today').waitFor();
      await check('navigator', window.navigator);
      assert.deepEqual(findings, []);
    },
  );
}
