import type { JSX } from 'preact';
import { t } from '../../core/base/l10n';
import { labelFor } from '../../core/base/strings';
import { SCALES } from '../../core/plan/axis';
import { barSummary } from '../../core/plan/chart';
import { periodText } from '../../core/plan/wording';
import type { FromGantt, ProblemSummary } from '../../protocol/gantt';
import { IconButton } from '../shared/controls';
import { post } from '../shared/extension';
import { Notice } from '../shared/notice';
import { draggedPeriod, drawnOf } from './drag';
import { addStep, setScale, showToday } from './keys';
import { bars, drag, linkingFrom, plan, scale, selectedRow, showsHelp, viewer } from './state';

const run = (command: Extract<FromGantt, { type: 'run' }>['command']) => () => post({ type: 'run', command });

export function Toolbar(): JSX.Element {
  const { title, summary } = plan.value?.chart ?? {};
  return (
    <header class="toolbar">
      <div class="group grows">
        <h1>{title || t`Plan`}</h1>
      </div>
      <div class="group">
        <button type="button" class="secondary" onClick={showToday}>
          {t`Today`}
        </button>
        <div class="segmented" role="group" aria-label={t`Scale`}>
          {SCALES.map((each) => (
            <button key={each} type="button" aria-pressed={scale.value === each} onClick={() => setScale(each)}>
              {labelFor(each)}
            </button>
          ))}
        </div>
      </div>
      <div class="group">
        <IconButton icon="add" label={t`New step`} onClick={addStep} />
        <IconButton icon="arrow-both" label={t`Shift the whole plan`} onClick={run('shiftPlan')} />
        <IconButton icon="discard" label={t`Undo`} onClick={run('undo')} />
        <IconButton icon="redo" label={t`Redo`} onClick={run('redo')} />
        <IconButton icon="table" label={t`Reports`} onClick={run('planReport')} />
        <IconButton icon="file-pdf" label={t`Save as PDF`} onClick={run('printPlan')} />
        <IconButton icon="question" label={t`Keyboard shortcuts`} onClick={() => (showsHelp.value = true)} />
      </div>
      <p class="totals">{summary}</p>
    </header>
  );
}

export function Notices(): JSX.Element {
  const notice = (icon: string, problems: ProblemSummary | undefined): JSX.Element | undefined =>
    problems && (
      <Notice
        icon={icon}
        actions={{ [problems.count > 1 ? t`Show ${problems.count - 1} more` : t`Show problems`]: run('problems') }}
      >
        {problems.first}
      </Notice>
    );
  return (
    <div role="status">
      {notice('error', plan.value?.errors)}
      {notice('warning', plan.value?.warnings)}
    </div>
  );
}

function statusText(): string {
  const current = drag.value;
  const bar = bars.value[current?.row ?? selectedRow.value];
  const period =
    current?.kind === 'draw' ? drawnOf(current) : current && bar?.period && draggedPeriod(bar.period, current);
  if (current?.kind === 'link') return t`Drop it on the step that comes after`;
  if (period) return periodText(period, viewer.value);
  if (linkingFrom.value !== undefined) return t`Select the step that comes after ${linkingFrom.value}, and press Enter`;
  return bar
    ? `${bar.name}: ${barSummary(bar, viewer.value)}`
    : t`Drag across empty space to add a step. Press ? for the keys.`;
}

export const Status = (): JSX.Element => (
  <footer class="status" aria-live={linkingFrom.value === undefined ? 'off' : 'polite'}>
    {statusText()}
  </footer>
);
