// Times of day when a series moves.
import { t } from '../base/l10n';
import { Refusal } from '../base/refusal';
import { take } from '../schedule/occurrences';
import { lengthOf, patternStarts, type Start, timeOfExtra } from '../schedule/starts';
import type { EntryData, ExtraOccurrence, TimeOfDay } from '../syntax/entry';
import { ALL_DAYS, type Day, modulo } from '../time/day';
import { MINUTES_IN_DAY, MINUTES_IN_HOUR } from '../time/wall';
import { hasRuleTimes, listPart, ruleOf, untilOf, withRuleParts, withUntil, withUntilAsLast } from './rule-parts';

/** So many starts of a rule with hours are compared before its new times are trusted. */
const COMPARED_STARTS = 500;

/** The time of the occurrence that is dragged, before and after. `undefined` is all day. */
export interface TimeChange {
  readonly from: TimeOfDay | undefined;
  readonly to: TimeOfDay | undefined;
}

export interface Retimed {
  readonly time: TimeOfDay | undefined;
  /** The midnights that it has crossed. */
  readonly days: number;
}

/** The same length from another start. */
export function startingAt(time: TimeOfDay, start: number): TimeOfDay {
  if (start === time.start) return time;
  if (time.end === undefined) return { ...time, start };
  const length = lengthOf(time);
  const end = start + length;
  const needsDays = time.endZone !== undefined || length >= MINUTES_IN_DAY;
  const endDays = needsDays ? Math.max(0, Math.floor(end / MINUTES_IN_DAY)) : 0;
  return { ...time, start, end: modulo(end, MINUTES_IN_DAY), endDays };
}

/** A rule with hours gives each occurrence its own start. */
export const timeOfStart = ({ time, minute }: Start): TimeOfDay | undefined =>
  time && startingAt(time, minute ?? time.start);

const isAsLong = (a: TimeOfDay, b: TimeOfDay): boolean => lengthOf(a) === lengthOf(b) && a.endZone === b.endZone;

function isSameTime(a: TimeOfDay | undefined, b: TimeOfDay | undefined): boolean {
  if (!a || !b) return a === b;
  return a.start === b.start && a.zone === b.zone && isAsLong(a, b);
}

/** Each time of a series moves as far as the dragged one. Those that were as long as that take its new length. */
export function retimed(time: TimeOfDay | undefined, { from, to }: TimeChange): Retimed {
  if (!to) return { time: from ? undefined : time, days: 0 };
  if (!from) return { time: time ?? to, days: 0 };
  if (!time) return { time, days: 0 };
  const start = time.start + to.start - from.start;
  const resized = isAsLong(time, from) ? { ...to, zone: time.zone } : time;
  return { time: startingAt(resized, modulo(start, MINUTES_IN_DAY)), days: Math.floor(start / MINUTES_IN_DAY) };
}

/** An `&\also` of `data` at a time, which leaves out what `written` left out as long as the entry still supplies it. */
export function extraAt(
  data: EntryData,
  day: Day,
  time: TimeOfDay | undefined,
  written: TimeOfDay | undefined,
): ExtraOccurrence {
  if (!time) return { day, time };
  const zone = time.zone === data.time?.zone ? written?.zone : time.zone;
  const spellings: (TimeOfDay | undefined)[] = [];
  if (!written) spellings.push(undefined);
  if (written?.end === undefined) spellings.push({ ...time, zone, end: undefined, endDays: 0, endZone: undefined });
  if (!time.endZone) spellings.push({ ...time, zone });
  const extras = spellings.map((spelling) => ({ day, time: spelling }));
  const fitting = extras.find((extra) => isSameTime(timeOfExtra(data, extra), time));
  return fitting ?? { day, time: { ...time, end: time.end ?? time.start } };
}

/** The pattern at another time of day, on the same days. */
export function withTime(data: EntryData, { time, days }: Retimed, anchor: Day): EntryData {
  if (time?.start === data.time?.start) return { ...data, time };
  if (!hasRuleTimes(data)) {
    const endsWithinDay = ruleOf(data)?.until?.minute !== undefined;
    return { ...(endsWithinDay ? withUntilAsLast(data) : data), time };
  }
  const moved = time && days === 0 ? withRuleTime(data, time) : undefined;
  const samples = [data.first ?? anchor, anchor];
  if (moved && samples.every((day) => keepsStep(data, moved, day))) return moved;
  throw new Refusal(
    t`The times of this series come from its rule, which cannot take them across midnight or to all day. Move one occurrence, or edit the rule.`,
  );
}

function withRuleTime(data: EntryData, time: TimeOfDay): EntryData | undefined {
  const { hours = [], minutes = [] } = ruleOf(data) ?? {};
  const oldStart = data.time?.start ?? 0;
  const later = time.start - oldStart;
  const pastHour = minutes[0] ?? oldStart % MINUTES_IN_HOUR;
  const newHours = hours.map((hour) => hour + Math.floor((pastHour + later) / MINUTES_IN_HOUR));
  if (newHours.some((hour) => hour < 0 || hour * MINUTES_IN_HOUR >= MINUTES_IN_DAY)) return undefined;
  const newMinutes = minutes.map((minute) => modulo(minute + later, MINUTES_IN_HOUR));
  const moved = withRuleParts({ ...data, time }, { BYHOUR: listPart(newHours), BYMINUTE: listPart(newMinutes) });
  const until = untilOf(data);
  return until === undefined ? moved : withUntil(moved, until + later);
}

/** Whether the starts from a day on are all as much later as the entry's time, each on its old day. */
function keepsStep(old: EntryData, moved: EntryData, from: Day): boolean {
  const fromOwnTime = (data: EntryData): string => {
    const starts = take(patternStarts(data, { from, until: ALL_DAYS.until }), COMPARED_STARTS);
    return starts.map(({ day, minute = 0 }) => `${day} ${minute - (data.time?.start ?? 0)}`).join();
  };
  return fromOwnTime(old) === fromOwnTime(moved);
}
