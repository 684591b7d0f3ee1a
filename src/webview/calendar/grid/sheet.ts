import { batch, computed, effect, signal, untracked } from '@preact/signals';
import { Calendar } from 'fullcalendar';
import type { DayRange } from '../../../core/time/day';
import { clockText, wallOf } from '../../../core/time/wall';
import { hasHours, type View } from '../../../core/view/views';
import type { Contents } from '../../../protocol/calendar';
import { display, today } from '../../shared/display';
import { cursor, form } from '../state/state';
import { dateOfDay, dateOfWall } from './dates';
import { eventOf, options } from './options';
import { Page } from './page';
import { dayShading } from './theme';

/** FullCalendar places its items over the first frames after it has drawn them. What is left, it does when shown. */
const MEASURING_FRAMES = 3;

export interface Filling {
  readonly period: DayRange;
  readonly contents: Contents | undefined;
}

/** A FullCalendar with a period drawn in it. It is a spare, out of sight, until it is shown. */
export class Sheet {
  readonly #element = document.createElement('div');
  readonly #page: Page;
  readonly #calendar: Calendar;
  readonly #isShown = signal(false);
  readonly #stops: (() => void)[];
  #filling: Filling;
  #wasDroppedOn = false;
  #nextFrame = 0;

  constructor(parent: HTMLElement, view: View, filling: Filling) {
    this.#filling = filling;
    this.#page = new Page(view, filling.period);
    this.#page.contents.value = filling.contents;
    this.#element.className = 'sheet';
    this.#setShown(false);
    parent.append(this.#element);
    this.#calendar = new Calendar(this.#element, options(this.#page));
    this.#calendar.on('eventChange', () => (this.#wasDroppedOn = true));
    this.#stops = this.#follow();
    this.#calendar.render();
  }

  /** Whether it may show more than it was given: an open "+N more", or an item where it was dropped. */
  get isHandled(): boolean {
    return this.#wasDroppedOn || this.#page.openedDay.peek() !== undefined;
  }

  isOf = ({ period }: Filling): boolean => this.#filling.period.from === period.from;
  holds = (filling: Filling): boolean => this.isOf(filling) && this.#filling.contents === filling.contents;

  fill(filling: Filling): void {
    this.#filling = filling;
    batch(() => {
      this.#page.period.value = filling.period;
      this.#page.contents.value = filling.contents;
    });
  }

  /** Spares the drawing if the contents were fetched anew but are the same. */
  fillIfChanged(filling: Filling): void {
    if (this.holds(filling)) return;
    const isSame = this.isOf(filling) && JSON.stringify(filling.contents) === JSON.stringify(this.#filling.contents);
    if (isSame) this.#filling = filling;
    else this.fill(filling);
  }

  /** Takes the place of another, at the same hour. */
  show(insteadOf?: Sheet): void {
    const top = insteadOf && insteadOf.#hours()?.scrollTop;
    if (insteadOf) insteadOf.#setShown(false);
    this.#measure(0);
    this.#setShown(true);
    if (top !== undefined) this.#hours()?.scrollTo({ top });
  }

  remove(): void {
    for (const stop of this.#stops) stop();
    this.#element.remove();
    this.#calendar.destroy();
  }

  #setShown(isShown: boolean): void {
    this.#element.classList.toggle('spare', !isShown);
    this.#element.ariaHidden = isShown ? null : 'true';
    this.#isShown.value = isShown;
  }

  /** Lets the browser lay out a spare for some frames. */
  #measure(frames = MEASURING_FRAMES): void {
    cancelAnimationFrame(this.#nextFrame);
    this.#element.classList.toggle('measuring', frames > 0);
    if (frames > 0) this.#nextFrame = requestAnimationFrame(() => this.#measure(frames - 1));
  }

  /** What scrolls through the hours. FullCalendar gives it no class of ours. */
  #hours(): HTMLElement | undefined {
    let element = this.#element.querySelector<HTMLElement>('.slot');
    while (element && element.style.overflowY !== 'auto') element = element.parentElement;
    return element ?? undefined;
  }

  /** Keeps FullCalendar in step with the page, and returns how to end that. */
  #follow(): (() => void)[] {
    const calendar = this.#calendar;
    const page = this.#page;
    const from = computed(() => page.period.value.from);
    const drawnFrom = signal(from.value);
    const drawn = computed(() => ({ from: from.value, items: page.thinned.value.items, today: today.value }));
    // In one batch, since each of these changes alone would draw the whole grid.
    const draw = ({ from, items }: typeof drawn.value): void =>
      calendar.batchRendering(() => {
        const { dayCellClass, dayLaneClass } = dayShading(page);
        if (from !== drawnFrom.value) calendar.gotoDate(dateOfDay(from));
        calendar.setOption('events', items.map(eventOf));
        calendar.setOption('dayCellClass', dayCellClass);
        calendar.setOption('dayLaneClass', dayLaneClass);
        drawnFrom.value = from;
        if (!this.#isShown.value) this.#measure();
      });
    return [
      drawn.subscribe(draw),
      effect(() => {
        // Going to a date clears FullCalendar's selection, so the cursor comes after it.
        if (this.#isShown.value && drawnFrom.value === from.value) this.#showCursor();
      }),
    ];
  }

  #showCursor(): void {
    const { day = 0, minute } = cursor.value ?? {};
    // A range that was dragged out stays marked while its form is open.
    if (form.value) return;
    untracked(() => {
      if (minute === undefined || !hasHours(this.#page.view)) return this.#calendar.unselect();
      const start = wallOf(day, minute);
      this.#calendar.select(dateOfWall(start), dateOfWall(start + display.value.slotMinutes));
      this.#element.querySelector(`.slot[data-time^="${clockText(minute)}"]`)?.scrollIntoView({ block: 'nearest' });
    });
  }
}
