import { firstDayOf, lastDayOf, type Occurrence } from '../schedule/occurrences';
import type { Day } from '../time/day';
import type { Formats } from '../time/locale-formats';
import { dayOfWall, minuteOfWall } from '../time/wall';
import { hoursOn } from './phrases';

/** An occurrence's whole extent on the viewer's clock: "Fri, Mar 5, 09:00–10:00". */
export function extentText(occurrence: Occurrence, formats: Formats, today: Day): string {
  const first = firstDayOf(occurrence);
  const last = lastDayOf(occurrence);
  if (first === last)
    return [formats.day(first, today), hoursOn(occurrence, first, formats.clock)].filter(Boolean).join(', ');
  if (occurrence.allDay) return `${formats.day(first, today)} – ${formats.day(last, today)}`;
  return [occurrence.start, occurrence.end]
    .map((wall) => `${formats.day(dayOfWall(wall), today)}, ${formats.clock(minuteOfWall(wall))}`)
    .join(' – ');
}
