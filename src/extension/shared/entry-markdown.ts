import * as vscode from 'vscode';
import { escapeHtml } from '../../core/base/html';
import { t } from '../../core/base/l10n';
import { NO_TITLE, shortened } from '../../core/base/strings';
import type { Located } from '../../core/schedule/calendar';
import { callLinksOf } from '../../core/schedule/call-links';
import type { Occurrence } from '../../core/schedule/occurrences';
import { shownTitle } from '../../core/schedule/titles';
import { isDated } from '../../core/syntax/entry';
import type { Day } from '../../core/time/day';
import { callText } from '../../core/wording/calls';
import { explainDetails, explainWhen } from '../../core/wording/explain';
import { linkedParts } from '../../core/wording/linked-text';
import { notesMarkdown } from '../workbench/notes-markdown';
import { escapeMarkdown } from '../workbench/plain';
import { ROOM } from '../workbench/room';
import { setting } from '../workbench/settings';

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
  const calls = callLinksOf(entry, setting('meetings.hosts'));
  const lines = [
    plainLine(isDated(entry) ? explainWhen(entry) : undated),
    calls.length > 0 && plainLine(callText(calls)),
    at && placeLine(at.join(', ')),
    url && plainLine(url),
    plainLine(details.join(' · ')),
  ];
  const paragraphs = [
    `**${escapeMarkdown(shortened(shownTitle(subject, today), ROOM.listRow) || NO_TITLE)}**`,
    lines.filter(Boolean).join('  \n'),
    ...more,
    ...(entry.notes.length > 0 ? ['---', notesMarkdown(entry.notes)] : []),
  ];
  const markdown = new vscode.MarkdownString(paragraphs.join('\n\n'));
  markdown.supportHtml = true;
  return markdown;
}

const plainLine = (text: string): string => escapeMarkdown(shortened(text, ROOM.hoverLine));

function placeLine(place: string): string {
  // A link that is cut short would lead somewhere else.
  if (place.length > ROOM.hoverLine) return plainLine(place);
  const parts = linkedParts(place).map(({ text, isLink }) =>
    isLink ? `<a href="${escapeHtml(text)}">${escapeMarkdown(text)}</a>` : escapeMarkdown(text),
  );
  return parts.join('');
}
