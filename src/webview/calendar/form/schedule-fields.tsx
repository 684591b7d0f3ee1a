import type { JSX } from 'preact';
import { t } from '../../../core/base/l10n';
import { type ExtraOccurrence, floatingTime, isSeries, type Moment } from '../../../core/syntax/entry';
import { DateInput } from '../../shared/controls';
import { Check, Choice, Line, ListInput, NumberInput, TimeInput } from '../../shared/inputs';
import { modelDay } from './repeat-fields';
import type { Session } from './session';

export type Flag<T, Value> = { [Key in keyof T]-?: T[Key] extends Value ? Key : never }[keyof T];

const MOST_DAYS = 99_999;

const MOVES = [
  [undefined, t`stays on weekends and holidays`],
  ['nearest', t`moves to the nearest weekday`],
  ['previous', t`moves to the working day before`],
  ['next', t`moves to the next working day`],
] as const;

export const orNothing = <T,>(list: readonly T[]): readonly T[] | undefined => (list.length > 0 ? list : undefined);

export const MomentInput = ({
  label,
  moment,
  onChange,
}: {
  label: string;
  moment: Moment;
  onChange: (moment: Moment) => void;
}): JSX.Element => (
  <>
    <DateInput label={label} value={moment.day} onChange={(day) => day !== undefined && onChange({ ...moment, day })} />
    <TimeInput
      label={t`${label}, time`}
      placeholder={t`any time`}
      value={moment.minute}
      onChange={(minute) => onChange({ ...moment, minute })}
    />
  </>
);

export function ScheduleDetails({ session }: { session: Session }): JSX.Element {
  const { change, changeProperties } = session;
  const data = session.data.value;
  const day = modelDay(data);
  const days = (label: string, field: 'extraDays' | 'noticeDays' | 'shift'): JSX.Element => (
    <NumberInput
      label={label}
      least={field === 'shift' ? -MOST_DAYS : 0}
      most={MOST_DAYS}
      value={data[field]}
      onChange={(value = 0) => change({ [field]: value })}
    />
  );
  const moments = (caption: string, label: string, field: 'skipped' | 'doneOn'): JSX.Element | false =>
    (isSeries(data) || data[field].length > 0) && (
      <Line caption={caption}>
        <ListInput
          label={label}
          value={data[field]}
          fresh={() => ({ day, minute: undefined })}
          onChange={(list) => change({ [field]: list })}
        >
          {(moment, replace) => <MomentInput label={caption} moment={moment} onChange={replace} />}
        </ListInput>
      </Line>
    );
  return (
    <>
      <Line caption={t`Days`}>
        <span>
          {t`lasts`} {days(t`More days`, 'extraDays')} {t`more`}
        </span>
        <span>
          {t`announced`} {days(t`Days of notice`, 'noticeDays')} {t`ahead`}
        </span>
        <span>
          {t`shifted by`} {days(t`Shift in days`, 'shift')}
        </span>
      </Line>
      <Line caption={t`Days off`}>
        <Choice label={t`Move`} options={MOVES} value={data.move} onChange={(move) => change({ move })} />
        <Check
          label={t`Weekdays only`}
          value={data.weekdaysOnly}
          onChange={(weekdaysOnly) => change({ weekdaysOnly })}
        />
        <Check
          label={t`Not on holidays`}
          value={data.skipsHolidays}
          onChange={(skipsHolidays) => change({ skipsHolidays })}
        />
        <Check label={t`Is a holiday`} value={data.holiday} onChange={(holiday) => change({ holiday })} />
      </Line>
      {moments(t`Skipped`, t`a skipped day`, 'skipped')}
      {moments(t`Done on`, t`a done day`, 'doneOn')}
      <Line caption={t`Also on`}>
        <ListInput
          label="a date"
          value={data.properties.also ?? []}
          fresh={(): ExtraOccurrence => ({ day: day + 1, time: undefined })}
          onChange={(also) => changeProperties({ also: orNothing(also) })}
        >
          {({ day: extra, time }, replace) => (
            <>
              <MomentInput
                label={t`Also on`}
                moment={{ day: extra, minute: time?.start }}
                onChange={({ day: next, minute }) =>
                  replace({
                    day: next,
                    time: minute === undefined ? undefined : { ...(time ?? floatingTime(minute)), start: minute },
                  })
                }
              />
              {time && (
                <TimeInput
                  label={t`Also on, end`}
                  placeholder={t`as long`}
                  value={time.end}
                  onChange={(end) => replace({ day: extra, time: { ...time, end } })}
                />
              )}
            </>
          )}
        </ListInput>
      </Line>
    </>
  );
}
