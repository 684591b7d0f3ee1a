import * as v from 'valibot';
import * as vscode from 'vscode';
import { copyOf } from '../../core/edit/reschedule';
import { explained } from '../../core/log';
import { t } from '../../core/text/l10n';
import type { DayRange } from '../../core/time/day';
import { type ToHost, toHostSchema, type ToPage } from '../../protocol';
import { currentTargets } from '../commands/choose-entry';
import { type Clipboard, moveAll } from '../commands/clipboard';
import type { Planner } from '../planner';
import { onSettingChange } from '../settings';
import { reporting } from '../ui/messages';
import { openLink } from '../ui/open-link';
import { contentsOf, detailsOf } from './contents';
import { choicesOf, displayOf, offerPageZone } from './display';
import { Forms } from './forms';
import { loadPage } from './page';

const VIEW_TYPE = 'daybook.calendar';

/** The calendar tab. There is one at most. */
export class CalendarPanel implements vscode.Disposable {
  readonly forms: Forms;
  #panel: vscode.WebviewPanel | undefined;
  /** Messages wait here until the page says that it is ready. */
  #waiting: ToPage[] | undefined;
  #shown: { range: DayRange | undefined } | undefined;
  readonly #listeners: vscode.Disposable;

  constructor(
    readonly planner: Planner,
    readonly clipboard: Clipboard,
  ) {
    this.forms = new Forms(planner);
    this.#listeners = vscode.Disposable.from(
      vscode.window.registerWebviewPanelSerializer(VIEW_TYPE, {
        deserializeWebviewPanel: (panel) => Promise.resolve(this.#adopt(panel)),
      }),
      planner.onDidChange(() => this.#refresh()),
      clipboard.onDidChange(() => this.#sendDisplay()),
      onSettingChange(() => this.#load(), 'calendar.stylesheet'),
    );
  }

  get isOpen(): boolean {
    return this.#panel !== undefined;
  }

  open(message?: ToPage): void {
    const column =
      vscode.window.activeTextEditor?.document.languageId === 'apt'
        ? vscode.ViewColumn.Beside
        : vscode.ViewColumn.Active;
    // Kept alive while hidden, so that a half-filled form survives a look at another tab.
    if (!this.#panel)
      this.#adopt(vscode.window.createWebviewPanel(VIEW_TYPE, t`Calendar`, column, { retainContextWhenHidden: true }));
    else this.#panel.reveal();
    if (message) this.#send(message);
  }

  dispose(): void {
    this.#listeners.dispose();
  }

  #adopt(panel: vscode.WebviewPanel): void {
    this.#panel?.dispose();
    this.#panel = panel;
    const icon = (theme: string): vscode.Uri =>
      vscode.Uri.joinPath(this.planner.context.extensionUri, 'media', `calendar-${theme}.svg`);
    panel.iconPath = { light: icon('light'), dark: icon('dark') };
    let wasVisible = panel.visible;
    panel.webview.onDidReceiveMessage((message: unknown) =>
      reporting(() => this.#receive(v.parse(toHostSchema, message))),
    );
    panel.onDidChangeViewState(() => {
      if (panel.visible && !wasVisible) this.#refresh();
      wasVisible = panel.visible;
    });
    panel.onDidDispose(() => (this.#panel = this.#shown = undefined));
    this.#load();
  }

  #load(): void {
    this.#waiting = [];
    if (this.#panel) loadPage(this.#panel.webview, this.planner.context.extensionUri, 'calendar', t`Calendar`);
  }

  #send(message: ToPage): void {
    if (this.#waiting) this.#waiting.push(message);
    else void this.#panel?.webview.postMessage(message);
  }

  #sendDisplay(): void {
    if (this.#panel)
      this.#send({
        type: 'display',
        display: displayOf(this.planner),
        choices: choicesOf(this.planner, this.clipboard.cut),
      });
  }

  #refresh(): void {
    if (!this.#panel?.visible || this.#waiting) return;
    this.#sendDisplay();
    if (this.#shown) this.#send({ type: 'contents', contents: contentsOf(this.planner, this.#shown.range) });
  }

  async #receive(message: ToHost): Promise<unknown> {
    const { planner } = this;
    switch (message.type) {
      case 'ready': {
        const waiting = this.#waiting ?? [];
        this.#waiting = undefined;
        this.#sendDisplay();
        for (const each of waiting) this.#send(each);
        return offerPageZone(planner, message.zone);
      }
      case 'show': {
        const shown = (this.#shown = { range: message.range });
        await planner.store.settled();
        return this.#shown === shown && this.#refresh();
      }
      case 'peek':
        return this.#send({ type: 'contents', contents: contentsOf(planner, message.range), isPeek: true });
      case 'describe': {
        const [target] = await currentTargets(planner, [message.ref]);
        return target && this.#send({ type: 'details', id: message.id, details: detailsOf(planner, target) });
      }
      case 'act':
        return vscode.commands.executeCommand(`daybook.${message.command}`, { refs: message.refs });
      case 'actOnDay':
        return vscode.commands.executeCommand(`daybook.${message.command}`, { moment: message.moment });
      case 'run':
        return vscode.commands.executeCommand(`daybook.${message.command}`, message.name);
      case 'create':
        return this.#send({ type: 'form', form: await this.forms.forNew(message.extent) });
      case 'drop':
        // The page has drawn the drop already; if nothing comes of it, this puts the item back.
        return this.#drop(message).finally(() => this.#refresh());
      case 'filter':
        return planner.filtering.set(message.query);
      case 'previewForm':
        return this.#send({
          type: 'formPreview',
          id: message.id,
          preview: this.forms.preview(message.id, message.text),
        });
      case 'saveForm': {
        const fault = await this.forms.save(message.id, message.text, message.file).then(() => undefined, explained);
        return this.#send({ type: 'formSaved', id: message.id, fault });
      }
      case 'openLink':
        return openLink(message.url);
      case 'showProblems':
        return vscode.commands.executeCommand('workbench.actions.view.problems');
    }
  }

  async #drop({ copy, moves }: Extract<ToHost, { type: 'drop' }>): Promise<unknown> {
    if (!copy) return moveAll(this.planner, moves);
    return this.planner.writer.revise(
      moves.map(({ ref }) => ref),
      (revision, target, ref) => {
        const to = moves.find((move) => move.ref === ref)?.to;
        if (to) revision.add(copyOf(target, to, this.planner.clock.zone), target.entry);
      },
    );
  }
}
