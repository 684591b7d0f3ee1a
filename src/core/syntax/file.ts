import { firstThat } from '../base/search';
import type { Category } from './categories';
import type { Entry } from './entry';
import { plainParts } from './plain-line';
import type { FileSettings } from './settings';
import type { Part, Problem } from './source';

/** `prose` is ignored; `broken` starts like an entry but is not one. */
export type LineKind =
  'blank' | 'comment' | 'heading' | 'setting' | 'category' | 'entry' | 'continuation' | 'prose' | 'broken' | 'conflict';

export interface Heading {
  readonly line: number;
  readonly level: number;
  readonly title: string;
}

export const LINE_END = /\r\n|\n|\r/;
export const CONFLICT_MARKER = /^(?:[<>|]{7}(?: |$)|={7}$)/;

/** A text, as far as edits need to know it. */
export interface Lines {
  readonly lines: readonly string[];
  /** The line end to use for new lines. */
  readonly newline: string;
}

/** A parsed `.apt` file. `lines`, `kinds` and `parts` share their index, the line number from 0. */
export interface AptFile extends Lines {
  readonly kinds: readonly LineKind[];
  /** Read them with `partsOn`: those of a plain line are not stored. */
  readonly parts: readonly (readonly Part[] | undefined)[];
  readonly settings: FileSettings;
  /** In file order, deleted ones and templates too. */
  readonly entries: readonly Entry[];
  readonly categories: ReadonlyMap<string, Category>;
  readonly headings: readonly Heading[];
  readonly problems: readonly Problem[];
  /** Set if this was translated from another format: that file's text, and for each line here the line there, and the holidays that it names. */
  readonly foreign?: {
    readonly text: string;
    readonly origins: readonly number[];
    readonly holidays: readonly string[];
  };
}

/** The line to show the user for an entry. */
export const sourceLine = ({ foreign }: AptFile, line: number): number => foreign?.origins[line] ?? line;

export const lineText = (file: Lines, line: number): string => file.lines[line] ?? '';

/** The entry that a line begins or continues. */
export function entryAt({ entries }: AptFile, line: number): Entry | undefined {
  const entry = entries[firstThat(0, entries.length, (at) => (entries[at]?.line ?? 0) > line) - 1];
  return entry && line <= entry.lastLine ? entry : undefined;
}

export function partsOn(file: AptFile, line: number): readonly Part[] {
  const stored = file.parts[line];
  const entry = stored ? undefined : entryAt(file, line);
  return entry ? plainParts(entry, lineText(file, line)) : (stored ?? []);
}

export const partAt = (file: AptFile, line: number, column: number): Part | undefined =>
  partsOn(file, line).findLast((part) => part.start <= column && column <= part.end);

export function isWithin(entry: Entry, ancestor: Entry): boolean {
  return entry.parent !== undefined && (entry.parent === ancestor || isWithin(entry.parent, ancestor));
}
