import * as vscode from 'vscode';
import { t } from '../../../core/base/l10n';
import { Refusal } from '../../../core/base/refusal';
import { withOccurrence } from '../../../core/edit/bulk';
import { defineCategories, ownText, readFormText, saveForm, textToEdit } from '../../../core/edit/form';
import { regroup } from '../../../core/edit/notes';
import { type Extent, placementOf } from '../../../core/edit/reschedule';
import { revise } from '../../../core/edit/revision';
import type { Scope } from '../../../core/edit/series';
import { refTo, type Target, type TargetRef } from '../../../core/edit/target';
import { translateAs, translateEntry } from '../../../core/housekeeping/for-other-file';
import { Calendar, type Located } from '../../../core/schedule/calendar';
import { clashesOf } from '../../../core/schedule/free-time';
import { titleOf } from '../../../core/schedule/titles';
import { blankEntry, isSeries } from '../../../core/syntax/entry';
import { entryAt } from '../../../core/syntax/file';
import { settingLines, writeEntry } from '../../../core/syntax/write';
import { nextDatesText } from '../../../core/wording/next-dates';
import { extentText } from '../../../core/wording/occurrence-text';
import type { FormPreview, FormRequest } from '../../../protocol/calendar';
import type { Planner } from '../../planner/planner';
import { currentTargets, pickScope } from '../../shared/choose-entry';
import { fileToAddTo, rememberAddedTo, writableFiles } from '../../shared/choose-file';
import { named } from '../../shared/entry-actions';
import { cargoOf, transfer } from '../housekeeping/transfer';

interface OpenForm {
  readonly request: FormRequest;
  readonly editing?: { readonly ref: TargetRef; readonly scope: Scope; readonly opened: string };
}

const HEADINGS: Readonly<Partial<Record<Scope, string>>> = {
  one: t`Edit This Occurrence`,
  following: t`Edit This and Following`,
};
const MOST_CLASHES = 3;
const NEXT_DATES = 4;

/** The extension's side of the form: what it opens with, what it warns of, and saving it. */
export class Forms {
  readonly #sessions = new Map<number, OpenForm>();
  #opened = 0;

  constructor(readonly planner: Planner) {}

  async forNew(extent: Extent): Promise<FormRequest> {
    const { reader, clock } = this.planner;
    const calendar = await reader.read(await fileToAddTo(this.planner));
    const { day, time, extraDays } = placementOf(extent, undefined, clock.zone);
    const text = writeEntry(
      { ...blankEntry(), when: { kind: 'once', day }, time, extraDays },
      calendar.file.settings,
    ).join('\n');
    return this.#open(t`New Entry`, calendar, text, true);
  }

  async forEntry(target: Target): Promise<FormRequest | undefined> {
    this.planner.writer.refuseIfReadOnly(vscode.Uri.parse(target.calendar.id));
    const scope = await pickScope([target], t`Edit ${named(this.planner, [target])}`);
    if (!scope) return undefined;
    const editing = { ref: refTo(target), scope, opened: ownText(target) };
    // Part of a series has to stay in the file of the rest.
    return this.#open(
      HEADINGS[scope] ?? (isSeries(target.entry) ? t`Edit Series` : t`Edit Entry`),
      target.calendar,
      textToEdit(target, scope),
      scope === 'all',
      editing,
    );
  }

  preview(id: number, text: string): FormPreview {
    const { clock, store } = this.planner;
    const { request, editing } = this.#session(id);
    const { file, entry } = readFormText(text, request.settings);
    if (!entry) return { next: '', clashes: [] };
    const calendar = new Calendar(request.file, file, store.fileAt(request.file)?.calendar?.isHoliday);
    const isItself = (other: Target): boolean =>
      other.calendar.id === editing?.ref.calendar && refTo(other).text === editing.ref.text;
    const others = clashesOf(
      calendar,
      { calendars: this.planner.outlook.calendars, zone: clock.zone },
      clock.today,
    ).filter((other) => !isItself(other));
    const clashes = others
      .slice(0, MOST_CLASHES)
      .map((other) => `${titleOf(other, clock.today)} (${extentText(other, clock.formats, clock.today)})`);
    return {
      next: isSeries(entry) || entry.time?.zone ? nextDatesText({ calendar, entry }, clock, NEXT_DATES) : '',
      clashes: others.length > MOST_CLASHES ? [...clashes, t`${others.length - MOST_CLASHES} more`] : clashes,
    };
  }

  async save(id: number, text: string, fileId: string): Promise<void> {
    const { planner } = this;
    const { request, editing } = this.#session(id);
    const { file, entry, problems } = readFormText(text, request.settings);
    if (!entry) throw new Refusal(problems[0]?.message ?? t`This is not an entry`);
    if (!request.files.some((offered) => offered.id === fileId))
      throw new Refusal(t`That file is not one of those offered`);
    const uri = vscode.Uri.parse(fileId);
    const edit = async (): Promise<void> => {
      if (!editing) {
        await planner.writer.edit(uri, (calendar) =>
          revise(calendar, (revision) => {
            defineCategories(revision, entry);
            revision.addLines(translateEntry(file, entry, calendar.file.settings));
          }),
        );
        return rememberAddedTo(planner, uri);
      }
      const [before] = await currentTargets(planner, [editing.ref]);
      await planner.writer.revise([editing.ref], (revision, target) => {
        if (fileId === request.file) defineCategories(revision, entry);
        // Only the entry as a whole has a parent and children.
        const next = editing.scope === 'all' ? regroup(revision, target.entry, entry) : entry;
        const lines = translateAs(file, entry, next, revision.calendar.file.settings);
        saveForm(revision, target, editing.scope, editing.opened, lines);
      });
      if (fileId !== request.file && before) await this.#moveSaved(request.file, before.entry.line, uri);
    };
    // Saving may also change the series that the entry is cut from, which stands above it, and its children.
    const pickSaved = (fresh: readonly Located[]): Target[] => {
      const saved = fresh.findLast((located) => located.entry.title === entry.title);
      const day = editing?.ref.day;
      if (!saved) return [];
      return [day === undefined ? saved : withOccurrence(saved, day, planner.clock.zone)];
    };
    await planner.outcomes.placing([fileId], () => planner.writer.history.asOneStep(edit), pickSaved);
    this.#sessions.delete(id);
  }

  async #moveSaved(from: string, line: number, to: vscode.Uri): Promise<void> {
    const uri = vscode.Uri.parse(from);
    const calendar = await this.planner.reader.read(uri);
    const entry = entryAt(calendar.file, line);
    if (entry) await transfer(this.planner, cargoOf(calendar, [entry]), to, 'Move', { asks: false });
  }

  #session(id: number): OpenForm {
    const session = this.#sessions.get(id);
    if (!session) throw new Refusal(t`This form is from before a restart. Copy its text, and open it again.`);
    return session;
  }

  #open(
    heading: string,
    calendar: Calendar,
    text: string,
    mayChangeFile: boolean,
    editing?: OpenForm['editing'],
  ): FormRequest {
    const own = { id: calendar.id, name: this.planner.store.fileAt(calendar.id)?.name ?? t`This file`, calendar };
    const others = mayChangeFile ? writableFiles(this.planner).filter(({ id }) => id !== calendar.id) : [];
    const files = [own, ...others].map(({ id, name, calendar: each }) => ({
      id,
      name,
      categories: [...(each?.file.categories.values() ?? [])].map(({ code, label, look }) => ({
        code,
        label,
        color: look.color,
      })),
    }));
    const request = {
      id: Date.now() + this.#opened++,
      heading,
      text,
      settings: settingLines(calendar.file.settings),
      file: calendar.id,
      files,
    };
    this.#sessions.set(request.id, { request, editing });
    return request;
  }
}
