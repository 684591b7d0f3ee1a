import { computed, type ReadonlySignal, type Signal, signal } from '@preact/signals';
import type { Day, DayRange } from '../../../core/time/day';
import type { View } from '../../../core/view/views';
import type { Contents } from '../../../protocol/calendar';
import { type Days, daysOf } from '../state/days';
import { roomIn, type Thinned, thinnedOut } from './crowding';

/** What one FullCalendar shows, which need not be what is in view. */
export class Page {
  readonly period: Signal<DayRange>;
  readonly contents = signal<Contents | undefined>(undefined);
  /** The day whose "+N more" was last opened. */
  readonly openedDay = signal<Day | undefined>(undefined);
  readonly days: Days = daysOf(this.contents);
  readonly thinned: ReadonlySignal<Thinned>;

  constructor(
    readonly view: View,
    period: DayRange,
  ) {
    this.period = signal(period);
    const room = computed(() => roomIn(view, this.contents.value?.range));
    this.thinned = computed(() => thinnedOut(this.contents.value?.items ?? [], room.value, this.openedDay.value));
  }
}
