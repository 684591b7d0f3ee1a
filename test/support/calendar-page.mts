import axe from 'axe-core';
import type { FrameLocator, Locator, Mouse } from 'playwright-core';
import { stillness, type Window } from './window.mts';

/** The calendar panel of a window, driven by mouse and keyboard. */
export class CalendarPage {
  window: Window;
  frame: FrameLocator;
  mouse: Mouse;
  form: Locator;

  constructor(window) {
    this.window = window;
    this.frame = window.panel;
    this.mouse = window.page.mouse;
    this.form = this.frame.locator('dialog.form');
  }

  static async open(window, { date, view } = {}) {
    const calendar = new CalendarPage(window);
    await window.command('Daybook: Open Calendar');
    await calendar.inView('.day').first().waitFor();
    if (date) await calendar.goTo(date);
    if (view) await calendar.show(view);
    // The grid measures itself and scrolls to the morning over the next few frames.
    await calendar.drawn();
    return calendar;
  }

  /** Leaves out the neighbouring periods, which a full calendar draws out of sight. */
  inView = (selector) => this.frame.locator(`${selector}:not(.spare *)`);
  item = (text) => this.inView('main .item:not(.mirror)').filter({ hasText: text, visible: true });
  field = (label) => this.form.getByLabel(label, { exact: true }).and(this.form.locator('input, select, textarea'));
  title = (text) => this.frame.locator('h1', { hasText: text }).waitFor();
  show = (view) => this.frame.getByLabel('View', { exact: true }).selectOption(view);

  /** The page answers one change in several steps, which a busy machine spreads out. This waits for the last. */
  drawn = () => stillness(this.frame.locator('body'), 500, { childList: true, attributes: true });

  async goTo(text) {
    await this.frame.locator('h1 button').click();
    await this.window.type('Go to Date', text);
    await this.window.keyboard.press('Enter');
    await this.inView('.has-cursor').first().waitFor();
  }

  /** Presses keys with the focus in the calendar. */
  async press(...keys) {
    if (
      !(await this.frame
        .locator('body')
        .evaluate(() => document.hasFocus() && document.activeElement.closest('main') !== null))
    )
      await this.frame.locator('main').focus();
    for (const key of keys) await this.window.keyboard.press(key);
  }

  /** A point in a day's cell, or just within the slot of a time. */
  async pointAt(date, clock) {
    const days = this.inView(`.day[data-date="${date}"]`);
    const day = await (clock ? days.last() : days.first()).boundingBox();
    const slot = clock && (await this.inView(`.slot[data-time^="${clock}"]`).first().boundingBox());
    return { x: day.x + day.width / 2, y: slot ? slot.y + 3 : day.y + day.height - 3 };
  }

  async pointOn(locator, edge = 'top') {
    await locator.hover({ trial: true });
    const { x, y, width, height } = await locator.boundingBox();
    return {
      top: { x: x + Math.min(width / 2, 60), y: y + 8 },
      bottom: { x: x + width / 2, y: y + height - 2 },
      end: { x: x + width - 2, y: y + height / 2 },
    }[edge];
  }

  async drag(from, to, modifier) {
    await this.mouse.move(from.x, from.y);
    await this.mouse.down();
    await this.mouse.move(to.x, to.y, { steps: 12 });
    if (modifier) await this.window.keyboard.down(modifier);
    await this.mouse.up();
    if (modifier) await this.window.keyboard.up(modifier);
  }
}

/** What axe-core finds to be serious or critical in a webview. */
export async function seriousFindings(frameLocator) {
  const frame = await (await frameLocator.locator('body').elementHandle()).ownerFrame();
  await frame.evaluate(axe.source);
  const { violations } = await frame.evaluate(() => globalThis.axe.run(document, { resultTypes: ['violations'] }));
  const serious = violations.filter(({ impact }) => impact === 'serious' || impact === 'critical');
  return serious.map(
    ({ id, nodes }) =>
      `${id} (${nodes.length}): ${nodes[0].html.slice(0, 160)} ${nodes[0].failureSummary.slice(0, 260)}`,
  );
}
