import * as vscode from 'vscode';
import { categoryAt, usesOf } from '../../../core/assist/category-uses';
import { CODES, PROPERTIES } from '../../../core/assist/vocabulary';
import { t } from '../../../core/base/l10n';
import { counted } from '../../../core/base/strings';
import type { Located } from '../../../core/schedule/calendar';
import { firstDayOf } from '../../../core/schedule/occurrences';
import { isDated, isSeries, isShown } from '../../../core/syntax/entry';
import { type AptFile, entryAt, lineText, partAt } from '../../../core/syntax/file';
import { nextOccurrences } from '../../../core/wording/next-dates';
import { extentText } from '../../../core/wording/occurrence-text';
import { relativeDay } from '../../../core/wording/phrases';
import type { Planner } from '../../planner/planner';
import { entryMarkdown } from '../../shared/entry-markdown';
import { escapeMarkdown } from '../../workbench/plain';

const NEXT_DATES = 5;

export function registerHover(planner: Planner): vscode.Disposable {
  return vscode.languages.registerHoverProvider('apt', {
    async provideHover(document, { line, character }) {
      const calendar = await planner.reader.ofDocument(document);
      const entry = entryAt(calendar.file, line);
      const term = termAt(calendar.file, line, character);
      const contents = term ? [new vscode.MarkdownString(escapeMarkdown(term))] : [];
      if (entry?.line === line) contents.push(explanation(planner, { calendar, entry }));
      return contents.length > 0 ? new vscode.Hover(contents) : undefined;
    },
  });
}

/** What the code, category or property under the pointer means. */
function termAt(file: AptFile, line: number, column: number): string | undefined {
  const use = categoryAt(file, line, column);
  if (use) {
    const entries = usesOf(file, use.code).filter((other) => file.kinds[other.line] === 'entry').length;
    return t`Category ${file.categories.get(use.code)?.label ?? use.code}: ${counted(entries, t`entry`, t`entries`)}`;
  }
  const entry = entryAt(file, line);
  const part = partAt(file, line, column);
  const code = entry?.line === line ? entry.codes.find(({ start, end }) => start <= column && column < end) : undefined;
  const written =
    part?.kind === 'property' ? lineText(file, line).slice(part.start, part.end).toLowerCase() : undefined;
  return (code ? CODES[code.name] : Object.values(PROPERTIES).find(({ label }) => label === written))?.meaning;
}

function explanation({ clock }: Planner, located: Located): vscode.MarkdownString {
  const { today, formats } = clock;
  const { entry } = located;
  if (!isDated(entry) || !isShown(entry)) return entryMarkdown(located, today);
  const next = nextOccurrences(located, clock, NEXT_DATES);
  const rows = next.map((occurrence) => {
    const text = `${extentText(occurrence, formats, today)} (${occurrence.done ? t`done` : relativeDay(firstDayOf(occurrence), today)})`;
    return `- ${escapeMarkdown(text)}`;
  });
  const heading = `Next${entry.time?.zone ? t`, in your time` : ''}:`;
  const none = isSeries(entry) ? t`No more dates` : t`This is in the past`;
  const dates = rows.length > 0 ? `${heading}\n${rows.join('\n')}` : none;
  return entryMarkdown({ ...located, occurrence: next[0] }, today, dates);
}
