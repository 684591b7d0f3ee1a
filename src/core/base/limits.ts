import { t } from './l10n';

const MEBIBYTE = 1_048_576;
const MAX_FILE_MEBIBYTES = 256;

/** The limits in docs/format.md. Input past one is refused at once, with a message. */
export const MAX_FILE_BYTES = MAX_FILE_MEBIBYTES * MEBIBYTE;
export const MAX_LINE_LENGTH = MEBIBYTE;
export const MAX_LINES = 5_000_000;
export const MAX_NESTING = 100;
export const MAX_OCCURRENCES = 100_000;
export const MAX_LISTED = 250_000;
export const MAX_PLAN_YEARS = 200;

export const FILE_TOO_LARGE = t`The file is larger than the limit of 256 MiB`;
export const LINE_TOO_LONG = t`This line is longer than the limit of 1 MiB`;

/** Why a text is too large to read, if it is. Each line costs memory, however short. */
export function excessOf(text: string): string | undefined {
  if (text.length > MAX_FILE_BYTES) return FILE_TOO_LARGE;
  if (hasTooMany(text, '\n') || hasTooMany(text, '\r')) return t`The file has more than the limit of 5,000,000 lines`;
  return undefined;
}

function hasTooMany(text: string, lineEnd: string): boolean {
  let count = 0;
  for (let at = text.indexOf(lineEnd); at >= 0; at = text.indexOf(lineEnd, at + 1)) {
    count++;
    if (count > MAX_LINES) return true;
    if (count + text.length - at <= MAX_LINES) return false;
  }
  return false;
}
