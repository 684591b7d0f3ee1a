import { t } from '../base/l10n';
import type { Day } from '../time/day';
import { append, type ReadCode, readCode } from './codes';
import { blankEntry, type Entry, isDated, type Mutable } from './entry';
import { checkEntry } from './entry-checks';
import { explainMissingWhen } from './near-misses';
import { faultOr, LineFault, Scanner } from './scanner';
import type { FileSettings } from './settings';
import { inserting, quoted } from './source';
import { peekTime, readTime } from './times';
import { warnOfTitleStart } from './title-warnings';
import { readTitleWords } from './title-words';
import { readWhen } from './when';

const PART_ENDS = /$|[ \\]|[:,](?!\d)/y;
const BEFORE_TIME = /,? */y;
const SEPARATOR = /[:,]| +[-–—:](?= |$)/y;
const LITERAL = /\\\\/y;
const SPACED_DIGIT_CODE = /\\[1-4] /;
/** Zones are compared on this day, January 15, 2001, for an entry that names none. */
const ANY_DAY: Day = 11_337;

/** Reads `[codes] WHEN [time] [codes] title`. Returns nothing for prose, and throws `LineFault` for a broken entry. */
export function readEntryLine(scanner: Scanner): Mutable<Entry> | undefined {
  const start = scanner.at;
  if (!SPACED_DIGIT_CODE.test(scanner.text)) return readWith(scanner, false);
  // "\1 Mar 15 Taxes" begins like a start date in 2015, but only a priority leaves it a WHEN.
  const attempt = faultOr(() => readWith(scanner, false));
  if (!(attempt instanceof LineFault)) return attempt;
  scanner.rewind(start);
  return readWith(scanner, true);
}

/** One line by itself, as an entry if it is a good one. */
export function parseEntryLine(text: string, settings: FileSettings): { entry: Entry | undefined; scanner: Scanner } {
  const scanner = new Scanner(text, 0, settings);
  scanner.skipSpaces();
  return { entry: scanner.guard(() => readEntryLine(scanner)), scanner };
}

function readWith(scanner: Scanner, preferPriority: boolean): Mutable<Entry> | undefined {
  const entry = blankEntry();
  entry.line = scanner.line;
  entry.lastLine = scanner.line;
  readMarks(scanner, entry);
  if (!readCodesAndWhen(scanner, entry, preferPriority)) {
    explainMissingWhen(scanner, entry);
    return undefined;
  }
  if (isDated(entry)) readTimeAfterWhen(scanner, entry);
  readTitle(scanner, entry);
  checkEntry(scanner, entry);
  return entry;
}

/** False if no WHEN follows the codes. */
export function readCodesAndWhen(scanner: Scanner, entry: Mutable<Entry>, preferPriority: boolean): boolean {
  while (scanner.next === '\\') {
    const code = readCode(scanner, preferPriority);
    if (!code) break;
    applyCode(entry, code);
    scanner.skipSpaces();
  }
  return readWhen(scanner, entry);
}

function readMarks(scanner: Scanner, entry: Mutable<Entry>): void {
  while ((scanner.next === '>' && !entry.done) || (scanner.next === '~' && !entry.deleted)) {
    entry[scanner.next === '>' ? 'done' : 'deleted'] = true;
    scanner.advance(1, 'mark');
    scanner.skipSpaces();
  }
}

function applyCode(entry: Mutable<Entry>, { code, apply }: ReadCode): void {
  apply(entry);
  entry.codes = append(entry.codes, [code]);
}

export const anchorDay = (entry: Entry): Day =>
  entry.when.kind === 'once' ? entry.when.day : (entry.first ?? ANY_DAY);

function readTimeAfterWhen(scanner: Scanner, entry: Mutable<Entry>): void {
  expectPartEnd(scanner, entry.time ? 'time' : 'date');
  if (entry.time) return;
  const start = scanner.at + (scanner.peek(BEFORE_TIME)?.[0].length ?? 0);
  if (!peekTime(scanner, start)) return;
  scanner.at = start;
  entry.time = readTime(scanner, anchorDay(entry));
  entry.timeSpan = scanner.since(start);
  expectPartEnd(scanner, 'time');
}

function expectPartEnd(scanner: Scanner, part: string): void {
  if (scanner.peek(PART_ENDS)) return;
  const { word } = scanner;
  const message = t`Expected a space after the ${part}, but found ${quoted(scanner.slice(word))}`;
  scanner.fail(word, message, [inserting(word.start, ' ', t`Add a space`)]);
}

function readTitle(scanner: Scanner, entry: Mutable<Entry>): void {
  let separated = !isDated(entry);
  for (;;) {
    if (!separated) separated = scanner.take(SEPARATOR) !== null;
    scanner.skipSpaces();
    entry.literal = scanner.take(LITERAL, 'code') !== null;
    if (entry.literal || scanner.next !== '\\') break;
    if (!readGluedCodes(scanner, entry)) break;
  }
  scanner.skipSpaces();
  entry.titleStart = scanner.at;
  entry.title = scanner.text.slice(scanner.at);
  if (!entry.literal) {
    warnOfTitleStart(scanner, entry);
    entry.words = readTitleWords(scanner, entry);
  }
  scanner.advance(entry.title.length, 'title');
}

/** After WHEN, codes count only if a space follows them: `\notes.txt` is a title. */
function readGluedCodes(scanner: Scanner, entry: Mutable<Entry>): boolean {
  const start = scanner.at;
  const codes: ReadCode[] = [];
  while (scanner.next === '\\' && !scanner.peek(LITERAL)) {
    const code = readCode(scanner, true);
    if (!code) break;
    codes.push(code);
  }
  if (codes.length === 0 || !(scanner.atEnd || scanner.next === ' ' || scanner.peek(LITERAL))) {
    scanner.rewind(start);
    return false;
  }
  for (const code of codes) applyCode(entry, code);
  return true;
}
