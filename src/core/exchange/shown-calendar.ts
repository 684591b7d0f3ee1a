import type { Steps } from '../base/steps';
import type { ImportedEntry } from '../formats/common/imported';
import { plainLines } from '../formats/ical/original';
import { readCalendar } from '../formats/ical/read-calendar';
import { type Deferred, skimCalendar } from '../formats/ical/skim-calendar';
import { readEntryLines } from '../syntax/continuation';
import { blankEntry, type Entry, type EntryData } from '../syntax/entry';
import { EntryTable } from '../syntax/entry-table';
import type { AptFile, LineKind } from '../syntax/file';
import { canNest, Nesting } from '../syntax/nesting';
import { parseApt } from '../syntax/parse';
import { withPlainSpaces } from '../syntax/scanner';
import { DEFAULT_SETTINGS } from '../syntax/settings';
import type { Slot } from '../syntax/sketch';
import { byItself, headOf } from './by-itself';
import { problemsOf } from './shown-file';

/** Its first, and one for all that continue it: how many those are is not known before it is translated. */
const LINES_OF_ENTRY = 2;
const ROWS_IN_STEP = 200;

/** An iCalendar file as a read-only calendar. */
export function* showICalendar(text: string, me?: readonly string[]): Steps<AptFile> {
  const read = (yield* skimCalendar(text, me)) ?? byItself(readCalendar(text, { me }));
  const head = parseApt(headOf(read).join('\n'));
  const top = head.lines.length;
  const size = top + read.entries.length * LINES_OF_ENTRY;
  const firstLines = new Int32Array(read.entries.length);
  const kinds = head.kinds.concat(new Array<LineKind>(size - top).fill('continuation'));
  const origins = new Array<number>(size).fill(0);
  const slots: Slot[] = [];
  const nesting = new Nesting();
  for (const each of read.entries) {
    const line = top + slots.length * LINES_OF_ENTRY;
    firstLines[slots.length] = line;
    kinds[line] = 'entry';
    origins[line] = each.line;
    origins[line + 1] = each.line;
    slots.push('sketch' in each ? each.sketch : readBack(each.entry, line, nesting));
    if ('entry' in each || slots.length % ROWS_IN_STEP === 0) yield;
  }

  const translated = new Map<number, EntryData>();
  const dataAt = (row: number): EntryData => {
    const each = read.entries[row] as ImportedEntry | Deferred;
    const data = 'entry' in each ? each.entry : (translated.get(row) ?? each.translate());
    translated.set(row, data);
    return data;
  };
  const written = new Map<number, string>();
  const writtenLine = (line: number): string | undefined => {
    if (line < top || line >= size) return undefined;
    const row = Math.floor((line - top) / LINES_OF_ENTRY);
    const first = firstLines[row] as number;
    if (!written.has(line)) {
      const [opening = '', ...rest] = plainLines(dataAt(row));
      written.set(first, opening).set(first + 1, rest.join('\n'));
    }
    return written.get(line);
  };
  return head.with({
    lines: head.lines.concat(new Array<string>(size - top).fill('')),
    kinds,
    table: new EntryTable(slots, firstLines, (_, line, row) => placed(dataAt(row), line)),
    problems: problemsOf(read.complaints),
    foreign: { text, origins, holidays: [], writtenLine },
  });
}

/** For what was not sketched, and so may be nested, or have words to fill in. */
function readBack(data: EntryData, line: number, nesting: Nesting): Entry {
  const entry = readEntryLines(plainLines(data), line, DEFAULT_SETTINGS);
  entry.lastLine = Math.min(entry.lastLine, line + 1);
  if (canNest(entry)) nesting.add(Object.assign(entry, nesting.placeOf(entry)));
  return entry;
}

/** What reading its text would give, without the places of the parts of its first line. */
function placed(data: EntryData, line: number): Entry {
  const properties = { ...data.properties };
  for (const name of ['at', 'ics'] as const) {
    const values = properties[name]?.map(withPlainSpaces);
    if (values?.length) properties[name] = values;
    else delete properties[name];
  }
  const isContinued = data.notes.length > 0 || Object.keys(properties).length > 0;
  return { ...blankEntry(), ...data, properties, line, lastLine: line + Number(isContinued) };
}
