// A series in two parts: before an occurrence, and from it on.
import { t } from '../base/l10n';
import { Refusal } from '../base/refusal';
import { take } from '../schedule/occurrences';
import { longestSpan, type Piece } from '../schedule/pieces';
import { patternStarts, type Start, timeOfExtra } from '../schedule/starts';
import { showsAge } from '../schedule/titles';
import type { EntryData, ExtraOccurrence, Moment } from '../syntax/entry';
import { ALL_DAYS, type Day, type DayRange, DAYS_IN_400_YEARS, type HolidayTest } from '../time/day';
import { asSingle, endedBefore, patternWall, startedAt } from './cut-pattern';
import { extraAt } from './retime';
import { ruleOf } from './rule-parts';
import {
  compareMoments,
  comparePieces,
  daysAround,
  distinctMoments,
  eachPiece,
  listPieces,
  namedBy,
  namesFor,
  placeOf,
  WEEKEND_DAYS,
  withoutExtras,
  withoutSkips,
} from './series-pieces';

/** A line with more `\x` than this for one cut is no longer one that a person can read. */
const MOST_SKIPS = 120;
/** How far ahead the next start of an hourly or faster rule is looked for. */
const DENSE_HORIZON_DAYS = 3653;

export class Cut {
  /** The pattern's first start with an occurrence at the cut or after it. */
  readonly #next: Start | undefined;
  /** The last start from `#next` on with an occurrence before the cut, as in a span that is cut in its middle. */
  readonly #straddling: Start | undefined;

  constructor(
    readonly data: EntryData,
    readonly piece: Piece,
    readonly isHoliday: HolidayTest,
  ) {
    const pattern = withoutSkips(withoutExtras(data));
    const { day } = placeOf(piece);
    this.#next = this.#findNext(pattern, day);
    if (!this.#next) return;
    const next = patternWall(this.#next);
    const nearby = listPieces(pattern, isHoliday, { from: Math.min(this.#next.day, day), until: day + 1 });
    this.#straddling = nearby.findLast((other) => this.isBefore(other) && patternWall(other.start) >= next)?.start;
  }

  isBefore(piece: Piece): boolean {
    return comparePieces(piece, this.piece) < 0;
  }

  /** Whether the occurrence that a skip or a stand-in names is before the cut. */
  namesEarlier(moment: Moment): boolean {
    const [named] = namedBy(this.data, this.isHoliday, moment);
    return named ? this.isBefore(named) : moment.day < placeOf(this.piece).day;
  }

  get hasEarlier(): boolean {
    return this.#hasEarlierPattern() || this.#earlierExtras().length > 0;
  }

  /** The series before the cut. `hidden` are the moments of the stand-ins that it loses. */
  earlier(hidden: readonly Moment[]): EntryData {
    const part = this.#part(this.#hasEarlierPattern() ? this.#ended() : undefined, this.#earlierExtras());
    const { day } = placeOf(this.piece);
    const reach = day + longestSpan(this.data) + WEEKEND_DAYS + 1;
    const excepted = this.#withExceptions(part, hidden, true);
    return this.#withoutOtherSide(excepted, { from: this.#straddling?.day ?? day, until: reach }, true);
  }

  /** The series from the cut on. */
  later(hidden: readonly Moment[]): EntryData {
    const extras = (this.data.properties.also ?? []).filter((extra) => this.#reachesCut(extra));
    const part = this.#part(this.#next && startedAt(this.data, this.piece, this.#next), extras);
    const excepted = this.#withExceptions(part, hidden, false);
    return this.#withoutOtherSide(excepted, { from: ALL_DAYS.from, until: daysAround(this.piece).until }, false);
  }

  #findNext(pattern: EntryData, from: Day): Start | undefined {
    const frequency = ruleOf(pattern)?.frequency;
    const horizon = frequency === 'HOURLY' || frequency === 'MINUTELY' ? DENSE_HORIZON_DAYS : DAYS_IN_400_YEARS;
    for (const piece of eachPiece(pattern, this.isHoliday, { from, until: from + horizon }))
      if (!this.isBefore(piece)) return piece.start;
    return undefined;
  }

  #hasEarlierPattern(): boolean {
    if (this.#straddling) return true;
    const [first] = take(patternStarts(this.data, ALL_DAYS), 1);
    return first !== undefined && (!this.#next || patternWall(first) < patternWall(this.#next));
  }

  #piecesOfExtra(extra: ExtraOccurrence): Piece[] {
    const alone = { ...withoutSkips(this.data), count: 0, properties: { also: [extra] } };
    const range = { from: extra.day, until: extra.day + longestSpan(alone) + 1 };
    return listPieces(alone, this.isHoliday, range);
  }

  #earlierExtras(): ExtraOccurrence[] {
    return (this.data.properties.also ?? []).filter((extra) => {
      const [first] = this.#piecesOfExtra(extra);
      return first ? this.isBefore(first) : !this.#reachesCut(extra);
    });
  }

  #reachesCut(extra: ExtraOccurrence): boolean {
    const last = this.#piecesOfExtra(extra).at(-1);
    const place = last ? placeOf(last) : { day: extra.day, minute: undefined };
    return compareMoments(place, placeOf(this.piece)) >= 0;
  }

  #ended(): EntryData {
    return this.#next ? endedBefore(this.data, this.piece, this.#next, this.#straddling) : this.data;
  }

  /** A pattern, if any is left on this side, with some extra dates at the times that they had. */
  #part(pattern: EntryData | undefined, extras: readonly ExtraOccurrence[]): EntryData {
    const lead = pattern ? undefined : plainest(extras);
    const base = pattern ?? (lead ? asSingle(this.data, lead) : this.data);
    const others = extras.filter((extra) => extra !== lead);
    const also = others.map((extra) => extraAt(base, extra.day, timeOfExtra(this.data, extra), extra.time));
    return { ...base, properties: { ...base.properties, also: also.length > 0 ? also : undefined } };
  }

  #withExceptions(part: EntryData, hidden: readonly Moment[], isEarlier: boolean): EntryData {
    const applies = (moment: Moment): boolean => namedBy(part, this.isHoliday, moment).length > 0;
    const belongs = (moment: Moment): boolean => this.namesEarlier(moment) === isEarlier || applies(moment);
    const skipped = [...part.skipped.filter(belongs), ...hidden.filter(applies)];
    return { ...part, skipped, doneOn: part.doneOn.filter(belongs) };
  }

  /** Skips what the bounds could not leave out. */
  #withoutOtherSide(part: EntryData, range: DayRange, isEarlier: boolean): EntryData {
    const isOwn = (piece: Piece): boolean => this.isBefore(piece) === isEarlier;
    const surplus = listPieces(part, this.isHoliday, range).filter((piece) => !isOwn(piece));
    if (surplus.length === 0) return part;
    const from = Math.min(this.piece.start.day, surplus[0]?.start.day ?? range.from);
    const own = listPieces(withoutSkips(part), this.isHoliday, { from, until: range.until }).filter(isOwn);
    const skips = namesFor(surplus, own);
    if (skips.length > MOST_SKIPS) throw new Refusal(tooManySkips(part, isEarlier));
    return { ...part, skipped: distinctMoments([...part.skipped, ...skips]) };
  }
}

function tooManySkips(part: EntryData, isEarlier: boolean): string {
  if (showsAge(part) && !isEarlier)
    return t`The title counts years from the first day of this series, which a cut here would lose. Change one occurrence or the whole series, or take [age] and [nth] out of the title.`;
  return t`A cut here would need more than ${MOST_SKIPS} skipped days, because it is inside a span. Cut where a span starts, or edit the line.`;
}

/** The others take what they leave out from the one that becomes the entry, so that should say least. */
function plainest(extras: readonly ExtraOccurrence[]): ExtraOccurrence | undefined {
  const said = ({ time }: ExtraOccurrence): number => [time, time?.zone].filter(Boolean).length;
  return extras.toSorted((a, b) => said(a) - said(b) || a.day - b.day)[0];
}
