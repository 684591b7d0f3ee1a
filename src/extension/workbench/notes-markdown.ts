import { notesHtml } from '../../core/wording/notes-html';

const LONGEST_NOTES = 10_000;

/** Notes for a hover, rendered here so that VS Code's own renderer never sees their images and links. */
export function notesMarkdown(notes: readonly string[]): string {
  // On one line, the whole is a single block of HTML, within which Markdown is not read again.
  const html = notesHtml(notes.join('\n').slice(0, LONGEST_NOTES)).replaceAll('\n', '&#10;');
  return `<div>${html}</div>`;
}
