import { notesHtml } from '../../core/wording/notes-html';

// Users' text stays text. Each place in the workbench that reads markup has its function here.

const ZERO_WIDTH_SPACE = '\u200b';

/** For notifications and input prompts, which make a link, even one that runs a command, of `[x](y)`. */
export const withoutLinks = (text: string): string => text.replaceAll('](', `]${ZERO_WIDTH_SPACE}(`);

/** For the status bar and quick picks, which make an icon of `$(name)`. */
export const withoutIcons = (text: string): string => text.replaceAll('$(', `$${ZERO_WIDTH_SPACE}(`);

/** For hovers and tooltips. */
export const escapeMarkdown = (text: string): string =>
  text.replace(/[!-/:-@[-`{-~]/g, '\\$&').replace(/[\r\n]+/g, ' ');

const LONGEST_NOTES = 10_000;

/** Notes for a hover, rendered here so that VS Code's own renderer never sees their images and links. */
export function notesMarkdown(notes: readonly string[]): string {
  // On one line, the whole is a single block of HTML, within which Markdown is not read again.
  const html = notesHtml(notes.join('\n').slice(0, LONGEST_NOTES)).replaceAll('\n', '&#10;');
  return `<div>${html}</div>`;
}
