import { computed, type ReadonlySignal } from '@preact/signals';
import type { AlmanacDay } from '../../../core/almanac/day';
import type { Day } from '../../../core/time/day';
import { dayOfWall } from '../../../core/time/wall';
import type { Contents, Item } from '../../../protocol/calendar';

/** Contents, looked up by day. */
export interface Days {
  readonly holidays: ReadonlySignal<ReadonlySet<Day>>;
  readonly almanac: ReadonlySignal<ReadonlyMap<Day, AlmanacDay>>;
  /** Items by each of their days that is in view, all-day ones first. */
  readonly items: ReadonlySignal<ReadonlyMap<Day, Item[]>>;
}

function itemsByDay(contents: Contents | undefined): Map<Day, Item[]> {
  const days = new Map<Day, Item[]>();
  const { items = [], range } = contents ?? {};
  for (const item of items.toSorted((a, b) => Number(b.allDay) - Number(a.allDay))) {
    const last = Math.min(dayOfWall(Math.max(item.start, item.end - 1)), (range?.until ?? 0) - 1);
    for (let day = Math.max(dayOfWall(item.start), range?.from ?? 0); day <= last; day++) {
      const ofDay = days.get(day);
      if (ofDay) ofDay.push(item);
      else days.set(day, [item]);
    }
  }
  return days;
}

export const daysOf = (contents: ReadonlySignal<Contents | undefined>): Days => ({
  holidays: computed(() => new Set(contents.value?.holidays)),
  almanac: computed(() => new Map(contents.value?.almanac)),
  items: computed(() => itemsByDay(contents.value)),
});
