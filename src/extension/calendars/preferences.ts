import * as v from 'valibot';
import * as vscode from 'vscode';
import { startsHidden } from '../workbench/paths';
import { pathsOf } from './same-file';
import { PREFERENCES_KEY } from './stored-countdown';

const fileSchema = v.object({
  hidden: v.optional(v.boolean()),
  muted: v.optional(v.boolean()),
  readOnly: v.optional(v.boolean()),
  color: v.optional(v.union([v.number(), v.string()])),
});

const storedSchema = v.object({
  version: v.literal(1),
  files: v.record(v.string(), fileSchema),
  hiddenCategories: v.array(v.string()),
  pins: v.optional(v.array(v.number())),
});

export type FilePreferences = Readonly<v.InferOutput<typeof fileSchema>>;
type Stored = v.InferOutput<typeof storedSchema>;

/** What the Calendars tree sets. It is the user's own view, so it stays out of files that others share. */
export class Preferences implements vscode.Disposable {
  readonly #change = new vscode.EventEmitter<void>();
  readonly onDidChange = this.#change.event;
  #stored: Stored;
  // Another window may have changed them.
  readonly #focus = vscode.window.onDidChangeWindowState(({ focused }) => focused && this.#adopt(this.#read()));

  constructor(readonly memento: vscode.Memento) {
    this.#stored = this.#read();
  }

  of(id: string): FilePreferences {
    return this.#stored.files[id] ?? {};
  }

  isHidden(id: string): boolean {
    return this.of(id).hidden ?? startsHidden(vscode.Uri.parse(id));
  }

  get hiddenCategories(): readonly string[] {
    return this.#stored.hiddenCategories;
  }

  /** Days that the user has marked to come back to. */
  get pins(): readonly number[] {
    return this.#stored.pins ?? [];
  }

  togglePin(day: number): Promise<void> {
    const pins = this.pins.includes(day)
      ? this.pins.filter((pin) => pin !== day)
      : [...this.pins, day].sort((a, b) => a - b);
    return this.#write({ ...this.#stored, pins });
  }

  update(id: string, change: FilePreferences): Promise<void> {
    const files = { ...this.#stored.files };
    for (const path of pathsOf(vscode.Uri.parse(id))) files[path.toString()] = { ...this.of(id), ...change };
    return this.#write({ ...this.#stored, files });
  }

  setCategoryHidden(code: string, hidden: boolean): Promise<void> {
    const others = this.hiddenCategories.filter((other) => other !== code);
    return this.#write({ ...this.#stored, hiddenCategories: hidden ? [...others, code] : others });
  }

  dispose(): void {
    this.#focus.dispose();
    this.#change.dispose();
  }

  #read(): Stored {
    const stored = this.memento.get(PREFERENCES_KEY);
    return v.is(storedSchema, stored) ? stored : { version: 1, files: {}, hiddenCategories: [] };
  }

  async #write(stored: Stored): Promise<void> {
    this.#adopt(stored);
    await this.memento.update(PREFERENCES_KEY, stored);
  }

  #adopt(stored: Stored): void {
    if (JSON.stringify(stored) === JSON.stringify(this.#stored)) return;
    this.#stored = stored;
    this.#change.fire();
  }
}
