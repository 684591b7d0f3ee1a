import type { JSX } from 'preact';
import { almanacLines } from '../../../core/almanac/day';
import { t } from '../../../core/base/l10n';
import { POINT_MINUTES } from '../../../core/schedule/free-time';
import { type Day, weekdayOf } from '../../../core/time/day';
import { MINUTES_IN_HOUR, wallOf } from '../../../core/time/wall';
import { classes, Icon } from '../../shared/controls';
import { display, today } from '../../shared/display';
import type { Days } from '../state/days';
import { choices, cursor, view } from '../state/state';

interface DayProps {
  readonly day: Day;
  readonly days: Days;
}

export const dayClasses = (day: Day, { holidays }: Days): string =>
  classes(
    'day',
    display.value.week.weekend.includes(weekdayOf(day)) && 'weekend',
    holidays.value.has(day) && 'holiday',
    day === today.value && 'is-today',
  );

export function DayNumber({ day, text }: { day: Day; text: string }): JSX.Element {
  const hasCursor = cursor.value?.day === day && cursor.value.minute === undefined;
  return (
    <span class={classes('day-number', day === today.value && 'today', hasCursor && 'has-cursor')}>
      {text}
      {choices.value.pins.includes(day) && (
        <span role="img" aria-label={t`pinned`}>
          <Icon name="pinned" />
        </span>
      )}
    </span>
  );
}

/** What the almanac says of a day, on one line. The tooltip has all of it. */
export function AlmanacMarks({ day, days, isRoomy = false }: DayProps & { isRoomy?: boolean }): JSX.Element | null {
  const said = days.almanac.value.get(day);
  if (!said) return null;
  const text =
    [said.events, (view.value.kind !== 'hebrew' && said.otherDate) || [], (isRoomy && said.daylight) || []]
      .flat()
      .join(' · ') || said.daylight;
  return (
    <span class="almanac" title={almanacLines(said).join('\n')}>
      {text}
    </span>
  );
}

const MORNING_HOUR = 7;
const EVENING_HOUR = 22;
const FULL_PERCENT = 100;

/** The taken hours of a day, from morning to evening or over the working hours if those are longer. */
export function FreeBusy({ day, days }: DayProps): JSX.Element | null {
  const { week } = display.value;
  const from = wallOf(day, Math.min(week.start, MORNING_HOUR * MINUTES_IN_HOUR));
  const until = wallOf(day, Math.max(week.end, EVENING_HOUR * MINUTES_IN_HOUR));
  const share = (wall: number): number => {
    const percent = (FULL_PERCENT * (wall - from)) / (until - from);
    return Math.max(0, Math.min(FULL_PERCENT, percent));
  };
  const busy = (days.items.value.get(day) ?? []).filter(
    (item) => item.busy && !(item.allDay && days.holidays.value.has(day)),
  );
  if (busy.length === 0) return null;
  return (
    <span class="free-busy" aria-hidden="true">
      {busy.map(({ id, start, end }) => (
        <span
          key={id}
          style={{
            insetInlineStart: `${share(start)}%`,
            insetInlineEnd: `${FULL_PERCENT - share(end > start ? end : start + POINT_MINUTES)}%`,
          }}
        />
      ))}
    </span>
  );
}
