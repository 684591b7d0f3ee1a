import type { CalendarOptions, EventApi } from 'fullcalendar';
import type { Extent } from '../../../core/edit/reschedule';
import { dayOfWall, minuteOfWall, MINUTES_IN_DAY, MINUTES_IN_HOUR } from '../../../core/time/wall';
import type { Item } from '../../../protocol/calendar';
import { create, drop, grab, isItem, selectedIds, selection, shifted } from '../state/selection';
import { popover } from '../state/state';
import { wallOfDate } from './dates';

/** The mirror of a range that is being selected has none. */
export const itemOf = (event: EventApi): Item | undefined => (event.extendedProps as { item?: Item }).item;

function extentOf({ allDay, start, end }: Pick<EventApi, 'allDay' | 'start' | 'end'>): Extent {
  const first = start ? wallOfDate(start) : 0;
  return { allDay, start: first, end: end ? wallOfDate(end) : first + (allDay ? MINUTES_IN_DAY : MINUTES_IN_HOUR) };
}

function onGrab({ event }: { event: EventApi }): void {
  const item = itemOf(event);
  popover.value = undefined;
  if (item) grab(item);
}

function onDrop(event: EventApi, copy: boolean): void {
  const item = itemOf(event);
  if (!item) return;
  const drawn = extentOf(event);
  // An entry without an end is drawn with one, but must not gain it.
  const to = !item.allDay && !drawn.allDay && item.end === item.start ? { ...drawn, end: drawn.start } : drawn;
  const days = dayOfWall(to.start) - dayOfWall(item.start);
  const minutes = to.allDay || item.allDay ? 0 : minuteOfWall(to.start) - minuteOfWall(item.start);
  const others = selectedIds.value.has(item.id)
    ? selection.value.filter(isItem).filter((other) => other.id !== item.id && !other.readOnly)
    : [];
  drop([{ item, to }, ...others.map((other) => ({ item: other, to: shifted(other, days, minutes) }))], copy);
}

/** Dragging only asks: the extension changes the text, and the new contents redraw the grid. */
export const gestures: CalendarOptions = {
  editable: true,
  eventResizableFromStart: true,
  selectable: true,
  selectMirror: true,
  selectMinDistance: 5,
  dragRevertDuration: 0,
  eventDragStart: onGrab,
  eventResizeStart: onGrab,
  eventDrop: ({ event, jsEvent }) => onDrop(event, jsEvent.altKey || jsEvent.ctrlKey),
  eventResize: ({ event }) => {
    const item = itemOf(event);
    if (item) drop([{ item, to: extentOf(event) }], false);
  },
  select: (range) => {
    // The keyboard's cursor is drawn as a selection too, but comes with no event.
    if (range.jsEvent) create(extentOf(range));
  },
};
