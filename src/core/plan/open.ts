import { messageOf } from '../base/refusal';
import { holidaysNamed, type NeighbourReader } from '../schedule/open';
import type { PlanFile } from './model';
import { type HolidaySource, type Schedule, schedulePlan } from './schedule';

/** The files and countries that a plan's `holidays` lines name. */
export const holidayNames = ({ calendars }: PlanFile): string[] => [
  ...new Set(calendars.flatMap(({ holidays }) => holidays.map(({ name }) => name))),
];

export async function holidaysOf(file: PlanFile, readNeighbour: NeighbourReader): Promise<HolidaySource> {
  const found = holidayNames(file).map(
    async (name) => [name, await holidaysNamed(name, readNeighbour).catch(messageOf)] as const,
  );
  return new Map(await Promise.all(found));
}

/** Schedules a plan with the holidays that it names. */
export const openPlan = async (file: PlanFile, readNeighbour: NeighbourReader): Promise<Schedule> =>
  schedulePlan(file, await holidaysOf(file, readNeighbour));
