import type { JSX } from 'preact';
import { t } from '../../core/base/l10n';
import { type Bar, barSummary, type Chart } from '../../core/plan/chart';
import { periodText } from '../../core/plan/wording';
import type { Period } from '../../core/plan/working-time';
import { classes, cssColor, Icon } from '../shared/controls';
import { formats } from '../shared/display';
import { menuContext, post } from '../shared/extension';
import { draggedPeriod } from './drag';
import { across, isDrawn, ROW_HEIGHT, xOf } from './geometry';
import { bars, drag, linkingFrom, plan, selectedRow, timeOff, viewer } from './state';

export const rowStyle = (row: number): { top: string } => ({ top: `${row * ROW_HEIGHT}px` });

export const TimeOff = ({ periods = [] }: { periods: readonly Period[] | undefined }): JSX.Element => (
  <>
    {periods.filter(isDrawn).map((period) => (
      <div key={period.from} class="off" style={across(period)} />
    ))}
  </>
);

function Shape({ bar, period, summary }: { bar: Bar; period: Period; summary: string }): JSX.Element {
  const isMilestone = period.from === period.until;
  return (
    <div
      class={classes(isMilestone ? 'milestone' : 'bar', bar.isCritical && 'critical')}
      data-grip="move"
      style={{ ...across(period), '--color': cssColor(bar.color) }}
      title={`${bar.name}\n${summary}`}
    >
      {!isMilestone && <span class="edge start" data-grip="start" />}
      {!isMilestone && <span class="edge end" data-grip="end" />}
      <span class="knob" data-grip="link" title={t`Drag to the step that comes after`} />
      <span class="crew">{bar.crew}</span>
    </div>
  );
}

export function StepRow({ row, bar }: { row: number; bar: Bar }): JSX.Element {
  const { name, deadline, isLate } = bar;
  const summary = barSummary(bar, viewer.value);
  const current = drag.value;
  const period = bar.period && current?.row === row ? draggedPeriod(bar.period, current) : bar.period;
  const isTarget = (current?.kind === 'link' && current.toRow === row) || linkingFrom.value === name;
  return (
    <div
      id={`step${row}`}
      class={classes('row', isTarget && 'target', bar.isCritical && 'critical')}
      style={rowStyle(row)}
      role="option"
      aria-selected={row === selectedRow.value}
      aria-posinset={row + 1}
      aria-setsize={bars.value.length}
      data-vscode-context={menuContext({ webviewSection: 'step', plan: plan.value?.id, step: name })}
      onDblClick={() => post({ type: 'editStep', step: name })}
    >
      <div class="name" data-grip="reorder" title={name}>
        {(!period || isLate) && <Icon name={period ? 'warning' : 'error'} />}
        <span class="label">{name}</span>
        <span class="for-readers">{`, ${summary}`}</span>
        <span class="cost" aria-hidden="true">
          {bar.period?.cost ? formats.value.money(bar.period.cost) : ''}
        </span>
      </div>
      <div class="track" data-grip="draw">
        {deadline !== undefined && isDrawn({ from: deadline, until: deadline }) && (
          <div
            class={classes('deadline', isLate && 'late')}
            style={{ left: `${xOf(deadline)}px` }}
            title={t`Deadline`}
          />
        )}
        {period && isDrawn(period) && <Shape bar={bar} period={period} summary={summary} />}
      </div>
    </div>
  );
}

export const AddRow = ({ row }: { row: number }): JSX.Element => (
  <div class="row add" style={rowStyle(row)}>
    <div class="name">
      <button type="button" class="link" onClick={() => post({ type: 'create', above: bars.value.at(-1)?.name })}>
        {t`Add a step`}
      </button>
    </div>
    <div class="track" data-grip="draw" />
  </div>
);

interface LoadProps {
  readonly row: number;
  readonly index: number;
  readonly resource: Chart['resources'][number];
}

export function LoadRow({ row, index, resource: { name, loads } }: LoadProps): JSX.Element {
  const peak = loads.reduce((most, { percent }) => Math.max(most, percent), 0);
  const isOver = loads.some((load) => load.isOver);
  return (
    <div class="row resource" style={rowStyle(row)}>
      <div class="name" title={name}>
        {isOver && <Icon name="warning" />}
        <span class="label">{name}</span>
        <span class="cost">{`${isOver ? t`over: ` : t`peak `}${peak}%`}</span>
      </div>
      <div class="track" aria-hidden="true">
        {loads.filter(isDrawn).map((load) => (
          <div
            key={load.from}
            class={classes('load', load.isOver && 'over')}
            style={{ ...across(load), '--fullness': load.fullness }}
            title={`${load.percent}%, ${periodText(load, viewer.value)}`}
          />
        ))}
        <TimeOff periods={timeOff.value.byResource[index]} />
      </div>
    </div>
  );
}
