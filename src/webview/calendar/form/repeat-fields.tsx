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

export function RepeatFields({ session }: { session: Session }): JSX.Element {
  const { change } = session;
  const data = session.data.value;
  const { when, first, last, count } = data;
  const choose = (name: PatternName): void => {
    const day = modelDay(data);
    const isTimeless = name === 'yearly' || name === 'birthday' || name === 'easter';
    change({
      when: patternThrough(name, day),
      ...(name === 'once'
        ? WITHOUT_REPEAT
        : { done: false, first: isTimeless && count === undefined ? undefined : (first ?? day) }),
    });
  };
  const end = (ending: (typeof ENDINGS)[number][0]): void => {
    const day = modelDay(data);
    change({
      last: ending === 'day' ? day + 90 : undefined,
      count: ending === 'count' ? 10 : undefined,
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
          <Choice
            label={t`End of the repeat`}
            options={ENDINGS}
            value={count !== undefined ? 'count' : last === undefined ? 'never' : 'day'}
            onChange={end}
          />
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
