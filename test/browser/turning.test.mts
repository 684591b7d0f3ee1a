// A calendar so full that the neighbouring periods are drawn ahead. 3 March 2031 is a Monday.
import assert from 'node:assert/strict';
import { dayOf, isoDay, pad } from '../../src/core/time/day';
import { seriousFindings } from '../support/calendar-page.mts';
import { lines } from '../support/core.mts';
import { eventually } from '../support/folder.mts';
import { panelTests } from './panel-tests.mts';

const r = String.raw;
const test = panelTests();

function entriesOf(offset) {
  const date = isoDay(dayOf(2031, 1, 1) + offset);
  const meeting = (_, at) =>
    `${date} ${pad(8 + ((offset + 5 * at) % 9))}:00-${pad(17 + (at % 3))}:00 Talk ${offset}.${at}`;
  const meetings = Array.from({ length: 9 + (offset % 4) }, meeting);
  if (offset % 11 === 0) return [r`\h ${date} Feast ${offset}`, ...meetings];
  return offset % 5 === 0 ? [`${date}+2 Trip ${offset}`, ...meetings] : meetings;
}

const FULL = Array.from({ length: 180 }, (_, offset) => entriesOf(offset)).flat();

/** All that is visible in the grid, with its place, classes and text. */
const picture = (calendar) =>
  calendar.inView('.sheet *').evaluateAll((elements) =>
    elements
      .filter((element) => element.checkVisibility({ visibilityProperty: true }))
      .map((element) => {
        const { x, y, width, height } = element.getBoundingClientRect();
        const text = element.childElementCount === 0 ? element.textContent : '';
        return [...[x, y, width, height].map(Math.round), ...[...element.classList].sort(), text].join(' ');
      }),
  );

/** Runs in the page. A page that was just left is a spare at once, but is used only when it has been fetched again. */
function expectNeighbours() {
  globalThis.neighboursDue = 2;
  globalThis.onmessage = ({ data }) => {
    if (data.type === 'contents') globalThis.neighboursDue = data.isPeek ? globalThis.neighboursDue - 1 : 2;
  };
}

/** Presses `n` or `p` once the page with this date has been drawn ahead, and checks that this very page is shown. */
async function turn(calendar, key, date) {
  const body = calendar.frame.locator('body');
  await eventually(async () => assert.ok(await body.evaluate(() => !(globalThis.neighboursDue > 0))));
  const spare = calendar.frame.locator(`.spare:not(.measuring):has([data-date="${date}"])`);
  const sheet = await spare.elementHandle();
  await body.evaluate(expectNeighbours);
  await calendar.press(key);
  await calendar.drawn();
  assert.equal(await sheet.evaluate((element) => element.matches('.spare')), false);
}

for (const [view, turns] of [
  ['week', ['n 2031-03-12', 'n 2031-03-19', 'p 2031-03-12']],
  ['month', ['n 2031-04-15', 'p 2031-03-15', 'p 2031-02-15']],
])
  test(
    `a ${view} that was drawn ahead looks like one that is drawn afresh`,
    lines(...FULL),
    view,
    async ({ calendar }) => {
      for (const each of turns) await turn(calendar, ...each.split(' '));
      const ahead = await picture(calendar);
      assert.ok(ahead.length > 500);
      await calendar.show('list');
      await calendar.frame.locator('.list').waitFor();
      await calendar.show(view);
      await eventually(async () => assert.deepEqual(await picture(calendar), ahead));
    },
  );

test(
  'a month that was drawn ahead follows edits, drags, keys and "+N more"',
  lines(...FULL),
  'month',
  async ({ calendar, expect, folder, window }) => {
    await calendar.frame.locator('.spare', { hasText: 'Talk 105.' }).waitFor({ state: 'attached' });
    folder.write('notes.apt', lines(...FULL, '2031-04-15 06:00 Early'));
    await calendar.frame.locator('.spare', { hasText: 'Early' }).waitFor({ state: 'attached' });
    await turn(calendar, 'n', '2031-04-15');
    await calendar.drag(await calendar.pointOn(calendar.item('Early')), await calendar.pointAt('2031-04-23'));
    await expect(...FULL, '2031-04-23 06:00 Early');
    assert.deepEqual(await seriousFindings(calendar.frame), []);

    await calendar.inView('.day[data-date="2031-04-16"] .more').click();
    await eventually(async () =>
      assert.equal(await calendar.frame.locator('.more-popover .item', { hasText: 'Talk 105.' }).count(), 10),
    );
    await turn(calendar, 'n', '2031-05-15');
    assert.equal(await calendar.frame.locator('.more-popover').count(), 0);

    // The keys must not stay with an entry of the page that was left.
    await calendar.press('j');
    await calendar.frame.locator('.item:focus').waitFor();
    await turn(calendar, 'p', '2031-04-15');
    assert.equal(await calendar.frame.locator('.spare :focus').count(), 0);
    await window.keyboard.press('j');
    await calendar.inView('.item:focus').waitFor();
  },
);

test(
  'a week that was drawn ahead keeps the hours in view, and the cursor',
  lines(...FULL),
  'week',
  async ({ calendar }) => {
    // The hours begin below the all-day row, whose height varies.
    const depthOf = async (selector) => {
      const box = await calendar.inView(selector).first().boundingBox();
      return box.y - (await calendar.inView('.divider').last().boundingBox()).y;
    };
    const [slot, cursor] = ['.slot[data-time^="03:00"]', ':is(.mirror, .highlight)'];
    await calendar.inView(slot).first().scrollIntoViewIfNeeded();
    const slotDepth = await depthOf(slot);
    await turn(calendar, 'n', '2031-03-12');
    assert.equal(await depthOf(slot), slotDepth);

    const { x, y } = await calendar.pointAt('2031-03-11', '04:00');
    await calendar.mouse.click(x, y);
    const cursorDepth = await depthOf(cursor);
    await turn(calendar, 'n', '2031-03-19');
    assert.equal(await depthOf(cursor), cursorDepth);
  },
);
