import { FILE_TOO_LARGE, LINE_TOO_LONG, MAX_FILE_BYTES, MAX_LINE_LENGTH } from '../limits';
import { type Category, CATEGORY_LINE, categoryCode, readCategory } from './categories';
import { append } from './codes';
import { type Entry, type Mutable, NONE } from './entry';
import { readEntryLine } from './entry-line';
import { type AptFile, CONFLICT_MARKER, type Heading, LINE_END, type LineKind } from './file';
import { LOOK_NAMES, readProperty } from './properties';
import { Scanner } from './scanner';
import { readAllSettings, readSettings, SET_LINE } from './settings';
import { byPosition, inserting, type Part, type Problem, quoted, replacing } from './source';

const HEADING = /(#+) *(.*)/y;

/** Reads a file's text. It never throws, and one bad line never hides another. */
export function parseApt(text: string): AptFile {
  const newline = LINE_END.exec(text)?.[0] ?? '\n';
  if (text.length <= MAX_FILE_BYTES) return new FileParser(text.split(LINE_END)).parse(newline);
  const problem: Problem = { line: 0, start: 0, end: 0, severity: 'error', message: FILE_TOO_LARGE, fixes: [] };
  return { ...parseApt(''), problems: [problem] };
}

/** What a continuation line would belong to. */
type Owner =
  { kind: 'entry'; entry: Mutable<Entry> } | { kind: 'category'; category: Mutable<Category> } | { kind: 'broken' };

class FileParser {
  readonly #kinds: LineKind[] = [];
  readonly #parts: (readonly Part[])[] = [];
  readonly #entries: Entry[] = [];
  readonly #categories = new Map<string, Category>();
  readonly #headings: Heading[] = [];
  readonly #problems: Problem[] = [];
  #owner: Owner | undefined;
  /** The entries that a deeper `*` could nest under, outermost first. */
  #ancestors: Entry[] = [];
  #inConflict = false;

  constructor(readonly lines: readonly string[]) {}

  parse(newline: string): AptFile {
    const { lines } = this;
    const { settings, problems } = readAllSettings(lines);
    append(this.#problems, problems);
    lines.forEach((text, line) => {
      const scanner = new Scanner(text.length > MAX_LINE_LENGTH ? '' : text, line, settings);
      scanner.skipSpaces();
      this.#kinds.push(text.length > MAX_LINE_LENGTH ? this.#refuseLongLine(scanner) : this.#readLine(scanner));
      this.#parts.push(scanner.parts.length > 0 ? scanner.parts.slice() : NONE);
      append(this.#problems, scanner.problems);
    });
    this.#checkCategoryUses();
    return {
      lines,
      kinds: this.#kinds,
      parts: this.#parts,
      newline,
      settings,
      entries: this.#entries,
      categories: this.#categories,
      headings: this.#headings,
      problems: this.#problems.sort(byPosition),
    };
  }

  #refuseLongLine(scanner: Scanner): LineKind {
    scanner.problems.push(scanner.problem('error', { start: 0, end: 1 }, LINE_TOO_LONG));
    if (!/^\s*&/.test(this.lines[scanner.line] ?? '')) this.#owner = { kind: 'broken' };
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
    const message = 'A git conflict marker: until the conflict is resolved, the entries of both sides are shown';
    scanner.problems.push(scanner.problem('error', scanner.rest, message, [], 'conflict'));
    return true;
  }

  #readHeading(scanner: Scanner): LineKind {
    const [, marks = '#', title = ''] = scanner.take(HEADING) ?? [];
    this.#headings.push({ line: scanner.line, level: marks.length, title });
    this.#ancestors = [];
    return 'heading';
  }

  #readCategory(scanner: Scanner): LineKind {
    const category = scanner.guard(() => readCategory(scanner));
    if (!category) return 'broken';
    const earlier = this.#categories.get(category.code);
    if (earlier)
      scanner.warn(category.nameSpan, `${category.code} is also defined on line ${earlier.line + 1}; this line counts`);
    this.#categories.set(category.code, category);
    this.#owner = { kind: 'category', category };
    return 'category';
  }

  #readEntry(scanner: Scanner): LineKind {
    const isDeleted = /^ *>? *~/.test(scanner.text);
    const entry = scanner.guard(() => readEntryLine(scanner));
    const kind = entry ? 'entry' : scanner.problems.at(-1)?.severity === 'error' ? 'broken' : 'prose';
    if (isDeleted && kind !== 'prose') scanner.problems.length = 0;
    if (!entry) return kind;
    this.#nest(entry);
    this.#entries.push(entry);
    this.#owner = { kind: 'entry', entry };
    return kind;
  }

  /** A dated task takes children as if it had one `*`. */
  #nest(entry: Mutable<Entry>): void {
    entry.task = entry.nag;
    if (entry.when.kind !== 'undated' && !entry.nag) return;
    const depth = depthOf(entry);
    entry.parent = this.#ancestors.findLast((ancestor) => depthOf(ancestor) < depth);
    entry.task ||= entry.parent?.task ?? false;
    if (entry.deleted) return;
    this.#ancestors = this.#ancestors.filter((ancestor) => depthOf(ancestor) < depth);
    this.#ancestors.push(entry);
  }

  #readContinuation(scanner: Scanner): LineKind {
    const owner = this.#owner;
    const isProperty = scanner.text[scanner.at + 1] === '\\';
    if (!owner) {
      scanner.warn(scanner.rest, 'This line continues nothing: no entry stands above it', [
        replacing({ start: scanner.at, end: scanner.at + 1 }, '*', 'Make it a note'),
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
    // eslint-disable-next-line no-control-regex
    return scanner.text.length > start ? (this.lines[scanner.line] ?? '').slice(start).replace(/\u001a$/, '') : '';
  }

  #checkCategoryUses(): void {
    for (const entry of this.#entries) {
      if (entry.deleted || entry.categories.every((code) => this.#categories.has(code))) continue;
      const { line } = entry;
      for (const { kind, start, end } of this.#parts[line] ?? []) {
        const name = this.lines[line]?.slice(start, end) ?? '';
        if (kind !== 'category' || this.#categories.has(categoryCode(name))) continue;
        const define = { title: `Define the category ${name}`, fileLine: `\\C ${categoryCode(name)}=${name}` };
        const glued = entry.when.kind === 'undated' && start === entry.whenSpan.start + entry.when.depth;
        const fixes = glued ? [inserting(start, ' ', `Make ${name} part of the title`), define] : [define];
        this.#problems.push({
          line,
          start,
          end,
          severity: 'warning',
          message: `The category ${quoted(name)} is not defined`,
          fixes,
        });
      }
    }
  }
}

const depthOf = ({ when }: Entry): number => (when.kind === 'undated' ? when.depth : 1);
