import type { Period } from '../../core/plan/working-time';
import type { FromGantt } from '../../protocol/gantt';
import { post } from '../shared/extension';
import { AXIS_HEIGHT, namesWidth, ROW_HEIGHT, scroller, STEPS, wallAt } from './geometry';
import { bars, type Drag, drag, scale, selected } from './state';

const KINDS: readonly Drag['kind'][] = ['move', 'start', 'end', 'link', 'draw', 'reorder'];
/** In pixels: less is a click. */
const LEAST_DRAG = 4;
const EDGE = 24;
/** A drag that reaches an edge scrolls this far, this often. */
const SCROLL_PIXELS = 16;
const SCROLL_EVERY_MS = 40;

function edgePush(at: number, low: number, high: number): number {
  if (at < low) return -SCROLL_PIXELS;
  return at > high - EDGE ? SCROLL_PIXELS : 0;
}

function distanceOf({ wall, toWall }: Drag): number {
  const { snap } = STEPS[scale.value];
  return Math.round((toWall - wall) / snap) * snap;
}

export function drawnOf({ wall, toWall }: Drag): Period {
  const { snap } = STEPS[scale.value];
  return {
    from: Math.floor(Math.min(wall, toWall) / snap) * snap,
    until: Math.ceil(Math.max(wall, toWall) / snap) * snap,
  };
}

/** Where a bar is while it is dragged. */
export function draggedPeriod({ from, until }: Period, current: Drag): Period {
  const by = distanceOf(current);
  if (current.kind === 'move') return { from: from + by, until: until + by };
  if (current.kind === 'start') return { from: Math.min(from + by, until), until };
  return current.kind === 'end' ? { from, until: Math.max(until + by, from) } : { from, until };
}

function messageOf(done: Drag): FromGantt | undefined {
  const nameAt = (row: number): string | undefined => bars.value[row]?.name;
  const step = nameAt(done.row);
  const by = distanceOf(done);
  if (done.kind === 'draw') return { type: 'create', drawn: drawnOf(done), above: step };
  const other = nameAt(done.kind === 'reorder' ? Math.max(0, Math.min(done.toRow, bars.value.length - 1)) : done.toRow);
  if (step === undefined) return undefined;
  if (done.kind === 'link' || done.kind === 'reorder') {
    if (other === undefined || other === step) return undefined;
    return done.kind === 'link' ? { type: 'link', earlier: step, step: other } : { type: 'reorder', step, other };
  }
  if (by === 0) return undefined;
  return done.kind === 'move' ? { type: 'move', step, by } : { type: 'resize', step, edge: done.kind, by };
}

export function onPointerDown(down: PointerEvent): void {
  const element = scroller();
  const grip =
    down.target instanceof Element ? down.target.closest<HTMLElement>('[data-grip]')?.dataset.grip : undefined;
  const kind = KINDS.find((each) => each === grip);
  if (!element || !kind) return;
  const box = element.getBoundingClientRect();
  const placeOf = ({ clientX, clientY }: PointerEvent): { row: number; wall: number } => ({
    row: Math.floor((clientY - box.top + element.scrollTop - AXIS_HEIGHT) / ROW_HEIGHT),
    wall: wallAt(clientX - box.left + element.scrollLeft - namesWidth.value),
  });
  const start = placeOf(down);
  selected.value = bars.value[start.row]?.name ?? selected.value;
  if (down.button !== 0) return;

  const listening = new AbortController();
  let last: PointerEvent | undefined;
  const follow = (event: PointerEvent): void => {
    if (!last && Math.hypot(event.clientX - down.clientX, event.clientY - down.clientY) < LEAST_DRAG) return;
    // Not at once, since a captured pointer's double click would miss the bar.
    if (!last) element.setPointerCapture(event.pointerId);
    last = event;
    const { row: toRow, wall: toWall } = placeOf(event);
    drag.value = { kind, ...start, toRow, toWall };
  };
  const edgeScroll = setInterval(() => {
    if (!last) return;
    const changesRow = kind === 'link' || kind === 'reorder';
    const sideways = kind === 'reorder' ? 0 : edgePush(last.clientX, box.left + namesWidth.value, box.right);
    const downwards = changesRow ? edgePush(last.clientY, box.top + AXIS_HEIGHT, box.bottom) : 0;
    element.scrollBy(sideways, downwards);
    follow(last);
  }, SCROLL_EVERY_MS);
  const finish = (isDropped: boolean): void => {
    listening.abort();
    clearInterval(edgeScroll);
    const done = last && isDropped ? drag.value : undefined;
    const message = done && messageOf(done);
    drag.value = message && message.type !== 'create' ? { ...done, isDropped: true } : undefined;
    if (message) post(message);
  };
  const options = { signal: listening.signal };
  addEventListener('pointermove', follow, options);
  addEventListener('pointerup', () => finish(true), options);
  addEventListener('pointercancel', () => finish(false), options);
  addEventListener('keydown', ({ key }) => key === 'Escape' && finish(false), { ...options, capture: true });
}
