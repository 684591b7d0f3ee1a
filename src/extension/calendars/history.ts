import type * as vscode from 'vscode';
import type { TextChange } from '../../core/edit/take-back';

export interface FileChange extends TextChange {
  readonly uri: vscode.Uri;
}

/** What one gesture changed, in the order in which it did. */
export type UndoStep = FileChange[];

const MOST_STEPS = 100;
/** Each step holds whole files, so large ones get fewer steps. */
const MOST_CHARACTERS = 40_000_000;
const FEWEST_STEPS = 3;

const sizeOf = (steps: readonly UndoStep[]): number =>
  steps.flat().reduce((sum, { before, after }) => sum + before.length + after.length, 0);

/** The user's own edits, so that they can be taken back where no editor has the focus, or the file is in none. */
export class History {
  readonly done: UndoStep[] = [];
  readonly undone: UndoStep[] = [];
  #open: UndoStep | undefined;

  record(change: FileChange): void {
    if (this.#open) this.#open.push(change);
    else this.#push([change]);
  }

  /** Makes one step of all that an action changes. */
  async asOneStep<T>(action: () => Promise<T>): Promise<T> {
    if (this.#open) return action();
    const step: UndoStep = [];
    this.#open = step;
    try {
      return await action();
    } finally {
      this.#open = undefined;
      if (step.length > 0) this.#push(step);
    }
  }

  forget(step: UndoStep): void {
    for (const steps of [this.done, this.undone]) if (steps.includes(step)) steps.splice(steps.indexOf(step), 1);
  }

  #push(step: UndoStep): void {
    const { done } = this;
    this.undone.length = 0;
    done.push(step);
    while (done.length > MOST_STEPS || (done.length > FEWEST_STEPS && sizeOf(done) > MOST_CHARACTERS)) done.shift();
  }
}
