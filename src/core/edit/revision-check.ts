// What a gesture must leave true, judged by occurrences. Only days near the gesture are looked at.
import { t } from '../base/l10n';
import { Refusal } from '../base/refusal';
import type { Located } from '../schedule/calendar';
import { type Occurrence, occurrenceOf, take } from '../schedule/occurrences';
import { longestSpan, type Piece } from '../schedule/pieces';
import { ZONE_MARGIN } from '../schedule/reach';
import { patternStarts } from '../schedule/starts';
import { ageAt, withAges } from '../schedule/titles';
import { quoted } from '../syntax/source';
import { type Day, type DayRange, isoDay, isWeekend } from '../time/day';
import { dayOfWall, type Wall } from '../time/wall';
import { UTC, type Zone } from '../time/zone';
import { fixedRings } from './fixed-alarms';
import { hasRuleTimes } from './rule-parts';
import { comparePieces, daysAround, listPieces } from './series-pieces';

/** The days that are compared reach this many starts to each side of a cut, within the limits below. */
const COMPARED_STARTS = 40;
const FEWEST_DAYS = 62;
const MOST_DAYS = 3653;
const MOST_EXTRAS = 100;

/** Where something is to be, on the viewer's clock. `end` is excluded, and equals `start` for a time with no end. */
export interface Extent {
  readonly allDay: boolean;
  readonly start: Wall;
  readonly end: Wall;
}

/** A part of a series, which is to show exactly those of its occurrences that `holds`. */
export interface Share {
  readonly part: Located;
  readonly holds: (piece: Piece) => boolean;
}

/** The days on which a cut can go wrong. */
export function daysOfCut({ entry }: Located, piece: Piece): DayRange[] {
  const { patternDay } = piece.start;
  const ahead = patternStarts(entry, { from: patternDay, until: patternDay + MOST_DAYS });
  const reach = (take(ahead, COMPARED_STARTS).at(-1)?.day ?? patternDay) - patternDay;
  const days = Math.max(reach, hasRuleTimes(entry) ? 1 : FEWEST_DAYS);
  const { from, until } = daysAround(piece);
  const spanFrom = (day: Day): DayRange => ({ from: day, until: day + longestSpan(entry) + 1 });
  const extras = (entry.properties.also ?? []).slice(0, MOST_EXTRAS);
  return [{ from: from - days, until: until + days }, ...extras.map(({ day }) => spanFrom(day))];
}

/** Refuses unless each occurrence of a part has the time, title, alarms and tick that it had in the whole. */
export function checkShare(whole: Located, { part, holds }: Share, ranges: readonly DayRange[]): void {
  const wanted = looksOf(whole, ranges, holds);
  const found = looksOf(part, ranges, () => true);
  const lost = [...wanted].find(([look]) => !found.has(look));
  const gained = [...found].find(([look]) => !wanted.has(look));
  const wrong = (lost ?? gained)?.[1];
  if (!wrong) return;
  throw new Refusal(
    t`The format cannot say this without changing ${quoted(whole.entry.title)} on ${isoDay(wrong.day)} in another way too. Change the whole series, or edit its line.`,
  );
}

function looksOf(series: Located, ranges: readonly DayRange[], holds: Share['holds']): Map<string, Piece> {
  const { entry, calendar } = series;
  const pieces = ranges.flatMap((range) => listPieces(entry, calendar.isHoliday, range)).filter(holds);
  const leads = entry.alarms?.filter(({ kind }) => kind === 'lead');
  const rings = fixedRings(series);
  const lookOf = (piece: Piece): string => {
    const { allDay, start, end, done } = occurrenceOf(series, piece, UTC);
    const title = withAges(entry, ageAt(entry, piece.start.patternDay));
    const fixed = rings.filter((ring) => comparePieces(ring.piece, piece) === 0).map(({ at }) => at);
    return JSON.stringify([allDay, start, end, piece.start.time?.zone?.name, done, title, leads, fixed]);
  };
  return new Map(pieces.map((piece) => [lookOf(piece), piece]));
}

/** Refuses unless an entry has an occurrence where one was dropped. With `isInSpan`, a longer span may hold it. */
export function checkLanding(moved: Located, to: Extent, viewer: Zone, isInSpan: boolean): void {
  const day = dayOfWall(to.start);
  const range = { from: day - ZONE_MARGIN, until: day + ZONE_MARGIN + 1 };
  const pieces = listPieces(moved.entry, moved.calendar.isHoliday, range);
  const isThere = (found: Occurrence): boolean => {
    if (found.allDay !== to.allDay) return false;
    if (!to.allDay) return hasTimes(found, to, viewer);
    if (isInSpan) return found.start <= to.start && to.start < found.end;
    const lastDay = Math.max(day, dayOfWall(to.end) - 1);
    return found.piece.day === day && found.piece.until === lastDay + 1;
  };
  if (!pieces.some((piece) => isThere(occurrenceOf(moved, piece, viewer))))
    throw new Refusal(whyNot(moved, to, viewer));
}

function hasTimes({ startsAt, endsAt }: Occurrence, { start, end }: Extent, viewer: Zone): boolean {
  if (startsAt !== viewer.toInstant(start)) return false;
  // A start in the skipped hour moves forward, and may overtake its end.
  const isOvertaken = viewer.toInstant(end) <= startsAt;
  return isOvertaken || endsAt === viewer.toInstant(end);
}

function whyNot({ entry, calendar }: Located, to: Extent, viewer: Zone): string {
  const zone = to.allDay ? undefined : entry.time?.zone;
  const day = dayOfWall(zone ? zone.toWall(viewer.toInstant(to.start)) : to.start);
  const isHoliday = !entry.holiday && calendar.isHoliday(day);
  const title = quoted(entry.title);
  if (entry.weekdaysOnly && isWeekend(day))
    return t`${title} is shown on Monday to Friday only. Choose one of those days, or take \\w off its line.`;
  if (entry.move && (isWeekend(day) || isHoliday))
    return t`${title} moves away from days off such as ${isoDay(day)}. Choose a working day, or move one occurrence.`;
  if (entry.skipsHolidays && isHoliday)
    return t`${title} is dropped on holidays such as ${isoDay(day)}. Choose another day, or move one occurrence.`;
  const isAmbiguous = (wall: Wall): boolean => {
    const instant = viewer.toInstant(wall);
    return zone !== undefined && zone.toInstant(zone.toWall(instant)) !== instant;
  };
  if (zone && [to.start, to.end].some(isAmbiguous))
    return t`Clocks in ${zone.name} show that time twice, and an entry can name only the first. Choose another time.`;
  return t`${title} cannot be written so that it falls there: its span, its zones or one of its exceptions is in the way. Move one occurrence, or edit its line.`;
}
