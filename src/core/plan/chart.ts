import { t } from '../base/l10n';
import type { Color } from '../syntax/color';
import type { Wall } from '../time/wall';
import { percentOf } from './amounts';
import { capacityOf } from './load';
import { isLate, type Schedule } from './schedule';
import { drives } from './slack';
import { type PlanViewer, scheduleText, timingText } from './wording';
import type { Period } from './working-time';

export interface Bar {
  readonly name: string;
  /** Missing for a step without dates. */
  readonly period: Period | undefined;
  readonly summary: string;
  readonly crew: string;
  readonly cost: string;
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

/** What both the panel and the PDF draw. */
export interface Chart {
  readonly title: string;
  readonly summary: string;
  readonly period: Period | undefined;
  readonly bars: readonly Bar[];
  readonly arrows: readonly Arrow[];
  readonly resources: readonly { readonly name: string; readonly loads: readonly LoadBar[] }[];
}

export function chartOf(schedule: Schedule, reader: PlanViewer): Chart {
  const { file, timings, period } = schedule;
  const rows = new Map(file.steps.map((step, row) => [step, row]));
  return {
    title: file.head?.name ?? '',
    summary: scheduleText(schedule, reader),
    period,
    bars: file.steps.map((step) => {
      const timing = timings.get(step);
      return {
        name: step.name,
        period: timing && { from: timing.from, until: timing.until },
        summary: timing ? timingText(timing, reader) : t`no dates, because of an error here or in a step before it`,
        crew: step.uses
          .map(({ name, share }) => (share === undefined ? name : `${name} ${percentOf(share)}%`))
          .join(', '),
        cost: timing?.cost ? reader.formats.money(timing.cost) : '',
        color: step.color,
        deadline: step.deadline,
        isCritical: timing?.isCritical ?? false,
        isLate: timing !== undefined && isLate(timing),
      };
    }),
    arrows: [...timings.values()].flatMap((timing) =>
      timing.before.map((earlier) => ({
        from: rows.get(earlier.step) ?? 0,
        to: rows.get(timing.step) ?? 0,
        isCritical: timing.isCritical && drives(earlier, timing),
      })),
    ),
    resources: file.resources.map((resource) => ({
      name: resource.name,
      loads: (schedule.loads.get(resource) ?? []).map(({ share, ...load }) => ({
        ...load,
        percent: percentOf(share),
        fullness: Math.min(1, share / capacityOf(resource)),
      })),
    })),
  };
}
