import type { ToPage } from '../../../protocol/calendar';
import type { Deletion } from '../../planner/outcomes';
import type { Planner } from '../../planner/planner';
import { undoDeletion } from '../../shared/undo-deletion';

/** The panel's offer to take back its last deletion. */
export class PanelUndo {
  #deletion: Deletion | undefined;
  #id = 0;

  constructor(readonly planner: Planner) {}

  open(deletion: Deletion): void {
    this.#deletion = deletion;
    this.#id++;
  }

  /** The offer ends when the deletion is taken back in another way. */
  get message(): ToPage {
    if (this.#deletion && !this.planner.writer.history.done.includes(this.#deletion.step)) this.#deletion = undefined;
    return { type: 'undoOffer', offer: this.#deletion && { id: this.#id, text: this.#deletion.text() } };
  }

  async answer(id: number, undo: boolean): Promise<void> {
    const deletion = id === this.#id ? this.#deletion : undefined;
    if (!deletion) return;
    this.#deletion = undefined;
    if (undo) await undoDeletion(this.planner, deletion);
  }
}
