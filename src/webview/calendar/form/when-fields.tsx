import type { JSX } from 'preact';
import { t } from '../../../core/base/l10n';
import { lengthOf } from '../../../core/schedule/starts';
import { type EntryData, floatingTime, type TimeOfDay } from '../../../core/syntax/entry';
import { MINUTES_IN_DAY, MINUTES_IN_HOUR } from '../../../core/time/wall';
import { DateInput } from '../../shared/controls';
import { display, today } from '../../shared/display';
import { Check, Line, NumberInput, TimeInput, ZoneInput } from '../../shared/inputs';
import { RepeatFields, WITHOUT_REPEAT } from './repeat-fields';
import type { Session } from './session';

const WITHOUT_DATE: Partial<EntryData> = {
  ...WITHOUT_REPEAT,
  when: { kind: 'undated', depth: 1 },
  time: undefined,
  extraDays: 0,
  noticeDays: 0,
  shift: 0,
  move: undefined,
  holiday: false,
  weekdaysOnly: false,
  skipsHolidays: false,
};

/** The end follows the start, so that the length stays. */
function startingAt(time: TimeOfDay, start: number): TimeOfDay {
  if (time.end === undefined || time.endZone) return { ...time, start };
  const end = start + lengthOf(time);
  return {
    ...time,
    start,
    end: end % MINUTES_IN_DAY,
    endDays: end - start >= MINUTES_IN_DAY ? Math.floor(end / MINUTES_IN_DAY) : 0,
  };
}

export function WhenFields({ session }: { session: Session }): JSX.Element {
  const { change } = session;
  const data = session.data.value;
  const { when, time, extraDays } = data;
  const isDated = when.kind !== 'undated';
  const setTime = (part: Partial<TimeOfDay>): void => change({ time: time && { ...time, ...part } });
  const { start: opening } = display.value.week;
  return (
    <>
      <Line caption={t`When`}>
        {when.kind === 'once' && (
          <>
            <DateInput
              label={t`Date`}
              value={when.day}
              onChange={(day) => day !== undefined && change({ when: { kind: 'once', day } })}
            />
            {(!time || extraDays > 0) && (
              <>
                {t`to`}{' '}
                <DateInput
                  label={t`Last day`}
                  value={when.day + extraDays}
                  onChange={(last) => last !== undefined && last >= when.day && change({ extraDays: last - when.day })}
                />
              </>
            )}
          </>
        )}
        {time && (
          <>
            <TimeInput
              label={t`Start time`}
              value={time.start}
              onChange={(start) => start !== undefined && change({ time: startingAt(time, start) })}
            />
            –
            <TimeInput
              label={t`End time`}
              placeholder={t`no end`}
              value={time.end}
              onChange={(end) => setTime(end === undefined ? { end, endDays: 0, endZone: undefined } : { end })}
            />
          </>
        )}
        {isDated && (
          <Check
            label={t`All day`}
            value={!time}
            onChange={(allDay) =>
              change({ time: allDay ? undefined : floatingTime(opening, (opening + MINUTES_IN_HOUR) % MINUTES_IN_DAY) })
            }
          />
        )}
        <Check
          label={t`No date`}
          value={!isDated}
          onChange={(none) => change(none ? WITHOUT_DATE : { when: { kind: 'once', day: today.value } })}
        />
        <Check label={t`Task`} value={data.nag} onChange={(nag) => change({ nag })} />
      </Line>
      {time && (
        <Line caption={t`Zone`}>
          <ZoneInput
            label={t`Time zone`}
            placeholder={t`wherever I am`}
            value={time.zone}
            onChange={(zone) => setTime({ zone, endZone: zone && zone !== time.endZone ? time.endZone : undefined })}
          />
          {time.end !== undefined && time.zone && (
            <ZoneInput
              label={t`Time zone of the end`}
              placeholder={t`ends in the same zone`}
              value={time.endZone}
              onChange={(endZone) => setTime({ endZone: endZone === time.zone ? undefined : endZone })}
            />
          )}
          {time.end !== undefined && (
            <span>
              {t`ends`}{' '}
              <NumberInput
                label={t`Days until the end`}
                least={0}
                most={99_999}
                value={time.endDays}
                onChange={(endDays = 0) => setTime({ endDays })}
              />{' '}
              {t`days later`}
            </span>
          )}
          <datalist id="zones">
            {['UTC', ...Intl.supportedValuesOf('timeZone')].map((name) => (
              <option key={name} value={name} />
            ))}
          </datalist>
        </Line>
      )}
      {isDated && <RepeatFields session={session} />}
    </>
  );
}
