import { Refusal } from '../refusal';
import { type Occurrence, occurrenceOf } from '../schedule/occurrences';
import type { Piece } from '../schedule/pieces';
import { type Entry, type EntryData, isSeries, type Moment, repeats, type TimeOfDay } from '../syntax/entry';
import { needsTime } from '../syntax/rule';
import { t } from '../text/l10n';
import { ALL_DAYS, civil, type Day } from '../time/day';
import { dayOfWall, MINUTES_IN_DAY, minuteOfWall, type Wall } from '../time/wall';
import type { Zone } from '../time/zone';
import { standInsOf } from './relatives';
import type { Revision } from './revision';
import { canSplitAt, detach, type Scope, singleOf, split } from './series';
import { shiftSeries } from './shift-series';
import type { Target } from './target';

/** Where something is to be, on the viewer's clock. `end` is excluded, and equals `start` for a time with no end. */
export interface Extent {
  readonly allDay: boolean;
  readonly start: Wall;
  readonly end: Wall;
}

interface Placement {
  readonly day: Day;
  readonly time: TimeOfDay | undefined;
  readonly extraDays: number;
}

/** An extent on an entry's own clock. An entry that is fixed to a zone stays fixed to it. */
export function placementOf({ allDay, start, end }: Extent, usual: TimeOfDay | undefined, viewer: Zone): Placement {
  if (dayOfWall(start) < ALL_DAYS.from || dayOfWall(end) > ALL_DAYS.until)
    throw new Refusal(t`Years run from 1 to 9999`);
  if (allDay)
    return { day: dayOfWall(start), time: undefined, extraDays: Math.max(0, dayOfWall(end) - dayOfWall(start) - 1) };
  const own = (wall: Wall, zone: Zone | undefined): Wall => (zone ? zone.toWall(viewer.toInstant(wall)) : wall);
  const [zone, endZone] = [usual?.zone, end > start ? usual?.endZone : undefined];
  const [first, last] = [own(start, zone), own(end, endZone ?? zone)];
  const days = dayOfWall(last) - dayOfWall(first);
  const endDays = endZone ? Math.max(0, days) : last - first >= MINUTES_IN_DAY ? days : 0;
  return {
    day: dayOfWall(first),
    extraDays: 0,
    time: { start: minuteOfWall(first), end: end > start ? minuteOfWall(last) : undefined, endDays, zone, endZone },
  };
}

const placed = (data: EntryData, { day, time, extraDays }: Placement): EntryData => ({
  ...data,
  when: { kind: 'once', day },
  time,
  extraDays,
});

export function occurrenceAt(target: Target, zone: Zone): Occurrence {
  if (!target.piece) throw new Refusal(t`This entry has no date to move`);
  return occurrenceOf(target, target.piece, zone);
}

/** Moves or resizes an occurrence, the rest of its series, or all of it. */
export function reschedule(revision: Revision, target: Target, to: Extent, scope: Scope, viewer: Zone): void {
  const { entry } = target;
  const { piece } = occurrenceAt(target, viewer);
  const placement = placementOf(to, piece.start.time, viewer);
  if (isSeries(entry) && scope === 'one')
    return revision.add(placed(detach(revision, target, piece), placement), entry);
  if (scope === 'following' && canSplitAt(target)) {
    const { rest, standIns } = split(revision, target, piece);
    return revision.add(movedSeries(revision, rest, standIns, piece, placement), entry);
  }
  revision.change(
    entry,
    movedSeries(revision, revision.of(entry), standInsOf(target.calendar.file, entry), piece, placement),
  );
}

/** A copy of an occurrence, as a single entry that is not done. */
export function copyOf(target: Target, to: Extent, viewer: Zone): EntryData {
  const { piece } = occurrenceAt(target, viewer);
  return {
    ...placed(singleOf(target.entry, target.entry, piece), placementOf(to, piece.start.time, viewer)),
    done: false,
  };
}

function movedSeries(
  revision: Revision,
  data: EntryData,
  standIns: readonly Entry[],
  piece: Piece,
  to: Placement,
): EntryData {
  const { start } = piece;
  const days = to.day - piece.day;
  const minutes = (to.time?.start ?? 0) - (start.minute ?? 0);
  const isSubDaily = data.when.kind === 'rule' && needsTime(data.when.rule);
  if (isSubDaily && (minutes !== 0 || !to.time))
    throw new Refusal(t`The times of this series come from its rule. Move one occurrence, or edit the rule.`);
  // A day that a move would leave again is no use to a single entry that was put there by hand.
  const base =
    repeats(data) || days === 0
      ? data
      : { ...data, when: { kind: 'once', day: start.patternDay + data.shift } as const, shift: 0 };
  const anchor = start.extra || !repeats(data) ? { ...start, patternDay: start.day - base.shift } : start;
  const single =
    !repeats(data) && !start.extra && days !== 0
      ? { ...base, when: { kind: 'once', day: start.day } as const, move: undefined }
      : base;
  const { data: shifted, counterpart } = shiftSeries(single, anchor, days, revision.calendar.isHoliday);

  const retime = ({ day, minute }: Moment): Moment => ({
    day,
    minute: minute === start.minute && !isSubDaily ? to.time?.start : minute,
  });
  for (const standIn of standIns) {
    const { replaces } = standIn.properties;
    if (replaces)
      revision.changeProperties(standIn, { replaces: retime({ ...replaces, day: counterpart(replaces.day) }) });
  }
  const time =
    isSubDaily && data.time && to.time
      ? { ...to.time, start: data.time.start, end: shiftedEnd(to.time, data.time.start) }
      : to.time;
  return withSpan(
    { ...shifted, time, skipped: shifted.skipped.map(retime), doneOn: shifted.doneOn.map(retime) },
    piece,
    to,
  );
}

const shiftedEnd = ({ start, end }: TimeOfDay, newStart: number): number | undefined =>
  end === undefined ? undefined : (end - start + newStart + MINUTES_IN_DAY) % MINUTES_IN_DAY;

/** Resizing an all-day piece grows its whole span by as much. */
function withSpan(data: EntryData, piece: Piece, to: Placement): EntryData {
  const { when } = data;
  const wasAllDay = !piece.start.time;
  const growth = to.extraDays - (piece.until - piece.day - 1);
  if (growth === 0 || (!wasAllDay && to.time)) return data;
  const extraDays = to.time ? 0 : Math.max(0, piece.lastDay - piece.start.day + growth);
  if (when.kind !== 'date' || !when.through) return { ...data, extraDays };
  const { month, day } = civil(to.day + extraDays);
  return { ...data, when: { kind: 'date', date: when.date, ...(extraDays > 0 && { through: { month, day } }) } };
}
