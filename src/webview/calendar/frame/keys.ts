import { t } from '../../../core/base/l10n';
import { DAYS_IN_WEEK } from '../../../core/time/day';
import { dayOfWall, MINUTES_IN_DAY } from '../../../core/time/wall';
import { hasHours, USUAL_LIST_DAYS, type View } from '../../../core/view/views';
import type { ToHost } from '../../../protocol/calendar';
import { display, today } from '../../shared/display';
import { post } from '../../shared/extension';
import { claimKey, nameOf, type Shortcut, type Shortcuts } from '../../shared/shortcuts';
import { focusCalendar, focusFind } from '../state/focus';
import { actOn, drop, isItem, select, selectedIds, selection, shifted } from '../state/selection';
import {
  choices,
  cursor,
  everythingShown,
  form,
  goTo,
  moveCursor,
  place,
  popover,
  showsHelp,
  showView,
  turn,
  view,
} from '../state/state';
import { createAt, elementOf, itemElements, shownIn } from './pointer';
import { openPopover } from './popover';

const run = (command: Extract<ToHost, { type: 'run' }>['command']) => () => post({ type: 'run', command });
const onDay = (command: Extract<ToHost, { type: 'actOnDay' }>['command']): void =>
  post({ type: 'actOnDay', command, moment: place.value });
const viewKey = (key: string, name: string, next: View): Shortcut => ({
  keys: [key],
  does: name,
  run: () => showView(next),
});
const ARROWS = ['←', '→', '↑', '↓'];
const DAYS_IN_USUAL_MONTH = 30;

/** Sideways is a day. Up and down is a slot where there are hours, and otherwise a week. */
function stepOf(key: string, isTimed: boolean): { days: number; minutes: number } {
  const sign = /[←↑]/.test(key) ? -1 : 1;
  const isSideways = /[←→]/.test(key);
  if (view.value.kind === 'year') return { days: sign * (isSideways ? DAYS_IN_USUAL_MONTH : 1), minutes: 0 };
  if (isSideways || view.value.kind === 'list') return { days: sign, minutes: 0 };
  return isTimed ? { days: 0, minutes: sign * display.value.slotMinutes } : { days: DAYS_IN_WEEK * sign, minutes: 0 };
}

/** The cursor goes down from the whole day into the working hours, and back to it from the first slot. */
function minuteAfter(minute: number | undefined, by: number): number | undefined {
  const { week, slotMinutes } = display.value;
  if (minute === undefined) return by > 0 ? week.start : undefined;
  const next = Math.min(minute + by, MINUTES_IN_DAY - slotMinutes);
  return next >= 0 ? next : undefined;
}

function onArrow(key: string): void {
  if (view.value.kind === 'table' || (view.value.kind === 'list' && /[↑↓]/.test(key)))
    return stepThroughItems(/[←↑]/.test(key) ? -1 : 1);
  const { day, minute } = place.value;
  const { days, minutes } = stepOf(key, hasHours(view.value));
  const next = hasHours(view.value) ? minuteAfter(minute, minutes) : undefined;
  select([]);
  moveCursor({ day: day + days, minute: next });
  focusCalendar();
}

function stepThroughItems(step: number): void {
  const startOf = (element: HTMLElement): number => {
    const shown = shownIn(element);
    return shown && isItem(shown) && view.value.kind !== 'list' ? shown.start : 0;
  };
  const all = itemElements().sort((a, b) => startOf(a) - startOf(b));
  const isSelected = (element: HTMLElement): boolean => selectedIds.value.has(shownIn(element)?.id ?? '');
  const current = all.includes(document.activeElement as HTMLElement)
    ? all.indexOf(document.activeElement as HTMLElement)
    : all.findIndex(isSelected);
  const fromCursor = Math.max(
    0,
    all.findIndex((element) => dayOfWall(startOf(element)) >= place.value.day),
  );
  const next = all[current < 0 ? fromCursor : current + step];
  const shown = shownIn(next);
  if (shown) select([shown]);
  next?.focus();
}

function nudge(key: string, resizes: boolean): void {
  const moves = selection.value.filter(isItem).map((item) => {
    const { days, minutes } = stepOf(key, hasHours(view.value) && !item.allDay);
    const to = shifted(item, days, minutes);
    if (!resizes) return { item, to };
    const earliestEnd = item.start + (item.allDay ? MINUTES_IN_DAY : 0);
    return { item, to: { ...to, start: item.start, end: Math.max(to.end, earliestEnd) } };
  });
  if (moves.length > 0) drop(moves, false);
}

function onEnter(): void {
  const [shown] = selection.value;
  const element = itemElements().find((other) => shownIn(other)?.id === shown?.id);
  if (shown && element) openPopover(shown, element);
  else createAt(place.value);
}

function onEscape(): void {
  if (selection.value.length === 0) cursor.value = undefined;
  select([]);
  focusCalendar();
}

function applyFilter(key: string): void {
  const { filters } = choices.value;
  const filter = filters.find((saved) => saved.key === key);
  if (key === '0') post({ type: 'filter', query: '' });
  else if (filter) post({ type: 'run', command: 'applyFilter', name: filter.name });
}

export const SHORTCUTS: Shortcuts = {
  [t`Get around`]: [
    { keys: ['t'], does: t`Today`, run: () => goTo(today.value) },
    { keys: ['n', 'p'], does: t`Next, previous`, run: (key) => turn(key === 'n' ? 1 : -1) },
    { keys: ['g'], does: t`Go to a date or a pinned day`, run: run('goToDate') },
    { keys: ['b'], does: t`Pin or unpin the day`, run: () => onDay('togglePin') },
    { keys: ARROWS, does: t`Move the cursor`, run: onArrow },
    { keys: ['j', 'k'], does: t`Next, previous entry`, run: (key) => stepThroughItems(key === 'j' ? 1 : -1) },
    { keys: ['Ctrl+a'], does: t`Select all`, run: () => select(everythingShown.value) },
    { keys: ['Escape'], does: t`Select nothing`, run: onEscape },
  ],
  [t`Views`]: [
    viewKey('d', t`Day`, { kind: 'days', count: 1 }),
    viewKey('w', t`Week`, { kind: 'week', count: 1 }),
    viewKey('m', t`Month`, { kind: 'months', count: 1 }),
    viewKey('y', t`Year planner`, { kind: 'year', count: 1 }),
    viewKey('l', t`List`, { kind: 'list', count: USUAL_LIST_DAYS }),
    viewKey('a', t`Table of all entries`, { kind: 'table', count: 1 }),
    { keys: ['/', 'Ctrl+f'], does: t`Find and filter`, run: focusFind },
    { keys: [...'1234567890'], does: t`A saved filter; 0 for none`, run: applyFilter },
    { keys: ['f'], does: t`Find a free slot`, run: run('findFreeSlot') },
    { keys: ['?'], does: t`This list`, run: () => (showsHelp.value = true) },
  ],
  [t`Entries`]: [
    { keys: ['Enter'], does: t`Details, or a new entry at the cursor`, run: onEnter },
    {
      keys: ['c', 'q'],
      does: t`New entry in the form, by quick add`,
      run: (key) => (key === 'c' ? createAt(place.value) : run('addAppointment')()),
    },
    {
      keys: ['e', 'o'],
      does: t`Edit, go to its line`,
      run: (key) => actOn(key === 'e' ? 'edit' : 'reveal', selection.value.slice(0, 1)),
    },
    {
      keys: ['x', 'Space'],
      does: t`Done or not done`,
      run: () => actOn(selection.value.every(({ done }) => done) ? 'markNotDone' : 'markDone'),
    },
    {
      keys: ['.', '>'],
      does: t`Postpone by a day, a week`,
      run: (key) => actOn(key === '.' ? 'postponeDay' : 'postponeWeek'),
    },
    { keys: ARROWS.map((arrow) => `Alt+${arrow}`), does: t`Move`, run: (key) => nudge(key, false) },
    { keys: ARROWS.map((arrow) => `Shift+${arrow}`), does: t`Move the end`, run: (key) => nudge(key, true) },
    { keys: ['s'], does: t`Shift, or change in other ways`, run: () => actOn('change') },
    { keys: ['Delete', 'Backspace'], does: t`Delete`, run: () => actOn('delete') },
    {
      keys: ['Ctrl+x', 'Ctrl+c'],
      does: t`Cut, copy the selection or the day`,
      run: (key) =>
        selection.value.length > 0
          ? actOn(key.endsWith('x') ? 'cut' : 'copy')
          : onDay(key.endsWith('x') ? 'cutDay' : 'copyDay'),
    },
    { keys: ['Ctrl+v'], does: t`Paste at the cursor`, run: () => onDay('paste') },
    {
      keys: ['Ctrl+z', 'Ctrl+y', 'Ctrl+Shift+z'],
      does: t`Undo, redo`,
      run: (key) => run(key === 'Ctrl+z' ? 'undo' : 'redo')(),
    },
  ],
};

function onKey(event: KeyboardEvent): void {
  const name = nameOf(event);
  const isOnControl =
    elementOf(event, 'button, a, summary, .more') !== undefined && (name === 'Enter' || name === 'Space');
  if (form.value || showsHelp.value || isOnControl || elementOf(event, 'input, textarea, select')) return;
  if (popover.value && (name === 'Escape' || (name === 'Ctrl+c' && getSelection()?.toString()))) return;
  const run = claimKey(event, SHORTCUTS);
  if (run) popover.value = undefined;
  run?.();
}

export function listenToKeys(): void {
  document.addEventListener('keydown', onKey, true);
  document.addEventListener('focusin', (event) => {
    const element = elementOf(event, '.item:focus-visible');
    const shown = shownIn(element);
    if (shown && !selectedIds.value.has(shown.id)) select([shown]);
  });
}
