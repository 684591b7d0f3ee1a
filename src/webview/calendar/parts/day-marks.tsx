import { computed } from '@preact/signals';
import type { JSX } from 'preact';
import { almanacLines } from '../../../core/almanac/day';
import { t } from '../../../core/base/l10n';
import { POINT_MINUTES } from '../../../core/schedule/free-time';
import { type Day, weekdayOf } from '../../../core/time/day';
import { dayOfWall, MINUTES_IN_HOUR, wallOf } from '../../../core/time/wall';
import type { Item } from '../../../protocol/calendar';
import { classes, Icon } from '../../shared/controls';
import { display, today } from '../../shared/display';
import { almanac, choices, contents, cursor, holidays, view } from '../state/state';

/** Items by each of their days that is in view, all-day ones first. */
export const itemsByDay = computed(() => {
  const days = new Map<Day, Item[]>();
  const { items = [], range } = contents.value ?? {};
  for (const item of items.toSorted((a, b) => Number(b.allDay) - Number(a.allDay))) {
    const last = Math.min(dayOfWall(Math.max(item.start, item.end - 1)), (range?.until ?? 0) - 1);
    for (let day = Math.max(dayOfWall(item.start), range?.from ?? 0); day <= last; day++) {
      const ofDay = days.get(day);
      if (ofDay) ofDay.push(item);
      else days.set(day, [item]);
    }
  }
  return days;
});

export const dayClasses = (day: Day): string =>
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
export function AlmanacMarks({ day, isRoomy = false }: { day: Day; isRoomy?: boolean }): JSX.Element | null {
  const said = almanac.value.get(day);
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
export function FreeBusy({ day }: { day: Day }): JSX.Element | null {
  const { week } = display.value;
  const from = wallOf(day, Math.min(week.start, MORNING_HOUR * MINUTES_IN_HOUR));
  const until = wallOf(day, Math.max(week.end, EVENING_HOUR * MINUTES_IN_HOUR));
  const share = (wall: number): number => {
    const percent = (FULL_PERCENT * (wall - from)) / (until - from);
    return Math.max(0, Math.min(FULL_PERCENT, percent));
  };
  const busy = (itemsByDay.value.get(day) ?? []).filter(
    (item) => item.busy && !(item.allDay && holidays.value.has(day)),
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
