// An office calendar of some years, in a window as a new user has it.
import assert from 'node:assert/strict';
import { readdirSync, renameSync, utimesSync } from 'node:fs';
import { join } from 'node:path';
import { workbenchTests } from '../support/browser-test.mts';
import { noteCountdowns } from '../support/countdowns.mts';
import { eventually } from '../support/folder.mts';
import { officeApt } from '../support/office-apt.mts';
import { clockIn, isoIn } from '../support/workbench.mts';

const test = workbenchTests({ untouched: true });
/** Moved back by a whole cycle of weekdays, so that none of its meetings is the next. */
const OFFICE = officeApt(5000).replace(/\d{4}(?=-\d\d-\d\d)/g, (year) => year - 28);
const LONG_AGO = new Date('2026-01-01');

test(
  'a new window shows the stored countdown until it has read the file, unless the file has changed',
  {},
  async ({ window, folder, workbench }) => {
    const write = (title, stamp) => {
      const text = `${OFFICE}${isoIn(0)} ${clockIn(60)} ${title}\n`;
      const path = join(workbench.home.path, 'work.tmp');
      workbench.home.write('work.tmp', text);
      utimesSync(path, stamp, stamp);
      renameSync(path, join(folder.path, 'work.apt'));
    };
    const titlesAtStart = async (title, stamp) => {
      await workbench.closeWindows();
      write(title, stamp);
      const again = await workbench.open(folder);
      await again.status('next').getByText(title).waitFor();
      await again.screenshot('the countdown of an office calendar');
      const shown = await again.page.evaluate(() => globalThis.countdowns);
      return [...new Set(shown.flatMap(({ text }) => text.match(/First|Other|Third/) ?? []))];
    };

    write('First', LONG_AGO);
    await window.command('Daybook: Open Calendar');
    await window.status('next').getByText('First').waitFor();
    const stored = join(workbench.data.path, 'data/User/globalStorage/daybook.daybook/countdowns');
    await eventually(() => assert.equal(readdirSync(stored).length, 1));
    await workbench.context.addInitScript(noteCountdowns);
    // With the same size and time stamp, what was stored can be told from the file.
    assert.deepEqual(await titlesAtStart('Other', LONG_AGO), ['First', 'Other']);
    assert.deepEqual(await titlesAtStart('Third', new Date()), ['Third']);
  },
);
