import { t } from '../base/l10n';
import type { Located } from '../schedule/calendar';
import { firstDayOf, type Occurrence, occurrencesFrom } from '../schedule/occurrences';
import { needsTime } from '../syntax/rule';
import { dayOfWall, minuteOfWall } from '../time/wall';
import type { Viewpoint } from './viewpoint';

/** The next occurrences that are not over yet. */
export function nextOccurrences(
  located: Located,
  { now, zone }: Omit<Viewpoint, 'formats'>,
  count: number,
): Occurrence[] {
  const found: Occurrence[] = [];
  for (const occurrence of occurrencesFrom(located, dayOfWall(zone.toWall(now)), zone)) {
    if (occurrence.endsAt >= Math.floor(now) && found.push(occurrence) >= count) break;
  }
  return found;
}

/** "Next: Tue, Mar 2 · Tue, Mar 16". Times are added where they are not simply the entry's own. */
export function nextDatesText(located: Located, viewpoint: Viewpoint, count: number): string {
  const { formats, zone, now } = viewpoint;
  const { when, time, properties } = located.entry;
  const showsTime =
    time?.zone !== undefined || properties.also !== undefined || (when.kind === 'rule' && needsTime(when.rule));
  const dates = nextOccurrences(located, viewpoint, count).map((occurrence) => {
    const day = formats.day(firstDayOf(occurrence), dayOfWall(zone.toWall(now)));
    return showsTime && !occurrence.allDay ? `${day}, ${formats.clock(minuteOfWall(occurrence.start))}` : day;
  });
  return dates.length > 0 ? t`Next: ${dates.join(' · ')}` : t`No more dates`;
}
