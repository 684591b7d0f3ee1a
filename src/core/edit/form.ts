import { t } from '../base/l10n';
import { Refusal } from '../base/refusal';
import { capitalized } from '../base/strings';
import type { Entry, EntryData } from '../syntax/entry';
import type { AptFile } from '../syntax/file';
import { parseApt } from '../syntax/parse';
import type { Problem } from '../syntax/source';
import { changedLines } from './change-entry';
import { Revision } from './revision';
import { type Scope, takeOut } from './series';
import type { Target } from './target';
import { editedLines } from './text-edit';

/** The text in the form, read as it would be in its file. */
export interface FormText {
  readonly file: AptFile;
  /** Missing while the text is not exactly one good entry. */
  readonly entry: Entry | undefined;
  readonly problems: readonly Problem[];
}

export function readFormText(text: string, settings: readonly string[]): FormText {
  const file = parseApt([text.trim(), ...settings].join('\n'));
  const own = file.kinds.slice(0, file.kinds.length - settings.length);
  const stray = own.findIndex((kind, line) =>
    line === 0 ? kind !== 'entry' && kind !== 'broken' : !['continuation', 'comment', 'blank'].includes(kind),
  );
  const message =
    stray === 0
      ? t`An entry begins with a date, a repeat or *`
      : t`Line ${stray + 1} is not part of the entry: notes begin with &`;
  // Saving defines the categories that are new.
  const problems = file.problems.filter(
    (problem) =>
      problem.severity !== 'hint' && !problem.fixes.some((fix) => 'fileLine' in fix && fix.fileLine.startsWith('\\C')),
  );
  if (stray >= 0) problems.unshift({ line: stray, start: 0, end: 0, severity: 'error', message, fixes: [] });
  return { file, problems, entry: problems.some(({ severity }) => severity === 'error') ? undefined : file.entries[0] };
}

/** The form's text after a change in its fields. */
export const formTextFor = ({ file, entry }: FormText, data: EntryData): string =>
  entry ? changedLines(file, entry, data).join('\n') : '';

export const ownText = ({ calendar, entry }: Target): string =>
  editedLines(calendar.file, entry.line, entry.lastLine, []).join('\n');

/** What the form opens with. */
export function textToEdit(target: Target, scope: Scope): string {
  const revision = new Revision(target.calendar);
  const part = takeOut(revision, target, scope);
  return part ? revision.linesOf(part, target.entry).join('\n') : ownText(target);
}

/** Saves the form's lines exactly as they are. `opened` is the entry's own text when the form opened. */
export function saveForm(
  revision: Revision,
  target: Target,
  scope: Scope,
  opened: string,
  lines: readonly string[],
): void {
  if (ownText(target) !== opened)
    throw new Refusal(
      t`This entry has changed in the file since the form opened. Copy what you need, and open it again.`,
    );
  if (takeOut(revision, target, scope)) revision.addLines(lines, target.entry);
  else revision.rewrite(target.entry, lines);
}

export function defineCategories(revision: Revision, { categories }: EntryData): void {
  for (const code of categories) revision.defineCategory(code, capitalized(code.toLowerCase()));
}
