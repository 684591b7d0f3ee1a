import type { JSX } from 'preact';
import { t } from '../../../core/base/l10n';
import { DEFAULT_LEAD_MINUTES } from '../../../core/schedule/alarms';
import { MORNING_ALARM_MINUTE } from '../../../core/syntax/alarms';
import { type AlarmSpec, isDated } from '../../../core/syntax/entry';
import type { Day } from '../../../core/time/day';
import { MINUTES_IN_HOUR } from '../../../core/time/wall';
import { DateInput } from '../../shared/controls';
import { Choice, Line, ListInput, NumberInput, TimeInput } from '../../shared/inputs';
import { modelDay } from './repeat-fields';
import type { Session } from './session';

const SIDES = [
  ['start 1', t`before the start`],
  ['start -1', t`after the start`],
  ['end 1', t`before the end`],
  ['end -1', t`after the end`],
  ['fixed', t`at a fixed time`],
] as const;
const UNITS = [
  [1, t`minutes`],
  [MINUTES_IN_HOUR, t`hours`],
  [0, t`days`],
] as const;

const ADDED_LEAD_MINUTES = 30;

const lead = (amount: number, unit: 'day' | 'minute' = 'minute'): AlarmSpec => ({
  kind: 'lead',
  edge: 'start',
  amount,
  unit,
});

/** Which of the `UNITS` a lead is shown in. */
function scaleOf({ amount, unit }: Extract<AlarmSpec, { kind: 'lead' }>): (typeof UNITS)[number][0] {
  if (unit === 'day') return 0;
  return amount !== 0 && amount % MINUTES_IN_HOUR === 0 ? MINUTES_IN_HOUR : 1;
}

function AlarmInput({
  alarm,
  day,
  onChange,
}: {
  alarm: AlarmSpec;
  day: Day;
  onChange: (alarm: AlarmSpec) => void;
}): JSX.Element {
  const setSide = (side: (typeof SIDES)[number][0]): void => {
    const { amount, unit } = alarm.kind === 'lead' ? alarm : ({ amount: 15, unit: 'minute' } as const);
    const size = Math.abs(amount) || DEFAULT_LEAD_MINUTES;
    onChange(
      side === 'fixed'
        ? { kind: 'fixed', day, minute: MORNING_ALARM_MINUTE }
        : {
            kind: 'lead',
            edge: side.startsWith('end') ? 'end' : 'start',
            amount: side.endsWith('-1') ? -size : size,
            unit,
          },
    );
  };
  if (alarm.kind === 'fixed') {
    return (
      <>
        <DateInput
          label={t`Day of the alarm`}
          value={alarm.day}
          onChange={(next) => next !== undefined && onChange({ ...alarm, day: next })}
        />
        <TimeInput
          label={t`Time of the alarm`}
          value={alarm.minute}
          onChange={(minute) => minute !== undefined && onChange({ ...alarm, minute })}
        />
        <Choice label={t`Alarm from`} options={SIDES} value="fixed" onChange={setSide} />
      </>
    );
  }
  const sign = alarm.amount < 0 ? -1 : 1;
  const scale = scaleOf(alarm);
  const size = Math.abs(alarm.amount) / (scale || 1);
  const set = (nextSize: number, nextScale: number): void =>
    onChange({ ...alarm, amount: sign * nextSize * (nextScale || 1), unit: nextScale === 0 ? 'day' : 'minute' });
  return (
    <>
      <NumberInput
        key={scale}
        label={t`Alarm lead`}
        least={0}
        most={3660}
        value={size}
        onChange={(next = 0) => set(next, scale)}
      />
      <Choice label={t`Alarm unit`} options={UNITS} value={scale} onChange={(next) => set(size, next)} />
      <Choice label={t`Alarm from`} options={SIDES} value={`${alarm.edge} ${sign}` as const} onChange={setSide} />
    </>
  );
}

export function AlarmFields({ session }: { session: Session }): JSX.Element {
  const data = session.data.value;
  const usual = data.time ? [lead(DEFAULT_LEAD_MINUTES)] : [];
  const day = modelDay(data);
  const fresh = (): AlarmSpec => {
    if (!isDated(data)) return { kind: 'fixed', day, minute: MORNING_ALARM_MINUTE };
    return data.time ? lead(ADDED_LEAD_MINUTES) : lead(1, 'day');
  };
  // What an entry does anyway needs no code.
  const onChange = (alarms: readonly AlarmSpec[]): void =>
    session.change({ alarms: JSON.stringify(alarms) === JSON.stringify(usual) ? undefined : alarms });
  return (
    <Line caption={t`Alarms`}>
      <ListInput label={t`an alarm`} value={data.alarms ?? usual} fresh={fresh} onChange={onChange}>
        {(alarm, replace) => <AlarmInput alarm={alarm} day={day} onChange={replace} />}
      </ListInput>
    </Line>
  );
}
