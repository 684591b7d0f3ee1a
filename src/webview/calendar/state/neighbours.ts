// The periods before and after the one in view are fetched while the user reads, so that turning the page waits for nothing.
import { ALL_DAYS, type DayRange } from '../../../core/time/day';
import { stepped, visibleRange } from '../../../core/view/views';
import type { Contents } from '../../../protocol/calendar';
import { display } from '../../shared/display';
import { post } from '../../shared/extension';
import { contents, day, neighbours, range, view } from './state';

const PAUSE_MS = 500;
/** A year takes too long to fetch on a guess. */
const LONGEST_DAYS = 42;

let timer: number | undefined;

function askAhead(shown: DayRange): void {
  if (shown.until - shown.from > LONGEST_DAYS) return;
  for (const steps of [1, -1]) {
    const other = visibleRange(view.value, stepped(view.value, day.value, steps), display.value.firstWeekday);
    if (other.from >= ALL_DAYS.from && other.until <= ALL_DAYS.until) post({ type: 'peek', range: other });
  }
}

export function receiveContents(next: Contents, isPeek: boolean): void {
  if (isPeek) return void neighbours.set(JSON.stringify(next.range), next);
  const wasFetchedAhead = neighbours.get(JSON.stringify(next.range)) === contents.value;
  // Whatever has changed may have changed them too.
  neighbours.clear();
  // An answer to a range that the view has since left is dropped.
  if (JSON.stringify(next.range) !== JSON.stringify(range.value)) return;
  // The same again must be drawn too, since that is what puts back an item whose drop was refused.
  const isKnown = wasFetchedAhead && JSON.stringify(next) === JSON.stringify(contents.value);
  if (!isKnown) contents.value = next;
  clearTimeout(timer);
  timer = window.setTimeout(() => range.value && askAhead(range.value), PAUSE_MS);
}
