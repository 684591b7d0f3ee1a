import { t } from '../../base/l10n';
import { Refusal } from '../../base/refusal';
import { take } from '../../schedule/occurrences';
import { lengthOf, patternStarts, startsOf, timeOfExtra } from '../../schedule/starts';
import { blankEntry, type EntryData, type ExtraOccurrence, floatingTime, type Moment } from '../../syntax/entry';
import { needsTime, type Rule } from '../../syntax/rule';
import { ALL_DAYS, type Day, DAYS_IN_LEAP_YEAR, isoDay } from '../../time/day';
import { MINUTES_IN_DAY } from '../../time/wall';
import { type Component, type ContentLine, lineNamed, linesNamed } from '../common/content-lines';
import { nativePattern, readRule, UnusableRule } from './rules';
import { withoutSkip } from './skip-rule';
import {
  after,
  dayMeant,
  instantOf,
  inZone,
  parseLength,
  parseStamp,
  type Stamp,
  stampAt,
  timeBetween,
  wallOfStamp,
  type ZoneFinder,
} from './stamps';
import { offsetZone } from './zone-book';

export interface Reading {
  readonly zones: ZoneFinder;
  readonly warn: (message: string) => void;
  /** Is told of a rule that cannot be used, which is then left out. Without it, the whole component is refused. */
  readonly dropRule?: ((line: string, reason: string) => void) | undefined;
}

/** How far a series is written out when no pattern can say it. */
const MOST_DATES = 1000;

const noHolidays = (): boolean => false;
const oneDay = (day: Day): { from: Day; until: Day } => ({ from: day, until: day + 1 });
const startsOn = (entry: EntryData, day: Day): Moment[] => [...startsOf(entry, noHolidays, oneDay(day))];

/** The occurrence of a series that an EXDATE or a RECURRENCE-ID names, by its day alone where that is enough. */
export function momentIn(series: EntryData, stamp: Stamp): Moment {
  if (!series.time) return { day: dayMeant(stamp) + series.shift, minute: undefined };
  const { day, minute } = inZone(stamp, series.time.zone);
  const shown = day + series.shift;
  return { day: shown, minute: startsOn(series, shown).length > 1 ? minute : undefined };
}

function stampNamed(component: Component, name: string, zones: ZoneFinder): Stamp | undefined {
  const line = lineNamed(component, name);
  return line?.value.trim() ? parseStamp(line.value, line, zones) : undefined;
}

/** When a component begins and ends, or is due. */
export function boundsOf(component: Component, zones: ZoneFinder): Record<'start' | 'end', Stamp | undefined> {
  const start = stampNamed(component, 'DTSTART', zones) ?? stampNamed(component, 'RECURRENCE-ID', zones);
  const given = stampNamed(component, component.name === 'VTODO' ? 'DUE' : 'DTEND', zones);
  const length = given ? undefined : lineNamed(component, 'DURATION')?.value;
  return { start, end: start && length ? after(start, parseLength(length)) : given };
}

/** The part of an entry that says when. */
export function readDates(component: Component, reading: Reading): EntryData {
  const isTask = component.name === 'VTODO';
  const { start, end } = boundsOf(component, reading.zones);
  const first = start ?? end;
  if (!first && component.name === 'VEVENT') throw new Refusal(t`it has no start`);
  if (!first) return blankEntry();

  const single = isTask
    ? dueAt(first, end ? inZone(end, first.zone ?? end.zone) : first)
    : spanning(component, first, end);
  const entry = lineNamed(component, 'RECURRENCE-ID') ? single : withRepeats(component, single, first, reading);
  return entry.time?.zone?.name === '' ? inOffsets(entry, reading) : entry;
}

function dueAt(start: Stamp, due: Stamp): EntryData {
  const properties = start.day < due.day ? { start: start.day } : {};
  return { ...blankEntry(), when: { kind: 'once', day: due.day }, time: timeBetween(due, undefined), properties };
}

export const isAllDay = (component: Component, start: Stamp): boolean =>
  start.minute === undefined || /true/i.test(lineNamed(component, 'X-MICROSOFT-CDO-ALLDAYEVENT')?.value ?? '');

function spanning(component: Component, start: Stamp, end: Stamp | undefined): EntryData {
  if (!isAllDay(component, start)) {
    const until = end?.zone?.name === '' && end.zone !== start.zone ? inZone(end, start.zone) : end;
    return { ...blankEntry(), when: { kind: 'once', day: start.day }, time: timeBetween(start, until) };
  }
  const day = dayMeant(start);
  return { ...blankEntry(), when: { kind: 'once', day }, extraDays: end ? Math.max(0, dayMeant(end) - day - 1) : 0 };
}

/** The values of a line that lists dates. */
export const listedIn = ({ value }: ContentLine): string[] => value.split(/[,;]/).filter((text) => text.trim());

const REPEATING = new Set(['RRULE', 'RDATE', 'EXRULE', 'EXDATE']);

function withRepeats(component: Component, single: EntryData, start: Stamp, reading: Reading): EntryData {
  if (!component.lines.some(({ name }) => REPEATING.has(name))) return single;
  const values = (name: string): [string, ContentLine][] =>
    linesNamed(component, name).flatMap((line) => listedIn(line).map((text): [string, ContentLine] => [text, line]));
  const day = single.time ? start.day : dayMeant(start);
  const rules = (name: string): string[] => linesNamed(component, name).flatMap(({ value }) => value.trim() || []);
  const usable = (name: string, text: string): EntryData[] => {
    try {
      return [repeating(single, day, text)];
    } catch (error) {
      if (!(error instanceof UnusableRule) || !reading.dropRule) throw error;
      reading.dropRule(`${name}:${text}`, error.message);
      return [];
    }
  };
  const written = [...new Set(rules('RRULE'))];
  const patterns = written.flatMap((text) => usable('RRULE', text));
  const [pattern = single, ...others] = patterns;
  const listed = values('RDATE').map(([text, line]) => extraOf(single, text, line, reading.zones));
  // The start is an occurrence even if the rule does not give it, and then uses up one of the count.
  const isOff = pattern !== single && !givesStart(pattern, day);
  const count = isOff && pattern.count !== undefined ? pattern.count - 1 : pattern.count;
  const base = count === 0 ? single : { ...pattern, count };
  const also = [
    ...(isOff && count !== 0 ? [{ day: day + base.shift, time: undefined }] : []),
    ...listed,
    ...others.flatMap((other) => datesOf(other, reading)).map((moment) => extraAt(single, moment)),
  ];
  const series = also.length > 0 ? { ...base, properties: { ...base.properties, also } } : base;
  const skipped = [
    ...values('EXDATE').map(([text, line]) => momentIn(series, parseStamp(text, line, reading.zones))),
    ...rules('EXRULE')
      .flatMap((text) => usable('EXRULE', text))
      .flatMap((other) => datesOf(other, reading)),
  ];
  if (patterns.length === written.length) return { ...series, skipped };
  // Exceptions to a rule that is left out would match nothing.
  return { ...series, skipped: skipped.filter((moment) => startsOn(series, moment.day).length > 0) };
}

const givesStart = (entry: EntryData, day: Day): boolean =>
  [...patternStarts(entry, oneDay(day))].some(({ minute }) => minute === entry.time?.start);

function repeating(single: EntryData, first: Day, written: string): EntryData {
  const { text, when } = withoutSkip(written, first);
  // An all-day series has no use for times of day, which RFC 5545 says to ignore.
  const timeless = single.time ? ['BYSECOND'] : ['BYHOUR', 'BYMINUTE', 'BYSECOND'];
  const full = readRule(text, timeless);
  const rule = readRule(full.text, needsTime(full) ? ['COUNT'] : ['COUNT', 'UNTIL']);
  const last = needsTime(full) ? undefined : lastDay(full, single);
  if (last !== undefined && last < first) return single;
  return {
    ...single,
    when: when ?? nativePattern(rule, first) ?? { kind: 'rule', rule },
    time: single.time ?? (needsTime(rule) ? floatingTime(0) : undefined),
    // A task repeats by its start, and is due some days later.
    shift: single.when.kind === 'once' ? single.when.day - first : 0,
    first,
    last,
    count: full.count,
    properties: {},
  };
}

function lastDay({ until, text }: Rule, { time }: EntryData): Day | undefined {
  if (until?.minute === undefined) return until?.day;
  const stamp = parseStamp(/UNTIL=(\w+)/.exec(text)?.[1] ?? '', { name: 'UNTIL', parameters: {} }, () => undefined);
  if (!time) {
    // One second before midnight ends a day, where midnight itself begins the last one.
    const endsDay = /UNTIL=\w+5959Z/.test(text);
    return endsDay ? dayMeant(stampAt(wallOfStamp(stamp) + 1, stamp.zone)) - 1 : dayMeant(stamp);
  }
  const { day, minute = 0 } = inZone(stamp, time.zone);
  return Math.min(minute < time.start ? day - 1 : day, ALL_DAYS.until - 1);
}

function extraOf(single: EntryData, text: string, line: ContentLine, zones: ZoneFinder): ExtraOccurrence {
  const [from = '', to] = text.split('/');
  const stamp = parseStamp(from, line, zones);
  if (!single.time && to === undefined) return { day: dayMeant(stamp), time: undefined };
  const start = inZone(stamp, single.time ? single.time.zone : stamp.zone);
  if (to === undefined) return extraAt(single, start);
  const end = /^[+-]?P/i.test(to) ? after(start, parseLength(to)) : parseStamp(to, line, zones);
  return { day: start.day, time: timeBetween(start, end) };
}

export const extraAt = ({ time }: EntryData, { day, minute }: Moment): ExtraOccurrence => ({
  day,
  time: minute === undefined || minute === time?.start ? undefined : floatingTime(minute),
});

function datesOf(entry: EntryData, { warn }: Reading): Moment[] {
  const until = Math.min((entry.first ?? Infinity) + MOST_DATES * DAYS_IN_LEAP_YEAR, ALL_DAYS.until);
  const dates = take(startsOf(entry, noHolidays, { from: ALL_DAYS.from, until }), MOST_DATES);
  const last = dates[MOST_DATES - 1];
  if (last) warn(t`no pattern can say its dates, so they are listed up to ${isoDay(last.day)} only`);
  return dates;
}

/** An entry in a zone that has no name, as dates that each have the offset of their day. */
function inOffsets(entry: EntryData, reading: Reading): EntryData {
  const zone = entry.time?.zone;
  const fixed = (stamp: Stamp): Stamp => ({ ...stamp, zone: offsetZone(wallOfStamp(stamp) - instantOf(stamp)) });
  const [first, ...also] = datesOf(entry, reading).map(({ day, minute }): ExtraOccurrence => {
    const given = entry.properties.also?.find((extra) => extra.day === day && extra.time?.start === minute);
    const time = given ? timeOfExtra(entry, given) : entry.time;
    const start = { day, minute, zone };
    const end = stampAt(day * MINUTES_IN_DAY + (minute ?? 0) + (time ? lengthOf(time) : 0), time?.endZone ?? zone);
    return { day, time: timeBetween(fixed(start), inZone(end, fixed(start).zone)) };
  });
  if (!first) throw new Refusal(t`it never occurs`);
  const { start } = entry.properties;
  const properties = { ...(start !== undefined && { start }), ...(also.length > 0 && { also }) };
  return {
    ...blankEntry(),
    when: { kind: 'once', day: first.day },
    time: first.time,
    skipped: entry.skipped,
    properties,
  };
}
