import type { Day } from '../../../core/time/day';
import { dayOfWall, MS_IN_MINUTE, type Wall, wallOf } from '../../../core/time/wall';

// FullCalendar runs in UTC and is given wall times as if they were UTC, so it does no zone arithmetic of its own.

export const dateOfWall = (wall: Wall): Date => new Date(wall * MS_IN_MINUTE);
export const dateOfDay = (day: Day): Date => dateOfWall(wallOf(day, 0));
export const wallOfDate = (date: Date): Wall => Math.round(date.getTime() / MS_IN_MINUTE);
export const dayOfDate = (date: Date): Day => dayOfWall(wallOfDate(date));
