import { batch, computed, effect, signal } from '@preact/signals';
import * as v from 'valibot';
import type { Moment } from '../../../core/syntax/entry';
import { ALL_DAYS, type Day } from '../../../core/time/day';
import { periodOf, stepped, type View, VIEW_KINDS, visibleRange } from '../../../core/view/views';
import type { Choices, Contents, Details, FormRequest, Shown, UndoOffer } from '../../../protocol/calendar';
import { display, today } from '../../shared/display';
import { savedState } from '../../shared/extension';
import { daysOf } from './days';

const savedSchema = v.object({
  version: v.literal(1),
  view: v.object({ kind: v.picklist(VIEW_KINDS), count: v.number() }),
  day: v.optional(v.number()),
});
const saved = v.safeParse(savedSchema, savedState.read());

export const contents = signal<Contents | undefined>(undefined);
/** Contents that were fetched ahead, by their range. */
export const fetchedAhead = signal<ReadonlyMap<string, Contents>>(new Map());
export const choices = signal<Choices>({
  query: '',
  queryFault: undefined,
  filterName: undefined,
  filters: [],
  masked: false,
  pins: [],
  cut: [],
});
export const view = signal<View>(saved.success ? saved.output.view : { kind: 'months', count: 1 });
/** Left open, the view follows today. */
const chosenDay = signal<Day | undefined>(saved.success ? saved.output.day : undefined);
/** Where the keyboard is, and where a paste goes, once the user has put it somewhere. */
export const cursor = signal<Moment | undefined>(undefined);

export const popover = signal<{ shown: Shown; anchor: HTMLElement; details?: Details } | undefined>(undefined);
export const form = signal<FormRequest | undefined>(undefined);
export const undoOffer = signal<UndoOffer | undefined>(undefined);
export const showsHelp = signal(false);

/** The day that the view is turned to. */
export const day = computed(() => chosenDay.value ?? today.value);
export const place = computed((): Moment => cursor.value ?? { day: day.value, minute: undefined });
export const period = computed(() => periodOf(view.value, day.value, display.value.firstWeekday));
const rangeKey = computed(() =>
  view.value.kind === 'table' ? '' : JSON.stringify(visibleRange(view.value, day.value, display.value.firstWeekday)),
);
/** Changes only when other days come into view. The table has no range. */
export const range = computed(() =>
  rangeKey.value ? visibleRange(view.peek(), day.peek(), display.peek().firstWeekday) : undefined,
);
export const daysInView = daysOf(contents);
export const everythingShown = computed((): readonly Shown[] => [
  ...(contents.value?.items ?? []),
  ...(contents.value?.rows ?? []),
]);
export const shownById = computed(() => new Map(everythingShown.value.map((shown) => [shown.id, shown])));

const clamped = (wanted: Day): Day => Math.max(ALL_DAYS.from, Math.min(wanted, ALL_DAYS.until - 1));

export function goTo(wanted: Day): void {
  batch(() => {
    chosenDay.value = wanted === today.value ? undefined : clamped(wanted);
    if (cursor.value) cursor.value = { ...cursor.value, day: clamped(wanted) };
  });
}

export function turn(steps: number): void {
  const before = cursor.value;
  batch(() => {
    goTo(stepped(view.value, day.value, steps));
    if (before) cursor.value = { ...before, day: clamped(stepped(view.value, before.day, steps)) };
    contents.value = fetchedAhead.value.get(rangeKey.value) ?? contents.value;
  });
}

/** The new view opens where the cursor is. */
export function showView(next: View): void {
  batch(() => {
    goTo(place.value.day);
    view.value = next;
  });
}

/** Turns the view if the cursor leaves it. */
export function moveCursor(to: Moment): void {
  batch(() => {
    const wanted = clamped(to.day);
    const shown = range.value;
    if (shown && (wanted < shown.from || wanted >= shown.until))
      goTo(
        view.value.kind === 'days' || view.value.kind === 'list'
          ? day.value + wanted - (wanted < shown.from ? shown.from : shown.until - 1)
          : wanted,
      );
    cursor.value = { day: wanted, minute: to.minute };
  });
}

effect(() => savedState.write({ version: 1, view: view.value, day: chosenDay.value }));
