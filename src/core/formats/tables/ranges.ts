import { t } from '../../base/l10n';
import type { Calendar } from '../../schedule/calendar';
import { isShown } from '../../syntax/entry';
import { ALL_DAYS, civil, type Day, dayOf, type DayRange, isoDay, monthIndex, monthRange } from '../../time/day';

export const rangeTitle = ({ from, until }: DayRange): string => t`${isoDay(from)} to ${isoDay(until - 1)}`;

export const monthOf = (day: Day): DayRange => monthRange(monthIndex(day));

/** This year and the next, widened to hold every single entry. */
export function wholeRange(calendars: readonly Calendar[], today: Day): DayRange {
  const { year } = civil(today);
  let from = dayOf(year, 1, 1);
  let until = dayOf(year + 2, 1, 1);
  for (const { when, time } of calendars.flatMap(({ file }) => file.entries.filter(isShown))) {
    if (when.kind !== 'once') continue;
    const margin = time?.zone ? 1 : 0;
    from = Math.min(from, when.day - margin);
    until = Math.max(until, when.day + margin + 1);
  }
  return { from: Math.max(from, ALL_DAYS.from), until: Math.min(until, ALL_DAYS.until) };
}
