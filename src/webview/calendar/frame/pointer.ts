import type { Moment } from '../../../core/syntax/entry';
import { parseIsoDay } from '../../../core/time/day';
import { MINUTES_IN_DAY, MINUTES_IN_HOUR, wallOf } from '../../../core/time/wall';
import type { Shown } from '../../../protocol/calendar';
import { display } from '../../shared/display';
import { menuContext } from '../../shared/extension';
import { actOn, create, isItem, select, selectedIds, selection, toggle } from '../state/selection';
import { cursor, popover, shownById } from '../state/state';
import { openPopover } from './popover';

export const elementOf = ({ target }: Event, selector: string): HTMLElement | undefined =>
  (target instanceof Element && target.closest<HTMLElement>(selector)) || undefined;

/** In every view an entry is an `.item` that has, or holds, its `data-id`. */
export function shownIn(element: HTMLElement | undefined): Shown | undefined {
  return shownById.value.get(element?.dataset.id ?? element?.querySelector<HTMLElement>('[data-id]')?.dataset.id ?? '');
}

export const itemElements = (): HTMLElement[] =>
  [...document.querySelectorAll<HTMLElement>('main .item:not(.spare *)')].filter((element) =>
    element.checkVisibility({ visibilityProperty: true }),
  );

/** The day under the pointer, with the time if that is over a slot. Days and slots are layers that do not contain each other. */
function momentUnder(event: MouseEvent): Moment | undefined {
  if (!elementOf(event, 'main') || elementOf(event, '.item, .more, .day-header, .more-popover')) return undefined;
  const { clientX, clientY } = event;
  const under = (selector: string): HTMLElement | undefined =>
    [...document.querySelectorAll<HTMLElement>(`main ${selector}:not(.spare *)`)].find((element) => {
      const { left, right, top, bottom } = element.getBoundingClientRect();
      return clientX >= left && clientX < right && clientY >= top && clientY < bottom;
    });
  const day = parseIsoDay(under('.day[data-date]')?.dataset.date ?? '');
  if (day === undefined) return undefined;
  // The all-day row covers the slots that are scrolled out of sight.
  const slot = elementOf(event, '.day-row') ? undefined : under('.slot[data-time]');
  const [hour, minute = 0] = slot?.dataset.time?.split(':').map(Number) ?? [];
  if (hour === undefined) return { day, minute: undefined };
  return { day, minute: hour * MINUTES_IN_HOUR + minute - (minute % display.value.slotMinutes) };
}

export function createAt({ day, minute }: Moment): void {
  const start = wallOf(day, minute ?? 0);
  create({
    allDay: minute === undefined,
    start,
    end: start + (minute === undefined ? MINUTES_IN_DAY : MINUTES_IN_HOUR),
  });
}

const DRAG_PIXELS = 5;
let pressedAt = { clientX: 0, clientY: 0 };

function onClick(event: MouseEvent): void {
  if (
    event.detail > 0 &&
    Math.hypot(event.clientX - pressedAt.clientX, event.clientY - pressedAt.clientY) > DRAG_PIXELS
  )
    return;
  const element = elementOf(event, '.item');
  const shown = shownIn(element);
  if (!element || !shown) {
    const moment = momentUnder(event);
    if (moment) cursor.value = moment;
    if (moment) select([]);
  } else if (event.ctrlKey || event.metaKey) toggle(shown);
  else if (event.shiftKey) selectUpTo(element);
  else onItemClick(event, shown, element);
}

function onItemClick(event: MouseEvent, shown: Shown, element: HTMLElement): void {
  select([shown]);
  if (event.altKey) actOn('reveal', [shown]);
  else if (elementOf(event, '.tick') && !shown.readOnly) actOn(shown.done ? 'markNotDone' : 'markDone', [shown]);
  else if (event.detail < 2) openPopover(shown, element);
}

function selectUpTo(element: HTMLElement): void {
  const all = itemElements();
  const here = all.indexOf(element);
  const first = all.findIndex((other) => selectedIds.value.has(shownIn(other)?.id ?? ''));
  const [from, to] = first < 0 ? [here, here] : [Math.min(first, here), Math.max(first, here)];
  select(all.slice(from, to + 1).flatMap((other) => shownIn(other) ?? []));
}

function onDoubleClick(event: MouseEvent): void {
  const shown = shownIn(elementOf(event, '.item'));
  const moment = momentUnder(event);
  if (shown && !elementOf(event, '.tick')) {
    popover.value = undefined;
    actOn(shown.readOnly ? 'reveal' : 'edit', [shown]);
  } else if (moment) createAt(moment);
}

/** The menu is VS Code's own; this only says, just in time, what it is about. */
function onContextMenu(event: MouseEvent): void {
  const shown = shownIn(elementOf(event, '.item'));
  const moment = shown
    ? undefined
    : (momentUnder(event) ?? (event.target === document.querySelector('main') ? cursor.value : undefined));
  if (shown && !selectedIds.value.has(shown.id)) select([shown]);
  if (moment) cursor.value = moment;
  const all = selection.value;
  const ofItems = {
    webviewSection: 'item',
    refs: all.map(({ ref }) => ref),
    daybookSingle: all.length === 1,
    daybookWritable: all.every(({ readOnly }) => !readOnly),
    daybookDone: all.every(({ done }) => done),
    daybookMoved: all.every(({ moved }) => moved),
    daybookSeries: all.every(({ series }) => series),
    daybookDated: all.every(isItem),
  };
  const isText = elementOf(event, 'input, textarea, .details, .form') !== undefined;
  const ofDay = moment ? { webviewSection: 'day', moment } : {};
  const context = shown ? ofItems : ofDay;
  document.body.dataset.vscodeContext = isText ? '{}' : menuContext(context);
}

export function listenToPointer(): void {
  document.addEventListener('pointerdown', ({ clientX, clientY }) => (pressedAt = { clientX, clientY }), true);
  document.addEventListener('click', onClick, true);
  document.addEventListener('dblclick', onDoubleClick);
  document.addEventListener('contextmenu', onContextMenu, true);
}
