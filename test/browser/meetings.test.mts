import assert from 'node:assert/strict';
import { workbenchTests } from '../support/browser-test.mts';
import { CalendarPage, seriousFindings } from '../support/calendar-page.mts';
import { lines } from '../support/core.mts';
import { eventually } from '../support/folder.mts';
import { released } from '../support/release.mts';
import { calendarText, event } from '../support/servers.mts';
import { clockIn, isoIn } from '../support/workbench.mts';

const r = String.raw;
const test = workbenchTests();
const between = (from, until) => `${isoIn(0)} ${clockIn(from)}-${clockIn(until)}`;
const ZOOM = 'https://acme.zoom.us/j/987?pwd=a%2Bb';
const MEET = 'https://meet.google.com/abc-defg-hij';

/** Gives a check that the window has opened this address, and no other, since the last check. */
async function catchLinks(window) {
  await window.page.evaluate(() => {
    globalThis.opened = [];
    globalThis.open = (url) => void globalThis.opened.push(url);
  });
  return async (url) => {
    await eventually(async () => {
      if (await window.dialogButton(/^Open$/).isVisible()) await window.dialogButton(/^Open$/).click();
      assert.deepEqual(await window.page.evaluate('globalThis.opened'), [url]);
    });
    await window.page.evaluate('globalThis.opened = []');
  };
}

const saysInStatus = (window, id, text) => window.status(id).filter({ hasText: text }).waitFor();

test(
  'a call is joined from its alarm and the status bar, a declined one stays silent, and a pause holds alarms back',
  { files: { 'notes.apt': '' } },
  async ({ window, folder }) => {
    await window.status('next').waitFor();
    const opens = await catchLinks(window);
    const wrapped = `https://eur01.safelinks.protection.outlook.com/?url=${encodeURIComponent(ZOOM)}&data=1`;
    const declined = [`${between(2, 30)} Sales sync`, r`&\join ${MEET}`, r`&\reply no`];
    const accepted = [`${between(4, 34)} Design review`, r`&\reply yes`, `& Join: ${wrapped}`];
    const unanswered = [`${between(4, 34)} Town hall`, r`&\join ${MEET}`, r`&\reply pending`];
    folder.write('notes.apt', lines(...declined, ...accepted));
    const toast = window.toasts.filter({ hasText: /Design review at \d\d:\d\d\. Call on acme\.zoom\.us/ });
    await toast.waitFor();
    const buttons = await toast.locator('.monaco-button').allInnerTexts();
    assert.deepEqual(buttons, ['Join', 'Snooze', 'Done', 'Open', 'Dismiss']);
    assert.equal(await window.toasts.filter({ hasText: 'Sales sync' }).count(), 0);
    await saysInStatus(window, 'next', /Design review in \d min/);
    await saysInStatus(window, 'join', 'Join acme.zoom.us');
    await window.screenshot('meeting alarm');
    assert.deepEqual(await window.page.evaluate('globalThis.opened'), []);
    await toast.getByRole('button', { name: 'Join' }).click();
    await opens(ZOOM);
    await window.status('alarm').waitFor({ state: 'hidden' });

    await window.command('Daybook: Pause Alarms…');
    await window.choice('1 h').click();
    await saysInStatus(window, 'pause', /Alarms paused until \d\d:\d\d/);
    const running = [`${between(-20, 4)} Standup`, r`&\guests Ada`];
    const maybe = [`${between(4, 34)} Demo`, r`&\join https://whereby.com/demo`, r`&\reply maybe`];
    folder.write('notes.apt', lines(...declined, ...unanswered, ...maybe, ...accepted, ...running));
    await window.reload();
    await saysInStatus(window, 'pause', 'Alarms paused');
    await saysInStatus(window, 'next', /Standup \d min left · Design review in \d min/);
    const opensAgain = await catchLinks(window);
    await window.screenshot('paused alarms');
    await window.status('join').click();
    await opensAgain(ZOOM);
    assert.equal(await window.status('alarm').isVisible(), false);
    await window.status('pause').click();
    const both = window.toasts.filter({ hasText: /Town hall at .* Join Demo on whereby\.com/ });
    await both.getByRole('button', { name: 'Join' }).click();
    await opensAgain('https://whereby.com/demo');
    await saysInStatus(window, 'alarm', 'Town hall');
    await window.status('pause').waitFor({ state: 'hidden' });
  },
);

const meetings = () =>
  lines(
    r`\(off) ${between(-10, 50)} Design review`,
    r`&\at Room 4 (https://maps.example.com/r4)`,
    r`&\host Gus <gus@example.com>`,
    r`&\guests Ada <ada@example.com> yes, "Reed, Bo" <bo@example.com> no, <b@example.com> maybe, Chen`,
    r`&\reply yes`,
    r`&\private`,
    '& **Agenda**: the new sketches',
    '& Gus is inviting you to a scheduled Zoom meeting.',
    `& ${ZOOM}`,
    '& Meeting ID: 987',
    `${between(60, 120)} Sales sync`,
    r`&\reply no`,
    `${between(130, 190)} Town hall`,
    r`&\reply pending`,
    `& ${MEET} or https://calls.example.com/hall`,
  );

test(
  'the pop-over and the Agenda show a meeting and join it, unless it is masked',
  {
    files: () => ({ 'notes.apt': meetings() }),
    settings: { 'daybook.meetings.hosts': ['calls.example.com'] },
    sidebar: true,
  },
  async ({ window, folder }) => {
    const opens = await catchLinks(window);
    const calendar = await CalendarPage.open(window, { view: 'Week' });
    const card = calendar.frame.locator('.details');
    await calendar.item('Sales sync').locator('.declined').waitFor();
    await calendar.item('Town hall').locator('.unanswered').waitFor();
    await calendar.item('Design review').click();
    await card.waitFor();
    const shown = (await card.innerText()).replace(/\s+/g, ' ');
    assert.match(
      shown,
      /^Join .* Zoom · acme\.zoom\.us .* Invited by Gus .* 4 guests 1 yes, 1 maybe, 1 no, 1 awaiting/,
    );
    assert.match(shown, /Reed, Bo declined .* the new sketches Dial-in details notes\.apt/);
    assert.deepEqual(await seriousFindings(calendar.frame), []);
    await window.screenshot('meeting pop-over');
    await card.locator('.dial-in summary').press('Enter');
    await card.getByText('Meeting ID').waitFor();
    await card.locator('a').first().click();
    await opens('https://maps.example.com/r4');
    await card.getByRole('button').first().click();
    await opens(ZOOM);

    await (await window.steadyRow('Agenda', 'Design review')).hover();
    const tooltip = window.page.locator('.monaco-hover', { hasText: 'Call on acme.zoom.us' });
    await tooltip.locator('a', { hasText: 'maps.example.com' }).click();
    await opens('https://maps.example.com/r4');

    const row = await window.steadyRow('Agenda', 'Town hall');
    await row.hover();
    const first = row.locator('.actions .action-label').first();
    assert.equal(await first.getAttribute('aria-label'), 'Join Meeting');
    await first.click();
    await window.choice('meet.google.com').waitFor();
    await window.screenshot('several calls');
    await window.choice('calls.example.com').click();
    await opens('https://calls.example.com/hall');

    folder.write('.vscode/settings.json', { 'daybook.meetings.declined': 'hide', 'daybook.maskPrivate': true });
    await calendar.item('Sales sync').waitFor({ state: 'hidden' });
    await window.row('Agenda', 'Sales sync').waitFor({ state: 'hidden' });
    await window.status('join').waitFor({ state: 'hidden' });
    await calendar.item('Private').click();
    await card.waitFor();
    assert.doesNotMatch(await card.innerText(), /Join|zoom|Gus|Ada|guest|Room|Dial/);
  },
);

const SHOWN_INVITATION = calendarText(
  event('s', 'SUMMARY:Shown', 'DTSTART:20310306T100000', 'ATTENDEE;PARTSTAT=DECLINED:mailto:me@example.com'),
);

test(
  'guests are completed, edited in the form and folded away, and a shown file learns who the user is',
  {
    files: {
      'notes.apt': lines('# March', '2031-03-05 15:00 Review', r`&\uid r1`, r`&\guests bo@example.com no, `, '* Next'),
      'people.vcf': lines('BEGIN:VCARD', 'VERSION:3.0', r`FN:Silva\, Ana`, 'EMAIL:ana@example.com', 'END:VCARD'),
      'team.ics': SHOWN_INVITATION,
    },
    settings: { 'daybook.files': ['notes.apt', 'team.ics'] },
  },
  async ({ window, folder }) => {
    const line = (text) => window.editor.locator('.view-line', { hasText: text });
    await window.status('next').waitFor();
    await window.openFile('notes.apt');
    const opacityOf = (text) =>
      line(text)
        .locator('span span')
        .first()
        .evaluate((span) => getComputedStyle(span).opacity);
    await eventually(async () => assert.deepEqual([await opacityOf('uid'), await opacityOf('guests')], ['0.7', '1']));
    await window.goTo(4, 99);
    await window.keyboard.type('Sil');
    await window.keyboard.press('Control+Space');
    await window.page.locator('.suggest-widget .monaco-list-row', { hasText: 'Silva, Ana' }).waitFor();
    await window.screenshot('completing a guest');
    await window.keyboard.press('Enter');
    await window.keyboard.press('Control+s');
    await eventually(() => assert.match(folder.read('notes.apt'), /no, "Silva, Ana" <ana@example.com>\n/));
    await window.command('Daybook: Fold All Details');
    await line('guests').waitFor({ state: 'hidden' });
    assert.deepEqual([await line('Review').count(), await line('Next').count()], [1, 1]);

    await window.command('View: Close Editor');
    const calendar = await CalendarPage.open(window, { date: '2031-03-05' });
    await calendar.item('Review').dblclick();
    await calendar.form.getByText('More', { exact: true }).click();
    await calendar.field('Call').fill(MEET);
    await calendar.field('Invited by').fill('Gus <gus@example.com>');
    await calendar.field('Your answer').selectOption({ label: 'Maybe' });
    assert.equal(await calendar.field('Guests').inputValue(), 'bo@example.com no, "Silva, Ana" <ana@example.com>');
    await window.screenshot('meeting form');
    await calendar.form.getByRole('button', { name: 'Save' }).click();
    const added = lines(r`&\join ${MEET}`, r`&\host Gus <gus@example.com>`, r`&\reply maybe`, '* Next');
    await eventually(() => assert.ok(folder.read('notes.apt').endsWith(added), folder.read('notes.apt')));

    await calendar.item('Shown').waitFor();
    folder.write('.vscode/settings.json', {
      'daybook.myAddresses': ['me@example.com'],
      'daybook.meetings.declined': 'hide',
    });
    await calendar.item('Shown').waitFor({ state: 'hidden' });
  },
);

const CANCELLATION = [
  'From: Gus <gus@example.com>',
  'Subject: Canceled: Planning n1',
  'Content-Type: text/calendar; method=CANCEL; charset=utf-8',
  '',
  calendarText('METHOD:CANCEL', event('m1@example.com', 'SEQUENCE:2')),
].join('\r\n');

test(
  "an earlier release's import is tidied, and a cancellation is imported from its mail",
  {
    files: { 'notes.apt': released.read('imported.apt'), 'off.eml': CANCELLATION },
    settings: { 'daybook.myAddresses': ['ana@example.com'] },
  },
  async ({ window, folder }) => {
    await window.status('next').waitFor();
    await window.openFile('notes.apt');
    await window.command('Daybook: Tidy Imported Entries…');
    await window.page.locator('.monaco-dialog-box').getByText('6 entries will change').waitFor();
    await window.dialogButton('Tidy').click();
    const people = lines(r`&\host Gus <gus@example.com>`, r`&\guests Léa <lea@example.com>`, r`&\reply yes`);
    await eventually(() => assert.equal(folder.read('notes.apt').split(people).length - 1, 6));
    assert.doesNotMatch(folder.read('notes.apt'), /&\\ics (?!SEQUENCE)/);

    await window.contextMenu(
      window.page.locator('.explorer-folders-view .monaco-list-row', { hasText: 'off.eml' }),
      'Import',
    );
    await window.page
      .locator('.monaco-dialog-box')
      .getByText(/Planning n1.* is cancelled/)
      .waitFor();
    await window.screenshot('importing a cancellation');
    await window.dialogButton('Import').click();
    await eventually(() => assert.match(folder.read('notes.apt'), /Planning n1\n(?:&.*\n)*&\\status cancelled\n/));
  },
);
