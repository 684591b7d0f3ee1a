import { parseColor } from '../../syntax/color';
import type { AlarmSpec, EntryData, Mutable, Properties } from '../../syntax/entry';
import { hasWordToFill } from '../../syntax/title-words';
import { MINUTES_IN_DAY } from '../../time/wall';
import { UTC } from '../../time/zone';
import {
  type Component,
  type ContentLine,
  lineNamed,
  linesNamed,
  splitValue,
  unescapeText,
} from '../common/content-lines';
import { cleaned, codeFor, oneLine } from '../common/imported';
import { instantOf, inZone, parseLength, parseStamp, stampLine, type ZoneFinder } from './stamps';

/** Read elsewhere, or made anew by every export. */
export const STRUCTURAL =
  /^(?:DTSTART|DTEND|DUE|DURATION|RRULE|RDATE|EXRULE|EXDATE|RECURRENCE-ID|UID|DTSTAMP|[AD]ALARM|X-DAYBOOK-.*|X-MICROSOFT-CDO-ALLDAYEVENT)$/;
const SAYS_NOTHING =
  /^(?:SEQUENCE:0|PRIORITY:0|STATUS:(?:CONFIRMED|NEEDS.ACTION)|TRANSP:(?:OPAQUE|0)|CLASS:PUBLIC|[^:]*:\s*)$/i;
const HIGH = 1;
const MEDIUM = 5;
const FAIRLY_LOW = 7;
const LOW = 9;
/** The PRIORITY of `\1` to `\4`. Other programs write only high, medium and low. */
export const PRIORITIES = [HIGH, MEDIUM, FAIRLY_LOW, LOW];

const textOf = ({ value }: ContentLine): string => cleaned(unescapeText(value)).trim();
/** As a title or a UID. */
export const wordsOf = ({ value }: ContentLine): string => oneLine(unescapeText(value));
const linesOf = (line: ContentLine): string[] =>
  textOf(line)
    .split('\n')
    .map((text) => text.trimEnd());

export const categoryLabels = (component: Component): string[] =>
  linesNamed(component, 'CATEGORIES')
    .flatMap(({ value }) =>
      splitValue(
        value.replace(/(\\.)|;/g, (_, escaped?: string) => escaped ?? ','),
        ',',
      ),
    )
    .map(oneLine)
    .filter(codeFor);

export function uidOf(component: Component): string | undefined {
  const line = lineNamed(component, 'UID');
  return (line && wordsOf(line)) || undefined;
}

export const saysNothing = ({ name, value }: ContentLine): boolean => SAYS_NOTHING.test(`${name}:${value}`);

type EntryInProgress = Omit<Mutable<EntryData>, 'properties'> & { properties: Mutable<Properties> };

/** Each puts a line into the entry, and answers false if the line has no home there. */
const READERS: Readonly<Record<string, (entry: EntryInProgress, line: ContentLine, word: string) => boolean>> = {
  SUMMARY: (entry, line) => {
    if (entry.title !== '') return false;
    entry.title = wordsOf(line);
    return entry.title !== '';
  },
  DESCRIPTION: (entry, line) => {
    entry.notes = [...entry.notes, ...linesOf(line)];
    return true;
  },
  LOCATION: ({ properties }, line) => {
    if (properties.at) return false;
    properties.at = linesOf(line)
      .map((text) => text.trim())
      .filter(Boolean);
    return true;
  },
  URL: ({ properties }, line) => {
    if (properties.url) return false;
    properties.url = wordsOf(line);
    return properties.url !== '';
  },
  CATEGORIES: () => true,
  PRIORITY: (entry, _, word) => {
    if (!/^[1-9]$/.test(word)) return false;
    entry.priority = PRIORITIES.findIndex((rank) => rank >= Number(word)) + 1;
    return true;
  },
  CLASS: ({ properties }, _, word) => {
    properties.private = true;
    // CONFIDENTIAL and the like are kept as well, to go back as they came.
    return word === 'PRIVATE';
  },
  TRANSP: ({ properties }) => {
    properties.show = 'free';
    return true;
  },
  COLOR: ({ properties }, { value }) => {
    const color = parseColor(value);
    if (color === undefined) return false;
    properties.color = color;
    return true;
  },
  'PERCENT-COMPLETE': ({ properties }, _, word) => {
    if (!/^(?:100|\d\d?)$/.test(word)) return false;
    properties.percent = Number(word);
    return true;
  },
  'X-MICROSOFT-CDO-BUSYSTATUS': ({ properties }, _, word) => {
    if (word !== 'OOF') return false;
    properties.show = 'away';
    return true;
  },
  STATUS: (entry, _, word) => {
    if (word === 'COMPLETED') entry.done = true;
    else if (word === 'TENTATIVE') entry.properties.status = 'tentative';
    else if (/^CANCELL?ED$/.test(word)) entry.properties.status = 'cancelled';
    else return false;
    return true;
  },
};

/** Adds to an entry's dates all else that a component says. */
export function withDetails(dates: EntryData, component: Component, zones: ZoneFinder): EntryData {
  const entry: EntryInProgress = { ...dates, properties: { ...dates.properties } };
  const kept: string[] = [];
  for (const line of component.lines) {
    if (STRUCTURAL.test(line.name) || saysNothing(line)) continue;
    const isRead = READERS[line.name]?.(entry, line, line.value.trim().toUpperCase());
    if (!isRead) kept.push(keptLine(line, zones));
  }
  const alarms = linesNamed(component, 'AALARM', 'DALARM').flatMap((line) => oldAlarm(line, entry, zones));
  for (const child of component.children.filter(({ name }) => name === 'VALARM')) {
    const read = alarmsOf(child, entry, zones);
    if (read) alarms.push(...read);
    else kept.push('BEGIN:VALARM', ...child.lines.map((line) => keptLine(line, zones)), 'END:VALARM');
  }
  const uid = uidOf(component);
  if (uid) entry.properties.uid = uid;
  if (kept.length > 0) entry.properties.ics = kept;
  if (component.name === 'VJOURNAL' && entry.when.kind !== 'undated') entry.properties.journal = true;
  return {
    ...entry,
    nag: component.name === 'VTODO',
    done: entry.done || (!lineNamed(component, 'STATUS') && lineNamed(component, 'COMPLETED') !== undefined),
    literal: hasWordToFill(entry.title),
    categories: [...new Set(categoryLabels(component).map(codeFor))],
    alarms:
      alarms.length > 0 ? [...new Map(alarms.map((alarm) => [JSON.stringify(alarm), alarm])).values()] : undefined,
  };
}

/** A kept line must stand by itself, without its file's zones and encodings. */
function keptLine(line: ContentLine, zones: ZoneFinder): string {
  if (line.parameters.tzid && /^\d{8}T\d{6}$/.test(line.value))
    return stampLine(line.name, inZone(parseStamp(line.value, line, zones), UTC));
  return cleaned(/^[^:]*QUOTED-PRINTABLE/i.test(line.text) ? `${line.name}:${line.value}` : line.text).trim();
}

const MOST_REPEATS = 10;

/** Nothing for an alarm that Daybook does not ring, such as an e-mail, or cannot read. */
function alarmsOf(alarm: Component, entry: EntryData, zones: ZoneFinder): AlarmSpec[] | undefined {
  const valueOf = (name: string): string | undefined => lineNamed(alarm, name)?.value.trim();
  const trigger = lineNamed(alarm, 'TRIGGER');
  if (!trigger || !/^(?:DISPLAY|AUDIO)$/i.test(valueOf('ACTION') ?? 'DISPLAY')) return undefined;
  try {
    if (/^\d/.test(trigger.value)) return [fixedAlarm(trigger, entry, zones)];
    if (entry.when.kind === 'undated') return undefined;
    const { days, minutes } = parseLength(trigger.value);
    const edge = /END/i.test(trigger.parameters.related ?? '') && !entry.nag ? 'end' : 'start';
    const pause = parseLength(valueOf('DURATION') ?? 'PT0S');
    const times = 1 + Math.min(Number(valueOf('REPEAT')) || 0, MOST_REPEATS);
    // A lead in days would ring at 9:00 on an all-day entry, where this one means midnight.
    if (entry.time && days !== 0 && minutes === 0 && times === 1)
      return [{ kind: 'lead', edge, amount: -days, unit: 'day' }];
    return Array.from({ length: times }, (_, index) => {
      const amount = 0 - ((days + index * pause.days) * MINUTES_IN_DAY + minutes + index * pause.minutes);
      return { kind: 'lead', edge, amount, unit: 'minute' };
    });
  } catch {
    return undefined;
  }
}

/** A lead where that says the same, since it rings at the right moment wherever the user is. */
function fixedAlarm(line: ContentLine, { when, first, time }: EntryData, zones: ZoneFinder): AlarmSpec {
  const stamp = parseStamp(line.value.split(';')[0] ?? '', line, zones);
  // In vCalendar, the alarm of a series is that of its first occurrence.
  const dayInSeries = line.name === 'TRIGGER' ? undefined : first;
  const day = when.kind === 'once' ? when.day : dayInSeries;
  if (day === undefined || !time || !stamp.zone !== !time.zone) {
    const { day: on, minute = 0 } = inZone(stamp, time?.zone);
    return { kind: 'fixed', day: on, minute };
  }
  const amount = instantOf({ day, minute: time.start, zone: time.zone }) - instantOf(stamp);
  return { kind: 'lead', edge: 'start', amount, unit: 'minute' };
}

const oldAlarm = (line: ContentLine, entry: EntryData, zones: ZoneFinder): AlarmSpec[] =>
  /^\d{8}T\d{6}/.test(line.value) ? [fixedAlarm(line, entry, zones)] : [];
