import { t } from '../base/l10n';
import type { Color } from '../syntax/color';
import type { Wall } from '../time/wall';
import { percentOf } from './amounts';
import { capacityOf } from './load';
import type { Step, Use } from './model';
import { isLate, type Schedule, type Timing } from './schedule';
import { drives } from './slack';
import { type Outcome, type PlanViewer, scheduleText, timingText } from './wording';
import type { Period } from './working-time';

export interface Bar {
  readonly name: string;
  /** Missing for a step without dates. */
  readonly period: Outcome | undefined;
  readonly crew: string;
  readonly color: Color | undefined;
  readonly deadline: Wall | undefined;
  readonly isCritical: boolean;
  readonly isLate: boolean;
}

/** Between two bars, by their index. */
export interface Arrow {
  readonly from: number;
  readonly to: number;
  readonly isCritical: boolean;
}

export interface LoadBar extends Period {
  readonly percent: number;
  /** Of what the resource can do, from 0 to 1. */
  readonly fullness: number;
  readonly isOver: boolean;
}

/** What both the panel and the PDF draw. Dates and amounts are put into words only for the bars that show. */
export interface Chart {
  readonly title: string;
  readonly summary: string;
  readonly period: Period | undefined;
  readonly bars: readonly Bar[];
  readonly arrows: readonly Arrow[];
  readonly resources: readonly { readonly name: string; readonly loads: readonly LoadBar[] }[];
}

export const barSummary = ({ period, isLate }: Bar, reader: PlanViewer): string =>
  period ? timingText(period, isLate, reader) : t`no dates, because of an error here or in a step before it`;

export function chartOf(schedule: Schedule, reader: PlanViewer): Chart {
  const { file, timings, period } = schedule;
  return {
    title: file.head?.name ?? '',
    summary: scheduleText(schedule, reader),
    period,
    bars: file.steps.map((step) => barOf(step, timings.get(step))),
    arrows: arrowsOf(schedule),
    resources: file.resources.map((resource) => ({
      name: resource.name,
      loads: (schedule.loads.get(resource) ?? []).map(({ from, until, share, isOver }) => ({
        from,
        until,
        isOver,
        percent: percentOf(share),
        fullness: Math.min(1, share / capacityOf(resource)),
      })),
    })),
  };
}

const barOf = ({ name, uses, color, deadline }: Step, timing: Timing | undefined): Bar => ({
  name,
  period: timing && outcomeOf(timing),
  crew: uses.map(useText).join(', '),
  color,
  deadline,
  isCritical: timing?.isCritical ?? false,
  isLate: timing !== undefined && isLate(timing),
});

const useText = ({ name, share }: Use): string => (share === undefined ? name : `${name} ${percentOf(share)}%`);

const outcomeOf = ({ from, until, hours, cost, income, slack, isCritical }: Timing): Outcome => ({
  from,
  until,
  hours,
  cost,
  income,
  slack,
  isCritical,
});

function arrowsOf({ file, timings }: Schedule): Arrow[] {
  const rows = new Map<Step, number>();
  file.steps.forEach((step, row) => rows.set(step, row));
  const arrows: Arrow[] = [];
  for (const timing of timings.values()) {
    const to = rows.get(timing.step) ?? 0;
    for (const earlier of timing.before)
      arrows.push({ from: rows.get(earlier.step) ?? 0, to, isCritical: timing.isCritical && drives(earlier, timing) });
  }
  return arrows;
}
