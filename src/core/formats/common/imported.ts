import { categoryCode } from '../../syntax/categories';
import type { EntryData } from '../../syntax/entry';
import type { Complaint } from './content-lines';

export interface ImportedEntry {
  readonly entry: EntryData;
  /** Where it begins in the file that it came from. */
  readonly line: number;
  /** Daybook wrote it there, and nothing has changed it since. */
  readonly isOriginal?: boolean;
}

export interface ImportedCalendar {
  readonly entries: readonly ImportedEntry[];
  /** `\C` lines by code. */
  readonly categories: ReadonlyMap<string, readonly string[]>;
  /** The `\set holidays=` that the entries count on. */
  readonly holidays: string | undefined;
  readonly complaints: readonly Complaint[];
}

/** No file or terminal has a use for control characters. */
export const cleaned = (text: string): string => text.replace(/[^\P{Cc}\n\t]|[\u2028\u2029]/gu, ' ');

export const codeFor = (label: string): string =>
  categoryCode(label.replace(/[^\p{L}\p{M}\p{N}_-]+/gu, '_').replace(/^_|_$/g, ''));
export const definitionFor = (label: string): [code: string, lines: string[]] => [
  codeFor(label),
  [`\\C ${codeFor(label)}=${label}`],
];
