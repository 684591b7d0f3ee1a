// Users' text stays text. Each place in the workbench that reads markup has its function here, and notes
// have theirs in notes-markdown.ts.

const ZERO_WIDTH_SPACE = '\u200b';

/** For notifications and input prompts, which make a link, even one that runs a command, of `[x](y)`. */
export const withoutLinks = (text: string): string => text.replaceAll('](', `]${ZERO_WIDTH_SPACE}(`);

/** For the status bar and quick picks, which make an icon of `$(name)`. */
export const withoutIcons = (text: string): string => text.replaceAll('$(', `$${ZERO_WIDTH_SPACE}(`);

/** For hovers and tooltips. */
export const escapeMarkdown = (text: string): string =>
  text.replace(/[!-/:-@[-`{-~]/g, '\\$&').replace(/[\r\n]+/g, ' ');
