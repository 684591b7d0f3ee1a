import { t } from '../base/l10n';
import { rounded } from '../base/numbers';
import type { Day } from '../time/day';
import type { Formats } from '../time/locale-formats';
import { dayOfWall, minuteOfWall, type Wall } from '../time/wall';
import { lengthText } from '../wording/phrases';
import { type Figures, isLate, type Schedule, type Timing } from './schedule';
import type { Period } from './working-time';

export interface PlanViewer {
  readonly formats: Formats;
  readonly today: Day;
}

export const wallText = (wall: Wall, { formats, today }: PlanViewer): string =>
  `${formats.day(dayOfWall(wall), today)} ${formats.clock(minuteOfWall(wall))}`;

export function periodText({ from, until }: Period, reader: PlanViewer): string {
  if (from === until) return wallText(from, reader);
  const isOneDay = dayOfWall(from) === dayOfWall(until);
  return `${wallText(from, reader)} – ${isOneDay ? reader.formats.clock(minuteOfWall(until)) : wallText(until, reader)}`;
}

/** Those of the figures that are not zero. */
export function figureTexts({ hours, cost, income }: Figures, { formats }: PlanViewer): string[] {
  return [
    hours > 0 && t`${formats.number(hours)} h`,
    cost !== 0 && t`cost ${formats.money(cost)}`,
    income !== 0 && t`income ${formats.money(income)}`,
  ].filter((text) => text !== false);
}

export function timingText(timing: Timing, reader: PlanViewer): string {
  const standing = timing.isCritical ? t`critical` : t`slack ${lengthText(timing.slack)}`;
  return [
    periodText(timing, reader),
    ...figureTexts(timing, reader),
    standing,
    ...(isLate(timing) ? [t`late`] : []),
  ].join(' · ');
}

export function scheduleText(schedule: Schedule, reader: PlanViewer): string {
  const { period, cost, income } = schedule;
  const margin = income === 0 ? [] : [t`margin ${reader.formats.money(rounded(income - cost))}`];
  return period ? [periodText(period, reader), ...figureTexts(schedule, reader), ...margin].join(' · ') : '';
}
