import { t } from '../base/l10n';
import { excessOf, LINE_TOO_LONG, MAX_LINE_LENGTH } from '../base/limits';
import type { DayRange } from '../time/day';
import { type Category, CATEGORY_LINE, categoryCode, readCategory } from './categories';
import { append } from './codes';
import { isDigit } from './date-shapes';
import { type Entry, type Mutable, NONE } from './entry';
import { readEntryLine } from './entry-line';
import { type AptFile, CONFLICT_MARKER, type Heading, LINE_END, type LineKind } from './file';
import { likeness, likenessOf, repeatedKeys } from './likeness';
import { canNest, Nesting } from './nesting';
import { plainEntry, readPlainLine } from './plain-line';
import { LOOK_NAMES, readProperty } from './properties';
import { Scanner } from './scanner';
import { readAllSettings, readSettings, SET_LINE } from './settings';
import { byPosition, inserting, type Part, type Problem, quoted, replacing } from './source';

const CTRL_Z = '\u001a';
const HEADING = /(#+) *(.*)/y;

/**
 * Reads a file's text. It never throws, and one bad line never hides another.
 * A caller that lists some days and edits nothing can name them as `only`. Plain lines of other days, which can
 * have no alarm there and no problem, then make no entry: that is most of the time that a large file takes.
 */
export function parseApt(text: string, only?: DayRange): AptFile {
  const excess = excessOf(text);
  if (excess) {
    const problem: Problem = { line: 0, start: 0, end: 0, severity: 'error', message: excess, fixes: [] };
    return { ...parseApt(''), problems: [problem] };
  }
  const lines = text.split(text.includes('\r') ? LINE_END : '\n');
  const { settings, problems } = readAllSettings(/\\set/i.test(text) ? lines : []);
  const read = parseLines(lines, { settings, categories: new Map(), only }, 0);
  const newline = LINE_END.exec(text)?.[0] ?? '\n';
  return { ...read, lines, newline, settings, problems: [...problems, ...read.problems].sort(byPosition) };
}

type ParseContext = Pick<AptFile, 'settings' | 'categories'> & { readonly only?: DayRange | undefined };
type ReadLines = Omit<AptFile, 'lines' | 'newline' | 'settings'>;

/** Reads some lines of a file, of which the first has the number `first`. */
export const parseLines = (lines: readonly string[], context: ParseContext, first: number): ReadLines =>
  new FileParser(lines, context, first).parse();

/** What a continuation line would belong to. */
type Owner =
  { kind: 'entry'; entry: Mutable<Entry> } | { kind: 'category'; category: Mutable<Category> } | { kind: 'broken' };

class FileParser {
  readonly #kinds: LineKind[];
  readonly #parts: (readonly Part[] | undefined)[];
  readonly #entries: Entry[] = [];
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
    // What a plain line has.
    this.#kinds = new Array<LineKind>(lines.length).fill('entry');
    this.#parts = new Array<undefined>(lines.length).fill(undefined);
  }

  parse(): ReadLines {
    const { lines, first } = this;
    const { settings, only } = this.context;
    const leftOut = { at: new Int32Array(only ? lines.length : 0), keys: new Int32Array(only ? lines.length : 0) };
    let count = 0;
    for (let at = 0; at < lines.length; at++) {
      const text = lines[at] ?? '';
      const plain = text.length > MAX_LINE_LENGTH ? undefined : readPlainLine(text, settings);
      if (!plain) {
        this.#scan(text, first + at);
        continue;
      }
      // A line that begins with a digit continues no entry.
      if (only && (plain.day < only.from || plain.day >= only.until) && isDigit(lines[at + 1]?.charAt(0) ?? '')) {
        leftOut.at[count] = at;
        leftOut.keys[count] = likeness(plain.day, plain.start, text, plain.titleStart);
        count++;
        continue;
      }
      const entry = plainEntry(plain, text, first + at);
      this.#entries.push(entry);
      this.#owner = { kind: 'entry', entry };
    }
    if (count > 0) this.#restoreDuplicates(leftOut.at.subarray(0, count), leftOut.keys);
    this.#checkCategoryUses();
    return {
      kinds: this.#kinds,
      parts: this.#parts,
      entries: this.#entries,
      categories: this.#categories,
      headings: this.#headings,
      problems: this.#problems.sort(byPosition),
    };
  }

  /** A line that was left out may be the duplicate of another, which is a problem wherever it is. */
  #restoreDuplicates(leftOut: Int32Array, keys: Int32Array): void {
    keys.set(this.#entries.map(likenessOf), leftOut.length);
    const repeated = repeatedKeys(keys.subarray(0, leftOut.length + this.#entries.length));
    if (repeated.size === 0) return;
    leftOut.forEach((at, index) => {
      const line = this.first + at;
      const plain = repeated.has(keys[index] ?? 0) && readPlainLine(this.#textOf(line), this.context.settings);
      if (plain) this.#entries.push(plainEntry(plain, this.#textOf(line), line));
    });
    this.#entries.sort((a, b) => a.line - b.line);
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
    this.#entries.push(entry);
    this.#owner = { kind: 'entry', entry };
    return 'entry';
  }

  #readContinuation(scanner: Scanner): LineKind {
    const owner = this.#owner;
    const isProperty = scanner.text[scanner.at + 1] === '\\';
    if (!owner) {
      scanner.warn(scanner.rest, t`This line continues nothing: no entry stands above it`, [
        replacing({ start: scanner.at, end: scanner.at + 1 }, '*', t`Make it a note`),
      ]);
      return 'prose';
    }
    if (owner.kind === 'category') {
      owner.category.lastLine = scanner.line;
      if (isProperty) readProperty(scanner, owner.category.look, LOOK_NAMES);
    } else if (owner.kind === 'entry') {
      const { entry } = owner;
      entry.lastLine = scanner.line;
      if (Object.isFrozen(entry.properties) && isProperty) entry.properties = {};
      if (isProperty) readProperty(scanner, entry.properties);
      else entry.notes = append(entry.notes, [this.#noteText(scanner)]);
      if (entry.deleted) scanner.problems.length = 0;
    }
    return 'continuation';
  }

  /** Taken from the line as written, since tabs and final spaces mean something in Markdown. */
  #noteText(scanner: Scanner): string {
    const start = scanner.at + (scanner.text[scanner.at + 1] === ' ' ? 2 : 1);
    if (scanner.text.length <= start) return '';
    const text = this.#textOf(scanner.line);
    return text.slice(start, text.endsWith(CTRL_Z) ? -1 : undefined);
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
