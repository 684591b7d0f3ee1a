import { clockFault, isAmbiguous, matchClock, minuteByItself } from '../syntax/clock';
import {
  dayOfWall,
  HALF_DAY,
  type Instant,
  MINUTES_IN_DAY,
  MINUTES_IN_HOUR,
  SECONDS_IN_MINUTE,
  wallOf,
} from '../time/wall';
import type { Zone } from '../time/zone';

const UNIT = '(d|days?|h|hrs?|hours?|m|mins?|minutes?|s|secs?|seconds?)';
const LENGTH = new RegExp(
  String.raw`^(?:in )?(?<parts>(?:\d+(?:\.\d+)? ?${UNIT}(?![a-z]) ?)+(?:(?<=h)\d+)?|\d+)(?![^ ])`,
  'i',
);
const MINUTES: Readonly<Record<string, number>> = {
  d: MINUTES_IN_DAY,
  h: MINUTES_IN_HOUR,
  m: 1,
  s: 1 / SECONDS_IN_MINUTE,
};
const MOST_DAYS = 30;
const MOST_CHARACTERS_READ = 60;

/** Reads a length ("25m", "1h30", "90") or a time of day ("17:45", "5pm") from the start of a text, as a moment to come. */
export function readDelay(input: string, now: Instant, zone: Zone): { at: Instant; rest: string } | undefined {
  const text = input.trim().replace(/^(?:at|until) /i, '');
  const clock = matchClock(text, 0, false);
  if (clock && !clock.hourOnly) {
    if (clockFault(clock, false) || /^\S/.test(text.slice(clock.end))) return undefined;
    const minute = minuteByItself(clock);
    const minutes = isAmbiguous(clock) ? [minute % HALF_DAY, (minute % HALF_DAY) + HALF_DAY] : [minute];
    const today = dayOfWall(zone.toWall(now));
    const at = [today, today + 1]
      .flatMap((day) => minutes.map((each) => zone.toInstant(wallOf(day, each))))
      .find((time) => time > now);
    return at === undefined ? undefined : { at, rest: text.slice(clock.end).trim() };
  }
  const match = LENGTH.exec(text.slice(0, MOST_CHARACTERS_READ));
  if (!match) return undefined;
  const length = minutesIn(match.groups?.parts ?? '');
  if (length <= 0 || length > MOST_DAYS * MINUTES_IN_DAY) return undefined;
  return { at: now + length, rest: text.slice(match[0].length).trim() };
}

function minutesIn(parts: string): number {
  let minutes = 0;
  for (const { groups } of parts.toLowerCase().matchAll(/(?<amount>[\d.]+) ?(?<unit>[a-z]?)/g))
    minutes += Number(groups?.amount) * (MINUTES[groups?.unit ?? ''] ?? 1);
  return minutes;
}
