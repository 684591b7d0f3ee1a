import type { CalendarOptions, EventInput } from 'fullcalendar';
import dayGrid from 'fullcalendar/daygrid';
import interaction from 'fullcalendar/interaction';
import multiMonth from 'fullcalendar/multimonth';
import timeGrid from 'fullcalendar/timegrid';
import { POINT_MINUTES } from '../../../core/schedule/free-time';
import { DAYS_IN_WEEK, WEEKDAYS } from '../../../core/time/day';
import { clockText, minuteOfWall, MINUTES_IN_DAY, MINUTES_IN_HOUR } from '../../../core/time/wall';
import { hasHours, HEBREW_MONTH_WEEKS, type View } from '../../../core/view/views';
import type { Item } from '../../../protocol/calendar';
import { cssColor } from '../../shared/controls';
import { display, now } from '../../shared/display';
import { ItemContent } from '../parts/item-content';
import { dateOfDay, dateOfWall, wallOfDate } from './dates';
import { gestures, itemOf } from './gestures';
import type { Page } from './page';
import { theme } from './theme';

/** Up to this many months are drawn large, two in a row. */
const MOST_LARGE_MONTHS = 4;
const LARGE_MONTH_WIDTH = 460;
const SMALL_MONTH_WIDTH = 330;
const SMALL_MONTHS_IN_ROW = 4;

const QUARTER_HOUR = 15;
const HALF_HOUR = 30;
const MINUTES_SHOWN_BEFORE_WORK = 90;
/** A slot that is divided is drawn as several lower steps. */
const SLOT_HEIGHT = 18;
const STEP_HEIGHT = 12;
/** How many entries stand side by side: in a view of one or two days, and in any other. */
const MOST_IN_WIDE_DAY = 12;
const MOST_IN_NARROW_DAY = 5;

/** FullCalendar counts weekdays from Sunday. */
const fromSunday = (weekday: number): number => (weekday + 1) % DAYS_IN_WEEK;

export const eventOf = (item: Item, order: number): EventInput => ({
  id: item.id,
  title: item.title,
  allDay: item.allDay,
  start: dateOfWall(item.start),
  end: dateOfWall(
    item.end > item.start ? item.end : item.start + Math.min(POINT_MINUTES, MINUTES_IN_DAY - minuteOfWall(item.start)),
  ),
  color: cssColor(item.color),
  startEditable: !item.readOnly,
  durationEditable: !item.readOnly && item.overdueDays === undefined,
  extendedProps: { item, order },
});

function layoutOf({ kind, count }: View): NonNullable<CalendarOptions['views']>[string] {
  if (kind === 'days' || kind === 'week')
    return {
      type: 'timeGrid',
      duration: kind === 'week' ? { weeks: 1 } : { days: count },
      dateAlignment: kind === 'week' ? 'week' : 'day',
      dayMaxEvents: 4,
    };
  if (kind === 'weeks') return { type: 'dayGrid', duration: { weeks: count }, dayMaxEvents: true };
  if (kind === 'hebrew') return { type: 'dayGrid', duration: { weeks: HEBREW_MONTH_WEEKS }, dayMaxEvents: true };
  if (count === 1) return { type: 'dayGridMonth', fixedWeekCount: false, dayMaxEvents: true };
  const isLarge = count <= MOST_LARGE_MONTHS;
  return {
    type: 'multiMonth',
    duration: { months: count },
    dateAlignment: 'month',
    singleMonthMinWidth: isLarge ? LARGE_MONTH_WIDTH : SMALL_MONTH_WIDTH,
    multiMonthMaxColumns: isLarge ? 2 : SMALL_MONTHS_IN_ROW,
    showNonCurrentDates: false,
    fixedWeekCount: false,
  };
}

export function options(page: Page): CalendarOptions {
  const { view: shown, period } = page;
  const { locale, firstWeekday, week, slotMinutes } = display.value;
  const step = slotMinutes % QUARTER_HOUR === 0 ? QUARTER_HOUR : slotMinutes;
  const workdays = WEEKDAYS.filter((weekday) => !week.weekend.includes(weekday));
  return {
    ...theme(page),
    ...gestures,
    plugins: [dayGrid, timeGrid, multiMonth, interaction],
    views: { current: layoutOf(shown) },
    initialView: 'current',
    initialDate: dateOfDay(period.peek().from),
    timeZone: 'UTC',
    locale,
    firstDay: fromSunday(firstWeekday),
    now: () => dateOfWall(now.peek()),
    nowIndicator: true,
    headerToolbar: false,
    height: '100%',
    businessHours: hasHours(shown) && {
      daysOfWeek: workdays.map(fromSunday),
      startTime: clockText(week.start),
      endTime: clockText(week.end),
    },
    scrollTime: clockText(Math.max(0, week.start - MINUTES_SHOWN_BEFORE_WORK)),
    scrollTimeReset: false,
    // FullCalendar's own snapDuration makes a sideways drag slip by one step, so its slots are the steps.
    slotDuration: { minutes: step },
    slotHeaderInterval: { minutes: slotMinutes < QUARTER_HOUR ? HALF_HOUR : MINUTES_IN_HOUR },
    slotMinHeight: step === slotMinutes ? SLOT_HEIGHT : STEP_HEIGHT,
    slotEventOverlap: false,
    eventMaxStack: shown.kind === 'days' && shown.count <= 2 ? MOST_IN_WIDE_DAY : MOST_IN_NARROW_DAY,
    eventShortHeight: 33,
    eventMinHeight: 18,
    eventOrder: 'start,-duration,order',
    eventInteractive: true,
    // An item writes its own hours, and FullCalendar's are slow to format.
    displayEventTime: false,
    eventContent: ({ event, isStart }) => {
      const item = itemOf(event);
      // While it is dragged or resized, an item shows its new hours.
      const moved =
        item && event.start && event.end && !event.allDay && item.end > item.start
          ? { ...item, start: wallOfDate(event.start), end: wallOfDate(event.end) }
          : item;
      const roomInRow = isStart ? 'start' : 'title';
      const room = hasHours(shown) && !event.allDay ? 'all' : roomInRow;
      return moved && <ItemContent shown={moved} room={room} />;
    },
  };
}
