import * as vscode from 'vscode';
import { freshEntries } from '../../core/edit/fresh';
import type { Target } from '../../core/edit/target';
import type { Located } from '../../core/schedule/calendar';
import type { UndoStep } from '../calendars/history';
import type { CalendarReader } from '../calendars/reader';

export interface Deletion {
  readonly step: UndoStep;
  /** Asked each time, since private titles may have been masked meanwhile. */
  readonly text: () => string;
}

/** What the user's own commands have done, for the calendar panel to show. */
export class Outcomes implements vscode.Disposable {
  readonly #placed = new vscode.EventEmitter<readonly Target[]>();
  /** Entries or occurrences were created, or put somewhere. */
  readonly onDidPlace = this.#placed.event;
  readonly deletedInPanel = new vscode.EventEmitter<Deletion>();

  constructor(readonly reader: CalendarReader) {}

  /** Runs an edit of these calendars, and tells of the entries that it adds or changes, or of those that `pick` gives. */
  async placing(
    ids: readonly string[],
    edit: () => Promise<void>,
    pick = (fresh: readonly Located[]): readonly Target[] => fresh,
  ): Promise<void> {
    const read = (id: string) => this.reader.read(vscode.Uri.parse(id));
    const before = await Promise.all([...new Set(ids)].map(read));
    await edit();
    const fresh: Located[] = [];
    for (const calendar of before) fresh.push(...freshEntries(calendar, await read(calendar.id)));
    if (fresh.length > 0) this.#placed.fire(pick(fresh));
  }

  dispose(): void {
    this.#placed.dispose();
    this.deletedInPanel.dispose();
  }
}
