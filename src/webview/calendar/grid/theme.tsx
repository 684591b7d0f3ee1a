import type { CalendarOptions } from 'fullcalendar';
import type { JSX } from 'preact';
import { t } from '../../../core/base/l10n';
import { civil, type Day, weekNumber } from '../../../core/time/day';
import { hebrewDate } from '../../../core/time/other-calendars';
import { minuteOfWall, wallOf } from '../../../core/time/wall';
import { findZone } from '../../../core/time/zone';
import { hasHours } from '../../../core/view/views';
import { classes, Icon } from '../../shared/controls';
import { display, formats, today, zone } from '../../shared/display';
import { AlmanacMarks, dayClasses, DayNumber, FreeBusy } from '../parts/day-marks';
import { place } from '../state/state';
import { MoreCount } from './crowding';
import { dayOfDate, wallOfDate } from './dates';
import type { Page } from './page';

const isOutsideHebrewMonth = (day: Day, { view, period }: Page): boolean =>
  view.kind === 'hebrew' && (day < period.peek().from || day >= period.peek().until);

/** New functions each time, which is what makes FullCalendar ask again. */
export const dayShading = (page: Page): Pick<CalendarOptions, 'dayCellClass' | 'dayLaneClass'> => ({
  dayCellClass: ({ date, isOther, isDisabled, inPopover }) => {
    if (inPopover) return 'more-body';
    if (isDisabled) return 'blank-day';
    const day = dayOfDate(date);
    return classes(dayClasses(day, page.days), (isOther || isOutsideHebrewMonth(day, page)) && 'other');
  },
  dayLaneClass: ({ date }) => dayClasses(dayOfDate(date), page.days),
});

const cityOf = (name: string): string => name.split('/').at(-1)?.replaceAll('_', ' ') ?? '';

/** The second zone is worked out for the day that the view or its cursor is on, since offsets can change within a week. */
function SlotLabel({ minute }: { minute: number }): JSX.Element {
  const second = findZone(display.value.secondZone ?? '?');
  const there = second && minuteOfWall(second.toWall(zone.value.toInstant(wallOf(place.value.day, minute))));
  return (
    <>
      {there !== undefined && <span class="second-zone">{formats.value.clock(there)}</span>}
      {formats.value.clock(minute)}
    </>
  );
}

function DayTop({ day, page }: { day: Day; page: Page }): JSX.Element {
  const { view, days } = page;
  const namesMonth = civil(day).day === 1 && (view.kind === 'weeks' || view.count === 1);
  return (
    <>
      <DayNumber
        day={day}
        text={
          view.kind === 'hebrew'
            ? String(hebrewDate(day).day)
            : formats.value.date(day, namesMonth ? { month: 'short', day: 'numeric' } : { day: 'numeric' })
        }
      />
      {view.kind === 'hebrew' && (
        <span class="almanac civil">{formats.value.date(day, { month: 'short', day: 'numeric' })}</span>
      )}
      <AlmanacMarks day={day} days={days} />
      {display.value.freeBusy && <FreeBusy day={day} days={days} />}
    </>
  );
}

/** FullCalendar brings only the layout. These class names are what styles/grid.css gives VS Code's colours. */
export function theme(page: Page): CalendarOptions {
  const { view, days, thinned, openedDay } = page;
  return {
    className: classes(
      'grid',
      view.kind === 'months' && view.count > 1 && 'small-months',
      display.value.weekNumbers && 'numbered',
    ),
    tableHeaderClass: 'table-header',
    singleMonthClass: 'single-month',
    singleMonthHeaderClass: 'single-month-header',
    dayHeaderAlign: ({ inPopover }) => (inPopover ? 'start' : 'center'),
    dayHeaderClass: ({ inPopover }) => (inPopover ? 'more-header' : 'day-header'),
    dayHeaderDividerClass: 'divider',
    dayHeaderContent: ({ date, inPopover }) => {
      const day = dayOfDate(date);
      if (inPopover) return formats.value.day(day, today.value);
      return (
        <>
          <span class="weekday">{formats.value.date(day, { weekday: 'short' })}</span>
          {hasHours(view) && <DayNumber day={day} text={formats.value.date(day, { day: 'numeric' })} />}
          {hasHours(view) && view.count + Number(view.kind === 'week') > 1 && (
            <AlmanacMarks day={day} days={days} isRoomy />
          )}
        </>
      );
    },
    dayHeaderInnerClass: 'day-header-inner',
    dayRowClass: 'day-row',
    dayCellTopClass: 'day-top',
    dayCellTopInnerClass: 'day-top-inner',
    dayCellTopContent: ({ date, isDisabled }) =>
      hasHours(view) || isDisabled ? null : <DayTop day={dayOfDate(date)} page={page} />,
    dayCellBottomClass: 'day-bottom',
    dayLaneInnerClass: 'lane-inner',
    weekNumbers: display.value.weekNumbers && !hasHours(view),
    inlineWeekNumberClass: 'week-number',
    inlineWeekNumberContent: ({ date }) => String(weekNumber(dayOfDate(date))),
    slotLaneClass: ({ isMinor, date }) =>
      classes('slot', isMinor && 'minor', wallOfDate(date) % display.value.slotMinutes !== 0 && 'step'),
    slotHeaderInnerClass: ({ isFirst }) => classes('slot-label', isFirst && 'first'),
    slotHeaderContent: ({ date }) => <SlotLabel minute={minuteOfWall(wallOfDate(date))} />,
    slotHeaderDividerClass: 'divider-side',
    allDayHeaderClass: 'all-day-header',
    allDayHeaderContent: () =>
      display.value.secondZone ? (
        <>
          <span class="second-zone">{cityOf(display.value.secondZone)}</span>
          {t`all day`}
        </>
      ) : (
        t`all day`
      ),
    allDayDividerClass: 'divider',
    nowIndicatorLineClass: 'now-line',
    nowIndicatorDotClass: 'now-dot',
    nonBusinessHoursClass: 'off-hours',
    fillerClass: 'filler',
    highlightClass: 'highlight',
    listItemEventClass: 'item dot',
    rowEventClass: ({ isStart, isEnd }) => classes('item bar', isStart && 'starts', isEnd && 'ends'),
    rowEventBeforeClass: ({ isStartResizable }) => isStartResizable && 'handle before',
    rowEventAfterClass: ({ isEndResizable }) => isEndResizable && 'handle after',
    columnEventClass: ({ isShort }) => classes('item block', isShort && 'short'),
    columnEventBeforeClass: ({ isStartResizable, isShort }) => isStartResizable && !isShort && 'handle above',
    columnEventAfterClass: ({ isEndResizable }) => isEndResizable && 'handle below',
    eventClass: ({ isMirror }) => isMirror && 'mirror',
    eventInnerClass: 'item-inner',
    rowMoreLinkClass: 'more',
    columnMoreLinkClass: 'more more-block',
    moreLinkContent: ({ num, isNarrow }) => (
      <MoreCount
        hidden={num}
        thinned={thinned}
        isBrief={isNarrow || hasHours(view) || (view.kind === 'months' && view.count > 1)}
      />
    ),
    moreLinkHint: t`Show all entries of this day`,
    moreLinkClick: ({ date }) => {
      openedDay.value = dayOfDate(date);
      return 'popover';
    },
    popoverClass: 'more-popover',
    popoverCloseClass: 'icon-button more-close',
    popoverCloseContent: () => <Icon name="close" />,
  };
}
