import { t, translated } from '../base/l10n';
import { capitalized, counted, labelFor, listText } from '../base/strings';
import { lengthOf } from '../schedule/starts';
import {
  type AlarmSpec,
  type EntryData,
  type Interval,
  LAST_NTH,
  type Moment,
  type MonthDay,
  type TimeOfDay,
  type When,
} from '../syntax/entry';
import { civil, type Day, weekdayOf } from '../time/day';
import { monthText, ordinal, weekdayText } from '../time/names';
import { clockText, MINUTES_IN_DAY } from '../time/wall';
import { explainRule, nthText } from './explain-rule';
import { lengthText } from './phrases';

const UNIT_NAMES = { d: 'day', w: 'week', m: 'month', y: 'year' } as const;
const MOVES = {
  nearest: t`on a weekend, moved to the nearest weekday`,
  previous: t`on a weekend or holiday, moved to the working day before`,
  next: t`on a weekend or holiday, moved to the next working day`,
} as const;

export function dateText(day: Day): string {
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

function fewMoments(moments: readonly Moment[]): string {
  return moments.length <= 3 ? listText(moments.map(momentText)) : t`${moments.length} dates`;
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
      if (when.date.day === 31) return t`the last day of every month`;
      return t`${monthDayText(when.date)} of every month${when.date.day > 28 ? t` (or its last day)` : ''}`;
    case 'weekly':
      if (when.weekdays.length === 7) return t`every day`;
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

function timeText(time: TimeOfDay): string {
  const inZone = (name: string | undefined): string => (name ? ` (${name})` : '');
  const start = clockText(time.start);
  if (time.end === undefined) return t`at ${start}${inZone(time.zone?.name)}`;
  const days = time.endZone ? time.endDays : Math.floor((time.start + lengthOf(time)) / MINUTES_IN_DAY);
  const end = clockText(time.end) + (days === 0 ? '' : days === 1 ? t` on the next day` : t` ${days} days later`);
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

/** What else an entry says, a short phrase each. `labelOf` gives a category's name. */
export function explainDetails(entry: EntryData, labelOf: (code: string) => string): string[] {
  const { alarms, properties } = entry;
  const ringing =
    alarms?.map((alarm) => explainAlarm(alarm, !entry.time)) ?? (entry.time ? [t`5 min before the start`] : []);
  const phrases = [
    entry.deleted && t`Deleted: shown nowhere`,
    properties.template !== undefined && t`A template: shown in no calendar`,
    entry.done && t`Done`,
    entry.doneOn.length > 0 && t`Done on ${fewMoments(entry.doneOn)}`,
    properties.status && labelFor(properties.status),
    entry.nag && entry.when.kind !== 'undated' && t`A task: overdue until it is done`,
    properties.start !== undefined && t`To begin on ${dateText(properties.start)}`,
    properties.percent !== undefined && `${properties.percent}% done`,
    properties.again && t`Comes back ${intervalText(properties.again)} after it is done`,
    properties.replaces && t`Stands in for the occurrence of ${momentText(properties.replaces)}`,
    entry.holiday && 'A holiday',
    entry.noticeDays > 0 && t`Announced ${counted(entry.noticeDays, t`day`, t`days`)} ahead`,
    ringing.length > 0 ? `${ringing.length > 1 ? t`Alarms` : t`Alarm`} ${listText(ringing)}` : alarms && t`No alarm`,
    entry.priority !== undefined && t`Priority ${entry.priority}`,
    entry.categories.length > 0 && t`In ${listText(entry.categories.map(labelOf))}`,
    properties.with && t`With ${listText(properties.with)}`,
    properties.group !== undefined && t`Group ${properties.group}`,
    properties.show === 'free' ? t`Leaves the time free` : properties.show === 'away' && t`Away`,
    entry.mondaysOnly && t`Listed on Mondays only`,
    entry.unprinted && t`Left out of printouts`,
    properties.private && t`Private`,
  ];
  return phrases.filter((phrase) => typeof phrase === 'string');
}
