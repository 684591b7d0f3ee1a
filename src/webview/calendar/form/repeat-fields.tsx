import type { JSX } from 'preact';
import { t } from '../../../core/base/l10n';
import { patternStarts } from '../../../core/schedule/starts';
import { type EntryData, NONE, repeats } from '../../../core/syntax/entry';
import { ALL_DAYS, type Day } from '../../../core/time/day';
import { DateInput } from '../../shared/controls';
import { today } from '../../shared/display';
import { Choice, Line, NumberInput } from '../../shared/inputs';
import { nameOf, PATTERN_NAMES, PatternFields, type PatternName, patternThrough } from './pattern-fields';
import type { Session } from './session';

/** The day that a new pattern, or a single date, takes its weekday and date from. */
export function modelDay(data: EntryData): Day {
  if (data.when.kind === 'once') return data.when.day;
  const [next] = patternStarts(
    { ...data, last: undefined, count: undefined },
    { from: data.first ?? today.value, until: ALL_DAYS.until },
  );
  return next?.day ?? data.first ?? today.value;
}

export const WITHOUT_REPEAT: Partial<EntryData> = {
  first: undefined,
  last: undefined,
  count: undefined,
  skipped: NONE,
  doneOn: NONE,
};

const ENDINGS = [
  ['never', t`never ends`],
  ['day', t`ends on`],
  ['count', t`ends after`],
] as const;

type Ending = (typeof ENDINGS)[number][0];

/** What an ending says when it has just been chosen. */
const USUAL_DAYS = 90;
const USUAL_COUNT = 10;

function endingOf({ last, count }: EntryData): Ending {
  if (count !== undefined) return 'count';
  return last === undefined ? 'never' : 'day';
}

/** Whether a pattern that is chosen goes without a first day, unless it is counted. */
const IS_TIMELESS: Readonly<Record<Exclude<PatternName, 'once'>, boolean>> = {
  weekly: false,
  interval: false,
  monthly: false,
  nth: false,
  yearly: true,
  birthday: true,
  near: false,
  easter: true,
  rule: false,
};

export function RepeatFields({ session }: { session: Session }): JSX.Element {
  const { change } = session;
  const data = session.data.value;
  const { when, first, last, count } = data;
  const choose = (name: PatternName): void => {
    const day = modelDay(data);
    const pattern = patternThrough(name, day);
    if (name === 'once') return change({ when: pattern, ...WITHOUT_REPEAT });
    const needsFirst = !IS_TIMELESS[name] || count !== undefined;
    change({ when: pattern, done: false, first: needsFirst ? (first ?? day) : undefined });
  };
  const end = (ending: Ending): void => {
    const day = modelDay(data);
    change({
      last: ending === 'day' ? day + USUAL_DAYS : undefined,
      count: ending === 'count' ? USUAL_COUNT : undefined,
      first: ending === 'count' ? (first ?? day) : first,
    });
  };
  return (
    <>
      <Line caption={t`Repeats`}>
        <Choice
          label={t`Repeat`}
          options={Object.entries(PATTERN_NAMES) as [PatternName, string][]}
          value={nameOf(when)}
          onChange={choose}
        />
        <PatternFields when={when} onChange={(next) => change({ when: next })} />
      </Line>
      {repeats(data) && (
        <Line caption={t`From`}>
          <DateInput label={t`First day of the repeat`} value={first} onChange={(day) => change({ first: day })} />
          <Choice label={t`End of the repeat`} options={ENDINGS} value={endingOf(data)} onChange={end} />
          {count !== undefined && (
            <span>
              <NumberInput
                label={t`Occurrences`}
                least={1}
                most={999_999}
                value={count}
                onChange={(times) => times && change({ count: times })}
              />{' '}
              {t`times`}
            </span>
          )}
          {last !== undefined && (
            <DateInput
              label={t`Last day of the repeat`}
              value={last}
              onChange={(day) => day !== undefined && change({ last: day })}
            />
          )}
        </Line>
      )}
    </>
  );
}
