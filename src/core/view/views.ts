import { addMonths, civil, type Day, dayInMonth, type DayRange, monthIndex, weekdayOnOrBefore } from '../time/day';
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
  if (kind === 'hebrew') return 'hebrew month';
  if (kind === 'days' || kind === 'months') return count === 1 ? kind.slice(0, -1) : `${count} ${kind}`;
  return kind === 'weeks' ? `${count} ${count === 1 ? 'week' : kind}` : kind;
}

/** The inverse of `viewName`: `day`, `3 days`, `week`, `2 weeks`, `month`, `6 months`, `hebrew month`, `year`, `list`, `table`. */
export function parseView(name: string): View | undefined {
  if (/^hebrew month$/i.test(name.trim())) return { kind: 'hebrew', count: 1 };
  const [, digits, word = ''] =
    /^(?:(\d+) ?)?(day|week|month|year|list|table)s?$/.exec(name.trim().toLowerCase()) ?? [];
  const kind = VIEW_KINDS.find((known) => known === (digits || word === 'day' || word === 'month' ? `${word}s` : word));
  const count = Number(digits ?? (kind === 'list' ? USUAL_LIST_DAYS : 1));
  return kind && count >= VIEW_COUNTS[kind].least && count <= VIEW_COUNTS[kind].most ? { kind, count } : undefined;
}

/** The days that a view is about when it is turned to a day. */
export function periodOf({ kind, count }: View, day: Day, firstWeekday: number): DayRange {
  const months = (index: number, length: number): DayRange => ({
    from: dayInMonth(index, 1),
    until: dayInMonth(index + length, 1),
  });
  if (kind === 'months') return months(monthIndex(day), count);
  if (kind === 'hebrew') return hebrewMonth(day);
  if (kind === 'year') return months(civil(day).year * 12, 12);
  const from = kind === 'week' || kind === 'weeks' ? weekdayOnOrBefore(day, firstWeekday) : day;
  return { from, until: from + count * (kind === 'week' || kind === 'weeks' ? 7 : 1) };
}

/** The days that it shows: a single month fills its first and last week. */
export function visibleRange(view: View, day: Day, firstWeekday: number): DayRange {
  const { from, until } = periodOf(view, day, firstWeekday);
  if (view.kind === 'hebrew') return periodOf({ kind: 'weeks', count: HEBREW_MONTH_WEEKS }, from, firstWeekday);
  if (view.kind !== 'months' || view.count > 1) return { from, until };
  return { from: weekdayOnOrBefore(from, firstWeekday), until: weekdayOnOrBefore(until + 6, firstWeekday) };
}

export function stepped({ kind, count }: View, day: Day, steps: number): Day {
  if (kind === 'hebrew') return hebrewMonth(hebrewMonth(day).from + 15 + Math.round(steps * 29.53)).from;
  if (kind === 'months' || kind === 'year') return addMonths(day, steps * (kind === 'year' ? 12 : count));
  return day + steps * count * (kind === 'week' || kind === 'weeks' ? 7 : 1);
}
