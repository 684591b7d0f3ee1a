import type { JSX } from 'preact';
import { useLayoutEffect } from 'preact/hooks';
import { t } from '../../core/base/l10n';
import { lineRange } from '../../core/edit/text-edit';
import { AXIS_UNITS, cellLabel, cellsIn } from '../../core/plan/axis';
import { display, formats, now } from '../shared/display';
import { Arrows } from './arrows';
import { drawnOf, onPointerDown } from './drag';
import {
  across,
  AXIS_HEIGHT,
  BAR_HEIGHT,
  chartWidth,
  drawnPeriod,
  drawnRows,
  isDrawn,
  keepAnchor,
  measure,
  namesWidth,
  ROW_HEIGHT,
  scroller,
  xOf,
} from './geometry';
import { focusChart } from './keys';
import { AddRow, LoadRow, rowStyle, StepRow, TimeOff } from './rows';
import { bars, drag, plan, scale, selectedRow, timeOff } from './state';

const cells = (level: 0 | 1) => cellsIn(drawnPeriod.value, AXIS_UNITS[scale.value][level], display.value.firstWeekday);

function Axis(): JSX.Element {
  return (
    <div class="axis" aria-hidden="true">
      <div class="name" />
      <div class="track">
        {([0, 1] as const).map((level) =>
          cells(level).map((cell) => (
            <div key={`${level} ${cell.from}`} class={level === 0 ? 'upper' : 'lower'} style={across(cell)}>
              <span>{cellLabel(cell, AXIS_UNITS[scale.value][level], scale.value, formats.value)}</span>
            </div>
          )),
        )}
      </div>
    </div>
  );
}

function Backdrop(): JSX.Element {
  return (
    <div class="layer">
      <TimeOff periods={timeOff.value.all} />
      {cells(1).map(({ from }) => (
        <div key={from} class="rule" style={{ left: `${xOf(from)}px` }} />
      ))}
    </div>
  );
}

function Overlay(): JSX.Element {
  const current = drag.value;
  const dropRow = current?.kind === 'reorder' ? Math.max(0, Math.min(current.toRow, bars.value.length - 1)) : undefined;
  return (
    <div class="layer over">
      <Arrows />
      {isDrawn({ from: now.value, until: now.value }) && <div class="now" style={{ left: `${xOf(now.value)}px` }} />}
      {current?.kind === 'draw' && (
        <div class="sketch" style={{ ...across(drawnOf(current)), ...rowStyle(current.row) }} />
      )}
      {dropRow !== undefined && (
        <div class="drop-line" style={rowStyle(dropRow + Number(dropRow > (current?.row ?? 0)))} />
      )}
    </div>
  );
}

export function Chart(): JSX.Element {
  const resources = plan.value?.chart.resources ?? [];
  const count = bars.value.length;
  const { first, last } = drawnRows.value;
  useLayoutEffect(keepAnchor, [xOf(0), scale.value]);
  useLayoutEffect(() => {
    const observer = new ResizeObserver(keepAnchor);
    observer.observe(scroller() ?? document.body);
    addEventListener('focus', () => document.activeElement === document.body && focusChart());
    if (document.hasFocus()) focusChart();
    return () => observer.disconnect();
  }, []);
  const rows = new Set([...lineRange(first, Math.max(first, Math.min(last, count))), selectedRow.value]);
  const sizes = {
    '--names': `${namesWidth.value}px`,
    '--row': `${ROW_HEIGHT}px`,
    '--bar': `${BAR_HEIGHT}px`,
    '--axis': `${AXIS_HEIGHT}px`,
    width: `${namesWidth.value + chartWidth.value}px`,
    height: `${AXIS_HEIGHT + (count + 2 + resources.length) * ROW_HEIGHT}px`,
  };
  return (
    <main
      class="gantt"
      data-dragging={drag.value?.kind}
      onScroll={measure}
      onPointerDown={onPointerDown}
      onClick={focusChart}
    >
      <div class="sheet" style={sizes}>
        <Axis />
        <Backdrop />
        <div
          class="steps"
          role="listbox"
          tabIndex={0}
          aria-label={t`Steps. Press the question mark for the keys.`}
          aria-activedescendant={selectedRow.value < 0 ? undefined : `step${selectedRow.value}`}
        >
          {[...rows]
            .sort((a, b) => a - b)
            .map((row) => bars.value[row] && <StepRow key={row} row={row} bar={bars.value[row]} />)}
        </div>
        <div class="others">
          <AddRow row={count} />
          {resources.length > 0 && (
            <div class="row heading" style={rowStyle(count + 1)}>
              <div class="name">{t`Load`}</div>
            </div>
          )}
          {resources.map(
            (resource, index) =>
              count + 2 + index >= first &&
              count + 2 + index <= last && (
                <LoadRow key={index} row={count + 2 + index} index={index} resource={resource} />
              ),
          )}
        </div>
        <Overlay />
      </div>
    </main>
  );
}
