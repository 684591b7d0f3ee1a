import { t } from '../../base/l10n';
import { Refusal } from '../../base/refusal';
import { blankEntry, type EntryData, floatingTime, type TimeOfDay } from '../../syntax/entry';
import { parseEntryLine } from '../../syntax/entry-line';
import { DEFAULT_SETTINGS, type FileSettings } from '../../syntax/settings';
import { quoted } from '../../syntax/source';
import { hasWordToFill } from '../../syntax/title-words';
import type { Day } from '../../time/day';
import { HOURS_IN_DAY, HOURS_ON_DIAL, MINUTES_IN_HOUR, wallOf } from '../../time/wall';
import { cleaned, codeFor, definitionFor } from '../common/imported';

const HEADERS = {
  title: /^(?:subject|title|summary|event|text|what|betreff)$/,
  date: /^(?:(?:start|due) ?date|date|start|when|beginnt am)$/,
  time: /^(?:start ?time|time|beginnt um)$/,
  endDate: /^(?:end ?date|end|endet am)$/,
  endTime: /^(?:end ?time|endet um)$/,
  allDay: /^(?:all.?day(?: event)?|ganztägiges ereignis)$/,
  notes: /^(?:description|notes?|beschreibung)$/,
  place: /^(?:location|place|where|ort)$/,
  categories: /^(?:categories|category|kategorien)$/,
  private: /^privat(?:e)?$/,
  done: /^done$/,
  priority: /^priority$/,
  hasReminder: /^reminder on\/off$/,
  reminderDate: /^reminder date$/,
  reminderTime: /^reminder time$/,
  // Outlook fills these in every row.
  unused: /^(?:sensitivity|show time as)$/,
} as const;

type ColumnName = keyof typeof HEADERS;
export type Fields = Partial<Record<ColumnName, string>> & { readonly others?: readonly string[] };

const known = new WeakMap<readonly string[], (ColumnName | undefined)[]>();

/** What each column is, if this row is a header. */
export function columnsOf(cells: readonly string[]): (ColumnName | undefined)[] | undefined {
  const fieldOf = (cell: string): ColumnName | undefined =>
    (Object.keys(HEADERS) as ColumnName[]).find((field) => HEADERS[field].test(cell.trim().toLowerCase()));
  const found = known.get(cells) ?? cells.map(fieldOf);
  known.set(cells, found);
  const columns = found.map((field, at) => (found.indexOf(field) === at ? field : undefined));
  return columns.includes('date') && (columns.includes('title') || columns.includes('notes')) ? columns : undefined;
}

/** An export puts an apostrophe before what a spreadsheet would take for a formula. */
const textOf = (cell: string): string => cleaned(cell.replace(/^'(?=\s*[=+@-])/, '')).trim();

export function cellsByHeader(header: readonly string[], cells: readonly string[]): Fields {
  const columns = columnsOf(header) ?? [];
  const filled = cells
    .map((cell, at) => ({ text: textOf(cell), field: columns[at], name: header[at]?.trim() }))
    .filter(({ text }) => text);
  const fields: Fields = Object.fromEntries(filled.flatMap(({ field, text }) => (field ? [[field, text]] : [])));
  const others = filled.filter(({ field }) => !field).map(({ name, text }) => (name ? `${name}: ${text}` : text));
  return columns.includes('title')
    ? { ...fields, others }
    : { ...fields, title: fields.notes ?? '', notes: '', others };
}

const CLOCK = String.raw`(\d\d?)(?:[:.](\d\d)(?::\d\d)?)? ?(?:([ap])\.?m?\.?)?`;
const TIME = new RegExp(`^${CLOCK}(?: ?(?:-|–|to) ?${CLOCK})?$`, 'i');
const isTime = (text: string): boolean => TIME.test(text) && /[:.ap]/i.test(text);

/** A date, up to two times, and then text, which may hold the delimiter itself. */
export function looseCells(written: readonly string[], delimiter: string): Fields {
  const cells = written.slice(written.findIndex((cell) => cell.trim()));
  // As in "March 5, 2027".
  const dateLength = delimiter === ',' && /[a-z]/i.test(cells[0] ?? '') && /^ ?\d{4}$/.test(cells[1] ?? '') ? 2 : 1;
  const rest = cells.slice(dateLength);
  const times: string[] = [];
  while (times.length < 2 && rest.length > 1 && (rest[0]?.trim() === '' || isTime(rest[0]?.trim() ?? '')))
    times.push(rest.shift()?.trim() ?? '');
  while (rest.at(-1)?.trim() === '') rest.pop();
  const [time = '', endTime = ''] = times;
  return { date: cells.slice(0, dateLength).join(',').trim(), time, endTime, title: textOf(rest.join(delimiter)) };
}

/** `half` is the `a` or `p` of a twelve-hour time. */
function minuteOfDay(hour: number, minute: number, half: string | undefined): number | undefined {
  const lastHour = half ? HOURS_ON_DIAL : HOURS_IN_DAY - 1;
  if (hour > lastHour || minute >= MINUTES_IN_HOUR) return undefined;
  if (!half) return hour * MINUTES_IN_HOUR + minute;
  const halfBegins = half.toLowerCase() === 'p' ? HOURS_ON_DIAL : 0;
  return (halfBegins + (hour % HOURS_ON_DIAL)) * MINUTES_IN_HOUR + minute;
}

function minutesOf(text: string | undefined): [start?: number, end?: number] {
  if (!text) return [];
  const [, hour, minute, half, endHour, endMinute, endHalf] = TIME.exec(text.replace(/\s+/g, ' ')) ?? [];
  const read = (hours?: string, minutes = '0', side?: string): number => {
    const found = hours === undefined ? undefined : minuteOfDay(Number(hours), Number(minutes), side);
    if (found === undefined) throw new Refusal(t`${quoted(text)} is not a time`);
    return found;
  };
  if (endHour === undefined) return [read(hour, minute, half)];
  const end = read(endHour, endMinute, endHalf);
  // In 1-2pm both are after noon, and in 11-1pm only the end is.
  const start = read(hour, minute, half ?? (Number(hour) <= HOURS_ON_DIAL ? endHalf : undefined));
  return [!half && endHalf && start > end ? read(hour, minute) : start, end];
}

const LONGEST_DATE = 60;

function dayAndTime(cell: string, order: FileSettings['order']): { day: Day; time: string | undefined } {
  const [, date = cell, time] = /^(.{6,40}?)[T ]+(\d\d?:\d\d.{0,20})$/.exec(cell) ?? [];
  const { entry, scanner } = parseEntryLine(`${date.slice(0, LONGEST_DATE)} x`, { ...DEFAULT_SETTINGS, order });
  const fault = scanner.problems.find(({ severity }) => severity === 'error');
  if (fault) throw new Refusal(fault.message);
  if (
    entry?.when.kind !== 'once' ||
    entry.title !== 'x' ||
    entry.codes.length > 0 ||
    entry.extraDays + entry.noticeDays > 0 ||
    entry.time
  )
    throw new Refusal(cell ? t`${quoted(date)} is not a date with a year` : t`This row has no date`);
  return { day: entry.when.day, time };
}

export interface RowEntry {
  readonly entry: EntryData;
  /** As written. */
  readonly date: string;
  readonly categories: readonly [code: string, definition: string[]][];
}

const isYes = (text = ''): boolean => /^(?:true|yes|1|x|wahr|ein)$/i.test(text);
const PRIORITIES: Readonly<Record<string, number>> = { high: 1, low: 4, 1: 1, 2: 2, 3: 3, 4: 4 };

export function readRow(fields: Fields, order: FileSettings['order']): RowEntry {
  const { date = '', title = '', place } = fields;
  const first = dayAndTime(date, order);
  if (title === '' && !fields.notes) throw new Refusal(t`This row has no text`);
  const isClock = isTime(fields.endDate ?? '');
  const last = fields.endDate && !isClock ? dayAndTime(fields.endDate, order) : undefined;
  const [start, rangeEnd] = minutesOf(fields.time || first.time);
  const [end = rangeEnd] = minutesOf(fields.endTime || (isClock ? fields.endDate : last?.time));
  const days = (last?.day ?? first.day) - first.day;
  if (days < 0) throw new Refusal(t`This row ends before it starts`);
  const time = isYes(fields.allDay) ? undefined : timeOf(start, end, days);
  const labels = (fields.categories ?? '')
    .split(/[;,]/)
    .map((label) => label.replace(/\s+/g, ' ').trim())
    .filter(codeFor);
  const lines = (text = ''): string[] => (text ? text.split('\n').map((line) => line.trimEnd()) : []);
  const reminder =
    isYes(fields.hasReminder) && fields.reminderDate ? dayAndTime(fields.reminderDate, order) : undefined;
  const ringsAt = reminder && wallOf(reminder.day, minutesOf(fields.reminderTime)[0] ?? 0);
  const entry: EntryData = {
    ...blankEntry(),
    when: { kind: 'once', day: first.day },
    // Outlook ends an all-day event at the midnight after it.
    extraDays: time ? 0 : Math.max(0, end === 0 ? days - 1 : days),
    time,
    title: title.replace(/\s+/g, ' '),
    literal: hasWordToFill(title),
    done: isYes(fields.done),
    priority: new Map(Object.entries(PRIORITIES)).get(fields.priority?.toLowerCase() ?? ''),
    categories: [...new Set(labels.map(codeFor))],
    alarms:
      ringsAt === undefined
        ? undefined
        : [{ kind: 'lead', edge: 'start', unit: 'minute', amount: wallOf(first.day, time?.start ?? 0) - ringsAt }],
    notes: [fields.notes, ...(fields.others ?? [])].flatMap(lines),
    properties: { ...(place && { at: lines(place).filter(Boolean) }), ...(isYes(fields.private) && { private: true }) },
  };
  return { entry, date, categories: labels.map(definitionFor) };
}

function timeOf(start: number | undefined, end: number | undefined, days: number): TimeOfDay | undefined {
  if (start === undefined) return undefined;
  if (days === 0 && (end ?? start) === start) return floatingTime(start);
  const until = end ?? start;
  return { ...floatingTime(start, until), endDays: days === 1 && until < start ? 0 : days };
}
