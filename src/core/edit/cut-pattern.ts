// The bounds that end a pattern at a cut, or start it there.
import { take } from '../schedule/occurrences';
import { daysThrough } from '../schedule/pattern-days';
import type { Piece } from '../schedule/pieces';
import { patternStarts, type Start, timeOfExtra } from '../schedule/starts';
import { hasCounts, hasEmptyBrackets, showsAge, titleWithoutBirthday } from '../schedule/titles';
import type { EntryData, ExtraOccurrence } from '../syntax/entry';
import { ALL_DAYS, civil } from '../time/day';
import { type Wall, wallOf } from '../time/wall';
import { startingAt } from './retime';
import { hasRuleTimes, ruleOf, withRuleParts, withUntil } from './rule-parts';
import { onDay } from './series-pieces';
import { dayOfMonthOf, intervalStart } from './shift-pattern';

export const patternWall = ({ patternDay, minute = 0 }: Start): Wall => wallOf(patternDay, minute);

/** The pattern before `next`, or through `straddling` if that has an occurrence before the cut. */
export function endedBefore(data: EntryData, cut: Piece, next: Start, straddling: Start | undefined): EntryData {
  if (isWithinOnlySpan(data, cut)) return { ...data, extraDays: cut.day - cut.start.day - 1 };
  if (data.when.kind === 'once') return data;
  const uncounted = { ...data, count: undefined };
  const byDay = { ...uncounted, last: straddling?.patternDay ?? next.patternDay - 1 };
  if (!hasRuleTimes(data)) return byDay;
  const [firstOfDay] = take(patternStarts(data, onDay(next.patternDay)), 1);
  if (!straddling && firstOfDay?.minute === next.minute) return byDay;
  const lastWall = straddling ? patternWall(straddling) : patternWall(next) - 1;
  return withUntil(withRuleParts(uncounted, { COUNT: undefined }), lastWall);
}

/** The cut is inside the timed span of a single entry, which can simply become shorter. */
function isWithinOnlySpan({ when, properties }: EntryData, { start, day }: Piece): boolean {
  return when.kind === 'once' && !properties.also && start.time !== undefined && day > start.day;
}

const UNMOVED = { shift: 0, move: undefined, skipsHolidays: false } as const;
const UNBOUNDED = { first: undefined, last: undefined, count: undefined } as const;

function restOfSpan(data: EntryData, { day, lastDay }: Piece): EntryData {
  // A bare date names the span by its first day, and an age is counted on that day.
  const needsFirstDay = showsAge(data) || [...data.skipped, ...data.doneOn].some(({ minute }) => minute === undefined);
  if (needsFirstDay) return data;
  return { ...data, ...UNBOUNDED, ...UNMOVED, when: { kind: 'once', day }, extraDays: lastDay - day };
}

/** An extra date in the place of the pattern. */
export function asSingle(data: EntryData, extra: ExtraOccurrence): EntryData {
  const origin = data.when.kind === 'birthday' ? data.when.born : data.first;
  const keepsOrigin = showsAge(data) && origin !== undefined && origin <= extra.day;
  const first = keepsOrigin ? origin : undefined;
  const when = { kind: 'once', day: extra.day } as const;
  const title = titleWithoutBirthday(data);
  const through = data.when.kind === 'date' ? data.when.through : undefined;
  const extraDays = through ? daysThrough(extra.day, through) : data.extraDays;
  return { ...data, ...UNBOUNDED, ...UNMOVED, when, first, title, extraDays, time: timeOfExtra(data, extra) };
}

/** The pattern from one of its starts on, or from as little before it as it allows. */
export function startedAt(data: EntryData, cut: Piece, start: Start): EntryData {
  if (isWithinOnlySpan(data, cut)) return restOfSpan(data, cut);
  if (data.when.kind === 'once') return data;
  const counted = showsAge(data) ? asBirthday(data) : data;
  // Only `\s` says where the ages count from, so it stays and the earlier occurrences are skipped.
  if (!counted) return data;
  const dayOfMonth = dayOfMonthOf(counted, start.patternDay);
  const early = dayOfMonth === undefined ? undefined : intervalStart(counted.when, start.patternDay, dayOfMonth);
  const first = early?.first ?? start.patternDay;
  const time = data.time && startingAt(data.time, start.minute ?? data.time.start);
  const count = countFrom(data, wallOf(first, start.minute ?? 0));
  const started = withRuleParts({ ...counted, first, time, count }, { COUNT: undefined });
  // With nothing to count from, [age] was shown as it is written. The new `\s` must not fill it in.
  const gainsAge = showsAge(started) && !showsAge(data);
  return gainsAge && !hasCounts(data.title) ? { ...started, literal: true } : started;
}

function countFrom(data: EntryData, wall: Wall): number | undefined {
  let left = Math.min(data.count ?? Infinity, ruleOf(data)?.count ?? Infinity);
  if (left === Infinity) return undefined;
  for (const start of patternStarts(data, ALL_DAYS)) {
    if (patternWall(start) >= wall) break;
    left--;
  }
  return left;
}

/** `\b` keeps the year that ages count from apart from `\s`. It fits a pattern of one date in every year. */
function asBirthday(data: EntryData): EntryData | undefined {
  const { when } = data;
  if (when.kind === 'birthday') return data;
  const [first] = take(patternStarts(data, ALL_DAYS), 1);
  if (!first || hasEmptyBrackets(data.title)) return undefined;
  const isYearly = when.kind === 'interval' && when.unit === 'y' && when.every === 1;
  const isDate = when.kind === 'date' && when.date.month !== undefined && !when.through;
  const startsOnDate = civil(first.day).day === dayOfMonthOf(data, first.day);
  const keepsExtraAges = first.day === data.first || !data.properties.also;
  const fits = (isYearly || isDate) && startsOnDate && keepsExtraAges;
  return fits ? { ...data, when: { kind: 'birthday', born: first.day } } : undefined;
}
