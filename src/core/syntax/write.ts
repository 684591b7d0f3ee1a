import { ISO_DATE_LENGTH, isoDay, MONDAY } from '../time/day';
import { monthName, shortName, weekdayName } from '../time/names';
import { clockText, HALF_DAY, MINUTES_IN_DAY, MINUTES_IN_HOUR } from '../time/wall';
import { FLAG_CODES, MOVE_CODES } from './codes';
import {
  type AlarmSpec,
  type Entry,
  type EntryData,
  isDated,
  type Moment,
  type MonthDay,
  type Properties,
  type TimeOfDay,
  type When,
} from './entry';
import { parseEntryLine } from './entry-line';
import { writeGuests, writePerson } from './people';
import { PROPERTY_NAMES, type PropertyName } from './properties';
import { DEFAULT_SETTINGS, type FileSettings } from './settings';
import { hasWordToFill } from './title-words';

/** An entry as lines of text. Dates are in ISO form or name their month, so they mean the same in every file. */
export function writeEntry(entry: EntryData, settings: FileSettings): string[] {
  return [writeEntryLine(entry, settings), ...writeProperties(entry.properties), ...writeNotes(entry.notes)];
}

export const writeNotes = (notes: readonly string[]): string[] =>
  notes.map((note) => (note.trim() === '' ? '&' : `& ${note}`));

export function writeEntryLine(entry: EntryData, settings: FileSettings): string {
  const marks = `${entry.deleted ? '~' : ''}${entry.done ? '>' : ''}`;
  const words = [...writeCodes(entry), writeWhenWithSuffixes(entry, settings), entry.time && writeTime(entry.time)];
  const head = marks + words.filter(Boolean).join(' ');
  return head + writeTitleAfter(head, entry, settings);
}

/** The text to put after `head` so that the title is read as a title, even if it starts like a time or a code. */
export function writeTitleAfter(
  head: string,
  entry: Pick<EntryData, 'title' | 'literal' | 'when'>,
  settings: FileSettings,
): string {
  const title = entry.title.replace(/\s+/g, (space) => (/^ +$/.test(space) ? space : ' ')).trim();
  const literal = ` \\\\${title}`;
  if (entry.literal) return literal;
  if (title === '') return '';
  const readsBack = (tail: string, mayWarn: boolean): boolean => {
    const { entry: read, scanner } = parseEntryLine(head + tail, settings);
    return (
      read?.title === title &&
      !read.literal &&
      (mayWarn || scanner.problems.every(({ start }) => start !== read.titleStart))
    );
  };
  if (readsBack(` ${title}`, false)) return ` ${title}`;
  // A literal title is the clean way out, but it would leave words such as [age] unfilled.
  const hasWords = hasWordToFill(title) || (entry.when.kind === 'birthday' && /\( *\)/.test(title));
  return (hasWords ? [` ${title}`, `: ${title}`].find((tail) => readsBack(tail, true)) : undefined) ?? literal;
}

function writeCodes(entry: EntryData): (string | false)[] {
  const flags = Object.entries(FLAG_CODES).map(([letter, field]) => entry[field] && `\\${letter}`);
  const moves = Object.entries(MOVE_CODES).map(([sign, move]) => entry.move === move && `\\${sign}`);
  return [
    entry.priority !== undefined && `\\${entry.priority}`,
    ...flags,
    ...moves,
    entry.categories.length > 0 && writeCategories(entry.categories),
    entry.alarms !== undefined && writeAlarms(entry.alarms),
    entry.first !== undefined && `\\s${isoDay(entry.first)}`,
    entry.last !== undefined && `\\e${isoDay(entry.last)}`,
    entry.count !== undefined && `\\#${entry.count}`,
    ...entry.skipped.map((moment) => `\\x${writeMoment(moment)}`),
    ...entry.doneOn.map((moment) => `\\d${writeMoment(moment)}`),
  ];
}

export const writeCategories = (codes: readonly string[]): string => `\\*${codes.join(',')}`;
export const writeMoment = ({ day, minute }: Moment): string =>
  isoDay(day) + (minute === undefined ? '' : `T${clockText(minute)}`);
export const writeAlarms = (alarms: readonly AlarmSpec[]): string => `\\(${alarms.map(writeAlarm).join(',') || 'off'})`;

function writeAlarm(alarm: AlarmSpec): string {
  if (alarm.kind === 'fixed') return `@${writeMoment(alarm)}`;
  const length = writeLead(Math.abs(alarm.amount), alarm.unit);
  if (alarm.edge === 'start') return alarm.amount < 0 ? `-${length}` : length;
  return length === '0' ? 'end' : `end${alarm.amount < 0 ? '+' : '-'}${length}`;
}

function writeLead(size: number, unit: 'day' | 'minute'): string {
  if (unit === 'day') return `${size}d`;
  const isWholeHours = size > 0 && size % MINUTES_IN_HOUR === 0;
  return isWholeHours ? `${size / MINUTES_IN_HOUR}h` : String(size);
}

export function writeWhenWithSuffixes(entry: EntryData, settings: FileSettings): string {
  const { when, extraDays, noticeDays, shift } = entry;
  if (!isDated(entry)) return writeWhen(when);

  if (when.kind === 'once' && extraDays > 0 && noticeDays === 0 && shift === 0) {
    const last = isoDay(when.day + extraDays);
    // A day past the year 9999 could not be read back.
    if (last.length === ISO_DATE_LENGTH) return `${isoDay(when.day)} - ${last}`;
  }
  // "Mar 5-8" would look like a span.
  const numericIn = noticeDays > 0 ? settings.order : undefined;
  return writeWhen(when, numericIn) + writeSuffixes(entry);
}

export const writeSuffixes = ({ extraDays, noticeDays, shift }: EntryData): string =>
  (extraDays > 0 ? `+${extraDays}` : '') + (noticeDays > 0 ? `-${noticeDays}` : '') + writeShift(shift);

function writeShift(shift: number): string {
  if (shift === 0) return '';
  return shift > 0 ? `>${shift}` : `<${-shift}`;
}

export function writeWhen(when: When, numericIn?: FileSettings['order']): string {
  const weekday = (index: number): string => shortName(weekdayName(index));
  switch (when.kind) {
    case 'undated':
      return '*'.repeat(when.depth);
    case 'once':
      return isoDay(when.day);
    case 'birthday':
      return `\\b${isoDay(when.born)}`;
    case 'date':
      return writeMonthDay(when.date, numericIn) + (when.through ? ` - ${writeMonthDay(when.through, numericIn)}` : '');
    case 'weekly': {
      const first = when.weekdays[0] ?? MONDAY;
      const last = when.weekdays.at(-1) ?? MONDAY;
      const isRun = when.weekdays.length > 2 && last - first === when.weekdays.length - 1;
      return `!${isRun ? `${weekday(first)}-${weekday(last)}` : when.weekdays.map(weekday).join(',')}`;
    }
    case 'nth':
      return `!${when.month === undefined ? '?' : shortName(monthName(when.month))}${when.nths.join(',')}${weekday(when.weekday)}`;
    case 'near':
      return `!${weekday(when.weekday)}${when.side}${writeMonthDay(when.date, numericIn)}`;
    case 'interval':
      return `!${when.every}${when.unit}`;
    case 'easter':
      return when.orthodox ? '!OrthodoxEaster' : '!Easter';
    case 'rule':
      return `!RRULE:${when.rule.text}`;
  }
}

function writeMonthDay({ month, day }: MonthDay, numericIn: FileSettings['order'] | undefined): string {
  if (month === undefined) return `?/${day}`;
  if (!numericIn) return `${shortName(monthName(month))} ${day}`;
  return numericIn === 'mdy' ? `${month}/${day}` : `${day}/${month}`;
}

// From 10:00 to 12:59, neither a leading zero nor the hour tells that a time is on the 24-hour clock.
const AMBIGUOUS_FROM = 600;
const AMBIGUOUS_UNTIL = HALF_DAY + MINUTES_IN_HOUR;

export function writeTime({ start, end, endDays, zone, endZone }: TimeOfDay): string {
  const inZone = (name: string | undefined): string => (name ? `[${name}]` : '');
  if (end === undefined) return clockText(start) + inZone(zone?.name);
  // Without help, "10:00-10:00" would end at 22:00, and so would "11:00-10:00" and some ranges across zones.
  const isUnclear =
    end >= AMBIGUOUS_FROM &&
    end < AMBIGUOUS_UNTIL &&
    start < AMBIGUOUS_UNTIL &&
    (end <= start || endZone !== undefined || end - start > HALF_DAY);
  const isLongNight = !endZone && end < start && end > 0 && end + MINUTES_IN_DAY - start > HALF_DAY;
  const days = endDays || Number(isLongNight);
  const last = clockText(end) + (days > 0 || isUnclear ? `+${days}` : '');
  return endZone
    ? `${clockText(start)}${inZone(zone?.name)}-${last}${inZone(endZone.name)}`
    : `${clockText(start)}-${last}${inZone(zone?.name)}`;
}

function writeProperties(properties: Properties): string[] {
  const known = PROPERTY_NAMES.flatMap((name) => writeProperty(name, properties));
  return [...known, ...(properties.unknown ?? []).map((text) => `&\\${text}`)];
}

/** The lines for one property: none if it is not set, and several for a list. */
export function writeProperty(name: PropertyName, properties: Properties): string[] {
  return valuesOf(name, properties).map((value) => `&\\${name} ${value.replace(/[\r\n]+/g, ' ')}`.trimEnd());
}

function valuesOf(name: PropertyName, properties: Properties): readonly string[] {
  const one = <T>(value: T | undefined, write: (value: T) => string): string[] =>
    value === undefined ? [] : [write(value)];
  switch (name) {
    case 'at':
    case 'with':
    case 'ics':
      return properties[name] ?? [];
    case 'also':
      return (properties.also ?? []).map(({ day, time }) => isoDay(day) + (time ? ` ${writeTime(time)}` : ''));
    case 'host':
      return one(properties.host, writePerson);
    case 'guests':
      return writeGuests(properties.guests ?? []);
    case 'start':
      return one(properties.start, isoDay);
    case 'replaces':
      return one(properties.replaces, writeMoment);
    case 'again':
      return one(properties.again, ({ every, unit }) => `${every}${unit}`);
    case 'style':
      return one(properties.style, (styles) => styles.join(' '));
    case 'private':
    case 'keep':
    case 'pin':
    case 'quiet':
    case 'journal':
      return one(properties[name], () => '');
    case 'url':
    case 'join':
    case 'reply':
    case 'icon':
    case 'short':
    case 'sound':
    case 'group':
    case 'template':
    case 'uid':
    case 'status':
    case 'show':
    case 'percent':
    case 'color':
      return one(properties[name], String);
  }
}

/** The `\set` lines that make another file read dates and times as this one does. */
export const settingLines = ({ order, military, century }: FileSettings): string[] => [
  `\\set order=${order}`,
  ...(military ? ['\\set military=on'] : []),
  ...(century === undefined ? [] : [`\\set century=${century}`]),
];

/** The same for two entries exactly if they say the same, however each is spelled and in whichever file. */
export const meaningOf = (entry: Entry): string => writeEntry(entry, DEFAULT_SETTINGS).join('\n');
