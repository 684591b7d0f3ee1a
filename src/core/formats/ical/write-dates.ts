import { t } from '../../base/l10n';
import { MAX_OCCURRENCES } from '../../base/limits';
import { Refusal } from '../../base/refusal';
import type { Calendar } from '../../schedule/calendar';
import { listNames } from '../../schedule/moments';
import { take } from '../../schedule/occurrences';
import { type Piece, piecesOf } from '../../schedule/pieces';
import { lengthOf, patternStarts, type Start, startsOf } from '../../schedule/starts';
import { type EntryData, LAST_NTH, type Moment, type MonthDay, NONE, type TimeOfDay } from '../../syntax/entry';
import { needsTime, RULE_WEEKDAYS } from '../../syntax/rule';
import { quoted } from '../../syntax/source';
import {
  ALL_DAYS,
  civil,
  type Day,
  dayOf,
  type DayRange,
  DAYS_IN_400_YEARS,
  DAYS_IN_LONGEST_MONTH,
  DAYS_IN_WEEK,
} from '../../time/day';
import { MINUTES_IN_DAY, wallOf } from '../../time/wall';
import { UTC } from '../../time/zone';
import { fewestDaysIn, LAST_COMMON_DAY, readRule } from './rules';
import { instantOf, inZone, type Stamp, stampAt, stampLine, stampText } from './stamps';

/** One occurrence, as iCalendar has it. */
export interface StampedOccurrence {
  readonly start: Stamp;
  readonly end: Stamp | undefined;
}

export interface WrittenDates {
  readonly first: StampedOccurrence;
  /** RRULE, RDATE and EXDATE. */
  readonly lines: readonly string[];
  /** Occurrences that differ from the first in more than their start, each with the RECURRENCE-ID for it. */
  readonly odd: readonly (StampedOccurrence & { readonly id: Stamp })[];
  /** The dates stop at the horizon, though the entry goes on. */
  readonly isCut: boolean;
}

/** iCalendar needs a start, so a pattern without `\s` gets one that is the same in every export. */
const USUAL_START_YEAR = 2000;
const USUAL_START = dayOf(USUAL_START_YEAR, 1, 1);
const FREQUENCIES = { d: 'DAILY', w: 'WEEKLY', m: 'MONTHLY', y: 'YEARLY' };

const numbers = (from: number, to: number): string =>
  Array.from({ length: to - from + 1 }, (_, at) => from + at).join();
const inMonth = (month: number | undefined): string => (month ? `FREQ=YEARLY;BYMONTH=${month}` : 'FREQ=MONTHLY');

/** A day that the month lacks falls on its last day. */
function monthDayPart({ month, day }: MonthDay): string {
  if (day <= fewestDaysIn(month)) return `BYMONTHDAY=${day}`;
  return month || day === DAYS_IN_LONGEST_MONTH
    ? 'BYMONTHDAY=-1'
    : `BYMONTHDAY=${numbers(LAST_COMMON_DAY, day)};BYSETPOS=-1`;
}

/** The RRULE for an entry's pattern, without its limits, if there is one that says the same. */
function ruleFor(entry: EntryData): string | undefined {
  const { when } = entry;
  const isTimedSpan = entry.time !== undefined && entry.extraDays > 0;
  if (entry.shift !== 0 || entry.move || entry.skipsHolidays || entry.weekdaysOnly || isTimedSpan) return undefined;
  const weekday = (index: number): string => RULE_WEEKDAYS[index] ?? '';
  switch (when.kind) {
    case 'birthday':
      return `${inMonth(civil(when.born).month)};${monthDayPart(civil(when.born))}`;
    case 'date':
      return when.through ? undefined : `${inMonth(when.date.month)};${monthDayPart(when.date)}`;
    case 'weekly':
      return `FREQ=WEEKLY;BYDAY=${when.weekdays.map(weekday).join()}`;
    case 'nth':
      return `${inMonth(when.month)};BYDAY=${when.nths.map((nth) => `${nth === LAST_NTH ? -1 : nth}${weekday(when.weekday)}`).join()}`;
    case 'near': {
      const from = when.side === '>=' ? when.date.day : when.date.day - DAYS_IN_WEEK + 1;
      const to = from + DAYS_IN_WEEK - 1;
      if (from < 1 || to > fewestDaysIn(when.date.month)) return undefined;
      return `${inMonth(when.date.month)};BYDAY=${weekday(when.weekday)};BYMONTHDAY=${numbers(from, to)}`;
    }
    case 'interval': {
      const { month, day } = civil(entry.first ?? USUAL_START);
      const part = {
        d: '',
        w: '',
        m: `;${monthDayPart({ month: undefined, day })}`,
        y: `;BYMONTH=${month};${monthDayPart({ month, day })}`,
      };
      return `FREQ=${FREQUENCIES[when.unit]}${when.every > 1 ? `;INTERVAL=${when.every}` : ''}${part[when.unit]}`;
    }
    case 'rule':
      return readRule(when.rule.text, ['COUNT', 'UNTIL']).text;
    case 'undated':
    case 'once':
    case 'easter':
      return undefined;
  }
}

/** RFC 5545 allows one limit only, and wants an UNTIL of the same kind as the start. */
function limitFor(entry: EntryData, from: Day): string {
  const { when, time, last } = entry;
  const rule = when.kind === 'rule' ? when.rule : undefined;
  const count = Math.min(entry.count ?? Infinity, rule?.count ?? Infinity);
  if (last === undefined && !rule?.until) return Number.isFinite(count) ? `;COUNT=${count}` : '';
  if (Number.isFinite(count))
    return `;COUNT=${take(patternStarts(entry, { from, until: ALL_DAYS.until }), count).length}`;
  const { day = Infinity, minute = MINUTES_IN_DAY - 1, utc = false } = rule?.until ?? {};
  const given = utc && time?.zone ? time.zone.toWall(wallOf(day, minute) as number) : wallOf(day, minute);
  const latest = wallOf(last ?? Infinity, rule && needsTime(rule) ? MINUTES_IN_DAY - 1 : (time?.start ?? 0));
  const stamp = stampAt(Math.min(given, latest), time?.zone);
  return `;UNTIL=${stampText(time ? inZone(stamp, time.zone && UTC) : { ...stamp, minute: undefined })}`;
}

function periodOf(day: Day, minute: number | undefined, time: TimeOfDay | undefined, until: Day): StampedOccurrence {
  const start = { day, minute: time && (minute ?? time.start), zone: time?.zone };
  if (!time) return { start, end: { ...start, day: Math.min(until, ALL_DAYS.until - 1) } };
  if (time.end === undefined) return { start, end: undefined };
  let end = stampAt(wallOf(day, start.minute ?? 0) + lengthOf(time), time.endZone ?? time.zone);
  while (time.endZone && instantOf(end) < instantOf(start)) end = { ...end, day: end.day + 1 };
  return { start, end: instantOf(end) > instantOf(start) ? end : undefined };
}

const shapeOf = ({ start, end }: StampedOccurrence): string =>
  [
    start.minute === undefined,
    start.zone?.name,
    end && wallOf(end.day - start.day, (end.minute ?? 0) - (start.minute ?? 0)),
    end?.zone?.name,
  ].join();

/** The start of the occurrences that a `\x` or an `&\replaces` names, in the form of the series' own start. */
export function stampsNamed(series: EntryData, calendar: Calendar, moment: Moment): Stamp[] {
  const starts = [...startsOf(series, calendar.isHoliday, { from: moment.day, until: moment.day + 1 })];
  return starts.filter((start) => listNames([moment], start)).map((start) => idIn(series, start));
}

function idIn({ time }: EntryData, { day, minute, time: own }: Pick<Start, 'day' | 'minute' | 'time'>): Stamp {
  if (!time) return { day, minute: undefined, zone: undefined };
  return inZone({ day, minute: minute ?? time.start, zone: own?.zone }, time.zone);
}

/** Nothing for an entry that never occurs. */
export function writeDates(entry: EntryData, calendar: Calendar, horizon: DayRange): WrittenDates | undefined {
  const { when } = entry;
  const from = entry.first ?? (when.kind === 'birthday' ? when.born : USUAL_START);
  const rule = ruleFor(entry);
  const [begins] = rule
    ? take(patternStarts(entry, { from, until: Math.min(from + DAYS_IN_400_YEARS, ALL_DAYS.until) }), 1)
    : [];
  const isBounded = when.kind === 'once' || entry.last !== undefined || entry.count !== undefined;
  const range =
    begins || when.kind === 'once'
      ? ALL_DAYS
      : { from: Math.min(entry.first ?? Infinity, horizon.from), until: isBounded ? ALL_DAYS.until : horizon.until };
  // Beside a rule, only the `&\also` dates are listed.
  const listed = begins ? { ...entry, when: { kind: 'undated', depth: 1 } as const } : entry;
  const pieces = take(
    piecesOf(listed, { isHoliday: calendar.isHoliday, replacedIn: () => NONE }, range),
    MAX_OCCURRENCES + 1,
  );
  if (pieces.length > MAX_OCCURRENCES)
    throw new Refusal(t`${quoted(entry.title)} has more than 100,000 dates to export`);

  const dated = pieces.map(({ day, until, start }: Piece) => ({
    ...periodOf(day, start.minute, start.time, until),
    id: idIn(entry, { ...start, day }),
  }));
  const anchor = begins ?? dated[0]?.id;
  if (!anchor) return undefined;
  const first = periodOf(
    anchor.day,
    anchor.minute,
    entry.time,
    begins ? anchor.day + entry.extraDays + 1 : (pieces[0]?.until ?? 0),
  );
  const lines = [
    ...(rule && begins ? [`RRULE:${rule}${limitFor(entry, from)}`] : []),
    ...dated.slice(begins ? 0 : 1).map(({ id }) => stampLine('RDATE', id)),
    ...(begins ? entry.skipped : [])
      .flatMap((moment) => stampsNamed(entry, calendar, moment))
      .map((id) => stampLine('EXDATE', id)),
  ];
  return {
    first,
    lines,
    odd: dated.filter((period) => shapeOf(period) !== shapeOf(first)),
    isCut: !begins && !isBounded,
  };
}
