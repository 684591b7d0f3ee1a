import { computed, signal } from '@preact/signals';
import { messageOf } from '../../../core/base/refusal';
import { type FormText, formTextFor, readFormText } from '../../../core/edit/form';
import { blankEntry, type EntryData, type Properties } from '../../../core/syntax/entry';
import type { FormPreview, FormRequest } from '../../../protocol/calendar';
import { form } from '../state/state';

/** The state of one form. In the fields, the text follows from them; in the text, they follow from it. */
export class Session {
  readonly typedText = signal<string | undefined>(undefined);
  readonly data = signal<EntryData>(blankEntry());
  readonly file = signal('');
  readonly preview = signal<FormPreview>({ next: '', clashes: [] });
  readonly saving = signal(false);
  readonly fault = signal<string | undefined>(undefined);
  /** The text that the fields last came from, whose spelling they keep. */
  readonly #base = signal<FormText | undefined>(undefined);

  readonly written = computed((): { text: string; fault?: string } => {
    try {
      return { text: this.typedText.value ?? (this.#base.value ? formTextFor(this.#base.value, this.data.value) : '') };
    } catch (error) {
      return { text: '', fault: messageOf(error) };
    }
  });
  readonly read = computed(() => readFormText(this.written.value.text, this.request.settings));

  constructor(readonly request: FormRequest) {
    this.file.value = request.file;
    this.typedText.value = request.text;
    this.showFields();
  }

  get isChanged(): boolean {
    return this.written.value.text.trim() !== this.request.text.trim() || this.file.value !== this.request.file;
  }

  /** Possible only while the text is a good entry. */
  showFields(): void {
    const read = this.read.value;
    if (!read.entry) return;
    this.#base.value = read;
    this.data.value = read.entry;
    this.typedText.value = undefined;
  }

  showText(): void {
    if (!this.written.value.fault) this.typedText.value = this.written.value.text;
  }

  readonly change = (change: Partial<EntryData>): void => {
    this.data.value = { ...this.data.value, ...change };
    this.fault.value = undefined;
  };

  readonly changeProperties = (change: Properties): void =>
    this.change({ properties: { ...this.data.value.properties, ...change } });
}

let current: Session | undefined;

export function startSession(request: FormRequest): Session {
  current = new Session(request);
  return current;
}

export function receivePreview(id: number, preview: FormPreview): void {
  if (current?.request.id === id) current.preview.value = preview;
}

/** After a fault the form stays open, so that nothing typed is lost. */
export function receiveSaved(id: number, fault: string | undefined): void {
  if (current?.request.id !== id) return;
  current.saving.value = false;
  current.fault.value = fault;
  if (fault === undefined) form.value = undefined;
}
