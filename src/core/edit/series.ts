import { t } from '../base/l10n';
import { Refusal } from '../base/refusal';
import type { Located } from '../schedule/calendar';
import type { Piece } from '../schedule/pieces';
import { ageAt, withAges } from '../schedule/titles';
import { type AlarmSpec, type Entry, type EntryData, isSeries, type Moment, NONE } from '../syntax/entry';
import { writeAlarms } from '../syntax/write';
import { Cut } from './cut-series';
import { withOwnAlarms } from './fixed-alarms';
import { dependentsOf, seriesOf } from './relatives';
import { timeOfStart } from './retime';
import type { CheckedPart, Revision } from './revision';
import { daysOfCut } from './revision-check';
import { comparePieces, daysAround, listPieces, nameOf } from './series-pieces';
import type { Target } from './target';

/** Which occurrences of a series a change is for. `earlier` is for deleting only. */
export type Scope = 'one' | 'following' | 'all' | 'earlier';

/** A series can be cut in two at any occurrence but its first, where "this and following" is all of it. */
export function canSplitAt({ calendar, entry, piece }: Target): boolean {
  return piece !== undefined && isSeries(entry) && new Cut(entry, piece, calendar.isHoliday).hasEarlier;
}

/** One occurrence as an entry of its own, with the notes and properties of its series. */
export function singleOf(data: EntryData, entry: Entry, piece: Piece): EntryData {
  const leads = data.alarms?.filter(({ kind }) => kind === 'lead' || !isSeries(entry));
  return {
    ...data,
    when: { kind: 'once', day: piece.day },
    time: timeOfStart(piece.start),
    extraDays: piece.until - piece.day - 1,
    shift: 0,
    first: undefined,
    last: undefined,
    count: undefined,
    skipped: NONE,
    doneOn: NONE,
    done: piece.done,
    move: undefined,
    weekdaysOnly: false,
    skipsHolidays: false,
    alarms: leads,
    title: data.title === entry.title ? withAges(entry, ageAt(entry, piece.start.patternDay)) : data.title,
    properties: { ...data.properties, also: undefined, uid: undefined, replaces: undefined },
  };
}

/** An all-day span that `\w` cuts up is one occurrence, so it leaves its series whole. */
function withWholeSpan(single: EntryData, { calendar, entry }: Located, piece: Piece): EntryData {
  const { start, lastDay } = piece;
  if (start.time || !entry.weekdaysOnly) return single;
  const span: EntryData = {
    ...single,
    when: { kind: 'once', day: start.day },
    extraDays: lastDay - start.day,
    weekdaysOnly: true,
  };
  const pieces = listPieces(span, calendar.isHoliday, { from: start.day, until: lastDay + 1 });
  return pieces.length > 1 ? span : single;
}

const isAt = (piece: Piece) => (other: Piece | undefined) => other !== undefined && comparePieces(other, piece) === 0;

function skip(revision: Revision, series: Entry, moment: Moment): void {
  revision.change(series, { skipped: [...revision.of(series).skipped, moment] });
}

/** Has the series hide the occurrence at a moment, and returns what its stand-in has to say for that. */
function linkTo(revision: Revision, series: Entry, replaces: Moment): EntryData['properties'] {
  const { properties } = revision.of(series);
  if (properties.replaces) {
    // Its uid is that of the series that it stands in for itself.
    skip(revision, series, replaces);
    return {};
  }
  const uid = properties.uid ?? revision.newUid(series.title);
  revision.changeProperties(series, { uid });
  revision.replace(uid, replaces);
  return { uid, replaces };
}

/** Takes an occurrence out of its series, and returns the entry that is to stand in for it. */
function detach(revision: Revision, { entry }: Target, piece: Piece): EntryData {
  const whole = revision.preview(revision.of(entry));
  const stays = (other: Piece | undefined): boolean => !isAt(piece)(other);
  const link = linkTo(revision, entry, nameOf(whole.entry, revision.calendar.isHoliday, piece));
  const rest = withOwnAlarms(revision.of(entry), whole, stays);
  const single = withWholeSpan(singleOf(whole.entry, whole.entry, piece), whole, piece);
  const standIn = withOwnAlarms({ ...single, properties: { ...single.properties, ...link } }, whole, isAt(piece));
  revision.change(entry, rest);
  const parts = [
    { data: rest, holds: stays },
    { data: standIn, holds: isAt(piece) },
  ];
  revision.checkParts(whole, parts, [daysAround(piece)]);
  return standIn;
}

/** One side of a cut, with the entries that stand in for its occurrences. */
interface Side {
  readonly standIns: readonly Entry[];
  readonly part: () => CheckedPart;
}

function sidesOf(revision: Revision, entry: Entry, piece: Piece): { whole: Located; earlier: Side; later: Side } {
  const data = revision.of(entry);
  const whole = revision.preview(data);
  const cut = new Cut(data, piece, revision.calendar.isHoliday);
  const replacedBy = (standIns: readonly Entry[]): Moment[] =>
    standIns.flatMap((standIn) => revision.of(standIn).properties.replaces ?? []);
  const isEarlier = (standIn: Entry): boolean => replacedBy([standIn]).some((moment) => cut.namesEarlier(moment));
  const early = revision.standInsOf(data).filter(isEarlier);
  const late = revision.standInsOf(data).filter((standIn) => !isEarlier(standIn));
  // An alarm after the last occurrence has none, and goes with the end of the series.
  const isBefore = (other: Piece | undefined): boolean => other !== undefined && cut.isBefore(other);
  const isFromOn = (other: Piece | undefined): boolean => !isBefore(other);
  const partOf = (side: EntryData, holds: typeof isBefore): CheckedPart => ({
    data: withOwnAlarms(side, whole, holds),
    holds,
  });
  return {
    whole,
    earlier: { standIns: early, part: () => partOf(cut.earlier(replacedBy(late)), isBefore) },
    later: { standIns: late, part: () => partOf(cut.later(replacedBy(early)), isFromOn) },
  };
}

/** Ends a series before an occurrence, and returns the rest as a new one, to which its stand-ins now belong. */
function split(revision: Revision, { entry }: Target, piece: Piece): EntryData {
  const { whole, earlier, later } = sidesOf(revision, entry, piece);
  const head = earlier.part();
  const tail = later.part();
  const uid = later.standIns.length > 0 ? revision.newUid(entry.title) : undefined;
  for (const standIn of later.standIns) revision.changeProperties(standIn, { uid });
  const rest = { ...tail.data, properties: { ...tail.data.properties, uid, replaces: undefined } };
  revision.change(entry, head.data);
  revision.checkParts(whole, [head, { ...tail, data: rest }], daysOfCut(whole, piece));
  return rest;
}

/** Takes what a scope covers out of its series, as a new entry. Nothing if it covers the entry itself. */
export function takeOut(revision: Revision, target: Target, scope: Scope): EntryData | undefined {
  const { entry, piece } = target;
  if (!piece || !isSeries(entry) || scope === 'all') return undefined;
  if (scope === 'earlier') throw new Refusal(t`Earlier occurrences can only be deleted. Change them one by one.`);
  if (scope === 'one') return detach(revision, target, piece);
  return canSplitAt(target) ? split(revision, target, piece) : undefined;
}

function markDeleted(revision: Revision, entries: readonly Entry[]): void {
  for (const entry of entries) revision.change(entry, { deleted: true });
}

function removeEntry(revision: Revision, { calendar, entry }: Target): void {
  markDeleted(revision, [entry, ...dependentsOf(calendar.file, entry)]);
  const series = seriesOf(calendar.file, entry);
  const { replaces } = revision.of(entry).properties;
  // Otherwise the occurrence that it replaced would come back.
  if (series && replaces) skip(revision, series, replaces);
}

/** A fixed alarm stays on the line, so that restoring the occurrence restores everything. Until then it rings for the next. */
function removeOne(revision: Revision, entry: Entry, piece: Piece): void {
  const withoutAlarms = (): EntryData => ({ ...revision.of(entry), alarms: undefined });
  const whole = revision.preview(withoutAlarms());
  skip(revision, entry, nameOf(whole.entry, revision.calendar.isHoliday, piece));
  const stays = (other: Piece): boolean => !isAt(piece)(other);
  revision.checkParts(whole, [{ data: withoutAlarms(), holds: stays }], [daysAround(piece)]);
}

function removeSide(revision: Revision, entry: Entry, piece: Piece, scope: 'following' | 'earlier'): void {
  const { whole, earlier, later } = sidesOf(revision, entry, piece);
  const kept = (scope === 'following' ? earlier : later).part();
  markDeleted(revision, (scope === 'following' ? later : earlier).standIns);
  revision.change(entry, kept.data);
  revision.checkParts(whole, [kept], daysOfCut(whole, piece));
}

/** Marks with `~` or `\x`, or moves a bound. No title or note leaves the file until the user purges it. */
export function remove(revision: Revision, target: Target, scope: Scope): void {
  const { entry, piece } = target;
  if (!piece || scope === 'all') return removeEntry(revision, target);
  if (scope === 'one' && isSeries(entry)) return removeOne(revision, entry, piece);
  if (scope !== 'one' && canSplitAt(target)) return removeSide(revision, entry, piece, scope);
  if (scope === 'earlier') throw new Refusal(t`This is the first occurrence, so there is no earlier one to delete`);
  removeEntry(revision, target);
}

/** Undoes the moving of an occurrence. Its stand-in is marked deleted, so that notes written on it are not lost. */
export function putBack(revision: Revision, standIn: Entry): void {
  const series = seriesOf(revision.calendar.file, standIn);
  if (!series) throw new Refusal(t`This is not a moved occurrence of a series`);
  revision.change(standIn, { deleted: true });
  // Its fixed alarms left the series with it.
  const { alarms } = revision.of(series);
  const isMissing = (alarm: AlarmSpec): boolean => !alarms?.some((own) => writeAlarms([own]) === writeAlarms([alarm]));
  const fixed = standIn.alarms?.filter((alarm) => alarm.kind === 'fixed' && isMissing(alarm)) ?? [];
  if (alarms && fixed.length > 0) revision.change(series, { alarms: [...alarms, ...fixed] });
}

export function unskip(revision: Revision, series: Entry, { day, minute }: Moment): void {
  revision.change(series, {
    skipped: revision.of(series).skipped.filter((moment) => moment.day !== day || moment.minute !== minute),
  });
}
