import {
  addMonths,
  civil,
  type Day,
  dayInMonth,
  type DayRange,
  DAYS_IN_WEEK,
  monthIndex,
  MONTHS_IN_YEAR,
  weekdayOnOrAfter,
  weekdayOnOrBefore,
} from '../time/day';
import { hebrewMonth } from '../time/other-calendars';

/** How many of its unit each kind of view can show. */
export const VIEW_COUNTS = {
  days: { least: 1, most: 14 },
  week: { least: 1, most: 1 },
  weeks: { least: 1, most: 4 },
  months: { least: 1, most: 12 },
  hebrew: { least: 1, most: 1 },
  year: { least: 1, most: 1 },
  list: { least: 1, most: 36_600 },
  table: { least: 1, most: 1 },
} as const;

export type ViewKind = keyof typeof VIEW_COUNTS;
export const VIEW_KINDS = Object.keys(VIEW_COUNTS) as ViewKind[];

/** `days` and `week` have hours; `weeks` and `months` have day cells. A list counts days. */
export interface View {
  readonly kind: ViewKind;
  readonly count: number;
}

/** Enough for 30 days from any weekday. */
export const HEBREW_MONTH_WEEKS = 6;
export const USUAL_LIST_DAYS = 30;
export const hasHours = ({ kind }: View): boolean => kind === 'days' || kind === 'week';

export function viewName({ kind, count }: View): string {
  switch (kind) {
    case 'hebrew':
      return 'hebrew month';
    case 'days':
      return count === 1 ? 'day' : `${count} days`;
    case 'weeks':
      return count === 1 ? '1 week' : `${count} weeks`;
    case 'months':
      return count === 1 ? 'month' : `${count} months`;
    case 'week':
    case 'year':
    case 'list':
    case 'table':
      return kind;
  }
}

const VIEW_NAME = /^(?:(?<digits>\d+) ?)?(?<word>day|week|month|year|list|table)s?$/;

/** The inverse of `viewName`: `day`, `3 days`, `week`, `2 weeks`, `month`, `6 months`, `hebrew month`, `year`, `list`, `table`. */
export function parseView(name: string): View | undefined {
  if (/^hebrew month$/i.test(name.trim())) return { kind: 'hebrew', count: 1 };
  const { digits, word = '' } = VIEW_NAME.exec(name.trim().toLowerCase())?.groups ?? {};
  const isCounted = digits !== undefined || word === 'day' || word === 'month';
  const kind = VIEW_KINDS.find((known) => known === (isCounted ? `${word}s` : word));
  if (!kind) return undefined;
  const count = Number(digits ?? (kind === 'list' ? USUAL_LIST_DAYS : 1));
  const { least, most } = VIEW_COUNTS[kind];
  return count >= least && count <= most ? { kind, count } : undefined;
}

/** The days that a view is about when it is turned to a day. */
export function periodOf({ kind, count }: View, day: Day, firstWeekday: number): DayRange {
  const months = (index: number, length: number): DayRange => ({
    from: dayInMonth(index, 1),
    until: dayInMonth(index + length, 1),
  });
  switch (kind) {
    case 'months':
      return months(monthIndex(day), count);
    case 'hebrew':
      return hebrewMonth(day);
    case 'year':
      return months(civil(day).year * MONTHS_IN_YEAR, MONTHS_IN_YEAR);
    case 'week':
    case 'weeks': {
      const from = weekdayOnOrBefore(day, firstWeekday);
      return { from, until: from + count * DAYS_IN_WEEK };
    }
    case 'days':
    case 'list':
    case 'table':
      return { from: day, until: day + count };
  }
}

/** The days that it shows: a single month fills its first and last week. */
export function visibleRange(view: View, day: Day, firstWeekday: number): DayRange {
  const { from, until } = periodOf(view, day, firstWeekday);
  if (view.kind === 'hebrew') return periodOf({ kind: 'weeks', count: HEBREW_MONTH_WEEKS }, from, firstWeekday);
  if (view.kind !== 'months' || view.count > 1) return { from, until };
  return { from: weekdayOnOrBefore(from, firstWeekday), until: weekdayOnOrAfter(until, firstWeekday) };
}

const MEAN_LUNAR_MONTH = 29.53;
/** Steps are taken from the middle of a month, so that they cannot miss the one they aim at. */
const HALF_LUNAR_MONTH = 15;

export function stepped({ kind, count }: View, day: Day, steps: number): Day {
  switch (kind) {
    case 'hebrew': {
      const middle = hebrewMonth(day).from + HALF_LUNAR_MONTH;
      return hebrewMonth(middle + Math.round(steps * MEAN_LUNAR_MONTH)).from;
    }
    case 'year':
      return addMonths(day, steps * MONTHS_IN_YEAR);
    case 'months':
      return addMonths(day, steps * count);
    case 'week':
    case 'weeks':
      return day + steps * count * DAYS_IN_WEEK;
    case 'days':
    case 'list':
    case 'table':
      return day + steps * count;
  }
}
