import { Refusal } from '../refusal';
import { addInterval } from '../schedule/pattern-days';
import type { Piece } from '../schedule/pieces';
import { lengthOf, patternStarts, startsOf } from '../schedule/starts';
import { ageAt, withAges } from '../schedule/titles';
import { type Entry, type EntryData, isSeries, type Moment, NONE, repeats } from '../syntax/entry';
import { needsTime, type Rule } from '../syntax/rule';
import { t } from '../text/l10n';
import { ALL_DAYS, civil, type Day } from '../time/day';
import { MINUTES_IN_DAY } from '../time/wall';
import { dependentsOf, seriesOf, standInsOf } from './relatives';
import type { Revision } from './revision';
import { momentOf, type Target } from './target';

/** Which occurrences of a series a change is for. `earlier` is for deleting only. */
export type Scope = 'one' | 'following' | 'all' | 'earlier';

const isFromPattern = ({ entry, piece }: Target): boolean =>
  piece !== undefined && repeats(entry) && !piece.start.extra;

/** A series can be cut in two at an occurrence that its pattern gives, once a day at most, and that is not its first. */
export function canSplitAt(target: Target): boolean {
  const { entry, piece } = target;
  if (!piece || !isFromPattern(target) || (entry.when.kind === 'rule' && needsTime(entry.when.rule))) return false;
  const from =
    entry.first === undefined && entry.when.kind !== 'birthday' ? piece.start.patternDay - 800 : ALL_DAYS.from;
  return !patternStarts(entry, { from, until: piece.start.patternDay }).next().done;
}

/** One occurrence as an entry of its own, with the notes and properties of its series. */
export function singleOf(data: EntryData, entry: Entry, piece: Piece): EntryData {
  const { time, minute = 0 } = piece.start;
  const end = time && minute + lengthOf(time);
  // A rule with hours gives each occurrence its own start.
  const moved = time &&
    end !== undefined &&
    minute !== time.start && {
      ...time,
      start: minute,
      end: time.end === undefined ? undefined : (end + MINUTES_IN_DAY) % MINUTES_IN_DAY,
    };
  const leads = data.alarms?.filter(({ kind }) => kind === 'lead' || !isSeries(entry));
  return {
    ...data,
    when: { kind: 'once', day: piece.day },
    time: moved || time,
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

/** Takes an occurrence out of its series, and returns the entry that is to stand in for it. */
export function detach(revision: Revision, target: Target, piece: Piece): EntryData {
  const { entry } = target;
  const uid = revision.of(entry).properties.uid ?? revision.newUid(entry.title);
  revision.changeProperties(entry, { uid });
  const single = singleOf(revision.of(entry), entry, piece);
  return { ...single, properties: { ...single.properties, uid, replaces: momentOf(target, piece) } };
}

function withoutCount(rule: Rule): Rule {
  return {
    ...rule,
    count: undefined,
    text: rule.text
      .split(';')
      .filter((part) => !part.startsWith('COUNT='))
      .join(';'),
  };
}

/** The series from an occurrence on. */
function fromOn(data: EntryData, { start }: Piece): EntryData {
  const { when, first: oldFirst } = data;
  const total = Math.min(data.count ?? Infinity, (when.kind === 'rule' ? when.rule.count : undefined) ?? Infinity);
  const skipped = data.skipped.filter(({ day }) => day >= start.day);
  let first = start.patternDay;
  // Counted from February 28, a monthly interval would never return to the 31st. It starts earlier, with those days skipped.
  while (
    when.kind === 'interval' &&
    'my'.includes(when.unit) &&
    oldFirst !== undefined &&
    civil(first).day < civil(oldFirst).day
  ) {
    const months = (civil(first).year - civil(oldFirst).year) * 12 + civil(first).month - civil(oldFirst).month;
    first = addInterval(oldFirst, when, months / (when.every * (when.unit === 'y' ? 12 : 1)) - 1);
    const [shown] = startsOf(
      { ...data, first, last: first, when: { kind: 'once', day: first }, properties: {} },
      () => false,
      ALL_DAYS,
    );
    skipped.unshift({ day: shown?.day ?? first, minute: undefined });
  }
  const passed = total === Infinity ? 0 : [...patternStarts(data, { from: ALL_DAYS.from, until: first })].length;
  const also = data.properties.also?.filter(({ day }) => day >= start.day);
  return {
    ...data,
    when: when.kind === 'rule' ? { ...when, rule: withoutCount(when.rule) } : when,
    first,
    count: total === Infinity ? undefined : total - passed,
    skipped,
    doneOn: data.doneOn.filter(({ day }) => day >= start.day),
    properties: { ...data.properties, also: also?.length ? also : undefined },
  };
}

/** The series before an occurrence. */
function upTo(data: EntryData, { start }: Piece): EntryData {
  const isBefore = ({ day }: { day: Day }): boolean => day < start.day;
  const also = data.properties.also?.filter(isBefore);
  const properties = { ...data.properties, also: also?.length ? also : undefined };
  return {
    ...data,
    last: start.patternDay - 1,
    count: undefined,
    skipped: data.skipped.filter(isBefore),
    doneOn: data.doneOn.filter(isBefore),
    properties,
  };
}

const standInsFrom = ({ calendar, entry }: Target, day: Day): Entry[] =>
  standInsOf(calendar.file, entry).filter(({ properties }) => (properties.replaces?.day ?? day) >= day);

/** Ends a series before an occurrence, and returns the rest as a new one with the moved occurrences that now belong to it. */
export function split(revision: Revision, target: Target, piece: Piece): { rest: EntryData; standIns: Entry[] } {
  const { entry } = target;
  const rest = fromOn(revision.of(entry), piece);
  revision.change(entry, upTo(revision.of(entry), piece));
  const standIns = standInsFrom(target, piece.start.day);
  const uid = standIns.length > 0 ? revision.newUid(entry.title) : undefined;
  for (const standIn of standIns) revision.changeProperties(standIn, { uid });
  return { rest: { ...rest, properties: { ...rest.properties, uid } }, standIns };
}

/** Marks with `~` or `\x`, or moves a bound. No word leaves the file until the user purges it. */
export function remove(revision: Revision, target: Target, scope: Scope): void {
  const { calendar, entry, piece } = target;
  const skip = (series: Entry, moment: Moment): void =>
    revision.change(series, { skipped: [...revision.of(series).skipped, moment] });
  const mark = (entries: readonly Entry[]): void => entries.forEach((gone) => revision.change(gone, { deleted: true }));
  if (!piece || !isSeries(entry) || scope === 'all' || (scope === 'following' && !canSplitAt(target))) {
    mark([entry, ...dependentsOf(calendar.file, entry)]);
    const series = seriesOf(calendar.file, entry);
    // Otherwise the occurrence that it replaced would come back.
    if (series && entry.properties.replaces) skip(series, entry.properties.replaces);
  } else if (scope === 'one') {
    skip(entry, momentOf(target, piece));
  } else if (scope === 'following') {
    revision.change(entry, upTo(revision.of(entry), piece));
    mark(standInsFrom(target, piece.start.day));
  } else {
    if (!canSplitAt(target)) throw new Refusal(t`This series cannot be cut at this occurrence`);
    revision.change(entry, fromOn(revision.of(entry), piece));
    const staying = standInsFrom(target, piece.start.day);
    mark(standInsOf(calendar.file, entry).filter((standIn) => !staying.includes(standIn)));
  }
}

/** Undoes the moving of an occurrence. Its stand-in is marked deleted, so that notes written on it are not lost. */
export function putBack(revision: Revision, standIn: Entry): void {
  if (!seriesOf(revision.calendar.file, standIn)) throw new Refusal(t`This is not a moved occurrence of a series`);
  revision.change(standIn, { deleted: true });
}

export function unskip(revision: Revision, series: Entry, { day, minute }: Moment): void {
  revision.change(series, {
    skipped: revision.of(series).skipped.filter((moment) => moment.day !== day || moment.minute !== minute),
  });
}
