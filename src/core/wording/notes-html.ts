import MarkdownIt from 'markdown-it';
import { isSafeLink } from '../base/links';

let renderer: ReturnType<typeof MarkdownIt> | undefined;

function createRenderer(): ReturnType<typeof MarkdownIt> {
  // Notes may come from other people's calendars: no HTML, no image to fetch, no link that runs a command.
  const markdown = new MarkdownIt({ html: false, linkify: true, breaks: true }).disable('image');
  markdown.validateLink = isSafeLink;
  // Its own would re-encode signs that a passcode may hold.
  markdown.normalizeLink = (url) => url.replaceAll(' ', '%20');
  return markdown;
}

export const notesHtml = (markdown: string): string => (renderer ??= createRenderer()).render(markdown);
