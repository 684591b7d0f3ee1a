import * as v from 'valibot';
import * as vscode from 'vscode';
import { t } from '../../../core/base/l10n';
import { explained } from '../../../core/base/log';
import { withOccurrence } from '../../../core/edit/bulk';
import { refTo, type Target } from '../../../core/edit/target';
import { readAhead } from '../../../core/schedule/calendar';
import type { DayRange } from '../../../core/time/day';
import { type ToHost, toHostSchema, type ToPage } from '../../../protocol/calendar';
import type { Planner } from '../../planner/planner';
import { currentTargets, panelArgument } from '../../shared/choose-entry';
import { displayOf, loadPage } from '../../shared/page';
import { copyAll, moveAll } from '../../shared/place';
import { reporting } from '../../workbench/messages';
import { openLink } from '../../workbench/open-link';
import { onSettingChange } from '../../workbench/settings';
import { inSlices } from '../../workbench/slices';
import type { Clipboard } from './clipboard';
import { contentsOf } from './contents';
import { detailsOf } from './details';
import { choicesOf, offerPageZone } from './display';
import { Forms } from './forms';
import { PanelUndo } from './undo-offer';

const VIEW_TYPE = 'daybook.calendar';

/** The calendar tab. There is one at most. */
export class CalendarPanel implements vscode.Disposable {
  readonly forms: Forms;
  #panel: vscode.WebviewPanel | undefined;
  /** Messages wait here until the page says that it is ready. */
  #waiting: ToPage[] | undefined;
  #shown: { range: DayRange | undefined } | undefined;
  readonly #undoOffer: PanelUndo;
  readonly #listeners: vscode.Disposable;

  constructor(
    readonly planner: Planner,
    readonly clipboard: Clipboard,
  ) {
    this.forms = new Forms(planner);
    this.#undoOffer = new PanelUndo(planner);
    this.#listeners = vscode.Disposable.from(
      vscode.window.registerWebviewPanelSerializer(VIEW_TYPE, {
        deserializeWebviewPanel: (panel) => Promise.resolve(this.#adopt(panel)),
      }),
      planner.onDidChange(() => this.#refresh()),
      planner.outcomes.onDidPlace((targets) => this.#select(targets)),
      planner.outcomes.deletedInPanel.event((deletion) => {
        this.#undoOffer.open(deletion);
        this.#sendUndoOffer();
      }),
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
    panel.onDidDispose(() => {
      this.#panel = undefined;
      this.#shown = undefined;
    });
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

  #sendUndoOffer(): void {
    this.#send(this.#undoOffer.message);
  }

  /** The table shows entries; every other view shows occurrences, of which the first in view is selected. */
  #select(targets: readonly Target[]): void {
    if (!this.#shown) return;
    const { range } = this.#shown;
    const asShown = (target: Target): Target =>
      range ? withOccurrence(target, range.from, this.planner.clock.zone) : { ...target, piece: undefined };
    this.#send({ type: 'select', refs: targets.map(asShown).map(refTo) });
  }

  #refresh(): void {
    if (!this.#panel?.visible || this.#waiting) return;
    this.#sendDisplay();
    this.#sendUndoOffer();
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
        const shown = { range: message.range };
        this.#shown = shown;
        await planner.store.settled();
        await inSlices(readAhead(planner.outlook, message.range));
        return this.#shown === shown && this.#refresh();
      }
      case 'peek':
        await inSlices(readAhead(planner.outlook, message.range));
        return this.#send({ type: 'contents', contents: contentsOf(planner, message.range), isPeek: true });
      case 'describe': {
        const [target] = await currentTargets(planner, [message.ref]);
        return target && this.#send({ type: 'details', id: message.id, details: detailsOf(planner, target) });
      }
      case 'act':
        return vscode.commands.executeCommand(`daybook.${message.command}`, panelArgument(message.refs));
      case 'actOnDay':
        return vscode.commands.executeCommand(`daybook.${message.command}`, { moment: message.moment });
      case 'run':
        await vscode.commands.executeCommand(`daybook.${message.command}`, message.name);
        // It may have been Undo.
        return this.#sendUndoOffer();
      case 'create':
        return this.#send({ type: 'form', form: await this.forms.forNew(message.extent) });
      case 'drop': {
        const dropped: Promise<unknown> = (message.copy ? copyAll : moveAll)(planner, message.moves);
        // The page has drawn the drop already; if nothing comes of it, this puts the item back.
        return dropped.finally(() => this.#refresh());
      }
      case 'answerUndoOffer':
        return this.#undoOffer.answer(message.id, message.undo).finally(() => this.#sendUndoOffer());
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
}
