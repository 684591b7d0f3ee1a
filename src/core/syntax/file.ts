import type { Category } from './categories';
import type { Entry } from './entry';
import { parseEntryLine } from './entry-line';
import type { EntryTable } from './entry-table';
import { readProperty } from './properties';
import { Scanner } from './scanner';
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
  readonly foreign?: Foreign | undefined;
}

/** Of a file that was translated from another format. */
interface Foreign {
  readonly text: string;
  /** For each line here, the line there. */
  readonly origins: readonly number[];
  /** The holidays that it names. */
  readonly holidays: readonly string[];
  /**
   * Of iCalendar, whose `lines` are empty: an entry is written only when `lineText` asks. Its continuation lines share
   * one number, with line feeds between them, and it may lack `codes` and spans. `asWritten` gives it with all these.
   */
  readonly writtenLine?: (line: number) => string | undefined;
}

export type FileContents = Omit<AptFile, 'entries' | 'with' | 'foreign'> & Partial<Pick<AptFile, 'foreign'>>;

/** A parsed `.apt` file. `lines`, `kinds` and `parts` share their index, the line number from 0. */
export class AptFile implements Lines {
  readonly lines: readonly string[];
  readonly newline: string;
  readonly kinds: readonly LineKind[];
  /** Read them with `partsOn`: those of a plain line are not stored. */
  readonly parts: readonly (readonly Part[] | undefined)[];
  readonly settings: FileSettings;
  readonly table: EntryTable;
  readonly categories: ReadonlyMap<string, Category>;
  readonly headings: readonly Heading[];
  readonly problems: readonly Problem[];
  readonly foreign: Foreign | undefined;

  constructor(contents: FileContents) {
    this.lines = contents.lines;
    this.newline = contents.newline;
    this.kinds = contents.kinds;
    this.parts = contents.parts;
    this.settings = contents.settings;
    this.table = contents.table;
    this.categories = contents.categories;
    this.headings = contents.headings;
    this.problems = contents.problems;
    this.foreign = contents.foreign;
  }

  /** In file order, deleted ones and templates too. This reads them all, so views ask `table` or its index instead. */
  get entries(): readonly Entry[] {
    return this.table.all();
  }

  with(changes: Partial<FileContents>): AptFile {
    return new AptFile(Object.assign({}, this, changes));
  }
}

/** The line to show the user for an entry. */
export const sourceLine = ({ foreign }: AptFile, line: number): number => foreign?.origins[line] ?? line;

export const lineText = (file: Lines, line: number): string =>
  file.foreign?.writtenLine?.(line) ?? file.lines[line] ?? '';

/** The entry that a line begins or continues. */
export const entryAt = ({ table }: AptFile, line: number): Entry | undefined => table.between(line, line)[0];

export function partsOn(file: AptFile, line: number): readonly Part[] {
  const stored = file.parts[line];
  if (stored) return stored;
  const text = lineText(file, line);
  if (file.kinds[line] === 'entry') return parseEntryLine(text, file.settings).scanner.parts;
  const scanner = new Scanner(text, line, file.settings);
  if (text.startsWith('&\\')) readProperty(scanner, {});
  return scanner.parts;
}

export const partAt = (file: AptFile, line: number, column: number): Part | undefined =>
  partsOn(file, line).findLast((part) => part.start <= column && column <= part.end);

export function isWithin(entry: Entry, ancestor: Entry): boolean {
  return entry.parent !== undefined && (entry.parent === ancestor || isWithin(entry.parent, ancestor));
}

/** All that is nested under an entry, deleted or not. */
export const descendantsOf = ({ table }: AptFile, entry: Entry): Entry[] =>
  table.unusual((other) => isWithin(other, entry));
