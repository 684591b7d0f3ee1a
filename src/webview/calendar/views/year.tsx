import { computed } from '@preact/signals';
import type { JSX } from 'preact';
import { t } from '../../../core/base/l10n';
import { counted } from '../../../core/base/strings';
import {
  type Day,
  isoDay,
  monthIndex,
  monthRange,
  MONTHS_IN_YEAR,
  weekdayOf,
  weekNumber,
} from '../../../core/time/day';
import { dayOfWall } from '../../../core/time/wall';
import type { Item } from '../../../protocol/calendar';
import { cssColor } from '../../shared/controls';
import { display, formats } from '../../shared/display';
import { post } from '../../shared/extension';
import { dayClasses, DayNumber } from '../parts/day-marks';
import { ItemContent } from '../parts/item-content';
import { contents, daysInView, period } from '../state/state';

/** An entry that occurs more often than this in the year is routine: the planner leaves it to the day's tooltip. */
const ROUTINE = 12;
const MOST_BANDS = 3;
const MOST_DOTS = 6;

const routines = computed(() => {
  const counts = new Map<string, number>();
  for (const { ref } of contents.value?.items ?? []) counts.set(ref.text, (counts.get(ref.text) ?? 0) + 1);
  return new Set([...counts].flatMap(([text, count]) => (count > ROUTINE ? text : [])));
});

const isSpan = ({ start, end }: Item): boolean => dayOfWall(end - 1) > dayOfWall(start);

function YearDay({ day, isFirst }: { day: Day; isFirst: boolean }): JSX.Element {
  const items = daysInView.items.value.get(day) ?? [];
  const notable = items.filter(({ ref }) => !routines.value.has(ref.text));
  const bands = notable.filter(isSpan).slice(0, MOST_BANDS);
  // A span is named where it begins, and runs on as a band.
  const [named] = notable.filter((item) => !isSpan(item) || isFirst || dayOfWall(item.start) === day);
  const others = notable.filter((item) => item !== named && !bands.includes(item));
  const startsWeek = display.value.weekNumbers && weekdayOf(day) === display.value.firstWeekday;
  return (
    <div class={dayClasses(day, daysInView)} data-date={isoDay(day)} title={items.map(({ title }) => title).join('\n')}>
      <DayNumber day={day} text={formats.value.date(day, { day: 'numeric' })} />
      <span class="weekday">{startsWeek ? weekNumber(day) : formats.value.date(day, { weekday: 'narrow' })}</span>
      {named && (
        <div
          class="item bar starts ends"
          role="button"
          tabIndex={0}
          style={{ '--fc-event-color': cssColor(named.color) }}
        >
          <ItemContent shown={named} room="title" />
        </div>
      )}
      {others.length > 0 && (
        <button
          type="button"
          class="more"
          tabIndex={-1}
          aria-label={t`${others.length} more on ${formats.value.day(day)}`}
          onClick={() => post({ type: 'actOnDay', command: 'showDay', moment: { day } })}
        >
          +{others.length}
        </button>
      )}
      {notable.length === 0 && items.length > 0 && (
        <span class="routine" role="img" aria-label={counted(items.length, t`routine entry`, t`routine entries`)}>
          {'·'.repeat(Math.min(items.length, MOST_DOTS))}
        </span>
      )}
      <span class="bands">
        {bands.map(({ id, color, title }) => (
          <span key={id} title={title} style={{ background: cssColor(color) }} />
        ))}
      </span>
    </div>
  );
}

export function Year(): JSX.Element {
  const january = monthIndex(period.value.from);
  return (
    <div class="year" tabIndex={0} role="group" aria-label={t`Year planner`}>
      {Array.from({ length: MONTHS_IN_YEAR }, (_, month) => {
        const { from, until } = monthRange(january + month);
        return (
          <section key={from}>
            <h2>{formats.value.date(from, { month: 'long' })}</h2>
            {Array.from({ length: until - from }, (_, index) => (
              <YearDay key={index} day={from + index} isFirst={index === 0} />
            ))}
          </section>
        );
      })}
    </div>
  );
}
