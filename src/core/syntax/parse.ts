import { t } from '../base/l10n';
import { excessOf, LINE_TOO_LONG, MAX_LINE_LENGTH } from '../base/limits';
import { finish, type Steps } from '../base/steps';
import { type Category, CATEGORY_LINE, categoryCode, readCategory } from './categories';
import { append } from './codes';
import { continueEntry, isAtProperty, readSketch, sketchReader } from './continuation';
import { type Entry, type Mutable, NONE } from './entry';
import { readEntryLine } from './entry-line';
import { EntryTable } from './entry-table';
import { AptFile, CONFLICT_MARKER, type Heading, LINE_END, type LineKind } from './file';
import { canNest, Nesting } from './nesting';
import { passPlainDetails } from './plain-details';
import { sketchOfLine } from './plain-line';
import { sketchOfSeries } from './plain-series';
import { LOOK_NAMES, readProperty } from './properties';
import { Scanner } from './scanner';
import { readAllSettings, readSettings, SET_LINE } from './settings';
import { Sketch, type Slot } from './sketch';
import { byPosition, inserting, type Part, type Problem, quoted, replacing } from './source';

const HEADING = /(#+) *(.*)/y;
const LINES_IN_STEP = 500;

interface Manner {
  /** Every line goes through the scanner, and no entry is sketched: the way that the shortcuts are tested against. */
  readonly isThorough?: boolean;
}

/** Reads a file's text. It never throws, and one bad line never hides another. */
export const parseApt = (text: string, manner?: Manner): AptFile => finish(parseAptInSteps(text, manner));

export function* parseAptInSteps(text: string, manner: Manner = {}): Steps<AptFile> {
  const excess = excessOf(text);
  if (excess) {
    const problem: Problem = { line: 0, start: 0, end: 0, severity: 'error', message: excess, fixes: [] };
    return parseApt('').with({ problems: [problem] });
  }
  const lines = text.split(text.includes('\r') ? LINE_END : '\n');
  yield;
  const { settings, problems } = readAllSettings(/\\set/i.test(text) ? lines : []);
  const { slots, firstLines, ...read } = yield* parseLines(lines, { settings, categories: new Map(), ...manner }, 0);
  return new AptFile({
    ...read,
    lines,
    newline: LINE_END.exec(text)?.[0] ?? '\n',
    settings,
    table: new EntryTable(slots, Int32Array.from(firstLines), sketchReader(lines, settings)),
    problems: [...problems, ...read.problems].sort(byPosition),
  });
}

type ParseContext = Pick<AptFile, 'settings' | 'categories'> & Manner;

export interface ReadLines extends Pick<AptFile, 'kinds' | 'parts' | 'categories' | 'headings' | 'problems'> {
  readonly slots: Slot[];
  /** Of each slot. */
  readonly firstLines: readonly number[];
}

/** Reads some lines of a file, of which the first has the number `first`. */
export const parseLines = (lines: readonly string[], context: ParseContext, first: number): Steps<ReadLines> =>
  new FileParser(lines, context, first).parse();

/** What a continuation line would belong to. An entry is the one in the last slot. */
type Owner = { kind: 'entry' } | { kind: 'category'; category: Mutable<Category> } | { kind: 'broken' };

const LAST_ENTRY: Owner = { kind: 'entry' };

class FileParser {
  readonly #kinds: LineKind[];
  readonly #parts: (readonly Part[] | undefined)[];
  readonly #slots: Slot[] = [];
  readonly #firstLines: number[] = [];
  readonly #categorized: Entry[] = [];
  readonly #categories: Map<string, Category>;
  readonly #headings: Heading[] = [];
  readonly #problems: Problem[] = [];
  readonly #nesting = new Nesting();
  #owner: Owner | undefined;
  #inConflict = false;

  constructor(
    readonly lines: readonly string[],
    readonly context: ParseContext,
    readonly first: number,
  ) {
    this.#categories = new Map(context.categories);
    // What a line has that is passed over.
    this.#kinds = new Array<LineKind>(lines.length).fill('continuation');
    this.#parts = new Array<undefined>(lines.length).fill(undefined);
  }

  *parse(): Steps<ReadLines> {
    for (let at = 0; at < this.lines.length;) {
      at = this.#readSome(at);
      yield;
    }
    this.#checkCategoryUses();
    return {
      kinds: this.#kinds,
      parts: this.#parts,
      slots: this.#slots,
      firstLines: this.#firstLines,
      categories: this.#categories,
      headings: this.#headings,
      problems: this.#problems.sort(byPosition),
    };
  }

  /** Answers with the index of the first line that is not read yet. */
  #readSome(from: number): number {
    const { lines } = this;
    const until = Math.min(from + LINES_IN_STEP, lines.length);
    let at = from;
    for (; at < until; at++) {
      const text = lines[at] as string;
      if (this.context.isThorough || text.length > MAX_LINE_LENGTH) this.#scan(text, this.first + at);
      else if (text === '') this.#kinds[at] = 'blank';
      else at += this.#skim(text, at);
    }
    return at;
  }

  /** Reads a line, and answers how many lines after it have been passed over. */
  #skim(text: string, at: number): number {
    let sketch = sketchOfLine(text, this.context.settings) ?? sketchOfSeries(text);
    if (sketch) {
      this.#kinds[at] = 'entry';
      this.#add(sketch, this.first + at);
    } else {
      this.#scan(text, this.first + at);
      const isContinued = this.#kinds[at] === 'entry' && this.lines[at + 1]?.startsWith('&');
      sketch = isContinued ? this.#sketchLastEntry() : undefined;
    }
    if (sketch) passPlainDetails(sketch, this.lines, at);
    return sketch?.extraLines ?? 0;
  }

  #add(slot: Slot, line: number): void {
    this.#slots.push(slot);
    this.#firstLines.push(line);
    this.#owner = LAST_ENTRY;
  }

  #sketchLastEntry(): Sketch | undefined {
    const head = this.#slots.at(-1) as Entry;
    if (canNest(head)) return undefined;
    const sketch = Sketch.ofHead(head);
    this.#slots[this.#slots.length - 1] = sketch;
    return sketch;
  }

  /** A line that is not plain may say anything of its entry, which must then be read after all. */
  #lastEntry(): Mutable<Entry> {
    const slot = this.#slots.at(-1) as Slot;
    if (!(slot instanceof Sketch)) return slot;
    const line = this.#firstLines.at(-1) as number;
    const at = line - this.first;
    const entry = readSketch(slot, this.lines.slice(at, at + slot.extraLines + 1), line, this.context.settings);
    this.#slots[this.#slots.length - 1] = entry;
    return entry;
  }

  #scan(text: string, line: number): void {
    const scanner = new Scanner(text.length > MAX_LINE_LENGTH ? '' : text, line, this.context.settings);
    scanner.skipSpaces();
    this.#kinds[line - this.first] =
      text.length > MAX_LINE_LENGTH ? this.#refuseLongLine(scanner) : this.#readLine(scanner);
    this.#parts[line - this.first] = scanner.parts.length > 0 ? scanner.parts.slice() : NONE;
    append(this.#problems, scanner.problems);
  }

  #textOf(line: number): string {
    return this.lines[line - this.first] ?? '';
  }

  #refuseLongLine(scanner: Scanner): LineKind {
    scanner.problems.push(scanner.problem('error', { start: 0, end: 1 }, LINE_TOO_LONG));
    if (!/^\s*&/.test(this.#textOf(scanner.line))) this.#owner = { kind: 'broken' };
    return 'broken';
  }

  #readLine(scanner: Scanner): LineKind {
    if (scanner.atEnd) return 'blank';
    if (scanner.next === ';') return 'comment';
    if (scanner.next === '&') return this.#readContinuation(scanner);
    if (this.#isConflictMarker(scanner)) return 'conflict';
    this.#owner = undefined;
    if (scanner.next === '#') return this.#readHeading(scanner);
    if (scanner.next === '\\' && SET_LINE.test(scanner.text)) {
      readSettings(scanner);
      return 'setting';
    }
    const kind =
      scanner.next === '\\' && scanner.peek(CATEGORY_LINE) ? this.#readCategory(scanner) : this.#readEntry(scanner);
    if (kind === 'broken') this.#owner = { kind };
    return kind;
  }

  #isConflictMarker(scanner: Scanner): boolean {
    const { text } = scanner;
    // Outside a conflict, a row of equals signs is somebody's underline.
    if (!CONFLICT_MARKER.test(text) || (text.startsWith('=') && !this.#inConflict)) return false;
    this.#inConflict = !text.startsWith('>');
    const message = t`A git conflict marker: until the conflict is resolved, the entries of both sides are shown`;
    scanner.problems.push(scanner.problem('error', scanner.rest, message, [], 'conflict'));
    return true;
  }

  #readHeading(scanner: Scanner): LineKind {
    const [, marks = '#', title = ''] = scanner.take(HEADING) ?? [];
    this.#headings.push({ line: scanner.line, level: marks.length, title });
    this.#nesting.reset();
    return 'heading';
  }

  #readCategory(scanner: Scanner): LineKind {
    const category = scanner.guard(() => readCategory(scanner));
    if (!category) return 'broken';
    const earlier = this.#categories.get(category.code);
    if (earlier)
      scanner.warn(
        category.nameSpan,
        t`${category.code} is also defined on line ${earlier.line + 1}; this line counts`,
      );
    this.#categories.set(category.code, category);
    this.#owner = { kind: 'category', category };
    return 'category';
  }

  #readEntry(scanner: Scanner): LineKind {
    const isDeleted = /^ *(?:> *)?~/.test(scanner.text);
    const entry = scanner.guard(() => readEntryLine(scanner));
    if (!entry && scanner.problems.at(-1)?.severity !== 'error') return 'prose';
    if (isDeleted) scanner.problems.length = 0;
    if (!entry) return 'broken';
    if (canNest(entry)) {
      Object.assign(entry, this.#nesting.placeOf(entry));
      this.#nesting.add(entry);
    }
    if (entry.categories.length > 0) this.#categorized.push(entry);
    this.#add(entry, scanner.line);
    return 'entry';
  }

  #readContinuation(scanner: Scanner): LineKind {
    const owner = this.#owner;
    if (!owner) {
      scanner.warn(scanner.rest, t`This line continues nothing: no entry stands above it`, [
        replacing({ start: scanner.at, end: scanner.at + 1 }, '*', t`Make it a note`),
      ]);
      return 'prose';
    }
    if (owner.kind === 'category') {
      owner.category.lastLine = scanner.line;
      if (isAtProperty(scanner)) readProperty(scanner, owner.category.look, LOOK_NAMES);
    } else if (owner.kind === 'entry') continueEntry(this.#lastEntry(), scanner, this.#textOf(scanner.line));
    return 'continuation';
  }

  #checkCategoryUses(): void {
    for (const entry of this.#categorized) {
      if (entry.deleted || entry.categories.every((code) => this.#categories.has(code))) continue;
      const { line } = entry;
      for (const { kind, start, end } of this.#parts[line - this.first] ?? []) {
        const name = this.#textOf(line).slice(start, end);
        if (kind !== 'category' || this.#categories.has(categoryCode(name))) continue;
        const define = { title: t`Define the category ${name}`, fileLine: `\\C ${categoryCode(name)}=${name}` };
        const glued = entry.when.kind === 'undated' && start === entry.whenSpan.start + entry.when.depth;
        const fixes = glued ? [inserting(start, ' ', t`Make ${name} part of the title`), define] : [define];
        this.#problems.push({
          line,
          start,
          end,
          severity: 'warning',
          message: t`The category ${quoted(name)} is not defined`,
          fixes,
        });
      }
    }
  }
}
