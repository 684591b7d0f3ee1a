import * as vscode from 'vscode';
import { t } from '../../core/base/l10n';
import { NO_TITLE, shortened } from '../../core/base/strings';
import type { Located } from '../../core/schedule/calendar';
import type { Occurrence } from '../../core/schedule/occurrences';
import { shownTitle } from '../../core/schedule/titles';
import { isDated } from '../../core/syntax/entry';
import type { Day } from '../../core/time/day';
import { explainDetails, explainWhen } from '../../core/wording/explain';
import { escapeMarkdown, notesMarkdown } from '../workbench/plain';
import { ROOM } from '../workbench/room';

/** An entry in plain words, for a hover or a tooltip. `more` are further paragraphs, already escaped. */
export function entryMarkdown(
  subject: Located & { occurrence?: Occurrence | undefined },
  today: Day,
  ...more: string[]
): vscode.MarkdownString {
  const { calendar, entry } = subject;
  const { at, url } = entry.properties;
  const details = explainDetails(entry, (code) => calendar.file.categories.get(code)?.label ?? code);
  const undated = entry.task ? t`A task without a date` : t`A note`;
  const lines = [isDated(entry) ? explainWhen(entry) : undated, at?.join(', '), url, details.join(' · ')];
  const paragraphs = [
    `**${escapeMarkdown(shortened(shownTitle(subject, today), ROOM.listRow) || NO_TITLE)}**`,
    lines.flatMap((line) => (line ? escapeMarkdown(shortened(line, ROOM.hoverLine)) : [])).join('  \n'),
    ...more,
    ...(entry.notes.length > 0 ? ['---', notesMarkdown(entry.notes)] : []),
  ];
  const markdown = new vscode.MarkdownString(paragraphs.join('\n\n'));
  markdown.supportHtml = true;
  return markdown;
}
