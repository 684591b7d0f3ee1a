import assert from 'node:assert/strict';
import { type TestContext, workbenchTests } from '../support/browser-test.mts';
import { CalendarPage } from '../support/calendar-page.mts';
import { lines } from '../support/core.mts';
import { eventually } from '../support/folder.mts';

interface PanelContext extends TestContext {
  calendar: CalendarPage;
  expect: (...lines: string[]) => Promise<void>;
}

/**
 * Tests of the panel, turned to Monday, 3 March 2031. `expect` waits for the file's text, with any generated
 * uid as U, and then for the page to have drawn it.
 */
export function panelTests() {
  const browserTest = workbenchTests();
  return (name, text, view, body: (context: PanelContext) => Promise<void>, more = {}) =>
    browserTest(
      name,
      { files: { 'notes.apt': text, ...more }, settings: { 'daybook.firstWeekday': 'Monday' } },
      async (context) => {
        const calendar = await CalendarPage.open(context.window, { date: '2031-03-03', view });
        const expect = async (...expected) => {
          await eventually(() =>
            assert.equal(context.folder.read('notes.apt').replace(/uid \w+/g, 'uid U'), lines(...expected)),
          );
          await calendar.drawn();
        };
        await body({ ...context, calendar, expect });
      },
    );
}
