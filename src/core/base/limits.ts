import { t } from './l10n';
/** The limits in docs/format.md. Input past one is refused at once, with a message. */
export const MAX_FILE_BYTES = 64 * 1024 * 1024;
export const MAX_LINE_LENGTH = 1024 * 1024;
export const MAX_LINES = 1_000_000;
export const MAX_NESTING = 100;
export const MAX_OCCURRENCES = 100_000;
export const MAX_LISTED = 250_000;
export const MAX_PLAN_YEARS = 200;

export const FILE_TOO_LARGE = t`The file is larger than the limit of 64 MiB`;
export const LINE_TOO_LONG = t`This line is longer than the limit of 1 MiB`;

/** Why a text is too large to read, if it is. Each line costs memory, however short. */
export function excessOf(text: string): string | undefined {
  if (text.length > MAX_FILE_BYTES) return FILE_TOO_LARGE;
  for (const end of text.length > MAX_LINES ? ['\n', '\r'] : []) {
    let count = 0;
    for (let at = text.indexOf(end); at >= 0; at = text.indexOf(end, at + 1))
      if (++count > MAX_LINES) return t`The file has more than the limit of 1,000,000 lines`;
  }
  return undefined;
}
