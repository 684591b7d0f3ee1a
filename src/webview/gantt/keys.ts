import { t } from '../../core/base/l10n';
import { labelFor } from '../../core/base/strings';
import { type Scale, SCALES } from '../../core/plan/axis';
import type { FromGantt, STEP_ACTIONS } from '../../protocol/gantt';
import { now } from '../shared/display';
import { post } from '../shared/extension';
import { claimKey, type Shortcuts } from '../shared/shortcuts';
import { ROW_HEIGHT, scroller, scrollToStep, scrollToWall, STEPS, viewport } from './geometry';
import { bars, form, linkingFrom, plan, scale, selected, selectedRow, showsHelp } from './state';

const SCROLL_PIXELS = 120;

export const focusChart = (): void => document.querySelector<HTMLElement>('.steps')?.focus({ preventScroll: true });

const signOf = (key: string): number => (/[←↑]|Up/.test(key) ? -1 : 1);
const nudge = (key: string): number => signOf(key) * STEPS[scale.value].nudge;

const withStep = (messageOf: (step: string, key: string) => FromGantt | undefined) => (key: string) => {
  const message = selected.value === undefined ? undefined : messageOf(selected.value, key);
  if (message) post(message);
};
const action = (type: (typeof STEP_ACTIONS)[number]) => withStep((step) => ({ type, step }));

function selectRow(row: number): void {
  selected.value = bars.value[Math.max(0, Math.min(row, bars.value.length - 1))]?.name;
  focusChart();
  scrollToStep();
}

export function setScale(next: Scale): void {
  scale.value = next;
  setTimeout(scrollToStep);
}

export const addStep = (): void => post({ type: 'create', above: selected.value ?? bars.value.at(-1)?.name });
export const showToday = (): void => scrollToWall(now.value);

/** The first press names the earlier step, the second the later one. A link that is there already is taken away. */
function link(step: string): FromGantt | undefined {
  const earlier = linkingFrom.value;
  linkingFrom.value = earlier === undefined ? step : undefined;
  if (earlier === undefined || earlier === step) return undefined;
  const isLinked = plan.value?.chart.arrows.some(
    ({ from, to }) => bars.value[from]?.name === earlier && to === selectedRow.value,
  );
  return { type: isLinked ? 'unlink' : 'link', earlier, step };
}

function reorder(step: string, key: string): FromGantt | undefined {
  const other = bars.value[selectedRow.value + signOf(key)]?.name;
  return other === undefined ? undefined : { type: 'reorder', step, other };
}

export const SHORTCUTS: Shortcuts = {
  [t`Look`]: [
    { keys: ['↑', '↓'], does: t`Select a step`, run: (key) => selectRow(selectedRow.value + signOf(key)) },
    {
      keys: ['PageUp', 'PageDown'],
      does: t`A page of steps on`,
      run: (key) => selectRow(selectedRow.value + signOf(key) * Math.floor(viewport.value.height / ROW_HEIGHT - 2)),
    },
    { keys: ['Home', 'End'], does: t`The first or last step`, run: (key) => selectRow(key === 'Home' ? 0 : Infinity) },
    { keys: ['←', '→'], does: t`Scroll in time`, run: (key) => scroller()?.scrollBy(signOf(key) * SCROLL_PIXELS, 0) },
    { keys: ['t'], does: t`Today`, run: showToday },
    ...SCALES.map((each) => ({ keys: [each.charAt(0)], does: labelFor(each), run: () => setScale(each) })),
    { keys: ['g'], does: t`Go to its line`, run: action('revealStep') },
    { keys: ['?'], does: t`These keys`, run: () => (showsHelp.value = true) },
  ],
  [t`Change`]: [
    { keys: ['n'], does: t`New step after this one`, run: addStep },
    {
      keys: ['Enter'],
      does: t`Edit`,
      run: (key) => (linkingFrom.value === undefined ? action('editStep') : withStep(link))(key),
    },
    { keys: ['Alt+←', 'Alt+→'], does: t`Move`, run: withStep((step, key) => ({ type: 'move', step, by: nudge(key) })) },
    {
      keys: ['Shift+←', 'Shift+→'],
      does: t`Move its end`,
      run: withStep((step, key) => ({ type: 'resize', step, edge: 'end', by: nudge(key) })),
    },
    {
      keys: ['Alt+Shift+←', 'Alt+Shift+→'],
      does: t`Move its start`,
      run: withStep((step, key) => ({ type: 'resize', step, edge: 'start', by: nudge(key) })),
    },
    { keys: ['l'], does: t`Link or unlink: on the earlier step, then the later`, run: withStep(link) },
    { keys: ['Escape'], does: t`Stop linking`, run: () => (linkingFrom.value = undefined) },
    { keys: ['Alt+↑', 'Alt+↓'], does: t`Reorder`, run: withStep(reorder) },
    { keys: ['Ctrl+d'], does: t`Duplicate`, run: action('duplicateStep') },
    { keys: ['Delete', 'Backspace'], does: t`Delete`, run: action('deleteStep') },
    { keys: ['s'], does: t`Shift the whole plan`, run: () => post({ type: 'run', command: 'shiftPlan' }) },
    { keys: ['Ctrl+z', 'Ctrl+Shift+z'], does: t`Undo, redo` },
  ],
};

export function listenToKeys(): void {
  document.addEventListener('keydown', (event) => {
    const isUndo = (event.ctrlKey || event.metaKey) && /^[zy]$/i.test(event.key);
    // In the form, Undo is for what has been typed there, and VS Code would take it for the file.
    if (form.value && isUndo) event.stopPropagation();
    const isOnButton = event.target instanceof HTMLButtonElement && event.key === 'Enter';
    if (!form.value && !showsHelp.value && !isOnButton) claimKey(event, SHORTCUTS)?.();
  });
}
