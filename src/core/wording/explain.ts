import { t, translated } from '../base/l10n';
import { capitalized, counted, labelFor, listText } from '../base/strings';
import { lengthOf } from '../schedule/starts';
import {
  type AlarmSpec,
  type EntryData,
  type Interval,
  isDeclined,
  LAST_NTH,
  type Moment,
  type MonthDay,
  type TimeOfDay,
  type When,
} from '../syntax/entry';
import { nameOfPerson } from '../syntax/people';
import type { PropertyName } from '../syntax/properties';
import { civil, type Day, DAYS_IN_LONGEST_MONTH, DAYS_IN_SHORTEST_MONTH, DAYS_IN_WEEK, weekdayOf } from '../time/day';
import { monthText, ordinal, weekdayText } from '../time/names';
import { clockText, MINUTES_IN_DAY } from '../time/wall';
import { explainRule, nthText } from './explain-rule';
import { lengthText } from './length';

const UNIT_NAMES = { d: 'day', w: 'week', m: 'month', y: 'year' } as const;
const MOVES = {
  nearest: t`on a weekend, moved to the nearest weekday`,
  previous: t`on a weekend or holiday, moved to the working day before`,
  next: t`on a weekend or holiday, moved to the next working day`,
} as const;

function dateText(day: Day): string {
  const date = civil(day);
  return `${monthText(date.month)} ${date.day}, ${date.year}`;
}

const fullDateText = (day: Day): string => `${weekdayText(weekdayOf(day))}, ${dateText(day)}`;
const momentText = ({ day, minute }: Moment): string =>
  dateText(day) + (minute === undefined ? '' : t` at ${clockText(minute)}`);
const monthDayText = ({ month, day }: MonthDay): string =>
  month === undefined ? t`the ${ordinal(day)}` : `${monthText(month)} ${day}`;
const intervalText = ({ every, unit }: Interval): string =>
  counted(every, translated(UNIT_NAMES[unit]), translated(`${UNIT_NAMES[unit]}s`));

const MOST_NAMED_MOMENTS = 3;

function fewMoments(moments: readonly Moment[]): string {
  return moments.length <= MOST_NAMED_MOMENTS ? listText(moments.map(momentText)) : t`${moments.length} dates`;
}

/** When an entry occurs, in one sentence: "Every Monday at 15:00, from March 1, 2027". */
export function explainWhen(entry: EntryData): string {
  const { when, time, shift, extraDays, first, last, count, move } = entry;
  if (when.kind === 'undated') return entry.nag ? t`A task without a date` : t`A note`;
  const isPlainSpan = when.kind === 'once' && extraDays > 0 && shift === 0 && !move;
  const days = isPlainSpan
    ? t`${fullDateText(when.day)} to ${fullDateText(when.day + extraDays)}`
    : patternText(when, first);
  const shifted =
    shift === 0 ? days : `${counted(Math.abs(shift), t`day`, t`days`)} ${shift > 0 ? t`after` : t`before`} ${days}`;
  const clauses = [
    shifted + (time ? ` ${timeText(time)}` : ''),
    extraDays > 0 && (time ? t`on ${extraDays + 1} days running` : t`for ${extraDays + 1} days`),
    first !== undefined && t`starting ${dateText(first)}`,
    last !== undefined && t`until ${dateText(last)}`,
    count !== undefined && counted(count, t`time`, t`times`),
    move && MOVES[move],
    entry.weekdaysOnly && t`on Monday to Friday only`,
    entry.skipsHolidays && t`not on holidays`,
    entry.skipped.length > 0 && t`except on ${fewMoments(entry.skipped)}`,
    entry.properties.also &&
      t`and also on ${fewMoments(entry.properties.also.map(({ day, time }) => ({ day, minute: time?.start })))}`,
  ];
  return capitalized(clauses.filter(Boolean).join(', '));
}

function patternText(when: Exclude<When, { kind: 'undated' }>, first: Day | undefined): string {
  switch (when.kind) {
    case 'once':
      return fullDateText(when.day);
    case 'birthday':
      return t`every year on ${monthDayText(civil(when.born))}, since ${civil(when.born).year}`;
    case 'date':
      if (when.through) return t`every year from ${monthDayText(when.date)} to ${monthDayText(when.through)}`;
      if (when.date.month !== undefined) return t`every year on ${monthDayText(when.date)}`;
      if (when.date.day === DAYS_IN_LONGEST_MONTH) return t`the last day of every month`;
      return t`${monthDayText(when.date)} of every month${when.date.day > DAYS_IN_SHORTEST_MONTH ? t` (or its last day)` : ''}`;
    case 'weekly':
      if (when.weekdays.length === DAYS_IN_WEEK) return t`every day`;
      return when.weekdays.join('') === '01234'
        ? t`every weekday`
        : t`every ${listText(when.weekdays.map(weekdayText))}`;
    case 'nth': {
      const nths = listText(when.nths.map((nth) => nthText(nth === LAST_NTH ? -1 : nth)));
      return t`the ${nths} ${weekdayText(when.weekday)} of every ${when.month === undefined ? t`month` : monthText(when.month)}`;
    }
    case 'near': {
      const side = when.side === '>=' ? t`after` : t`before`;
      return t`the ${weekdayText(when.weekday)} on or ${side} ${monthDayText(when.date)}${when.date.month === undefined ? t` of every month` : t`, every year`}`;
    }
    case 'interval': {
      const weekday = when.unit === 'w' && first !== undefined ? t` on ${weekdayText(weekdayOf(first))}` : '';
      return t`every ${when.every === 1 ? translated(UNIT_NAMES[when.unit]) : intervalText(when)}${weekday}`;
    }
    case 'easter':
      return when.orthodox ? t`every Orthodox Easter Sunday` : t`every Easter Sunday`;
    case 'rule':
      return explainRule(when.rule, dateText);
  }
}

function daysLaterText(days: number): string {
  if (days === 0) return '';
  return days === 1 ? t` on the next day` : t` ${days} days later`;
}

function timeText(time: TimeOfDay): string {
  const inZone = (name: string | undefined): string => (name ? ` (${name})` : '');
  const start = clockText(time.start);
  if (time.end === undefined) return t`at ${start}${inZone(time.zone?.name)}`;
  const days = time.endZone ? time.endDays : Math.floor((time.start + lengthOf(time)) / MINUTES_IN_DAY);
  const end = clockText(time.end) + daysLaterText(days);
  return time.endZone
    ? t`from ${start}${inZone(time.zone?.name)} to ${end}${inZone(time.endZone.name)}`
    : t`from ${start} to ${end}${inZone(time.zone?.name)}`;
}

function explainAlarm(alarm: AlarmSpec, allDay: boolean): string {
  if (alarm.kind === 'fixed') return t`on ${momentText(alarm)}`;
  const size = Math.abs(alarm.amount);
  const side = alarm.amount < 0 ? t`after` : t`before`;
  if (allDay && alarm.unit === 'day')
    return t`at 09:00 ${size === 0 ? t`on the day` : `${counted(size, t`day`, t`days`)} ${side}`}${alarm.edge === 'end' ? t` the end` : ''}`;
  if (size === 0) return t`at the ${alarm.edge}`;
  return t`${alarm.unit === 'day' ? counted(size, t`day`, t`days`) : lengthText(size)} ${side} the ${alarm.edge}`;
}

type Phrase = string | false | undefined;
/** In the order in which they are shown. Every property has a place, so that a new one is not forgotten. */
type Details = Record<PropertyName, Phrase> & Partial<Record<keyof EntryData, Phrase>>;

const REPLY_PHRASES = {
  yes: t`Accepted`,
  no: t`Declined`,
  maybe: t`Accepted tentatively`,
  pending: t`Not answered yet`,
};

function alarmsPhrase(entry: EntryData): Phrase {
  const { alarms, time } = entry;
  if (alarms?.length === 0 || isDeclined(entry)) return t`No alarm`;
  if (!alarms && !time) return undefined;
  const ringing = alarms?.map((alarm) => explainAlarm(alarm, !time)) ?? [t`5 min before the start`];
  return `${ringing.length > 1 ? t`Alarms` : t`Alarm`} ${listText(ringing)}`;
}

/** What else an entry says, a short phrase each. `labelOf` gives a category's name. */
export function explainDetails(entry: EntryData, labelOf: (code: string) => string): string[] {
  const { properties } = entry;
  const details: Details = {
    deleted: entry.deleted && t`Deleted: shown nowhere`,
    template: properties.template !== undefined && t`A template: shown in no calendar`,
    done: entry.done && t`Done`,
    doneOn: entry.doneOn.length > 0 && t`Done on ${fewMoments(entry.doneOn)}`,
    status: properties.status && labelFor(properties.status),
    nag: entry.nag && entry.when.kind !== 'undated' && t`A task: overdue until it is done`,
    start: properties.start !== undefined && t`To begin on ${dateText(properties.start)}`,
    percent: properties.percent !== undefined && `${properties.percent}% done`,
    again: properties.again && t`Comes back ${intervalText(properties.again)} after it is done`,
    replaces: properties.replaces && t`Stands in for the occurrence of ${momentText(properties.replaces)}`,
    holiday: entry.holiday && 'A holiday',
    noticeDays: entry.noticeDays > 0 && t`Announced ${counted(entry.noticeDays, t`day`, t`days`)} ahead`,
    alarms: alarmsPhrase(entry),
    priority: entry.priority !== undefined && t`Priority ${entry.priority}`,
    categories: entry.categories.length > 0 && t`In ${listText(entry.categories.map(labelOf))}`,
    with: properties.with && t`With ${listText(properties.with)}`,
    reply: properties.reply && REPLY_PHRASES[properties.reply],
    host: properties.host && t`Invited by ${nameOfPerson(properties.host)}`,
    guests: properties.guests && counted(properties.guests.length, t`guest`, t`guests`),
    join: undefined,
    group: properties.group !== undefined && t`Group ${properties.group}`,
    show: properties.show === 'free' ? t`Leaves the time free` : properties.show === 'away' && t`Away`,
    mondaysOnly: entry.mondaysOnly && t`Listed on Mondays only`,
    unprinted: entry.unprinted && t`Left out of printouts`,
    private: properties.private && t`Private`,
    // These are shown in other ways, or not at all.
    at: undefined,
    url: undefined,
    also: undefined,
    icon: undefined,
    color: undefined,
    style: undefined,
    short: undefined,
    sound: undefined,
    keep: undefined,
    pin: undefined,
    quiet: undefined,
    journal: undefined,
    uid: undefined,
    ics: undefined,
  };
  return Object.values(details).filter((phrase) => typeof phrase === 'string');
}
