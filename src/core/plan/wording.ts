import { t } from '../base/l10n';
import { rounded } from '../base/numbers';
import type { Day } from '../time/day';
import type { Formats } from '../time/locale-formats';
import { dayOfWall, minuteOfWall, type Wall } from '../time/wall';
import { lengthText } from '../wording/length';
import type { Figures, Schedule } from './schedule';
import type { Period } from './working-time';

export interface PlanViewer {
  readonly formats: Formats;
  readonly today: Day;
}

interface KnownTexts {
  readonly today: Day;
  readonly days: Map<Day, string>;
  readonly clocks: Map<number, string>;
}

/** The outline tells the dates of every step after each edit, and `Intl` takes its time over each. */
const knownTexts = new WeakMap<Formats, KnownTexts>();

function remembered(texts: Map<number, string>, key: number, make: () => string): string {
  const text = texts.get(key) ?? make();
  texts.set(key, text);
  return text;
}

function textsOf(wall: Wall, { formats, today }: PlanViewer): { day: string; clock: string } {
  let known = knownTexts.get(formats);
  if (known?.today !== today) knownTexts.set(formats, (known = { today, days: new Map(), clocks: new Map() }));
  const day = dayOfWall(wall);
  const minute = minuteOfWall(wall);
  return {
    day: remembered(known.days, day, () => formats.day(day, today)),
    clock: remembered(known.clocks, minute, () => formats.clock(minute)),
  };
}

export function wallText(wall: Wall, reader: PlanViewer): string {
  const { day, clock } = textsOf(wall, reader);
  return `${day} ${clock}`;
}

export function periodText({ from, until }: Period, reader: PlanViewer): string {
  if (from === until) return wallText(from, reader);
  const isOneDay = dayOfWall(from) === dayOfWall(until);
  return `${wallText(from, reader)} – ${isOneDay ? textsOf(until, reader).clock : wallText(until, reader)}`;
}

/** Those of the figures that are not zero. */
export function figureTexts({ hours, cost, income }: Figures, { formats }: PlanViewer): string[] {
  return [
    hours > 0 && t`${formats.number(hours)} h`,
    cost !== 0 && t`cost ${formats.money(cost)}`,
    income !== 0 && t`income ${formats.money(income)}`,
  ].filter((text) => text !== false);
}

/** What is told of a step that has dates. */
export interface Outcome extends Period, Figures {
  readonly slack: number;
  readonly isCritical: boolean;
}

export function timingText(timing: Outcome, isLate: boolean, reader: PlanViewer): string {
  const standing = timing.isCritical ? t`critical` : t`slack ${lengthText(timing.slack)}`;
  return [periodText(timing, reader), ...figureTexts(timing, reader), standing, ...(isLate ? [t`late`] : [])].join(
    ' · ',
  );
}

export function scheduleText(schedule: Schedule, reader: PlanViewer): string {
  const { period, cost, income } = schedule;
  const margin = income === 0 ? [] : [t`margin ${reader.formats.money(rounded(income - cost))}`];
  return period ? [periodText(period, reader), ...figureTexts(schedule, reader), ...margin].join(' · ') : '';
}
