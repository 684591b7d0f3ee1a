import { type Day, isoDay, modulo, pad } from './day';

/** What a clock on the wall shows, in no particular zone: minutes since 1970-01-01T00:00. */
export type Wall = number & { readonly unit?: 'wall' };

/** A moment, the same everywhere: minutes since 1970-01-01T00:00Z. */
export type Instant = number & { readonly unit?: 'instant' };

export const SECONDS_IN_MINUTE = 60;
export const MINUTES_IN_HOUR = 60;
export const HOURS_IN_DAY = 24;
export const HOURS_ON_DIAL = 12;
export const NOON_HOUR = 12;
export const MINUTES_IN_DAY = 1440;
export const HALF_DAY = 720;
export const MS_IN_SECOND = 1000;
export const MS_IN_MINUTE = 60_000;
export const MS_IN_DAY = MINUTES_IN_DAY * MS_IN_MINUTE;

export const wallOf = (day: Day, minute: number): Wall => day * MINUTES_IN_DAY + minute;
export const dayOfWall = (wall: Wall): Day => Math.floor(wall / MINUTES_IN_DAY);
export const minuteOfWall = (wall: Wall): number => Math.floor(modulo(wall, MINUTES_IN_DAY));

const CLOCK_TEXTS = new Array<string | undefined>(MINUTES_IN_DAY + 1).fill(undefined);

/** `07:30`: the form that cannot be mistaken for an evening. */
export function clockText(minute: number): string {
  CLOCK_TEXTS[minute] ??= `${pad(Math.floor(minute / MINUTES_IN_HOUR))}:${pad(minute % MINUTES_IN_HOUR)}`;
  return CLOCK_TEXTS[minute];
}

export const isoWall = (wall: Wall): string => `${isoDay(dayOfWall(wall))}T${clockText(minuteOfWall(wall))}`;
