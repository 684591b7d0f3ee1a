import { computed, signal } from '@preact/signals';
import { Formats } from '../../core/time/locale-formats';
import { dayOfWall, MS_IN_MINUTE, MS_IN_SECOND, type Wall } from '../../core/time/wall';
import { findZone, UTC } from '../../core/time/zone';
import type { Display } from '../../protocol/calendar';

/** Until the extension has spoken. */
const PLACEHOLDER: Display = {
  locale: 'en',
  zone: 'UTC',
  secondZone: undefined,
  firstWeekday: 0,
  week: { start: 540, end: 1020, weekend: [] },
  slotMinutes: 30,
  weekNumbers: false,
  freeBusy: false,
};

export const display = signal(PLACEHOLDER);
export const isReady = computed(() => display.value !== PLACEHOLDER);

/** An unchanged display must not redraw the grid. */
export function setDisplay(next: Display): void {
  if (!isReady.value || JSON.stringify(next) !== JSON.stringify(display.value)) display.value = next;
}

const utcMinute = signal(Math.floor(Date.now() / MS_IN_MINUTE));
setInterval(() => (utcMinute.value = Math.floor(Date.now() / MS_IN_MINUTE)), MS_IN_SECOND);

export const zone = computed(() => findZone(display.value.zone) ?? UTC);
export const now = computed((): Wall => zone.value.toWall(utcMinute.value));
export const today = computed(() => dayOfWall(now.value));
export const formats = computed(() => new Formats(display.value));
