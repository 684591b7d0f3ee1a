import { isHtml, markdownOf, markdownOfMixed } from './html';

/** Each line is searched for in the whole of the other version. */
const MOST_COMPARED = 500;
const OUTLOOK_LINK = /<((?:https?|mailto|tel):[^<>\s]*)>/gi;

/** Lines before the first tag and after the last stay as they are: the user may have written them. */
export function withoutHtml(notes: readonly string[]): readonly string[] {
  if (!isHtml(notes.join('\n'))) return notes;
  const first = notes.findIndex((line) => /<[a-z!/]/i.test(line));
  const last = notes.findLastIndex((line) => /<[a-z/][^<>]*>/i.test(line));
  const end = last < first ? notes.length : last + 1;
  return [...notes.slice(0, first), ...markdownOfMixed(notes.slice(first, end)), ...notes.slice(end)];
}

const wordsOf = (text: string): string => text.replace(/[^\p{L}\p{N}\p{So}]+/gu, '').toLowerCase();

/** The HTML version of some notes as Markdown, and then those of them that it lacks. */
export function withHtmlVersion(notes: readonly string[], html: string): readonly string[] {
  if (notes.length > MOST_COMPARED) return notes;
  const lines = markdownOf(html);
  if (lines.length === 0) return notes;
  const markdown = lines.join('\n');
  const words = wordsOf(markdown.replace(/\]\([^\s\]]+\)/g, ''));
  const isCovered = (note: string): boolean => {
    const links = Array.from(note.matchAll(OUTLOOK_LINK), ([, link = '']) => link.replace(/^mailto:/i, ''));
    const bare = note.replace(OUTLOOK_LINK, '').replace(/\[cid:[^[\]]*\]/g, '');
    if (markdown.includes(note.trim())) return true;
    return words.includes(wordsOf(bare)) && links.every((link) => markdown.includes(link));
  };
  const others = notes.filter((note) => !isCovered(note));
  return others.length > 0 ? [...lines, '', ...others] : lines;
}
