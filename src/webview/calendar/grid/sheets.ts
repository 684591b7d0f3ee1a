// A full week or month takes FullCalendar and the browser too long to draw on a click. So the neighbouring ones are
// drawn out of sight while the user reads, and turning the page only changes which sheet is shown.
import { computed } from '@preact/signals';
import type { View } from '../../../core/view/views';
import { neighbours } from '../state/neighbours';
import { contents, period, view } from '../state/state';
import { type Filling, Sheet } from './sheet';

/** Fewer than this are drawn quickly enough when they are asked for. */
const FEWEST_ITEMS_DRAWN_AHEAD = 30;

const inView = computed((): Filling => ({ period: period.value, contents: contents.value }));

class Sheets {
  #shown: Sheet;
  readonly #spares = new Set<Sheet>();

  constructor(
    readonly element: HTMLElement,
    readonly view: View,
    first: Filling,
  ) {
    this.#shown = new Sheet(element, view, first);
    this.#shown.show();
  }

  show(filling: Filling): void {
    if (this.#shown.holds(filling)) return;
    const ready = [...this.#spares].find((spare) => spare.holds(filling));
    if (!ready) return this.#shown.fill(filling);
    const left = this.#shown;
    this.#shown = ready;
    this.#spares.delete(ready);
    ready.show(left);
    if (left.isHandled) left.remove();
    else this.#spares.add(left);
  }

  /** A spare whose period is no longer wanted is used again. */
  drawAhead(wanted: readonly Filling[]): void {
    const isFree = (spare: Sheet): boolean => !wanted.some(spare.isOf);
    for (const filling of wanted) {
      if ((filling.contents?.items.length ?? 0) < FEWEST_ITEMS_DRAWN_AHEAD) continue;
      const spares = [...this.#spares];
      const spare = spares.find((each) => each.isOf(filling)) ?? spares.find(isFree);
      if (spare) spare.fillIfChanged(filling);
      else this.#spares.add(new Sheet(this.element, this.view, filling));
    }
  }

  remove(): void {
    for (const spare of this.#spares) spare.remove();
    this.#shown.remove();
  }
}

/** Keeps the grid in step with the state, and returns how to end that. */
export function mountSheets(element: HTMLElement): () => void {
  const sheets = new Sheets(element, view.value, inView.value);
  const stops = [
    inView.subscribe((filling) => sheets.show(filling)),
    neighbours.subscribe((wanted) => sheets.drawAhead(wanted)),
  ];
  return () => {
    for (const stop of stops) stop();
    sheets.remove();
  };
}
