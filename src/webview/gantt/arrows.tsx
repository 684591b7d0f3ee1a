import type { JSX } from 'preact';
import { arrowPoints, type Point } from '../../core/plan/axis';
import type { Arrow } from '../../core/plan/chart';
import { classes } from '../shared/controls';
import { BAR_HEIGHT, drawnPeriod, drawnRows, isDrawn, ROW_HEIGHT, xOf } from './geometry';
import { bars, drag, plan } from './state';

/** How far into the later bar an arrow points. */
const MOST_INSET = 5;
const HEAD_LENGTH = 4;

/** The dependencies near the viewport, in a picture no larger than that. */
export function Arrows(): JSX.Element {
  const { first, last } = drawnRows.value;
  const left = xOf(drawnPeriod.value.from);
  const top = first * ROW_HEIGHT;
  const at = (wall: number, row: number): Point => [xOf(wall) - left, row * ROW_HEIGHT + ROW_HEIGHT / 2 - top];

  const arrow = ({ from, to, isCritical }: Arrow): JSX.Element | undefined => {
    const earlier = bars.value[from]?.period;
    const later = bars.value[to]?.period;
    if (!earlier || !later || Math.max(from, to) < first || Math.min(from, to) > last) return undefined;
    if (!isDrawn({ from: earlier.until, until: later.from })) return undefined;
    const inset = Math.min(MOST_INSET, (xOf(later.until) - xOf(later.from)) / 2);
    const points = arrowPoints(at(earlier.until, from), at(later.from, to), BAR_HEIGHT, inset);
    const back = -HEAD_LENGTH * Math.sign(to - from);
    const head = `m-3 ${back}l3 ${-back}l3 ${back}`;
    return (
      <path
        key={`${from} ${to}`}
        class={classes('arrow', isCritical && 'critical')}
        d={`M${points.join(' ')}${head}`}
      />
    );
  };

  const current = drag.value;
  const source = current?.kind === 'link' ? bars.value[current.row]?.period : undefined;
  const height = (Math.max(first, Math.min(last, bars.value.length)) - first + 1) * ROW_HEIGHT;
  return (
    <svg
      aria-hidden="true"
      style={{ left: `${left}px`, top: `${top}px` }}
      width={xOf(drawnPeriod.value.until) - left}
      height={height}
    >
      {plan.value?.chart.arrows.map(arrow)}
      {current && source && (
        <path
          class="arrow new"
          d={`M${at(source.until, current.row).join()} ${at(current.toWall, current.toRow).join()}`}
        />
      )}
    </svg>
  );
}
