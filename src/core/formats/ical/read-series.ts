import { t } from '../../base/l10n';
import { Refusal } from '../../base/refusal';
import { patternStarts } from '../../schedule/starts';
import type { EntryData, Moment } from '../../syntax/entry';
import { needsTime } from '../../syntax/rule';
import { ALL_DAYS, type Day, isoDay } from '../../time/day';
import { dayOfWall, minuteOfWall, wallOf } from '../../time/wall';
import { extraAt, momentIn } from './read-dates';
import { inZone, type Stamp, timeBetween } from './stamps';

/** An entry with a RECURRENCE-ID. */
export interface Override {
  readonly entry: EntryData;
  readonly id: Stamp;
}

const LATER_PART = /\/from-\d{4}-\d\d-\d\d$/;

/** The UID that a series had before it was cut into parts. */
export const familyOf = (uid: string): string => uid.replace(LATER_PART, '');

export function standingIn({ entry, id }: Override, series: EntryData | undefined): EntryData {
  const { day, minute } = series ? momentIn(series, id) : inZone(id, entry.time?.zone);
  return { ...entry, properties: { ...entry.properties, replaces: { day, minute } } };
}

/** From the day `from` of the original series on, until the next part. */
interface SeriesPart {
  readonly from: Day;
  readonly entry: EntryData;
  /** Where an occurrence of the original is in this part. */
  readonly moved: (moment: Moment) => Moment;
}

/** RANGE=THISANDFUTURE: each such override ends the series before it, and begins one of its own. */
export function cutSeries(
  series: EntryData,
  cuts: readonly Override[],
): { parts: EntryData[]; adopt: (override: EntryData) => EntryData } {
  if (cuts.length === 0) return { parts: [series], adopt: (override) => override };
  if (series.when.kind === 'rule' && needsTime(series.when.rule))
    throw new Refusal(t`it changes all later occurrences of a series that repeats within a day`);
  const last = series.count === undefined ? series.last : [...patternStarts(series, ALL_DAYS)].at(-1)?.day;
  const parts: SeriesPart[] = [
    { from: -Infinity, entry: series, moved: (moment: Moment) => moment },
    ...cuts.map((cut) => partFrom(series, cut)),
  ].sort((a, b) => a.from - b.from);
  const partOf = ({ day }: Moment): SeriesPart | undefined => parts.findLast(({ from }) => from <= day);

  const entries = parts.flatMap((part, index): EntryData[] => {
    const own = (moments: readonly Moment[]): Moment[] =>
      moments.filter((each) => partOf(each) === part).map(part.moved);
    const extras = (series.properties.also ?? []).map(({ day, time }) => ({ day, minute: time?.start }));
    const also =
      index === 0
        ? (series.properties.also ?? []).filter(({ day }) => partOf({ day, minute: undefined }) === part)
        : own(extras).map((moment) => extraAt(part.entry, moment));
    const until = Math.min(last ?? Infinity, (parts[index + 1]?.from ?? Infinity) - 1);
    const { entry } = part;
    if (until < (entry.first ?? -Infinity) && index === 0) return [];
    const limits = entry.when.kind !== 'once' && { last: Number.isFinite(until) ? until : undefined, count: undefined };
    return [{ ...entry, ...limits, skipped: own(series.skipped), properties: { ...entry.properties, also } }];
  });
  const adopt = (override: EntryData): EntryData => {
    const { replaces } = override.properties;
    const part = replaces && partOf(replaces);
    if (!replaces || !part) return override;
    const { uid = '' } = part.entry.properties;
    return { ...override, properties: { ...override.properties, uid, replaces: part.moved(replaces) } };
  };
  return { parts: entries, adopt };
}

function partFrom(series: EntryData, { entry, id }: Override): SeriesPart {
  const from = momentIn(series, id).day;
  const day = entry.when.kind === 'once' ? entry.when.day : from;
  const start = inZone({ day, minute: entry.time?.start, zone: entry.time?.zone }, series.time?.zone);
  const { time: given } = entry;
  const end =
    given?.end === undefined
      ? undefined
      : {
          day: day + (given.endDays || Number(given.end < given.start && !given.endZone)),
          minute: given.end,
          zone: given.endZone ?? given.zone,
        };
  const time = timeBetween(start, end && inZone(end, start.zone));
  const shift = start.day - from;
  const later = (time?.start ?? 0) - (series.time?.start ?? 0);
  const moved = ({ day: on, minute }: Moment): Moment => {
    if (minute === undefined) return { day: on + shift, minute };
    const wall = wallOf(on + shift, minute + later);
    return { day: dayOfWall(wall), minute: minuteOfWall(wall) };
  };
  const pattern =
    series.when.kind === 'once'
      ? { when: { ...series.when, day: start.day } }
      : { when: series.when, first: from, shift };
  const properties = { ...entry.properties, uid: `${series.properties.uid ?? ''}/from-${isoDay(from)}` };
  return { from, moved, entry: { ...entry, ...pattern, time, properties } };
}
