// The occurrences of an entry that is being changed, and the moments by which `\x`, `\d` and `&\replaces` name them.
import { t } from '../base/l10n';
import { MAX_OCCURRENCES } from '../base/limits';
import { Refusal } from '../base/refusal';
import { take } from '../schedule/occurrences';
import { type Piece, piecesOf } from '../schedule/pieces';
import { type EntryData, type Moment, NONE } from '../syntax/entry';
import type { Day, DayRange, HolidayTest } from '../time/day';

/** `\w` shows a span that starts on Saturday from Monday on. */
export const WEEKEND_DAYS = 2;

export const onDay = (day: Day): DayRange => ({ from: day, until: day + 1 });

export const withoutExtras = (data: EntryData): EntryData => ({
  ...data,
  properties: { ...data.properties, also: undefined },
});

export const withoutSkips = (data: EntryData): EntryData => ({ ...data, skipped: NONE });

/** Stand-ins hide none of them. */
export const eachPiece = (data: EntryData, isHoliday: HolidayTest, range: DayRange): Generator<Piece> =>
  piecesOf(data, { isHoliday, replacedIn: () => NONE }, range);

export function listPieces(data: EntryData, isHoliday: HolidayTest, range: DayRange): Piece[] {
  const pieces = take(eachPiece(data, isHoliday, range), MAX_OCCURRENCES + 1);
  if (pieces.length > MAX_OCCURRENCES)
    throw new Refusal(t`This series has too many occurrences around this day to change it safely. Edit its line.`);
  return pieces;
}

/** Each day of a timed span is an occurrence. An all-day span is one, even where `\w` cuts it up. */
export const placeOf = ({ start, day }: Piece): Moment => ({ day: start.time ? day : start.day, minute: start.minute });

/** A whole day comes before its times. */
export const compareMoments = (a: Moment, b: Moment): number => a.day - b.day || (a.minute ?? -1) - (b.minute ?? -1);

export const comparePieces = (a: Piece, b: Piece): number => compareMoments(placeOf(a), placeOf(b));

/** The same occurrence in another spelling of its entry. */
export function findPiece(data: EntryData, isHoliday: HolidayTest, piece: Piece): Piece | undefined {
  const pieces = listPieces(data, isHoliday, onDay(piece.day));
  const alike = pieces.filter(({ day, start }) => day === piece.day && start.minute === piece.start.minute);
  return alike.find(({ start }) => start.day === piece.start.day) ?? alike[0];
}

/** The occurrences that a moment names, whether or not they are skipped. */
export function namedBy(data: EntryData, isHoliday: HolidayTest, moment: Moment): Piece[] {
  const ticked = { ...withoutSkips(data), done: false, doneOn: [moment] };
  const range = { from: moment.day, until: moment.day + WEEKEND_DAYS + 1 };
  return listPieces(ticked, isHoliday, range).filter(({ done }) => done);
}

export const keyOf = ({ day, minute }: Moment): string => `${day} ${minute ?? ''}`;

export function distinctMoments(moments: readonly Moment[]): Moment[] {
  const byKey = new Map(moments.map((moment) => [keyOf(moment), moment]));
  return [...byKey.values()];
}

/** Moments that name some pieces and none of the others: a bare date where that is enough. */
export function namesFor(pieces: readonly Piece[], others: readonly Piece[]): Moment[] {
  const sharedDays = new Set(others.flatMap(({ start, day }) => [start.day, day]));
  const nameOf = (piece: Piece): Moment => {
    if (!sharedDays.has(piece.start.day)) return { day: piece.start.day, minute: undefined };
    return { day: placeOf(piece).day, minute: piece.start.minute ?? 0 };
  };
  return distinctMoments(pieces.map(nameOf));
}

/** From the start of an occurrence's span through the next weekday: whatever could share a name with it. */
export function daysAround({ start, day, lastDay }: Piece): DayRange {
  if (lastDay === start.day) return onDay(day);
  const nextWeekday = day + WEEKEND_DAYS + 1;
  return { from: start.day, until: nextWeekday + 1 };
}

/** The moment that names this occurrence alone. */
export function nameOf(data: EntryData, isHoliday: HolidayTest, piece: Piece): Moment {
  const nearby = listPieces(withoutSkips(data), isHoliday, daysAround(piece));
  const others = nearby.filter((other) => comparePieces(other, piece) !== 0);
  return namesFor([piece], others)[0] ?? placeOf(piece);
}
