import { rounded } from '../base/numbers';
import { isoWall, MINUTES_IN_HOUR, type Wall } from '../time/wall';
import { HOUR_DECIMALS, isLate, type Schedule } from './schedule';

// Programs rely on this shape (docs/cli.md): add fields, but never change or remove one.

const timeOrNull = (wall: Wall | undefined): string | null => (wall === undefined ? null : isoWall(wall));

export function planJson({ file, period, hours, cost, income, timings, problems }: Schedule, path: string): object {
  return {
    name: file.head?.name ?? null,
    start: timeOrNull(period?.from),
    end: timeOrNull(period?.until),
    hours,
    cost,
    income,
    margin: rounded(income - cost),
    steps: file.steps.map((step) => {
      const timing = timings.get(step);
      return {
        name: step.name,
        start: timeOrNull(timing?.from),
        end: timeOrNull(timing?.until),
        hours: timing?.hours ?? null,
        cost: timing?.cost ?? null,
        income: timing?.income ?? null,
        slackHours: timing ? rounded(timing.slack / MINUTES_IN_HOUR, HOUR_DECIMALS) : null,
        critical: timing?.isCritical ?? false,
        late: timing ? isLate(timing) : false,
        line: step.line + 1,
      };
    }),
    problems: problems.map(({ line, start, severity, message }) => ({
      file: path,
      line: line + 1,
      column: start + 1,
      severity,
      message,
    })),
  };
}
