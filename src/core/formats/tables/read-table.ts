import Papa from 'papaparse';
import { t } from '../../base/l10n';
import { Refusal } from '../../base/refusal';
import type { EntryData } from '../../syntax/entry';
import type { FileSettings } from '../../syntax/settings';
import type { Complaint } from '../common/content-lines';
import type { ImportedCalendar } from '../common/imported';
import { cellsByHeader, columnsOf, looseCells, readRow, type RowEntry } from './read-row';

export type DateOrder = FileSettings['order'];

/** The dates of a table make sense both with the month first and with the day first. */
export class AmbiguousDates extends Refusal {
  constructor(readonly example: string) {
    super(t`The date ${example} can have the month or the day first. Say which with --order mdy or --order dmy`);
  }
}

interface TableRow {
  readonly cells: readonly string[];
  readonly line: number;
}

const DELIMITERS = ['\t', '|', ';', ','];
const ROWS_TRIED = 50;
const LONGEST_QUOTE = 120;

function rowsOf(text: string, delimiter: string, preview = 0): TableRow[] {
  const rows: TableRow[] = [];
  let line = 0;
  let cursor = 0;
  Papa.parse<string[]>(text, {
    delimiter,
    preview,
    newline: '\n',
    step({ data, meta }) {
      if (data.some((cell) => /[^\s|:-]/.test(cell))) rows.push({ cells: data, line });
      line += text.slice(cursor, meta.cursor).split('\n').length - 1;
      cursor = meta.cursor;
    },
  });
  return rows;
}

interface TableReading {
  readonly found: (RowEntry & { readonly line: number })[];
  readonly complaints: Complaint[];
  readonly hasHeader: boolean;
}

function readRows(rows: readonly TableRow[], delimiter: string, order: DateOrder): TableReading {
  const headerAt = rows.slice(0, ROWS_TRIED).findIndex(({ cells }) => columnsOf(cells));
  const header = rows[headerAt]?.cells;
  const reading: TableReading = { found: [], complaints: [], hasHeader: header !== undefined };
  for (const [index, { cells, line }] of rows.entries()) {
    if (index === headerAt) continue;
    try {
      const fields = header ? cellsByHeader(header, cells) : looseCells(cells, delimiter);
      reading.found.push({ ...readRow(fields, order), line });
    } catch (error) {
      if (!(error instanceof Refusal)) throw error;
      const isTitle = header ? index < headerAt : reading.found.length === 0 && !/\d[./:-]\d/.test(cells.join(' '));
      const row = cells.join(delimiter).replace(/\s+/g, ' ').slice(0, LONGEST_QUOTE);
      const message = isTitle ? t`Taken for a title, and left out: ${row}` : `${error.message}: ${row}`;
      reading.complaints.push({ line, severity: isTitle ? 'warning' : 'error', message });
    }
  }
  return reading;
}

/** Reads CSV as Google and Outlook write it, or lines of date, time and text. */
export function readTable(written: string, order?: DateOrder): ImportedCalendar {
  const text = written.replace(/\r\n?/g, '\n');
  const score = (delimiter: string): number => {
    const rows = rowsOf(text, delimiter, ROWS_TRIED);
    const readings = (['mdy', 'dmy'] as const).map((each) => readRows(rows, delimiter, each));
    return Math.max(...readings.map(({ found, hasHeader }) => found.length + Number(hasHeader)));
  };
  const scores = DELIMITERS.map(score);
  const delimiter = DELIMITERS[scores.indexOf(Math.max(...scores))] ?? ',';
  const rows = rowsOf(text, delimiter);
  const { found, complaints } = order ? readRows(rows, delimiter, order) : inEvidentOrder(rows, delimiter);
  return {
    entries: found,
    categories: new Map(found.flatMap(({ categories }) => categories)),
    holidays: undefined,
    complaints,
  };
}

function inEvidentOrder(rows: readonly TableRow[], delimiter: string): TableReading {
  const mdy = readRows(rows, delimiter, 'mdy');
  const dmy = readRows(rows, delimiter, 'dmy');
  const daysOf = ({ found }: TableReading): Map<number, string> =>
    new Map(found.map(({ line, entry }) => [line, datesKey(entry)]));
  const monthFirst = daysOf(mdy);
  const dayFirst = daysOf(dmy);
  const hasOwn = (own: Map<number, string>, other: Map<number, string>): boolean =>
    [...own.keys()].some((line) => !other.has(line));
  const needsMdy = hasOwn(monthFirst, dayFirst);
  const needsDmy = hasOwn(dayFirst, monthFirst);
  if (needsMdy !== needsDmy) return needsMdy ? mdy : dmy;
  const doubtful = mdy.found.find(({ line }) => dayFirst.get(line) !== monthFirst.get(line));
  if (doubtful) throw new AmbiguousDates(doubtful.date);
  return mdy;
}

const datesKey = ({ when, extraDays, time }: EntryData): string => JSON.stringify([when, extraDays, time?.endDays]);
