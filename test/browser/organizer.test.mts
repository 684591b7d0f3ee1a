// The actions of each tree, against the text of the file.
import assert from 'node:assert/strict';
import { workbenchTests } from '../support/browser-test.mts';
import { CalendarPage } from '../support/calendar-page.mts';
import { lines } from '../support/core.mts';
import { eventually } from '../support/folder.mts';
import { isoIn } from '../support/workbench.mts';

const r = String.raw;
const test = workbenchTests();
const TODAY = isoIn(0);

async function answer(window, title, text) {
  await window.type(title, text);
  await window.keyboard.press('Enter');
}

const menu = async (window, pane, row, label) => window.contextMenu(await window.steadyRow(pane, row), label);
const rowsAre = (window, pane, expected) => eventually(async () => assert.deepEqual(await window.rows(pane), expected));

const TASKS = [
  r`\n \1 * Gate`,
  '>** Hinge',
  '** Paint',
  r`\n ${isoIn(-3)} Water`,
  r`&\again 10d`,
  `${isoIn(40)} Trip`,
  r`&\pin`,
];

test(
  'tasks: groups, progress, the badge, due dates, deferring, cancelling and coming back',
  { files: { 'notes.apt': lines(...TASKS) }, sidebar: true },
  async ({ window, folder }) => {
    await window.only('Agenda', 'Tasks');
    await rowsAre(window, 'Tasks', ['Overdue1', 'Water3 days overdue', 'Someday1', 'Gate1/2', 'Hinge', 'Paint']);
    await window.row('Agenda', 'Tripin 40 days').waitFor();
    await window.page.locator('.activitybar [aria-label^="Daybook - 1 task due"]').first().waitFor();
    await window.command('Daybook: Group Tasks…');
    await window.choice('By priority').click();
    await window.row('Tasks', 'Priority 1').waitFor();

    await menu(window, 'Tasks', 'Gate', 'Set Due Date');
    await answer(window, 'Set Due Date', 'tomorrow');
    await folder.holds('notes.apt', lines(r`\n \1 ${isoIn(1)} Gate`, ...TASKS.slice(1)));
    await menu(window, 'Tasks', 'Gate', 'Set Due Date');
    await window.type('Set Due Date', 'tomorrow 3pm');
    await window.choice(/3:00\sPM|15:00/).waitFor();
    await window.screenshot('due date with a time');
    await window.keyboard.press('Enter');
    const gate = r`\n \1 ${isoIn(1)} 15:00 Gate`;
    await folder.holds('notes.apt', lines(gate, ...TASKS.slice(1)));
    await menu(window, 'Tasks', 'Gate', 'Defer');
    await window.choice('Begin on a later day').click();
    await window.type('Defer', 'tomorrow 9am');
    await window.choice('Only the day counts here').waitFor();
    await window.keyboard.press('Escape');
    await menu(window, 'Tasks', 'Gate', 'Defer');
    await window.choice('Some day').click();
    await folder.holds('notes.apt', lines(gate, r`&\status deferred`, ...TASKS.slice(1)));
    await menu(window, 'Tasks', 'Gate', 'Cancel Task');
    await folder.holds('notes.apt', lines(gate, r`&\status cancelled`, ...TASKS.slice(1)));
    await window.tick('Tasks', 'Water');
    await folder.holds(
      'notes.apt',
      lines(
        gate,
        r`&\status cancelled`,
        ...TASKS.slice(1, 3),
        `>${TASKS[3]}`,
        TASKS[4],
        r`\n ${isoIn(10)} Water`,
        ...TASKS.slice(4),
      ),
    );
  },
);

test(
  'notes: dragging, renaming, searching, the preview, and turning into a task or an appointment',
  { files: { 'notes.apt': lines('* Recipes', '& Some **soups**', '** Leek', '* Dentist', '* Gate') }, sidebar: true },
  async ({ window, folder, panel }) => {
    await window.only('Notes');
    await (await window.steadyRow('Notes', 'Gate')).dragTo(window.row('Notes', 'Recipes'));
    await folder.holds('notes.apt', lines('* Gate', '* Recipes', '& Some **soups**', '** Leek', '* Dentist'));
    await menu(window, 'Notes', 'Leek', 'Rename');
    await answer(window, 'Rename', 'Onion');
    await menu(window, 'Notes', 'Recipes', 'Preview');
    await panel.locator('h2', { hasText: 'Onion' }).waitFor();
    await panel.locator('strong', { hasText: 'soups' }).waitFor();

    await window.command('Daybook: Search Notes…');
    await window.type('Search Notes', 'onio');
    await rowsAre(window, 'Notes', ['Recipes', 'Onion']);
    await window.keyboard.press('Escape');
    await menu(window, 'Notes', 'Gate', 'Turn into a Task');
    await window.row('Notes', 'Gate').waitFor({ state: 'hidden' });
    await menu(window, 'Notes', 'Dentist', 'Turn into an Appointment');
    await window.type('Turn into an Appointment', 'tomorrow 3pm');
    await window.quickInput.getByText('at 15:00').waitFor();
    await window.keyboard.press('Enter');
    await folder.holds(
      'notes.apt',
      lines(r`\n * Gate`, '* Recipes', '& Some **soups**', '** Onion', `${isoIn(1)} 15:00 Dentist`),
    );
  },
);

test(
  'a selection becomes a task that leads back to its line, and the day view shows the journal',
  { files: { 'notes.apt': '', 'src/main.js': lines('let a;', '// TODO: handle leap years') }, sidebar: true },
  async ({ window, folder, panel }) => {
    await window.only('Tasks');
    await window.openFile('main.js');
    await window.goTo(2);
    await window.command('Daybook: Add Selection as Task…');
    await window.quickInput.getByText('With a link to main.js, line 2').waitFor();
    await window.keyboard.press('Enter');
    await folder.holds('notes.apt', lines(r`\n * handle leap years`, r`&\url src/main.js#L2`));
    await window.command('View: Close All Editors');
    await menu(window, 'Tasks', 'leap years', 'Open Link');
    await window.page.locator('.statusbar-item', { hasText: 'Ln 2,' }).waitFor();

    await window.command('Daybook: Add to Journal…');
    await answer(window, 'Add to Journal', 'Found the **bug**');
    await CalendarPage.open(window, { view: 'day' });
    await panel.locator('aside strong', { hasText: 'bug' }).waitFor();
    await window.screenshot('journal');
  },
);

const card = (...fields) => lines('BEGIN:VCARD', 'VERSION:3.0', ...fields, 'END:VCARD');
const ANA = card(
  'FN:Ana Silva',
  'TEL;TYPE=CELL:555 1',
  'X-PET:Rex',
  'ADR:;;High St 1;Bonn;;53111;',
  `BDAY:${Number(TODAY.slice(0, 4)) - 28}${TODAY.slice(4)}`,
);
const CALLS = lines('3/3/31 9:00 Call {name} on {phone}', r`&\with {name}`, r`\n 3/10/31 Follow up`);

test(
  'contacts: search, edit, add, duplicate, delete, the address, and a template filled in for one',
  { files: { 'notes.apt': CALLS, 'contacts.vcf': ANA }, sidebar: true },
  async ({ window, folder }) => {
    await window.row('Agenda', "Ana Silva's birthday (28)").waitFor();
    await window.only('Contacts');
    await menu(window, 'Contacts', 'Ana', 'Edit Contact');
    await window.choice('Phone cell').click();
    await answer(window, 'Phone cell', '555 2');
    const ana = ANA.replace('555 1', '555 2');
    await folder.holds('contacts.vcf', ana);
    await window.choice('555 2').waitFor();
    await window.keyboard.press('Escape');
    await menu(window, 'Contacts', 'Ana', 'Copy Address');
    await eventually(async () =>
      assert.equal(
        await window.page.evaluate(() => navigator.clipboard.readText()),
        'Ana Silva\nHigh St 1\nBonn 53111',
      ),
    );

    await window.command('Daybook: Add Contact…');
    await answer(window, 'Add Contact', 'Bo Lund');
    await window.choice('Add email').waitFor();
    await window.keyboard.press('Escape');
    await menu(window, 'Contacts', 'Bo Lund', 'Duplicate Contact');
    await window.command('Daybook: Search Contacts…');
    await window.type('Search Contacts', 'lund');
    await rowsAre(window, 'Contacts', ['Bo Lund', 'Bo Lund (copy)']);
    await window.keyboard.press('Escape');
    await menu(window, 'Contacts', 'Bo Lund (copy)', 'Delete Contact');
    await window.dialogButton('Delete').click();
    await eventually(() =>
      assert.equal(
        folder.read('contacts.vcf').replace(/UID:.*/, 'UID'),
        ana + card('UID', 'FN:Bo Lund', 'N:Lund;Bo;;;'),
      ),
    );

    await window.openFile('notes.apt');
    await window.keyboard.press('Control+a');
    await window.command('Daybook: Save as Template…');
    await answer(window, 'Save as Template', 'Sale');
    await window.editor.getByText('Sale').first().waitFor();
    await window.command('Daybook: Insert Template…');
    await window.choice('Sale').click();
    await answer(window, 'On Which Day', '2032-01-30');
    await answer(window, 'At What Time', '2pm');
    await window.choice('Ana Silva').click();
    await eventually(() =>
      assert.ok(
        folder
          .read('notes.apt')
          .endsWith(
            lines(
              r`&\template Sale`,
              '2032-01-30 14:00 Call Ana Silva on 555 2',
              r`&\with Ana Silva`,
              r`\n 2032-02-06 Follow up`,
            ),
          ),
      ),
    );
    await (await window.steadyRow('Contacts', 'Ana Silva')).click();
    await window.row('Contacts', 'Call Ana Silva on 555 2').waitFor();
    await window.screenshot('contacts');
  },
);

test(
  'a deletion in the sidebar offers Undo in a notification, which keeps a private title masked',
  { files: { 'notes.apt': lines('* Diary', r`&\private`) }, settings: { 'daybook.maskPrivate': true }, sidebar: true },
  async ({ window, folder }) => {
    await window.only('Notes');
    await menu(window, 'Notes', 'Private', 'Delete');
    await folder.holds('notes.apt', lines('~* Diary', r`&\private`));
    await window.toasts.filter({ hasText: 'Deleted 1 entry' }).getByRole('button', { name: 'Undo' }).click();
    await folder.holds('notes.apt', lines('* Diary', r`&\private`));
  },
);
