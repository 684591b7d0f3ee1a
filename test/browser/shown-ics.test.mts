// An office calendar as a subscription, whose events are read only as they are shown.
import assert from 'node:assert/strict';
import { statSync } from 'node:fs';
import { join } from 'node:path';
import { workbenchTests } from '../support/browser-test.mts';
import { CalendarPage } from '../support/calendar-page.mts';
import { eventually } from '../support/folder.mts';
import { officeCalendar } from '../support/office-calendar.mts';
import { event, serve } from '../support/servers.mts';
import { logOf } from '../support/workbench-log.mts';

const test = workbenchTests({ untouched: true });
const OFFICE = officeCalendar(5000, { service: 'outlook' });

const withMeeting = (title) => {
  const lines = event(
    'added',
    'DTSTART;TZID=Romance Standard Time:20270310T140000',
    `SUMMARY:${title}`,
    'CATEGORIES:Board',
    'DESCRIPTION:<ul><li>Last <b>quarter</b></li></ul>',
  );
  return OFFICE.replace('END:VCALENDAR', [...lines, 'END:VCALENDAR'].join('\r\n'));
};

test('a large subscription shows its details, and is kept while its bytes stay', {}, async ({ window, workbench }) => {
  let body = withMeeting('Budget');
  let requests = 0;
  const feed = await serve(undefined, (_, response) => response.end(body, () => requests++));
  const copy = join(workbench.data.path, 'data/User/globalStorage/daybook.daybook/feeds/Office.ics');
  try {
    await window.command('Daybook: Subscribe to a Calendar…');
    await window.answer('kept secret', feed.url);
    await window.answer('A name for it', 'Office');
    const written = await eventually(() => statSync(copy).mtimeMs);
    const { frame } = await CalendarPage.open(window, { date: '2027-03-10', view: 'day' });
    await frame.locator('main .item').getByText('Budget').click();
    await frame.locator('li strong').getByText('quarter').waitFor();
    await frame.getByText(`Office.ics:${OFFICE.split('\n').length - 1}`).waitFor();
    await window.screenshot('an event of a large subscription');
    await window.page.keyboard.press('Escape');

    await window.command('Daybook: Refresh Subscriptions');
    await eventually(() => assert.match(logOf(workbench), /Subscription Office: unchanged/));
    assert.deepEqual([requests, statSync(copy).mtimeMs], [2, written]);
    body = withMeeting('Forecast');
    await window.command('Daybook: Refresh Subscriptions');
    await frame.locator('main .item').getByText('Forecast').waitFor();
  } finally {
    feed.stop();
  }
});
