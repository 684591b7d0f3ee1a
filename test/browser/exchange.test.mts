import assert from 'node:assert/strict';
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { workbenchTests } from '../support/browser-test.mts';
import { lines } from '../support/core.mts';
import { eventually } from '../support/folder.mts';
import { calendarText, event, PASSWORD, serve, startRadicale, USER } from '../support/servers.mts';
import { isoIn } from '../support/workbench.mts';

const r = String.raw;
const test = workbenchTests();
const TOMORROW = isoIn(1);
const meeting = (title) =>
  calendarText('X-WR-CALNAME:Team', event('m', `SUMMARY:${title}`, `DTSTART:${TOMORROW.replaceAll('-', '')}T100000`));

const filesHolding = (folder, text) =>
  readdirSync(folder, { recursive: true, withFileTypes: true })
    .filter((file) => file.isFile())
    .map((file) => join(file.parentPath, file.name))
    .filter((path) => readFileSync(path, 'utf8').includes(text));

test(
  'a file is shown, imported with a preview, exported, published and reported on',
  {
    files: {
      'notes.apt': lines('2031-03-04 09:00-10:30 Dentist'),
      'team.ics': meeting('Review'),
      'term.csv': Buffer.from(lines('3/5/2031,9:00,Exam', '2/30/2031,,Never à la carte'), 'latin1'),
    },
    settings: { 'daybook.export.copies': { 'notes.apt': 'copy.ics' } },
  },
  async ({ window, folder }) => {
    await window.status('next').waitFor();
    await window.contextMenu(
      window.page.locator('.explorer-folders-view .monaco-list-row', { hasText: 'team.ics' }),
      'Show as Calendar',
    );
    await window.status('next').filter({ hasText: 'Review' }).waitFor();

    await window.command('Daybook: Import Calendar or Table…');
    await window.chooseFile(join(folder.path, 'term.csv'));
    await window.dialogButton('The Day').click();
    await window.page
      .locator('.monaco-dialog-box')
      .getByText(/1 new[^]*Line 2:.*read as Windows-1252[^]*Line 2:.*Never à la carte/)
      .waitFor();
    await window.screenshot('import');
    await window.dialogButton('Import').click();
    await folder.holds('notes.apt', lines('2031-03-04 09:00-10:30 Dentist', '2031-05-03 09:00 Exam'));
    await eventually(() => assert.match(folder.read('copy.ics'), /SUMMARY:Exam/));

    await window.command('Daybook: Export…');
    await window.choice('for other calendar programs').click();
    await window.chooseFile(join(folder.path, 'all.ics'));
    await window.toasts.filter({ hasText: 'Exported 3 entries to all.ics' }).waitFor();

    await window.openFile('notes.apt');
    await window.goTo(2);
    await window.command('Daybook: Export as iCalendar…');
    await window.chooseFile(join(folder.path, 'one.ics'));
    await eventually(() => assert.deepEqual(folder.read('one.ics').match(/^SUMMARY.*/gm), ['SUMMARY:Exam']));

    await window.command('Daybook: Time Report…');
    await window.answer('Which days?', '2031-03');
    await window.choice('By category').click();
    await window.answer('An hourly rate', '80');
    await window.page.locator('.view-line', { hasText: /Total\s\|\s1\.5\s\|\s120/ }).waitFor();
  },
);

test(
  'a subscription and a synced file show how they stand, and keep their secrets out of files',
  { files: { 'notes.apt': lines(`${TOMORROW} 09:00 Dentist`) }, sidebar: true },
  async ({ window, folder, workbench }) => {
    let body = meeting('Review');
    const feed = await serve(undefined, (_, response) => response.writeHead(body ? 200 : 503).end(body));
    const radicale = await startRadicale();
    try {
      await window.only('Agenda', 'Calendars');
      await window.command('Daybook: Subscribe to a Calendar…');
      await window.answer('kept secret', `${feed.url}/private-token`);
      await window.answer('A name for it', 'Team');
      await window.row('Agenda', 'Review').waitFor();
      body = meeting('Retro');
      await window.command('Daybook: Refresh Subscriptions');
      await window.row('Agenda', 'Retro').waitFor();
      body = '';
      await window.command('Daybook: Refresh Subscriptions');
      await window.row('Calendars', /Team.*503.*last refreshed/).waitFor();

      const phone = await radicale.calendar();
      await phone.add('p', 'SUMMARY:Lunch', `DTSTART:${TOMORROW.replaceAll('-', '')}T120000`);
      await window.command('Daybook: Set Up CalDAV Sync…');
      await window.answer('address of the server', radicale.url);
      await window.answer('Your user name', USER);
      await window.answer('Your password', PASSWORD);
      await window.choice('calendar-1').click();
      await window.row('Calendars', /notes.apt.*synced \d/).waitFor();
      assert.ok(folder.read('notes.apt').endsWith(lines(`${TOMORROW} 12:00 Lunch`, r`&\uid p`)));
      assert.deepEqual(await phone.titles(), ['Dentist', 'Lunch']);
      await window.row('Agenda', 'Retro').waitFor();
      await window.screenshot('connections');
      for (const secret of [PASSWORD, 'private-token'])
        assert.deepEqual(
          [folder, workbench.home, workbench.data].flatMap(({ path }) => filesHolding(path, secret)),
          [],
        );

      await window.contextMenu(await window.steadyRow('Calendars', 'Team'), 'Unsubscribe');
      await window.dialogButton('Unsubscribe').click();
      await window.row('Calendars', 'Team').waitFor({ state: 'hidden' });
    } finally {
      feed.stop();
      await radicale.stop();
    }
  },
);
