import Papa from 'papaparse';
import { escapeHtml } from '../../base/html';
import { t } from '../../base/l10n';
import { rounded } from '../../base/numbers';
import { Refusal } from '../../base/refusal';
import { isPrivate } from '../../filter/mask';
import { firstDayOf, lastDayOf, type Occurrence } from '../../schedule/occurrences';
import { titleOf } from '../../schedule/titles';
import { isCancelled, isDeclined } from '../../syntax/entry';
import { quoted } from '../../syntax/source';
import { type Day, type DayRange, isoDay } from '../../time/day';
import { clockText, dayOfWall, minuteOfWall, MINUTES_IN_HOUR } from '../../time/wall';
import type { TableFormat } from './kinds';
import { rangeTitle } from './ranges';

export type Cell = string | number;

export interface Table {
  readonly title: string;
  readonly header: readonly string[];
  readonly rows: readonly (readonly Cell[])[];
}

const hoursOf = ({ allDay, startsAt, endsAt }: Occurrence): number =>
  allDay ? 0 : (endsAt - startsAt) / MINUTES_IN_HOUR;
const labelsOf = ({ calendar, entry }: Occurrence): string[] =>
  entry.categories.map((code) => calendar.file.categories.get(code)?.label ?? code);
const yesOrNo = (value: boolean | undefined): string => (value ? 'True' : 'False');

/** By the name in a line template. The headers are those that Google and Outlook import. */
const COLUMNS: Readonly<
  Record<string, readonly [header: string, read: (occurrence: Occurrence, today: Day) => string]>
> = {
  title: ['Subject', titleOf],
  date: ['Start Date', (occurrence) => isoDay(firstDayOf(occurrence))],
  time: ['Start Time', ({ allDay, start }) => (allDay ? '' : clockText(minuteOfWall(start)))],
  endDate: ['End Date', (occurrence) => isoDay(occurrence.allDay ? lastDayOf(occurrence) : dayOfWall(occurrence.end))],
  endTime: ['End Time', ({ allDay, start, end }) => (allDay || start === end ? '' : clockText(minuteOfWall(end)))],
  allDay: ['All Day Event', ({ allDay }) => yesOrNo(allDay)],
  notes: ['Description', ({ entry }) => entry.notes.join('\n')],
  place: ['Location', ({ entry }) => entry.properties.at?.join('\n') ?? ''],
  categories: ['Categories', (occurrence) => labelsOf(occurrence).join('; ')],
  priority: ['Priority', ({ entry }) => String(entry.priority ?? '')],
  private: ['Private', ({ entry }) => yesOrNo(isPrivate(entry))],
  done: ['Done', ({ done }) => yesOrNo(done)],
};

export function occurrenceTable(occurrences: readonly Occurrence[], today: Day, title: string): Table {
  const columns = Object.values(COLUMNS);
  const rows = occurrences
    .filter(({ entry }) => !isCancelled(entry))
    .map((each) => columns.map(([, read]) => read(each, today)));
  return { title, header: columns.map(([header]) => header), rows };
}

/** A line for each occurrence, with `{title}` and the like filled in. */
export function byTemplate(occurrences: readonly Occurrence[], today: Day, template: string): string {
  const pieces = template
    .replaceAll('\\t', '\t')
    .split(/\{(\w+)\}/)
    .map((piece, at) => {
      if (at % 2 === 0) return () => piece;
      const read = Object.hasOwn(COLUMNS, piece) ? COLUMNS[piece]?.[1] : undefined;
      if (!read)
        throw new Refusal(t`A template has no ${quoted(`{${piece}}`)}; it has {${Object.keys(COLUMNS).join('}, {')}}`);
      return (occurrence: Occurrence) => read(occurrence, today).replace(/\s+/g, ' ').replace(FORMULA, "'$&");
    });
  return occurrences
    .filter(({ entry }) => !isCancelled(entry))
    .map((each) => `${pieces.map((piece) => piece(each)).join('')}\n`)
    .join('');
}

export function parseRate(text: string): number | undefined {
  if (text.trim() === '') return undefined;
  if (!/^\d{1,9}(?:[.,]\d\d?)?$/.test(text.trim())) throw new Refusal(t`A rate is a number such as 80 or 92.50`);
  return Number(text.replace(',', '.'));
}

/** Hours by category or `&\group`. An entry counts once: for its first category, on the day when it starts. */
export function timeReport(
  occurrences: readonly Occurrence[],
  range: DayRange,
  by: 'category' | 'group',
  rate: number | undefined,
): Table {
  const hours = new Map<string, number>();
  for (const occurrence of occurrences) {
    if (
      hoursOf(occurrence) === 0 ||
      isCancelled(occurrence.entry) ||
      isDeclined(occurrence.entry) ||
      firstDayOf(occurrence) < range.from
    )
      continue;
    const name = (by === 'group' ? occurrence.entry.properties.group : labelsOf(occurrence)[0]) ?? '(none)';
    hours.set(name, (hours.get(name) ?? 0) + hoursOf(occurrence));
  }
  const total = [...hours.values()].reduce((sum, each) => sum + each, 0);
  const rows = [...[...hours].sort(([a], [b]) => a.localeCompare(b)), [t`Total`, total] as const];
  return {
    title: t`Hours from ${rangeTitle(range)}`,
    header: [by === 'group' ? t`Group` : t`Category`, t`Hours`, ...(rate === undefined ? [] : [t`Amount`])],
    rows: rows.map(([name, sum]) => [name, rounded(sum), ...(rate === undefined ? [] : [rounded(sum * rate)])]),
  };
}

/** Papa's own pattern misses a cell of several lines. */
const FORMULA = /^\s*[=+@-]/;

const html = (cell: Cell): string => escapeHtml(String(cell)).replaceAll('\n', '<br>');
const markdown = (cell: Cell): string =>
  String(cell)
    .replace(/[\\`*_[\]<>|&~#!]/g, '\\$&')
    .replaceAll('\n', '<br>');

export function writeTable({ title, header, rows }: Table, format: TableFormat): string {
  if (format === 'md') {
    const line = (cells: readonly string[]): string => `| ${cells.join(' | ')} |\n`;
    return `# ${markdown(title)}\n\n${[header, header.map(() => '---'), ...rows.map((row) => row.map(markdown))].map(line).join('')}`;
  }
  if (format === 'html') {
    const line = (tag: string, cells: readonly Cell[]): string =>
      `<tr>${cells.map((cell) => `<${tag}>${html(cell)}</${tag}>`).join('')}</tr>`;
    return [
      `<!doctype html>\n<meta charset="utf-8">\n<title>${html(title)}</title>`,
      '<style>body{font-family:sans-serif}table{border-collapse:collapse}td,th{border:1px solid #888;padding:.3em .6em;text-align:left}</style>',
      `<h1>${html(title)}</h1>\n<table>`,
      line('th', header),
      ...rows.map((row) => line('td', row)),
      '</table>\n',
    ].join('\n');
  }
  const data = [header, ...rows].map((row) => [...row]);
  return `${Papa.unparse(data, { delimiter: format === 'csv' ? ',' : '\t', escapeFormulae: FORMULA })}\r\n`;
}
