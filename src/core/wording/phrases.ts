import { t } from '../base/l10n';
import { counted } from '../base/strings';
import { firstDayOf, lastDayOf, type Occurrence } from '../schedule/occurrences';
import type { Day } from '../time/day';
import { minuteOfWall } from '../time/wall';

/** An occurrence's hours as they concern one of its days: `09:00–10:00`, `from 22:00`, `day 2 of 5`, or nothing. */
export function hoursOn(
  occurrence: Pick<Occurrence, 'allDay' | 'start' | 'end'>,
  day: Day,
  clock: (minute: number) => string,
): string {
  const first = firstDayOf(occurrence);
  const last = lastDayOf(occurrence);
  const start = clock(minuteOfWall(occurrence.start));
  const end = clock(minuteOfWall(occurrence.end));
  if (first === last) {
    if (occurrence.allDay) return '';
    return occurrence.start === occurrence.end ? start : `${start}–${end}`;
  }
  if (occurrence.allDay || (day > first && day < last)) return t`day ${day - first + 1} of ${last - first + 1}`;
  return day === first ? t`from ${start}` : t`until ${end}`;
}

export function relativeDay(day: Day, today: Day): string {
  const away = day - today;
  if (Math.abs(away) <= 1) return [t`yesterday`, t`today`, t`tomorrow`][away + 1] ?? '';
  return away > 0 ? t`in ${away} days` : t`${-away} days ago`;
}

export const overdueText = (due: Day, today: Day): string => t`${counted(today - due, t`day`, t`days`)} overdue`;

export const entriesText = (count: number): string => counted(count, t`entry`, t`entries`);
