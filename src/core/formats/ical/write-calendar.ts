import { t } from '../../base/l10n';
import type { OnProgress } from '../../base/progress';
import { Refusal } from '../../base/refusal';
import { isPrivate } from '../../filter/mask';
import type { Calendar, Located } from '../../schedule/calendar';
import { type Entry, type EntryData, isDated, isShown } from '../../syntax/entry';
import { civil, type Day, dayOf, type DayRange, isoDay, LAST_YEAR } from '../../time/day';
import type { Instant } from '../../time/wall';
import { UTC, type Zone } from '../../time/zone';
import { escapeText, foldLine, readComponents } from '../common/content-lines';
import { originalLine, plainLines } from './original';
import { readDates, type Reading } from './read-dates';
import { type Stamp, stampAt, stampLine, stampText } from './stamps';
import { mannerOf, translateAll, translateReadably } from './translation';
import { uidMaker } from './uids';
import { type StampedOccurrence, stampsNamed, writeDates } from './write-dates';
import { type Kind, kindOf, writeDetails } from './write-details';
import type { Recipient } from './write-meeting';
import { writeZone } from './write-zone';
import { ZoneBook } from './zone-book';

export interface ExportOptions extends Recipient {
  readonly today: Day;
  readonly now: Instant;
  readonly zone: Zone;
  /** The entries to export; all if left out. */
  readonly includes?: ((located: Located) => boolean) | undefined;
  readonly onProgress?: OnProgress;
}

export interface Exported {
  readonly text: string;
  readonly count: number;
  /** What the user should know about the result. */
  readonly remarks: readonly string[];
}

export const PRODUCT = 'PRODID:-//Daybook//Daybook//EN';
const HORIZON_YEARS = 10;
/** A date outside these years does not widen the definition of its zone. */
const FIRST_ZONE_YEAR = 1900;
const LAST_ZONE_YEAR = 2100;
const NAMED_ZONES = new ZoneBook([]);
const READING_BACK: Reading = { zones: (id, day) => NAMED_ZONES.find(id, day), warn: () => undefined };

export function writeCalendar(calendars: readonly Calendar[], options: ExportOptions): Exported {
  const { year } = civil(options.today);
  const horizon = { from: dayOf(year - 1, 1, 1), until: dayOf(Math.min(year + HORIZON_YEARS + 1, LAST_YEAR), 1, 1) };
  const uidOf = uidMaker();
  const all = calendars.flatMap((calendar) => identified(calendar, uidOf, options));
  const chosen = new Set(all.filter((item) => options.includes?.(item) ?? true).map(({ entry }) => entry));
  // A series would show its replaced occurrences again without the entries that stand in for them.
  const items = all.filter(
    ({ entry, series }) => chosen.has(entry) || (series && entry.properties.replaces && chosen.has(series)),
  );
  const written = items.map((item, done) => {
    options.onProgress?.(done, items.length);
    return writeItem(item, horizon, options);
  });
  const body = written.flatMap(({ lines }) => lines);
  const cut = written.filter(({ isCut }) => isCut).length;
  const never = written.filter(({ lines }) => lines.length === 0).length;
  const lastDay = isoDay(horizon.until - 1);
  const lines = [
    'BEGIN:VCALENDAR',
    'VERSION:2.0',
    PRODUCT,
    ...(cut > 0 ? [`X-DAYBOOK-HORIZON:${lastDay}`] : []),
    ...fileLines(calendars, items, options.includes === undefined),
    ...zoneLines(body, year),
    ...body,
    'END:VCALENDAR',
  ];
  const remarks = [
    ...(cut > 0 ? [t`Patterns that iCalendar cannot say (${cut}) are written as dates up to ${lastDay}.`] : []),
    ...(never > 0 ? [t`Entries that never occur (${never}) are left out.`] : []),
  ];
  return { text: lines.map((line) => `${foldLine(line)}\r\n`).join(''), count: items.length - never, remarks };
}

function fileLines(calendars: readonly Calendar[], items: readonly Located[], isWhole: boolean): string[] {
  const used = new Set(items.flatMap(({ entry }) => entry.categories));
  const definitions = calendars.flatMap(({ file }) =>
    [...file.categories.values()]
      .filter(({ code }) => isWhole || used.has(code))
      .map(({ line, lastLine }) => `X-DAYBOOK-CATEGORY:${escapeText(file.lines.slice(line, lastLine + 1).join('\n'))}`),
  );
  const holidays = sharedHolidays(calendars);
  return [...(holidays ? [`X-DAYBOOK-HOLIDAYS:${escapeText(holidays)}`] : []), ...definitions];
}

function sharedHolidays(calendars: readonly Calendar[]): string | undefined {
  const [only, ...others] = new Set(calendars.map(({ file }) => file.settings.holidays?.name));
  return others.length === 0 && only && !/\.apt$/i.test(only) ? only : undefined;
}

function zoneLines(body: readonly string[], thisYear: number): string[] {
  const years = new Map<string, [first: number, last: number]>();
  for (const line of body) {
    const [, id, year] = /^[A-Z-]+;TZID=([^:;]+):(\d{4})/.exec(line) ?? [];
    if (id === undefined) continue;
    const [first, last] = years.get(id) ?? [Infinity, thisYear];
    years.set(id, [Math.min(first, Number(year)), Math.max(last, Number(year))]);
  }
  return [...years].flatMap(([id, [first, last]]) => {
    const zone = NAMED_ZONES.find(id, 0);
    const known = (year: number): number => Math.min(Math.max(year, FIRST_ZONE_YEAR), LAST_ZONE_YEAR);
    return zone ? writeZone(zone, known(first - 1), known(last) + HORIZON_YEARS) : [];
  });
}

interface ExportedEntry extends Located {
  readonly uid: string;
  /** The series with the same `&\uid`. */
  readonly series: Entry | undefined;
  /** Its RECURRENCE-ID. */
  readonly id: Stamp | undefined;
}

function identified(calendar: Calendar, uidOf: ReturnType<typeof uidMaker>, { isUpload }: Recipient): ExportedEntry[] {
  const entries = calendar.file.entries.filter(isShown);
  const wholes = entries.filter(({ properties }) => !properties.replaces);
  const seriesByUid = new Map(wholes.map((entry) => [entry.properties.uid, entry]));
  const replaced = new Set<string>();
  return entries.map((entry) => {
    const series = seriesByUid.get(entry.properties.uid ?? '');
    const id = recurrenceId({ calendar, entry }, series);
    const occurrence = id && `${entry.properties.uid} ${stampText(id)}`;
    // Readers keep one stand-in for each occurrence. An upload is one object, which can have only one UID.
    const standsApart = occurrence !== undefined && replaced.has(occurrence) && !isUpload;
    if (occurrence) replaced.add(occurrence);
    return { calendar, entry, series, uid: uidOf(entry, standsApart), id: standsApart ? undefined : id };
  });
}

function periodLines(kind: Kind, { start, end }: StampedOccurrence, entry: EntryData, repeats: boolean): string[] {
  if (kind !== 'VTODO')
    return [stampLine('DTSTART', start), ...(end && kind === 'VEVENT' ? [stampLine('DTEND', end)] : [])];
  // A rule counts from DTSTART.
  const day = repeats ? start.day : entry.properties.start;
  return [
    ...(day !== undefined && day <= start.day ? [stampLine('DTSTART', { ...start, day })] : []),
    stampLine('DUE', start),
  ];
}

function recurrenceId({ calendar, entry }: Located, series: Entry | undefined): Stamp | undefined {
  const { replaces, uid } = entry.properties;
  if (!replaces || uid === undefined) return undefined;
  const { time } = series ?? entry;
  const [named] = series ? stampsNamed(series, calendar, replaces) : [];
  return (
    named ?? {
      day: replaces.day,
      minute: series ? time && (replaces.minute ?? time.start) : replaces.minute,
      zone: time?.zone,
    }
  );
}

function writeItem(
  item: ExportedEntry,
  horizon: DayRange,
  options: ExportOptions,
): { lines: string[]; isCut: boolean } {
  const { now, zone } = options;
  const { calendar, uid, id } = item;
  // Elsewhere it has no parent to be private through.
  const entry = isPrivate(item.entry)
    ? { ...item.entry, properties: { ...item.entry.properties, private: true as const } }
    : item.entry;
  const kind = kindOf(entry);
  const dates = isDated(entry) ? writeDates(entry, calendar, horizon) : undefined;
  if (isDated(entry) && !dates) return { lines: [], isCut: false };
  const details = writeDetails({ calendar, entry }, zone, options);
  const component = (lines: readonly string[]): string[] => [
    `BEGIN:${kind}`,
    `UID:${escapeText(uid)}`,
    `DTSTAMP:${stampText(stampAt(Math.floor(now), UTC))}`,
    ...lines,
    ...details,
    `END:${kind}`,
  ];
  const own = [
    ...(id ? [stampLine('RECURRENCE-ID', id)] : []),
    ...(dates ? [...periodLines(kind, dates.first, entry, dates.lines.length > 0), ...dates.lines] : []),
  ];
  const derived = (dates?.odd ?? []).flatMap((period) =>
    component([
      stampLine('RECURRENCE-ID', period.id),
      ...periodLines(kind, period, entry, false),
      'X-DAYBOOK-DERIVED:TRUE',
    ]),
  );
  return {
    lines: [...component([...own, ...whatIsLost(entry, component(own), options)]), ...derived],
    isCut: dates?.isCut ?? false,
  };
}

/** Reads the lines back, and adds the entry's own text if they do not give all of it. */
function whatIsLost(entry: EntryData, lines: readonly string[], { isUpload }: Recipient): string[] {
  const [component] = readComponents(lines.join('\n')).components;
  if (!component) throw new Refusal(t`An entry could not be written as iCalendar`);
  const dates = readDates(component, READING_BACK);
  const whole = (): EntryData => translateAll(dates, component, READING_BACK);
  const translated = isUpload ? whole() : translateReadably(dates, component, READING_BACK, mannerOf([], {}));
  const { replaces } = entry.properties;
  const read = { ...translated, properties: { ...translated.properties, ...(replaces && { replaces }) } };
  return plainLines(read).join('\n') === plainLines(entry).join('\n') ? [] : [originalLine(entry, whole())];
}
