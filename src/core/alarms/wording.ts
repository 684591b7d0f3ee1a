import { t } from '../base/l10n';
import { shortened } from '../base/strings';
import { dayOfWall, type Instant, minuteOfWall } from '../time/wall';
import { relativeDay } from '../wording/phrases';
import type { Viewpoint } from '../wording/viewpoint';
import { latestOfEach, maskedNotice, type Notice } from './notice';

export interface Audience extends Viewpoint {
  readonly isMasking?: boolean;
}

export const shownNotice = (notice: Notice, { isMasking }: Audience): Notice =>
  isMasking ? maskedNotice(notice) : notice;

/** An alarm that is told later than this, with its entry already begun, was missed. */
const LATE_MINUTES = 5;
const MOST_NAMED = 4;
const LONGEST_TITLE = 120;
const LONGEST_PLACE = 60;

const wasMissed = ({ at, startsAt = at }: Notice, now: Instant): boolean => now - at > LATE_MINUTES && now > startsAt;

/** "at 15:00", "tomorrow at 09:00", "on Fri, Mar 5". */
export function momentPhrase(at: Instant, allDay: boolean, { now, zone, formats }: Viewpoint): string {
  const wall = zone.toWall(at);
  const day = dayOfWall(wall);
  const today = dayOfWall(zone.toWall(now));
  const date = Math.abs(day - today) <= 1 ? relativeDay(day, today) : t`on ${formats.day(day, today)}`;
  return allDay ? date : t`${day === today ? '' : `${date} `}at ${formats.clock(minuteOfWall(wall))}`;
}

/** "until 15:00", "until Fri, Mar 5, 09:00". */
export function untilPhrase(at: Instant, { now, zone, formats }: Viewpoint): string {
  const wall = zone.toWall(at);
  const today = dayOfWall(zone.toWall(now));
  const date = dayOfWall(wall) === today ? '' : `${formats.day(dayOfWall(wall), today)}, `;
  return t`until ${date + formats.clock(minuteOfWall(wall))}`;
}

/** A clock time rather than a countdown, since a notification can lie unread for a while. */
export function noticeText(notice: Notice, viewpoint: Audience): string {
  const { title, startsAt, allDay = false, place } = shownNotice(notice, viewpoint);
  const when = startsAt === undefined ? '' : ` ${momentPhrase(startsAt, allDay, viewpoint)}`;
  return `${shortened(title, LONGEST_TITLE)}${when}${place ? ` (${shortened(place, LONGEST_PLACE)})` : ''}`;
}

/** One message for all that rings at once, those that were missed last. */
export function digestText(all: readonly Notice[], viewpoint: Audience): string {
  const notices = latestOfEach(all);
  const list = (missed: boolean): string => {
    const texts = notices
      .filter((notice) => wasMissed(notice, viewpoint.now) === missed)
      .map((notice) => noticeText(notice, viewpoint));
    return [
      ...texts.slice(0, MOST_NAMED),
      ...(texts.length > MOST_NAMED ? [t`${texts.length - MOST_NAMED} more`] : []),
    ].join(' · ');
  };
  return [list(false), list(true) && t`Missed: ${list(true)}`].filter(Boolean).join('. ');
}
