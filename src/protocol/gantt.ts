// The messages between the extension and the Gantt chart. Steps go by name, which an edit elsewhere does not change.
import * as v from 'valibot';
import { SIZE_KINDS } from '../core/plan/model';
import type { PackedChart } from '../core/plan/packed-chart';
import { FORM_LINES, type StepForm } from '../core/plan/step-form';
import type { TimeOff } from '../core/plan/time-off';
import { ALL_DAYS } from '../core/time/day';
import { MINUTES_IN_DAY, wallOf } from '../core/time/wall';
import type { Display } from './calendar';

export interface StepFormRequest {
  readonly form: StepForm;
  readonly isNew: boolean;
  /** The step under which a new one goes. */
  readonly above: string | undefined;
}

/** Problems of one kind, of which the chart shows the first. The count is that of their different messages. */
export interface ProblemSummary {
  readonly first: string;
  readonly count: number;
}

export interface SentPlan {
  readonly id: string;
  readonly chart: PackedChart;
  readonly errors: ProblemSummary | undefined;
  readonly warnings: ProblemSummary | undefined;
}

export type ToGantt =
  | { readonly type: 'plan'; readonly display: Display; readonly plan: SentPlan; readonly off: TimeOff | undefined }
  | { readonly type: 'answered' }
  | { readonly type: 'timeOff'; readonly off: TimeOff }
  | { readonly type: 'select'; readonly step: string }
  | { readonly type: 'form'; readonly request: StepFormRequest }
  | { readonly type: 'formSaved'; readonly fault: string | undefined };

const LAST_WALL = wallOf(ALL_DAYS.until, 0);
const MOST_MINUTES = 2 * LAST_WALL;
const MOST_DAYS_IN_PERIOD = 20_000;
const minutes = v.pipe(v.number(), v.integer(), v.minValue(-MOST_MINUTES), v.maxValue(MOST_MINUTES));
const period = v.pipe(
  v.object({ from: minutes, until: minutes }),
  v.check(({ from, until }) => from <= until && until - from <= MOST_DAYS_IN_PERIOD * MINUTES_IN_DAY),
);
const step = v.string();
const form = v.object({
  ...v.entriesFromList([...FORM_LINES, 'name', 'size', 'notes'], v.string()),
  sizeKind: v.picklist([...SIZE_KINDS, 'milestone']),
});

export const STEP_ACTIONS = ['editStep', 'revealStep', 'duplicateStep', 'deleteStep'] as const;

const gestureSchemas = [
  v.object({ type: v.literal('move'), step, by: minutes }),
  v.object({ type: v.literal('resize'), step, edge: v.picklist(['start', 'end']), by: minutes }),
  v.object({ type: v.literal('link'), earlier: step, step }),
  v.object({ type: v.literal('unlink'), earlier: step, step }),
  v.object({ type: v.literal('reorder'), step, other: step }),
  v.object({ type: v.picklist(STEP_ACTIONS), step }),
] as const;

export const fromGanttSchema = v.variant('type', [
  ...gestureSchemas,
  v.object({ type: v.literal('ready') }),
  v.object({ type: v.literal('look'), period, inWholeDays: v.boolean() }),
  v.object({ type: v.literal('create'), drawn: v.optional(period), above: v.optional(step) }),
  v.object({ type: v.literal('saveForm'), before: v.optional(form), after: form, above: v.optional(step) }),
  v.object({
    type: v.literal('run'),
    command: v.picklist(['shiftPlan', 'planReport', 'printPlan', 'undo', 'redo', 'problems']),
  }),
]);

export type FromGantt = v.InferOutput<typeof fromGanttSchema>;
