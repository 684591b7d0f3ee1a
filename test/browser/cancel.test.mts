import assert from 'node:assert/strict';
import { readdirSync } from 'node:fs';
import { join } from 'node:path';
import { workbenchTests } from '../support/browser-test.mts';
import { lines } from '../support/core.mts';
import { eventually } from '../support/folder.mts';
import { serveCalDav } from '../support/memory-caldav.mts';
import { officeCalendar } from '../support/office-calendar.mts';
import { calendarText, event, PASSWORD, USER } from '../support/servers.mts';
import { isoIn } from '../support/workbench.mts';

const test = workbenchTests();
const NOTES = lines(`${isoIn(1)} 09:00 Dentist`, '!Mon-Sun 07:00 Walk');

async function cancel(window, title) {
  const toast = window.toasts.filter({ hasText: title });
  await toast.waitFor();
  await window.screenshot(`progress ${title.source}`);
  await toast.getByRole('button', { name: 'Cancel' }).click();
  await toast.waitFor({ state: 'hidden' });
  await window.page.locator('.statusbar').getByText('Cancelled').waitFor();
}

test(
  'an import, an export and a PDF that are cancelled write nothing, and the next job works',
  {
    files: {
      'notes.apt': NOTES,
      'large.ics': officeCalendar(25_000),
      'small.ics': calendarText(event('m', 'SUMMARY:Review', 'DTSTART:20310304T100000')),
    },
  },
  async ({ window, folder }) => {
    await window.status('next').waitFor();
    await window.command('Daybook: Import Calendar or Table…');
    await window.chooseFile(join(folder.path, 'large.ics'));
    await cancel(window, /Reading large.ics/);

    await window.command('Daybook: Print…');
    await window.choice('Days').click();
    await window.answer('Such as', '2000..2098');
    await window.choice(/Save As.*1,?188 pages/).click();
    await window.chooseFile(join(folder.path, 'life.pdf'));
    await cancel(window, /Making the PDF/);

    await window.command('Daybook: Import Calendar or Table…');
    await window.chooseFile(join(folder.path, 'small.ics'));
    await window.dialogButton('Import').click();
    await folder.holds('notes.apt', NOTES + lines('', '2031-03-04 10:00 Review', String.raw`&\uid m`));

    const many = Array.from({ length: 30_000 }, (_, at) => `2020-01-01 09:00 Meeting ${at}`);
    folder.write('notes.apt', lines(`${isoIn(0)} 23:00 Tonight`, ...many));
    await window.status('next').filter({ hasText: 'Tonight' }).waitFor();
    await window.command('Daybook: Export…');
    await window.choice('iCalendar').click();
    await cancel(window, /Exporting.* of 30001/);
    assert.equal(await window.quickInput.isVisible(), false);
    assert.deepEqual(readdirSync(folder.path).sort(), ['large.ics', 'notes.apt', 'small.ics']);
  },
);

test(
  'a sync is cancelled while the server keeps it waiting, and the next one goes on from there',
  { files: { 'notes.apt': lines(`${isoIn(1)} 09:00 A`, `${isoIn(2)} B`, `${isoIn(3)} C`) }, sidebar: true },
  async ({ window, folder }) => {
    let uploads = 0;
    const server = await serveCalDav(
      undefined,
      (method) => method === 'PUT' && ++uploads === 2 && new Promise(() => {}),
    );
    try {
      await window.only('Calendars');
      await window.command('Daybook: Set Up CalDAV Sync…');
      await window.answer('address of the server', server.url);
      await window.answer('Your user name', USER);
      await window.answer('Your password', PASSWORD);
      await window.choice('office').click();
      await eventually(() => assert.equal(uploads, 2));
      const named = folder.read('notes.apt');
      await cancel(window, /Syncing notes.apt: sent/);
      await window.row('Calendars', /notes.apt.*Cancelled/).waitFor();
      assert.equal(uploads, 2);

      await window.command('Daybook: Sync Now');
      await window.page.locator('.statusbar').getByText('1 sent, 0 received, 0 deleted').waitFor();
      assert.deepEqual([server.objects.size, folder.read('notes.apt')], [3, named]);
    } finally {
      server.stop();
    }
  },
);
