import { t } from '../../base/l10n';
import { Refusal } from '../../base/refusal';
import { firstThat } from '../../base/search';
import { take } from '../../schedule/occurrences';
import { ruleStarts } from '../../schedule/rule-starts';
import { patternStarts } from '../../schedule/starts';
import { blankEntry, floatingTime, type Moment } from '../../syntax/entry';
import { dayOf } from '../../time/day';
import { type Instant, MINUTES_IN_HOUR, wallOf } from '../../time/wall';
import { Zone } from '../../time/zone';
import { type Component, lineNamed, linesNamed } from '../common/content-lines';
import { nativePattern, readRule } from './rules';
import { parseStamp, wallOfStamp } from './stamps';

export interface OffsetChange {
  readonly at: Instant;
  readonly from: number;
  readonly to: number;
}

export interface Definition {
  readonly zone: Zone;
  /** In order. */
  readonly changes: readonly OffsetChange[];
}

/** Outlook begins its rules in 1601. Clocks were not changed before this stretch, and nobody knows after it. */
const FROM_YEAR = 1900;
const UNTIL_YEAR = 2200;
const YEARS = { from: dayOf(FROM_YEAR, 1, 1), until: dayOf(UNTIL_YEAR, 1, 1) };
const MOST_CHANGES = 1000;
/** Each is expanded over three centuries. */
const MOST_RULES = 200;

function offsetOf(observance: Component, name: string): number {
  const text = lineNamed(observance, name)?.value.trim() ?? '';
  const offset = /^(?<sign>[+-]?)(?<hours>\d\d):?(?<minutes>\d\d)/.exec(text)?.groups;
  if (!offset) throw new Refusal(t`its time zone has no valid ${name}`);
  const size = Number(offset.hours) * MINUTES_IN_HOUR + Number(offset.minutes);
  return offset.sign === '-' ? 0 - size : size;
}

function changesOf(observance: Component, isAlone: boolean): OffsetChange[] {
  // Outlook for Mac gives a zone that never changes no offset to change from.
  const isConstant = isAlone && !lineNamed(observance, 'TZOFFSETFROM');
  const from = offsetOf(observance, isConstant ? 'TZOFFSETTO' : 'TZOFFSETFROM');
  const to = offsetOf(observance, 'TZOFFSETTO');
  const stamps = linesNamed(observance, 'DTSTART', 'RDATE').flatMap((line) =>
    line.value.split(',').map((text) => parseStamp(text, line, () => undefined)),
  );
  const [first] = stamps;
  if (!first) return [];
  const time = { ...floatingTime(first.minute ?? 0), zone: new Zone('', () => from) };
  const repeated = linesNamed(observance, 'RRULE').flatMap(({ value }): Moment[] => {
    const rule = readRule(value);
    const isEndless = rule.until === undefined && rule.count === undefined;
    const when = isEndless ? nativePattern(rule, first.day) : undefined;
    // The usual “last Sunday of March” needs no library.
    if (when?.kind === 'nth')
      return take(patternStarts({ ...blankEntry(), when, time, first: first.day }, YEARS), MOST_CHANGES);
    return take(ruleStarts(rule, first.day, time, rule.count ?? Infinity, YEARS), MOST_CHANGES);
  });
  const walls = [...stamps.map(wallOfStamp), ...repeated.map(({ day, minute = 0 }) => wallOf(day, minute))];
  return walls.map((wall) => ({ at: wall - from, from, to }));
}

/** The clock that a VTIMEZONE describes. */
export function readDefinition(component: Component): Definition | undefined {
  const rules = component.children.flatMap((observance) => linesNamed(observance, 'RRULE'));
  if (rules.length > MOST_RULES) throw new Refusal(t`its time zone has more than the limit of ${MOST_RULES} rules`);
  const isAlone = component.children.length === 1;
  const changes = component.children
    .flatMap((observance) => changesOf(observance, isAlone))
    .sort((a, b) => a.at - b.at);
  const [first] = changes;
  if (!first) return undefined;
  const lookUp = (instant: Instant): number =>
    changes[firstThat(0, changes.length, (index) => (changes[index]?.at ?? 0) > instant) - 1]?.to ?? first.from;
  return { zone: new Zone('', lookUp), changes };
}
