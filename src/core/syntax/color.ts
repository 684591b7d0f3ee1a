import cssColors from 'color-name';

/** A number from the palette, or `#rrggbb`. */
export type Color = number | string;

/** Colours 1 to 13, each with the value that stands for it where there is no theme. */
export const PALETTE: readonly { readonly name: string; readonly hex: string }[] = [
  { name: 'red', hex: '#e5484d' },
  { name: 'blue', hex: '#3b82f6' },
  { name: 'dark magenta', hex: '#8e4ec6' },
  { name: 'dark red', hex: '#a8502a' },
  { name: 'dark blue', hex: '#4a56c9' },
  { name: 'dark cyan', hex: '#12897f' },
  { name: 'dark green', hex: '#2f7d46' },
  { name: 'dark yellow', hex: '#a88614' },
  { name: 'dark grey', hex: '#767b85' },
  { name: 'green', hex: '#3fb950' },
  { name: 'magenta', hex: '#d6409f' },
  { name: 'cyan', hex: '#1fb6d4' },
  { name: 'yellow', hex: '#e3b505' },
];

export const COLOR_FORMS = 'a number from 1 to 13, #rrggbb or a CSS colour name';

export function parseColor(text: string): Color | undefined {
  const word = text.toLowerCase();
  if (/^\d\d?$/.test(word)) return Number(word) >= 1 && Number(word) <= PALETTE.length ? Number(word) : undefined;
  if (/^#[\da-f]{6}$/.test(word)) return word;
  if (/^#[\da-f]{3}$/.test(word)) return word.replace(/[\da-f]/g, '$&$&');
  const index = PALETTE.findIndex(({ name }) => name === word);
  if (index >= 0) return index + 1;
  return Object.hasOwn(cssColors, word) ? hexOf(cssColors[word as keyof typeof cssColors]) : undefined;
}

const HEX_RADIX = 16;

/** From red, green and blue, each 0 to 255. */
export const hexOf = (channels: readonly number[]): string =>
  `#${channels.map((value) => Math.round(value).toString(HEX_RADIX).padStart(2, '0')).join('')}`;

export function channelsOf(color: Color): [number, number, number] {
  const hex = typeof color === 'string' ? color : (PALETTE[color - 1]?.hex ?? '#000000');
  const channel = (index: number): number => {
    const at = '#'.length + 2 * index;
    return parseInt(hex.slice(at, at + 2), HEX_RADIX);
  };
  return [channel(0), channel(1), channel(2)];
}
