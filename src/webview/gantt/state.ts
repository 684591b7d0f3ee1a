import { computed, effect, signal } from '@preact/signals';
import * as v from 'valibot';
import { type Scale, scaleFor, SCALES } from '../../core/plan/axis';
import type { Bar, Chart } from '../../core/plan/chart';
import { unpackChart } from '../../core/plan/packed-chart';
import type { TimeOff } from '../../core/plan/time-off';
import type { Wall } from '../../core/time/wall';
import type { SentPlan, StepFormRequest } from '../../protocol/gantt';
import { formats, today } from '../shared/display';
import { savedState } from '../shared/extension';

export interface Drag {
  readonly kind: 'move' | 'start' | 'end' | 'link' | 'draw' | 'reorder';
  readonly row: number;
  readonly wall: Wall;
  /** Where the pointer is now. */
  readonly toRow: number;
  readonly toWall: Wall;
  /** It stays drawn until the extension has answered. */
  readonly isDropped?: true;
}

type ShownPlan = Omit<SentPlan, 'chart'> & { readonly chart: Chart };

const saved = savedState.read();
const savedScale = v.is(v.object({ version: v.literal(1), scale: v.picklist(SCALES) }), saved)
  ? saved.scale
  : undefined;

export const plan = signal<ShownPlan | undefined>(undefined);
export const bars = computed((): readonly Bar[] => plan.value?.chart.bars ?? []);
export const viewer = computed(() => ({ formats: formats.value, today: today.value }));
export const scale = signal<Scale>(savedScale ?? 'month');
export const timeOff = signal<TimeOff>({ all: [], byResource: [] });
export const selected = signal<string | undefined>(undefined);
export const selectedRow = computed(() => bars.value.findIndex(({ name }) => name === selected.value));
export const drag = signal<Drag | undefined>(undefined);
/** The step from which the keyboard is making a link. */
export const linkingFrom = signal<string | undefined>(undefined);
export const form = signal<StepFormRequest | undefined>(undefined);
export const formFault = signal<string | undefined>(undefined);
export const showsHelp = signal(false);

export function receivePlan(sent: SentPlan): void {
  const next = { ...sent, chart: unpackChart(sent.chart) };
  const row = selectedRow.value;
  if (!plan.value && !savedScale) scale.value = scaleFor(next.chart.period);
  plan.value = next;
  // The selection of a step that has gone passes to the one in its place.
  if (row >= 0 && selectedRow.value < 0) selected.value = (bars.value[row] ?? bars.value.at(-1))?.name;
}

effect(() => {
  if (plan.value) savedState.write({ version: 1, scale: scale.value });
});
