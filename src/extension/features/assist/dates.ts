import * as vscode from 'vscode';
import { t } from '../../../core/base/l10n';
import { Refusal } from '../../../core/base/refusal';
import { datesOn, shiftDate } from '../../../core/edit/dates';
import { entryAt } from '../../../core/syntax/file';
import { civil, DAYS_IN_WEEK, isoDay } from '../../../core/time/day';
import { clockText } from '../../../core/time/wall';
import type { Planner } from '../../planner/planner';
import { registerCommands } from '../../workbench/messages';

/** Commands that are a way of typing, so they leave saving to the user. */
export function registerDateCommands({ reader, writer, clock }: Planner): vscode.Disposable {
  const insert = (text: string): unknown => {
    const editor = vscode.window.activeTextEditor;
    return editor?.insertSnippet(new vscode.SnippetString().appendText(text));
  };
  const move = (days: number) => async () => {
    const editor = vscode.window.activeTextEditor;
    if (editor?.document.languageId !== 'apt') return;
    const file = reader.fileOf(editor.document);
    const dates = editor.selections.flatMap(({ active: { line, character } }) => {
      const under = datesOn(file, line).filter(({ written }) => written.start <= character && character <= written.end);
      const entry = entryAt(file, line);
      // Away from any date, the entry's own moves: both ends of a span.
      return under.length > 0 || !entry ? under.slice(0, 1) : datesOn(file, entry.line, entry.whenSpan);
    });
    if (dates.length === 0) throw new Refusal(t`There is no date at the cursor.`);
    const distinct = new Map(dates.map((date) => [`${date.line} ${date.written.start}`, date]));
    const edits = [...distinct.values()].flatMap((date) => shiftDate(file, date, days, civil(clock.today).year));
    await writer.type(editor.document, edits);
  };
  return registerCommands({
    insertDate: () => insert(isoDay(clock.today)),
    insertTime: () => insert(clockText(clock.minute)),
    dayLater: move(1),
    dayEarlier: move(-1),
    weekLater: move(DAYS_IN_WEEK),
    weekEarlier: move(-DAYS_IN_WEEK),
  });
}
