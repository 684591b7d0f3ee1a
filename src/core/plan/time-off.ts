import { MINUTES_IN_DAY } from '../time/wall';
import type { Schedule } from './schedule';
import { merged, type Period, USUAL_WEEK, WorkingTime } from './working-time';

export interface TimeOff {
  /** When nobody works. */
  readonly all: readonly Period[];
  /** In the order of the plan's resources. */
  readonly byResource: readonly (readonly Period[])[];
}

/** With `inWholeDays`, nights and breaks are left out, which on a small scale would be mere stripes. */
export function timeOffIn({ file, times }: Schedule, limits: Period, inWholeDays: boolean): TimeOff {
  const gapsOf = (some: readonly WorkingTime[]): Period[] => {
    const working = merged(some.flatMap((time) => time.periodsIn(limits)));
    const toDay = (round: (days: number) => number, wall: number): number =>
      inWholeDays ? round(wall / MINUTES_IN_DAY) * MINUTES_IN_DAY : wall;
    return [...working, undefined]
      .map((next, at) => ({
        from: toDay(Math.ceil, working[at - 1]?.until ?? limits.from),
        until: toDay(Math.floor, next?.from ?? limits.until),
      }))
      .filter(({ from, until }) => from < until);
  };
  const distinct = new Map([...new Set(times.values())].map((time) => [time, gapsOf([time])]));
  return {
    all: gapsOf(distinct.size > 0 ? [...distinct.keys()] : [new WorkingTime(USUAL_WEEK)]),
    byResource: file.resources.map((resource) => {
      const time = times.get(resource);
      return (time && distinct.get(time)) ?? [];
    }),
  };
}
