import { messageOf } from '../base/refusal';
import { holidaysNamed, type NeighbourReader } from '../schedule/open';
import type { PlanFile } from './model';
import { type Schedule, schedulePlan } from './schedule';

/** The files and countries that a plan's `holidays` lines name. */
export const holidayNames = ({ calendars }: PlanFile): string[] => [
  ...new Set(calendars.flatMap(({ holidays }) => holidays.map(({ name }) => name))),
];

/** Schedules a plan with the holidays that it names. */
export async function openPlan(file: PlanFile, readNeighbour: NeighbourReader): Promise<Schedule> {
  const found = holidayNames(file).map(
    async (name) => [name, await holidaysNamed(name, readNeighbour).catch(messageOf)] as const,
  );
  return schedulePlan(file, new Map(await Promise.all(found)));
}
