/** A bundle as VS Code loads it: by the English text, with `{0}` for each value. */
export type Translations = Readonly<Record<string, unknown>>;

let translations: Translations | undefined;

/** Comes before all other imports of a program, since tables of labels are made as they load. */
export function useTranslations(bundle: Translations | undefined): void {
  translations = bundle;
}

/** For another thread, which must speak the same language. */
export const usedTranslations = (): Translations | undefined => translations;

/** For a word that is known only when the program runs. `scripts/strings.mts` must list it. */
export function translated(text: string): string {
  const found = translations?.[text];
  return typeof found === 'string' ? found : text;
}

/** Tags a text that the user reads. It is never for what is written into a file, or read by another program. */
export function t(pieces: TemplateStringsArray, ...values: readonly (string | number)[]): string {
  const joined = (valueOf: (at: number) => string | number): string =>
    pieces.reduce((text, piece, at) => `${text}${valueOf(at - 1)}${piece}`);
  const found = translations?.[joined((at) => `{${at}}`)];
  if (typeof found !== 'string') return joined((at) => values[at] ?? '');
  return found.replace(/\{(\d+)\}/g, (whole, at: string) => String(values[Number(at)] ?? whole));
}
