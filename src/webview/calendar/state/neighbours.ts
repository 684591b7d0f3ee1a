// The periods before and after the one in view are fetched while the user reads, so that turning the page waits for nothing.
import { computed } from '@preact/signals';
import { ALL_DAYS, type DayRange } from '../../../core/time/day';
import { periodOf, stepped, visibleRange } from '../../../core/view/views';
import type { Contents } from '../../../protocol/calendar';
import { display } from '../../shared/display';
import { post } from '../../shared/extension';
import { contents, day, fetchedAhead, range, view } from './state';

/** Changes tend to come in runs, each of which would outdate what was fetched. A turn is often followed by another. */
const PAUSE_AFTER_CHANGE_MS = 500;
const PAUSE_AFTER_TURN_MS = 100;
/** A year takes too long to fetch on a guess. */
const LONGEST_DAYS = 42;

let timer: number | undefined;
let lastAnswered = '';

/** The next period, and the previous one. Their contents are missing until they have been fetched. */
export const neighbours = computed(() =>
  [1, -1].map((steps) => {
    const { firstWeekday } = display.value;
    const turnedTo = stepped(view.value, day.value, steps);
    const visible = visibleRange(view.value, turnedTo, firstWeekday);
    return {
      period: periodOf(view.value, turnedTo, firstWeekday),
      range: visible,
      contents: fetchedAhead.value.get(JSON.stringify(visible)),
    };
  }),
);

function askAhead(shown: DayRange): void {
  if (shown.until - shown.from > LONGEST_DAYS) return;
  for (const { range: other } of neighbours.value)
    if (other.from >= ALL_DAYS.from && other.until <= ALL_DAYS.until) post({ type: 'peek', range: other });
}

export function receiveContents(next: Contents, isPeek: boolean): void {
  const key = JSON.stringify(next.range);
  if (isPeek) {
    fetchedAhead.value = new Map(fetchedAhead.value).set(key, next);
    return;
  }
  const wasFetchedAhead = fetchedAhead.value.get(key) === contents.value;
  // Whatever has changed may have changed them too.
  fetchedAhead.value = new Map();
  // An answer to a range that the view has since left is dropped.
  if (key !== JSON.stringify(range.value)) return;
  // The same again must be drawn too, since that is what puts back an item whose drop was refused.
  const isKnown = wasFetchedAhead && JSON.stringify(next) === JSON.stringify(contents.value);
  if (!isKnown) contents.value = next;
  const pause = key === lastAnswered ? PAUSE_AFTER_CHANGE_MS : PAUSE_AFTER_TURN_MS;
  lastAnswered = key;
  clearTimeout(timer);
  timer = window.setTimeout(() => range.value && askAhead(range.value), pause);
}
