import * as v from 'valibot';
import * as vscode from 'vscode';
import { t } from '../../../core/base/l10n';
import { explained } from '../../../core/base/log';
import { applyEdits, type TextEdit } from '../../../core/edit/text-edit';
import { chartOf } from '../../../core/plan/chart';
import { formOf, newForm, saveStepForm } from '../../../core/plan/form';
import * as gestures from '../../../core/plan/gestures';
import type { Step } from '../../../core/plan/model';
import { packChart } from '../../../core/plan/packed-chart';
import type { Schedule } from '../../../core/plan/schedule';
import { type TimeOff, timeOffIn } from '../../../core/plan/time-off';
import type { Severity } from '../../../core/syntax/source';
import { type FromGantt, fromGanttSchema, type ProblemSummary, type ToGantt } from '../../../protocol/gantt';
import type { Planner } from '../../planner/planner';
import { displayOf, loadPage } from '../../shared/page';
import { reporting } from '../../workbench/messages';
import { revealLine } from '../../workbench/ranges';
import { giveWay } from '../../workbench/slices';
import type { Timer } from '../../workbench/timing';

const TYPING_PAUSE_MS = 100;

/** One chart of one plan. It is an editor of the plan's document, so the editor's own Undo takes its gestures back. */
export class Gantt {
  #look: Extract<FromGantt, { type: 'look' }> | undefined;
  #timer: Timer | undefined;
  #lastEdit = -Infinity;
  /** What the page shows. */
  #sent: { readonly schedule: Schedule; readonly viewKey: string } | undefined;

  constructor(
    readonly planner: Planner,
    readonly document: vscode.TextDocument,
    readonly panel: vscode.WebviewPanel,
  ) {
    const soon = (): void => this.#refreshIn(TYPING_PAUSE_MS);
    const listeners = vscode.Disposable.from(
      panel.webview.onDidReceiveMessage((message: unknown) =>
        reporting(() => this.receive(v.parse(fromGanttSchema, message))),
      ),
      panel.onDidChangeViewState(soon),
      planner.onDidChange(soon),
      vscode.workspace.onDidChangeTextDocument((event) => {
        if (event.document === document && event.contentChanges.length > 0) this.#edited();
        // A holiday file need not be one of the calendars.
        else if (event.document.languageId === 'apt') soon();
      }),
      vscode.window.onDidChangeTextEditorSelection((event) => this.#follow(event)),
    );
    panel.onDidDispose(() => {
      clearTimeout(this.#timer);
      listeners.dispose();
    });
    loadPage(panel.webview, planner.context.extensionUri, 'gantt', t`Gantt Chart`);
  }

  async receive(message: FromGantt): Promise<unknown> {
    switch (message.type) {
      case 'ready':
        this.#sent = undefined;
        return this.#refresh();
      case 'look': {
        this.#look = message;
        const off = this.#timeOff(await this.#schedule());
        return off && this.#send({ type: 'timeOff', off });
      }
      case 'move':
        return this.#change(message, (schedule, step) => gestures.moveStep(schedule, step, message.by));
      case 'resize':
        return this.#change(message, (schedule, step) => gestures.resizeStep(schedule, step, message.edge, message.by));
      case 'link':
        return this.#change(message, ({ file }, step) =>
          gestures.linkSteps(file, gestures.stepNamed(file, message.earlier), step),
        );
      case 'unlink':
        return this.#change(message, (schedule, step) => gestures.unlinkSteps(schedule, message.earlier, step));
      case 'reorder':
        return this.#change(message, ({ file }, step) =>
          gestures.reorderStep(file, step, gestures.stepNamed(file, message.other)),
        );
      case 'duplicateStep':
        return this.#change(message, ({ file }, step) => gestures.duplicateStep(file, step));
      case 'deleteStep':
        return this.#change(message, gestures.deleteStep);
      case 'revealStep': {
        const step = gestures.stepNamed((await this.#schedule()).file, message.step);
        return revealLine(this.document, step.line, step.start);
      }
      case 'editStep': {
        const { file } = await this.#schedule();
        const form = formOf(file, gestures.stepNamed(file, message.step));
        return this.#send({ type: 'form', request: { form, isNew: false, above: undefined } });
      }
      case 'create': {
        const { file } = await this.#schedule();
        const form = newForm(
          file,
          message.drawn,
          file.steps.find(({ name }) => name === message.above),
        );
        return this.#send({ type: 'form', request: { form, isNew: true, above: message.above } });
      }
      case 'saveForm': {
        const { before, after, above } = message;
        const saving = this.planner.writer.editText(this.document.uri, (text) =>
          saveStepForm(text, before, after, above),
        );
        const fault = await saving.then(() => undefined, explained);
        await this.#refresh();
        return this.#send({ type: 'formSaved', fault });
      }
      case 'run':
        return this.#run(message.command);
    }
  }

  #run(command: Extract<FromGantt, { type: 'run' }>['command']): Thenable<unknown> {
    if (command === 'undo' || command === 'redo') return vscode.commands.executeCommand(command);
    if (command === 'problems') return vscode.commands.executeCommand('workbench.actions.view.problems');
    return vscode.commands.executeCommand(`daybook.${command}`, this.document.uri);
  }

  #schedule(): Promise<Schedule> {
    return this.planner.reader.plans.scheduleOf(this.document);
  }

  #send(message: ToGantt): void {
    void this.panel.webview.postMessage(message);
  }

  /** Whatever comes of it, the page is told how things stand, since it has drawn the gesture already. */
  #change({ step }: { step: string }, plan: (schedule: Schedule, step: Step) => TextEdit[]): Promise<void> {
    const { reader, writer } = this.planner;
    const { uri } = this.document;
    const change = async (text: string): Promise<string> => {
      const { schedule } = await reader.plans.ofText(uri, text);
      return applyEdits(text, plan(schedule, gestures.stepNamed(schedule.file, step)));
    };
    return writer.editText(uri, change).finally(async () => {
      await this.#refresh();
      this.#send({ type: 'answered' });
    });
  }

  /** An edit shows at once, without waiting for a save. Only one that closely follows another waits for a pause. */
  #edited(): void {
    const now = performance.now();
    this.#refreshIn(now - this.#lastEdit < TYPING_PAUSE_MS ? TYPING_PAUSE_MS : 0);
    this.#lastEdit = now;
  }

  #refreshIn(milliseconds: number): void {
    clearTimeout(this.#timer);
    this.#timer = setTimeout(() => void reporting(() => this.#refresh()), milliseconds);
  }

  async #refresh(): Promise<void> {
    const { version } = this.document;
    const schedule = await this.#schedule();
    await giveWay();
    if (version !== this.document.version) return;
    const { clock } = this.planner;
    const display = displayOf(this.planner);
    const viewKey = JSON.stringify([display, clock.today]);
    if (schedule === this.#sent?.schedule && viewKey === this.#sent.viewKey) return;
    // A hidden page is not sure to get it.
    this.#sent = this.panel.visible ? { schedule, viewKey } : undefined;
    const plan = {
      id: this.document.uri.toString(),
      chart: packChart(chartOf(schedule, clock)),
      errors: summaryOf(schedule, 'error'),
      warnings: summaryOf(schedule, 'warning'),
    };
    this.#send({ type: 'plan', display, plan, off: this.#timeOff(schedule) });
  }

  #timeOff(schedule: Schedule): TimeOff | undefined {
    return this.#look && timeOffIn(schedule, this.#look.period, this.#look.inWholeDays);
  }

  /** The chart selects the step that the user puts the cursor in. */
  async #follow({ textEditor, selections, kind }: vscode.TextEditorSelectionChangeEvent): Promise<void> {
    if (textEditor.document !== this.document || kind === undefined || !this.panel.visible) return;
    const line = selections[0]?.active.line ?? 0;
    const step = (await this.#schedule()).file.steps.find((each) => each.line <= line && line <= each.lastLine);
    if (step) this.#send({ type: 'select', step: step.name });
  }
}

function summaryOf({ problems }: Schedule, wanted: Severity): ProblemSummary | undefined {
  const messages = new Set(problems.filter(({ severity }) => severity === wanted).map(({ message }) => message));
  const [first] = messages;
  return first === undefined ? undefined : { first, count: messages.size };
}
