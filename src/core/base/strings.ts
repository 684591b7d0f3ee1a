import { t, translated } from './l10n';

export const NO_TITLE = t`(no title)`;

/** `a`, `a and b`, `a, b and c`. */
export const listText = (items: readonly string[]): string =>
  items.length > 1 ? t`${items.slice(0, -1).join(', ')} and ${items.at(-1) ?? ''}` : items.join('');

export const capitalized = (text: string): string => text.charAt(0).toUpperCase() + text.slice(1);

/** Cuts between characters, never within one. */
export function shortened(text: string, most: number): string {
  const characters = Array.from(text.slice(0, 2 * most + 2));
  return characters.length > most
    ? `${characters
        .slice(0, most - 1)
        .join('')
        .trimEnd()}…`
    : text;
}

/** Several lines as one, such as an address. */
export const onOneLine = (text: string): string =>
  text
    .split('\n')
    .map((line) => line.trim())
    .filter(Boolean)
    .join(', ');

/** One of the program's own words, such as a status or a view, as a label. */
export const labelFor = (word: string): string => capitalized(translated(word));

export const counted = (count: number, one: string, many = `${one}s`): string => `${count} ${count === 1 ? one : many}`;
