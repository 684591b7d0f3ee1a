import { join } from 'node:path';
import type { FrameLocator, Keyboard, Locator, Page } from 'playwright-core';
import { cache } from '../../scripts/lib/project.mjs';
import { eventually } from './folder.mts';

export const screenshotPath = (name) => join(cache, 'screenshots', `${name.replace(/\W+/g, '-')}.png`);

/** Waits until an element has gone for `milliseconds` without the `changes` that a MutationObserver would report. */
export const stillness = (locator, milliseconds, changes) =>
  locator.evaluate(
    (element, { milliseconds, changes }) =>
      new Promise((resolve) => {
        const finish = () => {
          observer.disconnect();
          resolve();
        };
        let timer = setTimeout(finish, milliseconds);
        const observer = new MutationObserver(() => {
          clearTimeout(timer);
          timer = setTimeout(finish, milliseconds);
        });
        observer.observe(element, { ...changes, subtree: true });
      }),
    { milliseconds, changes },
  );

/** One workbench window, driven as a user would. */
export class Window {
  // Declared, so that the linter knows which calls give a promise.
  page: Page;
  keyboard: Keyboard;
  quickInput: Locator;
  toasts: Locator;
  editor: Locator;
  navigator: FrameLocator;
  panel: FrameLocator;

  constructor(page) {
    this.page = page;
    this.keyboard = page.keyboard;
    this.quickInput = page.locator('.quick-input-widget');
    this.toasts = page.locator('.notifications-toasts .notification-toast');
    this.editor = page.locator('.editor-instance .monaco-editor').first();
    this.navigator = page
      .frameLocator('iframe.webview.ready[src*="purpose=webviewView"]')
      .frameLocator('#active-frame');
    this.panel = page
      .frameLocator('iframe.webview.ready:not([src*="purpose=webviewView"])')
      .frameLocator('#active-frame');
  }

  async ready() {
    const patience = { timeout: 90_000 };
    await this.page.locator('.activitybar [aria-label^="Daybook"]').first().waitFor(patience);
    // From the second window on, that icon is drawn from memory, before the palette knows any extension's commands.
    const hasExtensions = () => performance.getEntriesByName('code/didLoadExtensions').length > 0;
    await this.page.waitForFunction(hasExtensions, undefined, { ...patience, polling: 100 });
  }

  status = (id) => this.page.locator(`.statusbar-item[id="daybook.daybook.${id}"]`);
  // A closed quick pick keeps its rows, and the next one reuses them.
  choice = (text) => this.quickInput.locator('.monaco-list-row', { hasText: text }).filter({ visible: true }).first();
  pane = (name) => this.page.locator('.pane', { has: this.page.locator(`.pane-header h3:text-is("${name}")`) });
  row = (pane, text) => this.pane(pane).locator('.monaco-list-row', { hasText: text }).first();

  /** VS Code drops a click that lands while a tree is being filled anew, so this waits for a second without change. */
  async steadyRow(pane, text) {
    await this.row(pane, text).waitFor();
    await this.page.mouse.move(0, 0);
    await stillness(this.page.locator('.part.sidebar'), 1000, { childList: true });
    return this.row(pane, text);
  }

  tick = async (pane, text) => (await this.steadyRow(pane, text)).getByRole('checkbox').click();

  async rows(pane) {
    const rows = await this.pane(pane)
      .locator('.monaco-list-row')
      .evaluateAll((all) => all.map((row) => [Number(row.dataset.index), row.innerText]));
    return rows.sort(([a], [b]) => a - b).map(([, text]) => text.replace(/\s+/g, ' ').trim());
  }

  async #quickOpen(text, label) {
    await eventually(async () => {
      // An open palette does not learn of commands that have become available since.
      if (await this.quickInput.isVisible()) await this.keyboard.press('Escape');
      // A closing palette hands the focus back to a webview late, which can dismiss the command's own question.
      await this.page.evaluate(() => {
        if (document.activeElement?.tagName === 'IFRAME') document.querySelector('.part.statusbar').focus();
      });
      await this.keyboard.press('F1');
      await this.quickInput.locator('input[type=text]').fill(text, { timeout: 2000 });
      await this.quickInput
        .locator('.monaco-list-row .label-name')
        .getByText(label, { exact: true })
        .first()
        .click({ timeout: 3000 });
    });
  }

  command = (title) => this.#quickOpen(`>${title}`, title);

  async openFile(name) {
    await this.#quickOpen(name, name);
    await this.page.locator('.tab.active', { hasText: name }).first().waitFor();
    await this.editor.locator('.view-line').first().waitFor();
  }

  async goTo(line, column = 1) {
    await this.keyboard.press('Control+g');
    await this.quickInput.locator('input[type=text]').fill(`:${line}:${column}`);
    await this.keyboard.press('Enter');
    // VS Code notes on a timer that the box has lost the focus. Until then, its keys win over the editor's.
    await this.page.evaluate(() => new Promise((resolve) => setTimeout(resolve)));
  }

  async showSidebar() {
    if (!(await this.pane('Agenda').isVisible()))
      await this.page.locator('.activitybar [aria-label^="Daybook"]').first().click();
    await this.pane('Agenda').waitFor();
  }

  /** Gives the sidebar to these views, since a tree draws only the rows that fit. */
  async only(...names) {
    // A webview that is closed while the first one starts can leave the next one blank.
    if (await this.pane('Month').locator('.pane-header.expanded').isVisible())
      await this.navigator.locator('#app *').first().waitFor();
    await this.pane('Month').waitFor();
    for (const header of await this.page.locator('.part.sidebar .pane-header').all()) {
      const isWanted = names.includes(await header.locator('h3').first().textContent());
      if (String(isWanted) !== (await header.getAttribute('aria-expanded'))) await header.locator('h3').first().click();
    }
  }

  /** Types into the open input box, once it has the given title. */
  async type(title, text) {
    await this.quickInput.locator('.quick-input-title', { hasText: title }).waitFor();
    await this.quickInput.locator('input[type=text]').fill(text);
  }

  /** Answers the input box that has the given prompt. */
  async answer(prompt, text) {
    await this.quickInput.getByText(prompt).first().waitFor();
    await this.quickInput.locator('input').filter({ visible: true }).first().fill(text);
    await this.keyboard.press('Enter');
  }

  async contextMenu(target, label) {
    await target.click({ button: 'right' });
    const item = this.page.locator('.monaco-menu').getByRole('menuitem', { name: label }).first();
    // A menu ignores a click that comes right after it opens.
    await item.hover();
    await item.click({ delay: 150 });
  }

  /** Answers the workbench's own file dialog. */
  async chooseFile(path) {
    const input = this.quickInput.locator('input[type=text]');
    await this.quickInput.getByRole('button', { name: 'Show Local' }).or(this.choice('..')).first().waitFor();
    await eventually(async () => {
      // The dialog sets its own value, and may do so after this one.
      if ((await input.isVisible()) && (await input.inputValue()) !== path) await input.fill(path);
      await this.page.waitForTimeout(300);
      if ((await input.isVisible()) && (await input.inputValue()) === path)
        await input.press('Enter', { timeout: 1000 });
      await this.quickInput.waitFor({ state: 'hidden', timeout: 1500 });
    });
  }

  dialogButton = (name) => this.page.locator('.monaco-dialog-box').getByRole('button', { name });

  /** Kept in the cache folder, for a person to look at. */
  async screenshot(name) {
    await this.page.screenshot({ path: screenshotPath(name) });
  }

  async reload() {
    // Unlike the browser's own reload, this waits until the window's state is stored.
    await Promise.all([this.page.waitForEvent('load'), this.command('Developer: Reload Window')]);
    await this.ready();
  }

  close = () => this.page.close();
}
