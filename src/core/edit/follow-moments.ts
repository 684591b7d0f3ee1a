// Skips, ticks and stand-ins name their occurrences by date, so they have to follow when a series moves.
import { t } from '../base/l10n';
import { Refusal } from '../base/refusal';
import type { Piece } from '../schedule/pieces';
import type { Start } from '../schedule/starts';
import type { EntryData, Moment } from '../syntax/entry';
import type { Day, HolidayTest } from '../time/day';
import { distinctMoments, keyOf, namedBy } from './series-pieces';

export interface SeriesMove {
  readonly old: EntryData;
  readonly moved: EntryData;
  /** Where a start of the old series is in the moved one. */
  readonly placeFor: (start: Start) => Moment;
  readonly days: number;
}

export function followerOf(move: SeriesMove, isHoliday: HolidayTest): (moment: Moment) => Moment[] {
  return (moment) => {
    // `\w` may hide an occurrence now and show it after the move.
    const shown = namedBy(move.old, isHoliday, moment);
    const hidden = namedBy({ ...move.old, weekdaysOnly: false }, isHoliday, moment);
    const named = shown.length > 0 ? shown : hidden;
    if (named.length === 0) return stillIdle(move, moment, isHoliday);
    const places = named.map(({ start }) => move.placeFor(start));
    const meant = new Set(places.map(keyOf));
    const isEnough = (day: Day): boolean =>
      namedBy(move.moved, isHoliday, { day, minute: undefined }).every(({ start }) => meant.has(keyOf(start)));
    const bareDays = new Set([...new Set(places.map(({ day }) => day))].filter(isEnough));
    return distinctMoments(named.flatMap((piece) => namesAt(move.placeFor(piece.start), piece, moment, bareDays)));
  };
}

/** A moment that named nothing must not begin to. */
function stillIdle({ moved, days }: SeriesMove, moment: Moment, isHoliday: HolidayTest): Moment[] {
  const choices = [{ ...moment, day: moment.day + days }, moment];
  const idle = choices.find((choice) => namedBy(moved, isHoliday, choice).length === 0);
  return idle ? [idle] : [];
}

/** What `moment` said of a piece, for its start at a new place. A bare date may be used on `bareDays` only. */
function namesAt({ day, minute }: Moment, piece: Piece, moment: Moment, bareDays: ReadonlySet<Day>): Moment[] {
  const spanDays = piece.lastDay - piece.start.day + 1;
  const namesOneDay = moment.minute !== undefined && piece.start.time !== undefined;
  if (namesOneDay && minute !== undefined) return [{ day: day + piece.day - piece.start.day, minute }];
  if (namesOneDay && spanDays > 1)
    throw new Refusal(
      t`Single days of this span are skipped, done or moved, which an all-day span cannot say. Keep a time, or change one occurrence.`,
    );
  if (bareDays.has(day)) return [{ day, minute: undefined }];
  if (minute === undefined) return [{ day, minute: 0 }];
  return Array.from({ length: spanDays }, (_, later) => ({ day: day + later, minute }));
}
