import { batch } from '@preact/signals';
import type { JSX } from 'preact';
import { t } from '../../../core/base/l10n';
import { type Day, isoDay } from '../../../core/time/day';
import { VIEW_COUNTS } from '../../../core/view/views';
import { hoursOn, overdueText } from '../../../core/wording/phrases';
import type { Item } from '../../../protocol/calendar';
import { cssColor, DateInput } from '../../shared/controls';
import { formats, today } from '../../shared/display';
import { AlmanacMarks, dayClasses, DayNumber } from '../parts/day-marks';
import { ItemContent } from '../parts/item-content';
import { contents, daysInView, goTo, period, view } from '../state/state';
import { usePaging } from './paging';

function showRange(first: Day | undefined, last: Day | undefined): void {
  // While a year is being typed it is 2, then 20, then 202.
  if (first === undefined || last === undefined || last < first || last - first >= VIEW_COUNTS.list.most) return;
  batch(() => {
    goTo(first);
    view.value = { kind: 'list', count: last - first + 1 };
  });
}

export function List(): JSX.Element {
  const { from, until } = period.value;
  const eventful = [...daysInView.almanac.value].flatMap(([day, { events }]): [Day, Item[]][] =>
    events.length > 0 ? [[day, []]] : [],
  );
  const [days, more] = usePaging(
    [...new Map([...eventful, ...daysInView.items.value])].sort(([a], [b]) => a - b),
    'days',
  );
  return (
    <div class="list">
      <div class="list-range">
        <label>
          {t`From`}{' '}
          <DateInput
            value={from}
            onChange={(first) =>
              showRange(first, first !== undefined && first >= until ? first + until - 1 - from : until - 1)
            }
          />
        </label>
        <label>
          {t`to`} <DateInput value={until - 1} onChange={(last) => showRange(from, last)} />
        </label>
      </div>
      {days.map(([day, items]) => (
        <section key={day} class={dayClasses(day, daysInView)} data-date={isoDay(day)}>
          <h2>
            <DayNumber day={day} text={formats.value.day(day, today.value)} />
          </h2>
          <div>
            <AlmanacMarks day={day} days={daysInView} isRoomy />
            {items.map((item) => (
              <div
                key={item.id}
                class="item dot"
                role="button"
                tabIndex={0}
                style={{ '--fc-event-color': cssColor(item.color) }}
              >
                <span class="hours">
                  {item.overdueDays === undefined
                    ? hoursOn(item, day, formats.value.clock) || t`all day`
                    : overdueText(0, item.overdueDays)}
                </span>
                <ItemContent shown={{ ...item, short: undefined }} room="title" />
                {item.place && <span class="where">{item.place}</span>}
              </div>
            ))}
          </div>
        </section>
      ))}
      {more}
      {contents.value && days.length === 0 && <p class="empty">{t`Nothing in these days.`}</p>}
    </div>
  );
}
