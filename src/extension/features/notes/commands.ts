import * as vscode from 'vscode';
import { t } from '../../../core/base/l10n';
import { messageOf, Refusal } from '../../../core/base/refusal';
import { shortened } from '../../../core/base/strings';
import { giveDate, moveNote, noteMarkdown, type NotePlace } from '../../../core/edit/notes';
import { refTo, resolve, type Target, type TargetRef } from '../../../core/edit/target';
import { masked } from '../../../core/filter/mask';
import { type Entry, type EntryData, isDated } from '../../../core/syntax/entry';
import { type AptFile, entryAt } from '../../../core/syntax/file';
import { parseApt } from '../../../core/syntax/parse';
import { settingLines } from '../../../core/syntax/write';
import { explainWhen } from '../../../core/wording/explain';
import { notesHtml } from '../../../core/wording/notes-html';
import type { Planner } from '../../planner/planner';
import { chooseTargets } from '../../shared/choose-entry';
import { registerCommands } from '../../workbench/messages';
import { withoutLinks } from '../../workbench/plain';
import { showInputBox } from '../../workbench/prompts';
import { ROOM } from '../../workbench/room';

/** Moves a note to a place that is worked out from the file as it is then. */
export function relocate(
  { writer }: Planner,
  ref: TargetRef,
  placeOf: (note: Target) => NotePlace | undefined,
): Promise<void> {
  return writer.edit(vscode.Uri.parse(ref.calendar), (calendar) => {
    const note = resolve(calendar, ref);
    if (isDated(note.entry)) throw new Refusal(t`Only entries without a date can be nested.`);
    const place = placeOf(note);
    return place ? moveNote(calendar.file, note.entry, place) : [];
  });
}

const siblingsOf = ({ table }: AptFile, note: Entry): Entry[] =>
  table
    .unusual((other) => !isDated(other))
    .filter((other) => !other.deleted && other.parent === note.parent && other.task === note.task);

const beside =
  (side: NotePlace['side'], step: number) =>
  ({ calendar, entry }: Target): NotePlace | undefined => {
    const siblings = siblingsOf(calendar.file, entry);
    const other = siblings[siblings.indexOf(entry) + step];
    return other && { side, other };
  };

export function registerNoteCommands(planner: Planner): vscode.Disposable {
  const { writer } = planner;
  const preview = new NotePreview(planner);
  const onOne =
    (title: string, action: (target: Target, title: string) => unknown) =>
    async (...args: unknown[]) => {
      const [target] = await chooseTargets(planner, args, title);
      if (target) await action(target, title);
    };
  const moving = (placeOf: (note: Target) => NotePlace | undefined) =>
    onOne(t`Move`, (target) => relocate(planner, refTo(target), placeOf));
  const commands = registerCommands({
    moveUp: moving(beside('before', -1)),
    moveDown: moving(beside('after', 1)),
    nest: moving(beside('into', -1)),
    unnest: moving(({ entry }) => entry.parent && { side: 'after', other: entry.parent }),
    previewNote: onOne(t`Preview`, (target) => preview.show(target)),
    turnIntoTask: onOne(t`Turn into a Task`, (target) =>
      writer.revise([refTo(target)], (revision, { entry }) =>
        revision.change(entry, { nag: true, mondaysOnly: false }),
      ),
    ),
    rename: onOne(t`Rename`, async (target, heading) => {
      const title = (await showInputBox({ title: heading, value: target.entry.title }))?.trim();
      if (title) await writer.revise([refTo(target)], (revision, { entry }) => revision.change(entry, { title }));
    }),
    turnIntoAppointment: onOne(t`Turn into an Appointment`, async (target, title) => {
      const schedule = await askSchedule(planner, target.calendar.file, title);
      if (schedule) await writer.revise([refTo(target)], (revision, { entry }) => giveDate(revision, entry, schedule));
    }),
  });
  return vscode.Disposable.from(commands, preview);
}

async function askSchedule({ clock }: Planner, file: AptFile, title: string): Promise<Partial<EntryData> | undefined> {
  const { draftsFor } = await import('../../../core/quick-add/quick-add');
  const read = (text: string): Entry => {
    const [entry] = parseApt(
      [...draftsFor(`${text} "it"`, file, clock)[0].lines, ...settingLines(file.settings)].join('\n'),
    ).entries;
    if (!entry || !isDated(entry) || entry.title !== '"it"')
      throw new Refusal(t`Say only when, such as friday 3pm or every Monday`);
    return entry;
  };
  const validateInput = (text: string): vscode.InputBoxValidationMessage => {
    try {
      return { message: withoutLinks(explainWhen(read(text))), severity: vscode.InputBoxValidationSeverity.Info };
    } catch (error) {
      return { message: withoutLinks(messageOf(error)), severity: vscode.InputBoxValidationSeverity.Error };
    }
  };
  const text = await showInputBox({ title, prompt: t`When? Such as friday 3pm`, validateInput });
  if (!text) return undefined;
  const { when, time, extraDays, first, last, count, move } = read(text);
  return { when, time, extraDays, first, last, count, move, nag: false };
}

/** A page without scripts that follows the note as it is edited. */
class NotePreview implements vscode.Disposable {
  #panel: vscode.WebviewPanel | undefined;
  #ref: TargetRef | undefined;
  readonly #listener: vscode.Disposable;

  constructor(readonly planner: Planner) {
    this.#listener = planner.onDidChange(() => this.#refresh());
  }

  show(target: Target): void {
    this.#panel ??= vscode.window.createWebviewPanel('daybook.note', t`Note`, {
      viewColumn: vscode.ViewColumn.Beside,
      preserveFocus: true,
    });
    this.#panel.onDidDispose(() => (this.#panel = undefined));
    this.#panel.reveal(undefined, true);
    this.#render(target);
  }

  dispose(): void {
    this.#listener.dispose();
  }

  #refresh(): void {
    const ref = this.#ref;
    const calendar = ref && this.#panel && this.planner.store.fileAt(ref.calendar)?.calendar;
    if (!ref || !calendar) return;
    try {
      this.#render(resolve(calendar, ref));
    } catch {
      // Its first line is being edited.
      const entry = entryAt(calendar.file, ref.line);
      if (entry) this.#render({ calendar, entry });
    }
  }

  #render({ calendar, entry }: Target): void {
    if (!this.#panel) return;
    this.#ref = refTo({ calendar, entry });
    const { file } = this.planner.isMasking ? masked(calendar) : calendar;
    const note = entryAt(file, entry.line) ?? entry;
    this.#panel.title = shortened(note.title, ROOM.tab);
    const head = `<meta charset="utf-8"><meta http-equiv="Content-Security-Policy" content="default-src 'none'"><title>Note</title>`;
    this.#panel.webview.html = `<!DOCTYPE html><html lang="en"><head>${head}</head><body>${notesHtml(noteMarkdown(file, note))}</body></html>`;
  }
}
