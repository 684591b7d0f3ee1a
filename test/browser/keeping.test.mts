// What the form and the prompts must not lose on the way.
import assert from 'node:assert/strict';
import { lines } from '../support/core.mts';
import { panelTests } from './panel-tests.mts';

const r = String.raw;
const test = panelTests();

const SERIES = [r`\s3/3/31 \#2 !Mon Gym`, r`&\uid U`];

test(
  'the form takes a moved occurrence to another file, and keeps a child private that it gives a date',
  lines(...SERIES, '3/11/31 Late', r`&\uid U`, r`&\replaces 3/10/31`, '* Health', r`&\private`, '** Scan'),
  'month',
  async ({ calendar, expect, folder }) => {
    const { form, field } = calendar;
    const rest = [r`\s3/3/31 \#2 \x2031-03-10 !Mon Gym`, r`&\uid U`, '* Health', r`&\private`];
    await calendar.item('Late').dblclick();
    await field('File').selectOption({ label: 'work.apt' });
    await form.getByRole('button', { name: 'Save' }).click();
    await expect(...rest, '** Scan');
    assert.equal(folder.read('work.apt'), lines('3/11/31 Late'));

    await calendar.show('table');
    await calendar.item('Scan').dblclick();
    await form.getByRole('button', { name: 'Text' }).click();
    await field('Text').fill('3/12/31 Scan');
    await form.getByRole('button', { name: 'Save' }).click();
    await expect(...rest, '3/12/31 Scan', r`&\private`);
    await calendar.item('Scan').locator('.selected').waitFor();
  },
  { 'work.apt': '' },
);

const TEMPLATE = ['2031-01-06 09:00-09:30 Call', r`&\template Sale`];

test(
  'a time that is typed with a day places a template, and the cursor',
  lines(...TEMPLATE),
  'week',
  async ({ calendar, expect, window }) => {
    await window.command('Daybook: Insert Template…');
    await window.choice('Sale').click();
    await window.type('On Which Day', '2031-03-05 3pm');
    await window.keyboard.press('Enter');
    await expect(...TEMPLATE, '2031-03-05 15:00-15:30 Call');
    await calendar.press('g');
    await window.type('Go to Date', '2031-03-06 11am');
    await window.keyboard.press('Enter');
    await calendar.frame.locator('[aria-live]', { hasText: 'March 6, 2031, 11:00' }).waitFor({ state: 'attached' });
  },
);
