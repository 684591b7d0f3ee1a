import Turndown from 'turndown';
import { isSafeLink } from '../../base/links';
import { cleaned } from '../common/imported';

const BLOCKS = 'html|head|body|div|p|ul|ol|li|dl|dt|dd|table|thead|tbody|tfoot|tr|td|th|h[1-6]|blockquote|hr|center';
const INLINES = 'a|b|i|u|s|em|strong|span|font|br|wbr|img|pre|code|sub|sup|small|big|strike|del|ins|mark|html-blob';
const OTHERS = 'style|script|title|meta|link|base|xml|col|colgroup|caption|section|article|header|footer|[ovwm]:\\w+';
const NAMES = `${BLOCKS}|${INLINES}|${OTHERS}`;
const TAG = new RegExp(`<(/?)(${NAMES})(?:\\s[^<>]*)?/?>`, 'gi');
/** Plain text may hold `a <b> c` or `<ada@example.com>`, but hardly one of these. */
const SURE_TAG = new RegExp(`</(?:${NAMES})>|<br ?/?>|<(?:a|img)\\s[^<>]*(?:href|src)=`, 'i');
const NOT_A_TAG = new RegExp(`<(?![!?]|/?(?:${NAMES})(?:\\s[^<>]*)?/?>)`, 'gi');
const ENDS_IN_BLOCK = new RegExp(`</?(?:${BLOCKS}|br)(?:\\s[^<>]*)?/?>$`, 'i');
const STARTS_WITH_BLOCK = new RegExp(`^\\s*</?(?:${BLOCKS})[\\s/>]`, 'i');
const NEEDS_NO_END = /^(?:br|wbr|img|hr|meta|link|base|col|p|li|tr|td|th)$/;

/** Past these, the library takes seconds or runs out of stack, so the tags are only taken out. */
const MAX_LENGTH = 200_000;
const MAX_TAGS = 4000;
const MAX_DEPTH = 60;
/** The library takes time by the square of a run of spaces. */
const MAX_SPACES = 200;
const SPACES = /(?:\s|&\w{1,6}sp;|&#160;|&#xa0;)+/gi;

const ENTITIES: Readonly<Record<string, string>> = { nbsp: ' ', amp: '&', lt: '<', gt: '>', quot: '"', '#39': "'" };

/** Tags that are quoted as code do not count. */
export const isHtml = (text: string): boolean => text.includes('<') && SURE_TAG.test(text.replace(/`[^`]*`/g, ''));

/** What the rules use of a DOM element, for which core has no types. */
interface Tag {
  readonly parentNode: Tag | null;
  getAttribute(name: string): string | null;
}

const attributeOf = (tag: unknown, name: string): string => (tag as Tag).getAttribute(name)?.trim() ?? '';

function link(content: string, tag: unknown): string {
  const target = attributeOf(tag, 'href').replaceAll(' ', '%20');
  const label = content.replace(/\s+/g, ' ').trim();
  if (!isSafeLink(target)) return content;
  if (label === '' || label === target) return target;
  if (target === `mailto:${label}`) return label;
  return `[${label.replace(/[[\]\\]/g, '\\$&')}](${target.replace(/[()]/g, '\\$&')})`;
}

/** Tags without an end can nest too, which only the parsed tree shows. The library asks this on its way down. */
function stopIfTooDeep(tag: unknown): false {
  let depth = 0;
  for (let above = (tag as Tag).parentNode; above; above = above.parentNode) depth++;
  if (depth > MAX_DEPTH) throw new RangeError('HTML nests too deeply');
  return false;
}

function createConverter(): Turndown {
  const made = new Turndown({ headingStyle: 'atx', bulletListMarker: '-', emDelimiter: '*', hr: '---', br: '' });
  // As in a plain description. A backslash would also spoil a bare link or a passcode.
  made.escape = (text) => text;
  return made
    .remove(['head', 'title', 'style', 'script'])
    .addRule('image', { filter: 'img', replacement: (_, tag) => attributeOf(tag, 'alt') })
    .addRule('link', { filter: 'a', replacement: link })
    .addRule('cell', { filter: ['td', 'th'], replacement: (content) => `${content.trim()} ` })
    .addRule('row', { filter: 'tr', replacement: (content) => `\n${content.trim()}\n` })
    .addRule('depth', { filter: stopIfTooDeep });
}

let converter: Turndown | undefined;

function isWithinBounds(html: string): boolean {
  if (html.length > MAX_LENGTH || html.split('<').length > MAX_TAGS) return false;
  const open = new Map<string, number>();
  let depth = 0;
  for (const [, slash, written = ''] of html.matchAll(TAG)) {
    const name = written.toLowerCase();
    const count = open.get(name) ?? 0;
    if (NEEDS_NO_END.test(name) || (slash && count === 0)) continue;
    const step = slash ? -1 : 1;
    open.set(name, count + step);
    depth += step;
    if (depth > MAX_DEPTH) return false;
  }
  return true;
}

/** Keeps the words, the line breaks and where the links go. */
function withoutTags(html: string): string {
  const replacement = (tag: string): string => {
    const target = /^<a\s(?:[^<>]*\s)?href="([^"]*)"/i.exec(tag)?.[1];
    if (target !== undefined && isSafeLink(target)) return ` ${target} `;
    return ENDS_IN_BLOCK.test(tag) ? '\n' : '';
  };
  return html
    .replace(/<(style|script)\b[^<]*/gi, '')
    .replace(/\s+/g, ' ')
    .replace(/<[^<>]*>/g, replacement)
    .replace(/&(#?\w+);/g, (whole, name: string) => (Object.hasOwn(ENTITIES, name) ? (ENTITIES[name] ?? '') : whole));
}

function converted(html: string): string {
  if (!isWithinBounds(html)) return withoutTags(html);
  converter ??= createConverter();
  try {
    return converter.turndown(html.replace(SPACES, (run) => (run.length > MAX_SPACES ? ' ' : run)));
  } catch {
    return withoutTags(html);
  }
}

/** HTML as lines of Markdown. An image leaves only its description. */
export function markdownOf(html: string): string[] {
  const lines = cleaned(converted(html.replace(NOT_A_TAG, '&lt;')))
    .replaceAll('\u00a0', ' ')
    .split('\n')
    .map((line) => line.trimEnd().replace(/^( *(?:-|\d+\.)) {2,3}/, '$1 '));
  const text = lines
    .join('\n')
    .replace(/\n{3,}/g, '\n\n')
    .trim();
  return text === '' ? [] : text.split('\n');
}

/** Google mixes tags with plain line breaks, which count unless a tag beside them breaks the line already. */
export function markdownOfMixed(lines: readonly string[]): string[] {
  const whole = lines.join('\n');
  if (/<(?:html|body)[\s>]/i.test(whole)) return markdownOf(whole);
  const joined = whole.replace(TAG, (tag) => tag.replaceAll('\n', ' ')).split('\n');
  const withBreak = (line: string, at: number): string =>
    ENDS_IN_BLOCK.test(line) || STARTS_WITH_BLOCK.test(joined[at + 1] ?? '') ? line : `${line}<br>`;
  return markdownOf(joined.map(withBreak).join(' '));
}
