import type { JSX } from 'preact';
import { t } from '../../../core/base/l10n';
import { LAST_NTH, type MonthDay, type When } from '../../../core/syntax/entry';
import { parseRule, type Rule } from '../../../core/syntax/rule';
import {
  civil,
  type Day,
  dayOf,
  DAYS_IN_LONGEST_MONTH,
  DAYS_IN_WEEK,
  MONTHS_IN_YEAR,
  weekdayOf,
  WEEKDAYS,
} from '../../../core/time/day';
import { nthText } from '../../../core/wording/explain-rule';
import { DateInput } from '../../shared/controls';
import { display, formats } from '../../shared/display';
import { Check, Choice, NumberInput, ParsedInput, Several } from '../../shared/inputs';

function readRule(text: string): Rule | undefined {
  try {
    return parseRule(text.replace(/^RRULE:/i, ''), (message) => {
      throw new Error(message);
    });
  } catch {
    return undefined;
  }
}

export const PATTERN_NAMES = {
  once: t`Does not repeat`,
  weekly: t`Weekly`,
  interval: t`Every so many days, weeks…`,
  monthly: t`Monthly, on a date`,
  nth: t`On the nth weekday`,
  yearly: t`Yearly`,
  birthday: t`Birthday or anniversary`,
  near: t`On a weekday near a date`,
  easter: t`At Easter`,
  rule: t`By an iCalendar rule`,
} as const;

export type PatternName = keyof typeof PATTERN_NAMES;

export function nameOf(when: When): PatternName {
  if (when.kind === 'date') return when.date.month === undefined ? 'monthly' : 'yearly';
  return when.kind === 'undated' ? 'once' : when.kind;
}

/** The pattern of that name that goes through a day. */
export function patternThrough(name: PatternName, day: Day): When {
  const date = civil(day);
  const weekday = weekdayOf(day);
  const rule = readRule('FREQ=WEEKLY');
  const patterns: Readonly<Record<PatternName, When>> = {
    once: { kind: 'once', day },
    weekly: { kind: 'weekly', weekdays: [weekday] },
    interval: { kind: 'interval', every: 2, unit: 'w' },
    monthly: { kind: 'date', date: { month: undefined, day: date.day } },
    nth: { kind: 'nth', month: undefined, nths: [Math.ceil(date.day / DAYS_IN_WEEK)], weekday },
    yearly: { kind: 'date', date: { month: date.month, day: date.day } },
    birthday: { kind: 'birthday', born: day },
    near: { kind: 'near', weekday, side: '>=', date: { month: undefined, day: date.day } },
    easter: { kind: 'easter', orthodox: false },
    rule: rule ? { kind: 'rule', rule } : { kind: 'once', day },
  };
  return patterns[name];
}

/** It begins on a Monday. */
const MODEL_YEAR = 2024;
const A_MONDAY = dayOf(MODEL_YEAR, 1, 1);

const weekdays = (weekday: 'short' | 'long'): (readonly [number, string])[] =>
  WEEKDAYS.map((index) => (index + display.value.firstWeekday) % DAYS_IN_WEEK).map((index) => [
    index,
    formats.value.date(A_MONDAY + index, { weekday }),
  ]);

const months = (): (readonly [number | undefined, string])[] =>
  Array.from({ length: MONTHS_IN_YEAR }, (_, index) => [
    index + 1,
    formats.value.date(dayOf(MODEL_YEAR, index + 1, 1), { month: 'long' }),
  ]);

const NTHS = Array.from({ length: LAST_NTH }, (_, index) => index + 1);

interface MonthDayProps {
  readonly label: string;
  readonly value: MonthDay;
  readonly onChange: (date: MonthDay) => void;
  readonly months: readonly (readonly [number | undefined, string])[];
}

const MonthDayInput = ({ label, value, onChange, months: options }: MonthDayProps): JSX.Element => (
  <>
    <NumberInput
      label={t`${label} of the month`}
      least={1}
      most={DAYS_IN_LONGEST_MONTH}
      value={value.day}
      onChange={(day) => day && onChange({ ...value, day })}
    />
    {options.length > 0 && (
      <Choice
        label={t`Month of the ${label.toLowerCase()}`}
        options={options}
        value={value.month}
        onChange={(month) => onChange({ ...value, month })}
      />
    )}
  </>
);

export function PatternFields({ when, onChange }: { when: When; onChange: (when: When) => void }): JSX.Element | null {
  const anyMonth = [[undefined, t`every month`] as const, ...months()];
  switch (when.kind) {
    case 'once':
    case 'undated':
      return null;
    case 'weekly':
      return (
        <Several
          options={weekdays('short')}
          value={when.weekdays}
          onChange={(days) => onChange({ ...when, weekdays: days })}
        />
      );
    case 'interval':
      return (
        <>
          <NumberInput
            label={t`Interval`}
            least={1}
            most={99_999}
            value={when.every}
            onChange={(every) => every && onChange({ ...when, every })}
          />
          <Choice
            label={t`Unit`}
            options={
              [
                ['d', t`days`],
                ['w', t`weeks`],
                ['m', t`months`],
                ['y', t`years`],
              ] as const
            }
            value={when.unit}
            onChange={(unit) => onChange({ ...when, unit })}
          />
        </>
      );
    case 'date':
      return (
        <>
          <MonthDayInput
            label={t`Day`}
            months={when.date.month === undefined ? [] : months()}
            value={when.date}
            onChange={(date) => onChange({ ...when, date })}
          />
          {when.through && (
            <>
              {t`to`}{' '}
              <MonthDayInput
                label={t`Last day`}
                months={months()}
                value={when.through}
                onChange={(through) => onChange({ ...when, through })}
              />
            </>
          )}
        </>
      );
    case 'birthday':
      return (
        <DateInput
          label={t`Date of birth`}
          value={when.born}
          onChange={(born) => born !== undefined && onChange({ ...when, born })}
        />
      );
    case 'nth':
      return (
        <div class="member">
          <Several
            options={NTHS.map((nth) => [nth, nthText(nth === LAST_NTH ? -1 : nth)])}
            value={when.nths}
            onChange={(nths) => onChange({ ...when, nths })}
          />
          <Choice
            label={t`Weekday`}
            options={weekdays('long')}
            value={when.weekday}
            onChange={(weekday) => onChange({ ...when, weekday })}
          />
          {t`of`}{' '}
          <Choice
            label={t`Month`}
            options={anyMonth}
            value={when.month}
            onChange={(month) => onChange({ ...when, month })}
          />
        </div>
      );
    case 'near':
      return (
        <div class="member">
          <Choice
            label={t`Weekday`}
            options={weekdays('long')}
            value={when.weekday}
            onChange={(weekday) => onChange({ ...when, weekday })}
          />
          <Choice
            label={t`Side`}
            options={
              [
                ['>=', t`on or after`],
                ['<=', t`on or before`],
              ] as const
            }
            value={when.side}
            onChange={(side) => onChange({ ...when, side })}
          />
          <MonthDayInput
            label={t`Day`}
            months={anyMonth}
            value={when.date}
            onChange={(date) => onChange({ ...when, date })}
          />
        </div>
      );
    case 'easter':
      return (
        <Check label={t`Orthodox`} value={when.orthodox} onChange={(orthodox) => onChange({ ...when, orthodox })} />
      );
    case 'rule':
      return (
        <ParsedInput
          class="wide"
          label={t`Rule`}
          value={when.rule}
          write={({ text }) => text}
          read={readRule}
          onChange={(rule) => rule && onChange({ ...when, rule })}
        />
      );
  }
}
