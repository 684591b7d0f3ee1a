// As a new user has it: no setting of Daybook's or the editor's is touched, and the machine is not in UTC.
import assert from 'node:assert/strict';
import { cpSync, rmSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { hashText } from '../../src/core/base/hash';
import { workbenchTests } from '../support/browser-test.mts';
import { CalendarPage } from '../support/calendar-page.mts';
import { lines } from '../support/core.mts';
import { eventually } from '../support/folder.mts';
import { released, RELEASED_FOLDER } from '../support/release.mts';
import { answering204, PASSWORD, serveFeed, startRadicale, USER } from '../support/servers.mts';
import { seenFrom, workCalendar } from '../support/work-calendar.mts';
import { logOf } from '../support/workbench-log.mts';
import { clockIn, ZONE } from '../support/workbench.mts';

const r = String.raw;
const WORK = workCalendar('2031-03-04');
const STORAGE = 'data/User/globalStorage/daybook.daybook';

/** Changes the machine's zone as its system does: by pointing a link at another zone's file. */
function putMachineIn(home, zone) {
  const link = join(home.path, 'localtime');
  rmSync(link, { force: true });
  symlinkSync(`/usr/share/zoneinfo/${zone}`, link);
  return link;
}

const test = workbenchTests({ untouched: true, variables: (home) => ({ TZ: `:${putMachineIn(home, ZONE)}` }) });

/** Each entry in view as `START TITLE`, read from a text such as "Demo 7 PM Tue, Mar 4, 2031, 7 PM–7:30 PM". */
async function shownIn(calendar) {
  const texts = await calendar.frame.locator('main .item').filter({ visible: true }).allInnerTexts();
  const startOf = (text) => {
    const [, title, hour, half, day] = /^(.*?) (?:(\d+) ([AP])M )?\w{3}, (\w{3} \d+, \d{4})/.exec(
      text.replace(/\s+/g, ' '),
    );
    const start = new Date(`${day} ${hour ?? 12}:00 ${half ?? 'A'}M UTC`).toISOString();
    return `${start.slice(0, hour ? 16 : 10)} ${title}`;
  };
  return texts.map(startOf).sort();
}

async function showsWorkCalendar(window) {
  const calendar = await CalendarPage.open(window, { date: '2031-03-15' });
  await eventually(async () => assert.deepEqual(await shownIn(calendar), seenFrom(ZONE, WORK.occurrences)));
  return calendar;
}

test(
  'a work calendar is imported whole, and its links open byte for byte',
  { files: { 'notes.apt': '', 'work.ics': WORK.text } },
  async ({ window, folder }) => {
    await window.status('next').waitFor();
    await window.command('Daybook: Import Calendar or Table…');
    await window.chooseFile(join(folder.path, 'work.ics'));
    await window.page.locator('.monaco-dialog-box').getByText('13 new').waitFor();
    await window.dialogButton('Import').click();
    const calendar = await showsWorkCalendar(window);

    await window.page.evaluate(() => (globalThis.open = (url) => void (globalThis.opened = url)));
    const opens = (url) =>
      eventually(async () => {
        // VS Code asks first, unless the link is in a file's text.
        if (await window.dialogButton(/^Open$/).isVisible()) await window.dialogButton(/^Open$/).click();
        assert.equal(await window.page.evaluate('globalThis.opened'), url);
      });
    await calendar.item('Demo n3').click();
    await calendar.frame.locator('.details').waitFor();
    await window.screenshot('work calendar');
    await calendar.frame.locator('.details a').click();
    await opens('https://meet.example.com/3?pwd=a%2Bb%23c');

    const wrapped = 'https://links.example.com/%7Ea%2Fb?url=https%3A%2F%2Fx%2F%3Fp%3D%252B&k=a+b|c%26d#e%20f';
    folder.write('notes.apt', lines('2031-03-05 Wrapped', r`&\url ${wrapped}1`, `& Or ${wrapped}2`));
    await calendar.frame.locator('.details').press('Escape');
    await calendar.item('Wrapped').click();
    for (const number of [1, 2]) {
      await calendar.frame
        .locator('.details a')
        .nth(number - 1)
        .click();
      await opens(wrapped + number);
    }
    await window.openFile('notes.apt');
    await window.editor
      .locator('.detected-link')
      .first()
      .click({ modifiers: ['Control'] });
    await opens(`${wrapped}1`);
    await window.goTo(1, 3);
    await window.command('Show or Focus Hover');
    await window.page.locator('.monaco-hover a', { hasText: /2$/ }).click();
    await opens(`${wrapped}2`);
  },
);

test(
  'a subscription to it stays well when its server answers 304',
  { sidebar: true },
  async ({ window, workbench }) => {
    const feed = await serveFeed(undefined, WORK.text);
    try {
      await window.command('Daybook: Subscribe to a Calendar…');
      await window.answer('kept secret', `${feed.url}/private-token`);
      await window.answer('A name for it', 'Work');
      await window.only('Calendars');
      await window.row('Calendars', 'Work').waitFor();
      await window.command('Daybook: Refresh Subscriptions');
      await eventually(() => assert.match(logOf(workbench), /status 304[^]*Subscription Work: unchanged/));
      assert.deepEqual(feed.statuses, [200, 304]);
      await showsWorkCalendar(window);
      assert.match(await window.row('Calendars', 'Work').innerText(), /^Work\S*\s*refreshed \d/);
      assert.doesNotMatch(logOf(workbench), /private-token|\[(?:warning|error)\]/);
    } finally {
      feed.stop();
    }
  },
);

test(
  'it syncs with a server that answers 204, and no Undo takes a download off the server',
  { files: { 'notes.apt': '' } },
  async ({ window, folder, workbench }) => {
    const radicale = await startRadicale();
    const proxy = await answering204(undefined, radicale);
    const syncs = () => logOf(workbench).match(/Sync: \d+ sent/g)?.length ?? 0;
    const syncUntil = async (check) => {
      const before = syncs();
      await window.command('Daybook: Sync Now');
      await eventually(async () => (assert.ok(syncs() > before), check()));
    };
    try {
      const server = await radicale.calendar();
      const hasOnServer = async (titles) =>
        assert.deepEqual(
          (await server.titles()).filter((title) => /^(?:Mine|Theirs)/.test(title)),
          titles,
        );
      for (const { name, text } of WORK.objects) await server.put(name, text);
      await window.status('next').waitFor();
      await window.command('Daybook: Set Up CalDAV Sync…');
      await window.answer('address of the server', proxy.url);
      await window.answer('Your user name', USER);
      await window.answer('Your password', PASSWORD);
      await window.choice('calendar-1').waitFor();
      await window.keyboard.press('Enter');
      await eventually(() => assert.equal(syncs(), 1));
      await showsWorkCalendar(window);

      for (const title of ['Mine one', 'Mine two']) {
        await window.command('Daybook: Add Appointment…');
        await window.type('Add Appointment', `2031-04-01 10:00 ${title}`);
        await window.keyboard.press('Enter');
        await eventually(() => assert.match(folder.read('notes.apt'), new RegExp(title)));
      }
      await server.add('t1', 'SUMMARY:Theirs one', 'DTSTART:20310402T120000Z');
      await syncUntil(() => hasOnServer(['Mine one', 'Mine two', 'Theirs one']));
      await window.command('Daybook: Undo Last Change');
      await eventually(() => assert.doesNotMatch(folder.read('notes.apt'), /Mine two/));
      await syncUntil(() => hasOnServer(['Mine one', 'Theirs one']));
      assert.deepEqual(proxy.changes, ['PUT', 'PUT', 'DELETE']);

      await window.openFile('notes.apt');
      await server.add('t2', 'SUMMARY:Theirs two', 'DTSTART:20310403T120000Z');
      await syncUntil(() => assert.match(folder.read('notes.apt'), /Theirs two/));
      await window.editor.locator('.view-line').first().click();
      await window.keyboard.press('Control+z');
      await eventually(() => assert.doesNotMatch(folder.read('notes.apt'), /Theirs two/));
      await window.toasts.filter({ hasText: 'Undo in the editor took back changes from the server' }).waitFor();
      assert.match(folder.read('notes.apt'), /Theirs two/);
      await hasOnServer(['Mine one', 'Theirs one', 'Theirs two']);

      await window.command('Output: Show Output Channels...');
      await window.quickInput.locator('input[type=text]').fill('Daybook');
      await window.choice('Daybook').click();
      await window.page
        .locator('.part.panel .view-line', { hasText: /Sync:\sdownload/ })
        .first()
        .waitFor();
      await window.screenshot('log');
      assert.doesNotMatch(logOf(workbench), /Mine|Theirs|Review|sécret|\[(?:warning|error)\]/);
    } finally {
      proxy.stop();
      await radicale.stop();
    }
  },
);

test(
  "the release's subscription and link to a server are taken up",
  {
    files({ data }) {
      cpSync(join(released.path, 'storage/feeds'), join(data.path, STORAGE, 'feeds'), { recursive: true });
      // So that it is not due, and its last good refresh is what shows.
      const feed = JSON.parse(data.read(`${STORAGE}/feeds/Work.json`));
      data.write(`${STORAGE}/feeds/Work.json`, { ...feed, triedAt: Date.now() / 60_000 });
      return { 'synced.apt': released.read('synced.apt') };
    },
    sidebar: true,
  },
  async ({ window, folder, workbench }) => {
    const linkOf = (path) => `sync/${hashText(pathToFileURL(join(path, 'synced.apt')).href)}.json`;
    workbench.data.write(`${STORAGE}/${linkOf(folder.path)}`, released.read(`storage/${linkOf(RELEASED_FOLDER)}`));
    await window.only('Calendars');
    await window.row('Calendars', /Work.*refreshed/).waitFor();
    await window.command('Daybook: Set Up CalDAV Sync…');
    await window.quickInput.getByText('address of the server').waitFor();
    assert.match(await window.quickInput.locator('input[type=text]').inputValue(), /\/ana\/calendar-1\/$/);
    await window.keyboard.press('Escape');
    const calendar = await CalendarPage.open(window, { date: '2027-03-15' });
    await eventually(async () => assert.equal(await calendar.item('Planning n1').count(), 2));
  },
);

test(
  "after a journey, alarms ring by the machine's new clock, with no reload",
  { files: () => ({ 'notes.apt': lines(`!Mon-Sun ${clockIn(4 - 120)} Two zones west`) }) },
  async ({ window, workbench }) => {
    await window.status('next').waitFor();
    const west = Number(/GMT(.*)/.exec(ZONE)[1]) + 2;
    // Beyond twelve hours west of Greenwich there is no zone; a day ahead, the clocks read the same.
    const zone = `Etc/GMT${west > 12 ? west - 24 : `${west < 0 ? '' : '+'}${west}`}`;
    try {
      putMachineIn(workbench.home, zone);
      await window.status('alarm').filter({ hasText: 'Two zones west' }).waitFor({ timeout: 90_000 });
      await eventually(() => assert.match(logOf(workbench), /zone is now Etc\/GMT[^]*Rang the alarm of/));
    } finally {
      putMachineIn(workbench.home, ZONE);
    }
  },
);
