// Each gesture, and the file's exact text afterwards. 3 March 2031 is a Monday.
import assert from 'node:assert/strict';
import { lines } from '../support/core.mts';
import { panelTests } from './panel-tests.mts';

const r = String.raw;
const test = panelTests();

const AROUND = (line) => ['; ask for Dr Bo', line, '& bring the **card**', '* A note'];

test(
  'create, drag, resize, copy, all-day and back, and Undo',
  lines(...AROUND('Tue 3/4/31  9am-10am  Dentist')),
  'week',
  async ({ calendar, expect, window }) => {
    const dentist = calendar.item('Dentist').first();
    const [from, nine] = [await calendar.pointOn(dentist), await calendar.pointAt('2031-03-04', '09:00')];
    await calendar.drag(from, { x: (await calendar.pointAt('2031-03-06', '09:00')).x, y: from.y });
    await expect(...AROUND('Thu 3/6/31  9am-10am  Dentist'));
    await calendar.drag(await calendar.pointOn(dentist, 'bottom'), await calendar.pointAt('2031-03-06', '11:00'));
    await expect(...AROUND('Thu 3/6/31  09:00-11:15  Dentist'));
    await calendar.drag(await calendar.pointOn(dentist), await calendar.pointAt('2031-03-07'));
    await expect(...AROUND('Fri 3/7/31  Dentist'));
    await calendar.drag(await calendar.pointOn(dentist), await calendar.pointAt('2031-03-05', '14:00'));
    await expect(...AROUND('Wed 3/5/31 14:00-15:00  Dentist'));

    await calendar.press('Control+z', 'Control+z', 'Control+z', 'Control+z');
    await expect(...AROUND('Tue 3/4/31  9am-10am  Dentist'));
    await calendar.press('Control+y');
    await expect(...AROUND('Thu 3/6/31  9am-10am  Dentist'));

    // Dragging to the all-day row has scrolled the hours.
    const again = await calendar.pointOn(dentist);
    await calendar.drag(again, { x: nine.x, y: again.y }, 'Alt');
    const copied = AROUND('Thu 3/6/31  9am-10am  Dentist').toSpliced(
      3,
      0,
      'Tue 3/4/31  9am-10am  Dentist',
      '& bring the **card**',
    );
    await expect(...copied);

    await calendar.drag(await calendar.pointAt('2031-03-03', '13:00'), await calendar.pointAt('2031-03-03', '14:00'));
    await calendar.field('Title').waitFor();
    await window.keyboard.type('Lunch');
    await window.keyboard.press('Enter');
    await expect(...copied, '2031-03-03 13:00-14:15 Lunch');
  },
);

const GYM = r`\s3/3/31 \e3/31/31 !Mon 6pm Gym`;

test(
  'each scope of a repeat, for moving and for deleting, and putting back',
  lines(GYM, '& towel'),
  'month',
  async ({ calendar, expect, window }) => {
    const dragThird = async (scope) => {
      await calendar.drag(await calendar.pointOn(calendar.item('Gym').nth(2)), await calendar.pointAt('2031-03-18'));
      await window.choice(scope).click();
    };
    const undo = async () => {
      await calendar.press('Control+z');
      await expect(GYM, '& towel');
    };
    await dragThird('The whole series');
    await expect(r`\s3/4/31 \e4/1/31 !Tue 6pm Gym`, '& towel');
    await undo();
    await dragThird('This and following');
    await expect(r`\s3/3/31 \e3/16/31 !Mon 6pm Gym`, '& towel', r`\s3/18/31 \e4/1/31 !Tue 6pm Gym`, '& towel');
    await undo();
    await dragThird('This occurrence');
    const standIn = ['2031-03-18 6pm Gym', r`&\uid U`, r`&\replaces 2031-03-17`, '& towel'];
    await expect(GYM, r`&\uid U`, '& towel', ...standIn);
    await window.contextMenu(calendar.item('Gym').nth(2), 'Put Back');
    await expect(GYM, r`&\uid U`, '& towel', ...standIn.with(0, `~${standIn[0]}`));
    await calendar.press('Control+z');
    await undo();

    for (const [scope, line] of [
      ['This and following', r`\s3/3/31 \e3/16/31 !Mon 6pm Gym`],
      ['All earlier ones', r`\s3/17/31 \e3/31/31 !Mon 6pm Gym`],
      ['The whole series', `~${GYM}`],
      ['This occurrence', r`\s3/3/31 \e3/31/31 \x2031-03-17 !Mon 6pm Gym`],
    ]) {
      await calendar
        .item('Gym')
        .nth(2)
        .click({ modifiers: ['Shift'] });
      await calendar.press('Delete');
      await window.choice(scope).click();
      await expect(line, '& towel');
      if (scope !== 'This occurrence') await undo();
      await calendar.press('Escape');
    }
    await window.contextMenu(calendar.item('Gym').first(), 'Restore a Skipped');
    await window.choice('Mar 17').click();
    await expect(GYM, '& towel');

    await calendar.drag(await calendar.pointOn(calendar.item('Gym').first()), await calendar.pointAt('2031-03-05'));
    await window.choice('This occurrence').waitFor();
    await window.keyboard.press('Escape');
    await calendar.item('Mar 3, 2031').waitFor();
  },
);

const [A, B, C] = ['3/6/31 9:00 Alpha', r`\n 3/7/31 Beta`, '3/20/31 Gamma'];

test(
  'a selection is shifted by working days, ticked, cut and pasted',
  lines(A, '& note', B, C, r`\h 3/10/31 Off`),
  'month',
  async ({ calendar, expect, window }) => {
    const rest = (...entries) =>
      expect(entries[0], '& note', ...entries.slice(1, 3), r`\h 3/10/31 Off`, ...entries.slice(3));
    await calendar.item('Alpha').click({ modifiers: ['Control'] });
    await calendar.item('Beta').click({ modifiers: ['Control'] });
    await calendar.frame.getByRole('button', { name: 'Change…' }).click();
    await window.choice('Shift in Time').click();
    await window.type('Shift in Time: 2 entries', '2wd');
    await window.keyboard.press('Enter');
    await rest('3/11/31 9:00 Alpha', r`\n 3/12/31 Beta`, C);
    await calendar.press('Control+z');
    await rest(A, B, C);

    await calendar.item('Beta').locator('.tick').click();
    await rest(A, `>${B}`, C);
    await calendar.drag(await calendar.pointOn(calendar.item('Gamma'), 'end'), await calendar.pointAt('2031-03-22'));
    await rest(A, `>${B}`, '3/20/31+2 Gamma');

    const clickDay = async (date, button) =>
      calendar.mouse.click(...Object.values(await calendar.pointAt(date)), { button });
    await clickDay('2031-03-06');
    await calendar.press('Control+x');
    await calendar.item('Alpha').locator('.cut').waitFor();
    await clickDay('2031-03-13');
    await calendar.press('Control+v');
    await rest('3/13/31 9:00 Alpha', `>${B}`, '3/20/31+2 Gamma');

    await window.page.evaluate(() => navigator.clipboard.writeText('- Buy milk\n3pm Call Bo'));
    await window.contextMenu(calendar.frame.locator('.day[data-date="2031-03-25"]'), 'Paste');
    await rest('3/13/31 9:00 Alpha', `>${B}`, '3/20/31+2 Gamma', '2031-03-25 Buy milk', '2031-03-25 15:00 Call Bo');
  },
);

test('a week can be planned by keyboard alone', '', 'week', async ({ calendar, expect, window }) => {
  await calendar.press('ArrowRight', 'ArrowDown', 'ArrowDown', 'Enter');
  await calendar.field('Title').waitFor();
  await window.keyboard.type('Review');
  await window.keyboard.press('Enter');
  await expect('2031-03-04 09:30-10:30 Review');
  for (const [keys, line] of [
    [['j', 'Alt+ArrowRight'], '2031-03-05 09:30-10:30 Review'],
    [['Alt+ArrowDown'], '2031-03-05 10:00-11:00 Review'],
    [['Shift+ArrowDown'], '2031-03-05 10:00-11:30 Review'],
    [['.'], '2031-03-06 10:00-11:30 Review'],
    [['j', 'x'], '>2031-03-06 10:00-11:30 Review'],
    [['Delete'], '~>2031-03-06 10:00-11:30 Review'],
  ]) {
    for (const key of keys) await window.keyboard.press(key);
    await expect(line);
  }
  for (const [key, title] of [
    ['n', 'Mar 10'],
    ['m', 'March 2031'],
    ['p', 'February 2031'],
    ['d', 'February 11'],
    ['y', /^2031$/],
    ['l', 'Feb 11'],
  ]) {
    await window.keyboard.press(key);
    await calendar.title(title);
  }
  await window.keyboard.press('?');
  await calendar.frame.getByRole('dialog', { name: 'Keyboard shortcuts' }).waitFor();
});

test(
  'a gesture finds its entry after the file has changed, or is refused',
  lines('!Mon Gym', '!Tue Swim'),
  'week',
  async ({ calendar, expect, window, folder }) => {
    const dragDuring = async (title, text) => {
      await calendar.drag(await calendar.pointOn(calendar.item(title)), await calendar.pointAt('2031-03-07'));
      await window.choice('The whole series').waitFor();
      folder.write('notes.apt', text);
      await window.choice('The whole series').click();
    };
    await dragDuring('Gym', lines('!Tue Swim', '; new', '!Mon Gym'));
    await expect('!Tue Swim', '; new', '!Fri Gym');
    await dragDuring('Swim', lines('!Tue Dive', '!Fri Gym'));
    await window.toasts.filter({ hasText: 'has changed in the meantime' }).waitFor();
    await expect('!Tue Dive', '!Fri Gym');
  },
);

test(
  'the form builds a repeat, shows its line, warns of a clash, and switches to text and back',
  lines(r`\C WORK,2=Work`, '3/18/31 9:30-11:00 Dentist'),
  'month',
  async ({ calendar, expect, window }) => {
    const { form, field } = calendar;
    await calendar.mouse.dblclick(...Object.values(await calendar.pointAt('2031-03-04')));
    await field('Title').fill('Sync');
    await field('All day').uncheck();
    await field('Start time').fill('10');
    await field('Repeat').selectOption({ label: 'Every so many days, weeks…' });
    await field('End of the repeat').selectOption({ label: 'ends after' });
    await field('Occurrences').fill('4');
    await form.getByRole('button', { name: 'Add an alarm' }).click();
    await field('Work').check();
    await field('Place').fill('Room 4');
    const line = r`\*WORK \(5,30) \s2031-03-04 \#4 !2w 10:00-11:00 Sync`;
    await form.locator('pre', { hasText: line }).waitFor();
    await form.getByText(/Every 2 weeks on Tuesday.*Next: Tue, Mar 4, 2031 · Tue, Mar 18/).waitFor();
    await form.getByText('Clashes with Dentist').waitFor();
    await window.screenshot('form');

    await form.getByRole('button', { name: 'Text' }).click();
    await field('Text').fill(`${line} 2/30`.replace('10:00-11:00', '25:00'));
    await form.getByText('is not a time of day').waitFor();
    assert.ok(await form.getByRole('button', { name: 'Save' }).isDisabled());
    await field('Text').fill(`${line.replace('10:00-11:00', '2-3pm')}\n&\\at Room 4`);
    await form.getByRole('button', { name: 'Form' }).click();
    assert.equal(await field('Start time').inputValue(), '14:00');
    await field('Time zone').fill('Europe/Berlin');
    await field('New categories').fill('team');
    await field('Notes').fill('Bring **notes**\n\n[run](command:x)');
    await window.keyboard.press('Escape');
    await form.getByText('Press Escape again').waitFor();
    await form.getByRole('button', { name: 'Save' }).click();
    const saved = [
      r`\*WORK,TEAM \(5,30) \s2031-03-04 \#4 !2w 14:00-15:00[Europe/Berlin] Sync`,
      r`&\at Room 4`,
      '& Bring **notes**',
      '&',
      '& [run](command:x)',
    ];
    await expect(r`\C WORK,2=Work`, r`\C TEAM=Team`, '3/18/31 9:30-11:00 Dentist', ...saved);

    await calendar.item('Sync').first().click();
    await calendar.frame.locator('.details strong', { hasText: 'notes' }).waitFor();
    assert.equal(await calendar.frame.locator('.details a').count(), 0);
  },
);

test(
  'the form changes only what was changed, moves an entry to another file, and keeps its text on a refusal',
  lines(...AROUND('4 March 2031  3pm: Dentist'), '!Fri Gym'),
  'month',
  async ({ calendar, expect, window, folder }) => {
    const { form, field } = calendar;
    const save = () => form.getByRole('button', { name: 'Save' }).click();
    await calendar.item('Dentist').dblclick();
    await field('Priority').selectOption({ label: 'Priority 1' });
    await field('Date').fill('2031-03-05');
    await save();
    await expect(...AROUND(r`\1 5 March 2031  3pm: Dentist`), '!Fri Gym');

    await calendar.item('Dentist').dblclick();
    await field('File').selectOption({ label: 'work.apt' });
    await save();
    await expect('; ask for Dr Bo', '* A note', '!Fri Gym');
    assert.equal(folder.read('work.apt'), lines(r`\1 5 March 2031  3pm: Dentist`, '& bring the **card**'));

    await calendar.item('Gym').nth(1).dblclick();
    await window.choice('This occurrence').click();
    await field('Title').fill('Long gym');
    folder.write('notes.apt', lines('!Fri Gym', '& from git'));
    await save();
    await form.getByText('has changed in the file').waitFor();
    assert.equal(await field('Title').inputValue(), 'Long gym');
    folder.write('notes.apt', lines('; moved down', '!Fri Gym'));
    await save();
    await expect('; moved down', '!Fri Gym', r`&\uid U`, '2031-03-07 Long gym', r`&\uid U`, r`&\replaces 2031-03-07`);
  },
  { 'work.apt': '' },
);
