// Where things are in the chart. Only what is near the viewport is drawn, so a plan of any size scrolls alike.
import { computed, signal } from '@preact/signals';
import type { Scale } from '../../core/plan/axis';
import type { Period } from '../../core/plan/working-time';
import { ALL_DAYS, DAYS_IN_WEEK } from '../../core/time/day';
import { dayOfWall, MINUTES_IN_DAY, type Wall, wallOf } from '../../core/time/wall';
import { today } from '../shared/display';
import { bars, plan, scale, selectedRow } from './state';

export const ROW_HEIGHT = 26;
export const BAR_HEIGHT = 16;
export const AXIS_HEIGHT = 44;

/** `snap` is what a drag moves by, and `nudge` what a key does, in minutes. */
export const STEPS: Readonly<Record<Scale, { dayWidth: number; snap: number; nudge: number }>> = {
  day: { dayWidth: 480, snap: 15, nudge: 60 },
  week: { dayWidth: 96, snap: 60, nudge: MINUTES_IN_DAY },
  month: { dayWidth: 24, snap: MINUTES_IN_DAY, nudge: MINUTES_IN_DAY },
  year: { dayWidth: 3, snap: MINUTES_IN_DAY, nudge: DAYS_IN_WEEK * MINUTES_IN_DAY },
};

/** Browsers cut off an element that is much wider. */
const WIDEST = 8_000_000;
/** The empty width before and after the plan. */
const LEAST_MARGIN = 2000;
/** What is drawn changes a chunk at a time: one before the viewport, one that it begins within, and one after it. */
const SPARE_CHUNKS = 3;
const DRAWN_CHUNK = 1000;
const ROWS_IN_CHUNK = 10;

const NAMES_SHARE = 0.28;
const NARROWEST_NAMES = 110;
const WIDEST_NAMES = 260;
/** A bar that shows less of its start than this is scrolled to. */
const LEAST_BAR_SHOWN = 20;

export const viewport = signal({ left: 0, top: 0, width: 800, height: 600 });
/** A moment that the user has asked to see, which may lie outside the plan. */
const sought = signal<Wall | undefined>(undefined);

export const namesWidth = computed(() => {
  const wanted = viewport.value.width * NAMES_SHARE;
  return Math.round(Math.max(NARROWEST_NAMES, Math.min(WIDEST_NAMES, wanted)));
});
const perMinute = computed(() => STEPS[scale.value].dayWidth / MINUTES_IN_DAY);

const origin = computed(() => wallOf(dayOfWall(limitsOf(perMinute.value).from), 0));
export const chartWidth = computed(() =>
  Math.round((limitsOf(perMinute.value).until - origin.value) * perMinute.value),
);

function limitsOf(scaled: number): Period {
  const now = wallOf(today.value, 0);
  const { from, until } = plan.value?.chart.period ?? { from: now, until: now };
  const centre = sought.value ?? from;
  const margin = Math.max(LEAST_MARGIN, viewport.value.width) / scaled;
  const reach = WIDEST / 2 / scaled;
  return {
    from: Math.max(Math.min(from, centre) - margin, centre - reach, wallOf(ALL_DAYS.from, 0)),
    until: Math.min(Math.max(until, centre) + margin, centre + reach, wallOf(ALL_DAYS.until, 0)),
  };
}

export const xOf = (wall: Wall): number => (wall - origin.value) * perMinute.value;
export const wallAt = (x: number): Wall => origin.value + x / perMinute.value;

const firstChunk = computed(() => Math.floor(viewport.value.left / DRAWN_CHUNK) - 1);
const chunks = computed(() => Math.ceil(viewport.value.width / DRAWN_CHUNK) + SPARE_CHUNKS);

export const drawnPeriod = computed((): Period => {
  const dayAt = (chunk: number): Wall =>
    wallOf(dayOfWall(wallAt(Math.max(0, Math.min(chartWidth.value, chunk * DRAWN_CHUNK)))), 0);
  return { from: dayAt(firstChunk.value), until: dayAt(firstChunk.value + chunks.value) };
});

export const isDrawn = ({ from, until }: Period): boolean =>
  until >= drawnPeriod.value.from && from <= drawnPeriod.value.until;

/** The place of a period, as a style. */
export function across({ from, until }: Period): { left: string; width: string } {
  const left = xOf(Math.max(from, drawnPeriod.value.from));
  const right = xOf(Math.min(until, drawnPeriod.value.until));
  return { left: `${left}px`, width: `${Math.max(0, right - left)}px` };
}

const firstRow = computed(() => {
  const chunk = Math.floor(viewport.value.top / ROW_HEIGHT / ROWS_IN_CHUNK) - 1;
  return Math.max(0, chunk * ROWS_IN_CHUNK);
});
const rowCount = computed(() => Math.ceil(viewport.value.height / ROW_HEIGHT) + SPARE_CHUNKS * ROWS_IN_CHUNK);
export const drawnRows = computed(() => ({ first: firstRow.value, last: firstRow.value + rowCount.value }));

export const scroller = (): HTMLElement | null => document.querySelector('.gantt');

/** The moment this far from the left edge stays there when the scale or the plan's extent changes. */
const ANCHOR_INSET = 40;
let anchor: Wall | undefined;

export function measure(): void {
  const element = scroller();
  if (!element || element.clientWidth === 0) return;
  const { scrollLeft: left, scrollTop: top, clientWidth: width, clientHeight: height } = element;
  if (anchor !== undefined && Math.abs(xOf(anchor) - ANCHOR_INSET - left) > 1) anchor = wallAt(left + ANCHOR_INSET);
  viewport.value = { left, top, width, height };
}

export function keepAnchor(): void {
  anchor ??= plan.value?.chart.period?.from ?? wallOf(today.value, 0);
  scroller()?.scrollTo({ left: xOf(anchor) - ANCHOR_INSET });
  measure();
}

export function scrollToWall(wall: Wall): void {
  sought.value = wall;
  // The chart may have to grow first.
  setTimeout(() => {
    anchor = wall;
    keepAnchor();
  });
}

export function scrollToStep(): void {
  const { left, top, width, height } = viewport.value;
  const y = selectedRow.value * ROW_HEIGHT;
  if (y < 0) return;
  scroller()?.scrollTo({ top: Math.min(y, Math.max(top, y + ROW_HEIGHT + AXIS_HEIGHT - height)) });
  const period = bars.value[selectedRow.value]?.period;
  if (period && (xOf(period.until) < left || xOf(period.from) > left + width - namesWidth.value - LEAST_BAR_SHOWN))
    scrollToWall(period.from);
}
