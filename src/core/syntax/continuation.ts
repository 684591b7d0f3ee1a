import { append } from './codes';
import type { Entry, Mutable } from './entry';
import { parseEntryLine } from './entry-line';
import type { SketchReader } from './entry-table';
import { bareEntry } from './plain-line';
import { readProperty } from './properties';
import { Scanner } from './scanner';
import type { FileSettings } from './settings';
import type { Sketch } from './sketch';

const CTRL_Z = '\u001a';

export const isAtProperty = (scanner: Scanner): boolean => scanner.text[scanner.at + 1] === '\\';

/** Reads the `&` line at the cursor into its entry. `written` is that line as it stands in the file. */
export function continueEntry(entry: Mutable<Entry>, scanner: Scanner, written: string): void {
  entry.lastLine = scanner.line;
  if (isAtProperty(scanner)) {
    if (Object.isFrozen(entry.properties)) entry.properties = {};
    readProperty(scanner, entry.properties);
  } else entry.notes = append(entry.notes, [noteText(scanner, written)]);
  if (entry.deleted) scanner.problems.length = 0;
}

/** Taken from the line as written, since tabs and final spaces mean something in Markdown. */
function noteText(scanner: Scanner, written: string): string {
  const start = scanner.at + (scanner.text[scanner.at + 1] === ' ' ? 2 : 1);
  if (scanner.text.length <= start) return '';
  return written.slice(start, written.endsWith(CTRL_Z) ? -1 : undefined);
}

function plainHead(text: string, settings: FileSettings): Mutable<Entry> {
  const head = bareEntry(text, settings) ?? parseEntryLine(text, settings).entry;
  if (!head) throw new Error(`A sketched line is no entry: ${text}`);
  return head;
}

/** Reads a sketched entry from its own lines, of which the first has the number `line`. */
export function readSketch(
  sketch: Sketch,
  lines: readonly string[],
  line: number,
  settings: FileSettings,
): Mutable<Entry> {
  return readEntryLines(lines, line, settings, sketch.head);
}

/** The same for lines that are known to be an entry. `head` is the first of them, if that is read already. */
export function readEntryLines(
  lines: readonly string[],
  line: number,
  settings: FileSettings,
  head?: Entry,
): Mutable<Entry> {
  const [first = '', ...rest] = lines;
  const entry = head ? { ...head } : plainHead(first, settings);
  entry.line = line;
  entry.lastLine = line;
  for (const text of rest) continueEntry(entry, new Scanner(text, entry.lastLine + 1, settings), text);
  return entry;
}

/** For the sketches of a whole file. */
export const sketchReader =
  (lines: readonly string[], settings: FileSettings): SketchReader =>
  (sketch, line) =>
    readSketch(sketch, lines.slice(line, line + sketch.extraLines + 1), line, settings);
