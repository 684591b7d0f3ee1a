import { civil, dayInMonth, dayOf, DAYS_IN_WEEK, monthIndex, weekdayOnOrBefore } from '../time/day';
import type { Formats } from '../time/locale-formats';
import { dayOfWall, minuteOfWall, MINUTES_IN_DAY, type Wall, wallOf } from '../time/wall';
import type { Period } from './working-time';

export const SCALES = ['day', 'week', 'month', 'year'] as const;
export type Scale = (typeof SCALES)[number];

export type Unit = 'hours' | 'day' | 'week' | 'month' | 'year';

/** The two rows of labels over a chart. */
export const AXIS_UNITS: Readonly<Record<Scale, readonly [upper: Unit, lower: Unit]>> = {
  day: ['day', 'hours'],
  week: ['week', 'day'],
  month: ['month', 'day'],
  year: ['year', 'month'],
};

export const showsNights = (scale: Scale): boolean => scale === 'day' || scale === 'week';

const HOURS_MINUTES = 180;

function cellAround(wall: Wall, unit: Unit, firstWeekday: number): Period {
  const day = dayOfWall(wall);
  const days = (from: number, until: number): Period => ({ from: wallOf(from, 0), until: wallOf(until, 0) });
  switch (unit) {
    case 'hours': {
      const from = Math.floor(wall / HOURS_MINUTES) * HOURS_MINUTES;
      return { from, until: from + HOURS_MINUTES };
    }
    case 'day':
      return days(day, day + 1);
    case 'week':
      return days(weekdayOnOrBefore(day, firstWeekday), weekdayOnOrBefore(day, firstWeekday) + DAYS_IN_WEEK);
    case 'month':
      return days(dayInMonth(monthIndex(day), 1), dayInMonth(monthIndex(day) + 1, 1));
    case 'year':
      return days(dayOf(civil(day).year, 1, 1), dayOf(civil(day).year + 1, 1, 1));
  }
}

/** The whole hours, days, weeks, months or years that cover a period. */
export function cellsIn({ from, until }: Period, unit: Unit, firstWeekday: number): Period[] {
  const cells: Period[] = [];
  for (let wall = from; wall < until; wall = cells.at(-1)?.until ?? until)
    cells.push(cellAround(wall, unit, firstWeekday));
  return cells;
}

export function cellLabel({ from, until }: Period, unit: Unit, scale: Scale, formats: Formats): string {
  const day = dayOfWall(from);
  switch (unit) {
    case 'hours':
      return formats.clock(minuteOfWall(from));
    case 'day':
      if (scale === 'day') return formats.day(day);
      return formats.date(day, scale === 'week' ? { weekday: 'short', day: 'numeric' } : { day: 'numeric' });
    case 'week':
      return formats.dates(day, until / MINUTES_IN_DAY - 1, { month: 'short', day: 'numeric', year: 'numeric' });
    case 'month':
      return formats.date(day, scale === 'year' ? { month: 'short' } : { month: 'long', year: 'numeric' });
    case 'year':
      return formats.date(day, { year: 'numeric' });
  }
}

const MOST_DAYS_ON_SCALE = { day: 2, week: 8, month: 90 };

/** The scale on which a period is about one screen or page wide. */
export function scaleFor(period: Period | undefined): Scale {
  if (!period) return 'month';
  const days = (period.until - period.from) / MINUTES_IN_DAY;
  if (days <= MOST_DAYS_ON_SCALE.day) return 'day';
  if (days <= MOST_DAYS_ON_SCALE.week) return 'week';
  return days <= MOST_DAYS_ON_SCALE.month ? 'month' : 'year';
}

export type Point = readonly [x: number, y: number];

/** An arrow from the end of one bar to the start of another: down onto it, so that it needs no room between the two. */
export function arrowPoints([x1, y1]: Point, [x2, y2]: Point, barHeight: number, inset: number): Point[] {
  const x = Math.max(x1, x2) + inset;
  return [
    [x1, y1],
    [x, y1],
    [x, y2 - (Math.sign(y2 - y1) * barHeight) / 2],
  ];
}
