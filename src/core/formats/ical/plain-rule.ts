// Most series are weekly or daily. How far such a rule reaches is known without reading it as a pattern.
import { FAR } from '../../schedule/reach';
import { RULE_WEEKDAYS } from '../../syntax/rule';
import { type Day, DAYS_IN_WEEK, existingDay } from '../../time/day';

const WEEKDAY = `(?:${RULE_WEEKDAYS.join('|')})`;
const PARTS = [
  `WKST=${WEEKDAY}`,
  `BYDAY=${WEEKDAY}(?:,${WEEKDAY}){0,6}`,
  String.raw`INTERVAL=[1-9]\d?`,
  String.raw`COUNT=(?:[2-9]|[1-9]\d{1,3})`,
  String.raw`UNTIL=[1-8]\d{7}(?:T(?:[01]\d|2[0-3])[0-5]\d[0-5]\dZ?)?`,
];
const PLAIN_RULE = new RegExp(`^FREQ=(?:DAILY|WEEKLY)(?:;(?:${PARTS.join('|')})){0,${PARTS.length}}$`);
const PART_TWICE = /;([A-Z]+)=.*;\1=/;

/** On another clock, a limit that is nearer to the first day could be before it. */
const LEAST_DAYS = 3;

/** About the last day on which a series can start, and never before. Nothing unless the rule surely is usable and repeats. */
export function lastStartOf(rule: string, first: Day): Day | undefined {
  if (!PLAIN_RULE.test(rule) || PART_TWICE.test(rule)) return undefined;
  const until = /UNTIL=(\d{4})(\d\d)(\d\d)/.exec(rule);
  if (until) {
    const last = existingDay(Number(until[1]), Number(until[2]), Number(until[3]));
    return last !== undefined && last >= first + LEAST_DAYS ? last + 1 : undefined;
  }
  const count = /COUNT=(\d+)/.exec(rule)?.[1];
  const interval = /INTERVAL=(\d+)/.exec(rule)?.[1] ?? 1;
  return count === undefined ? FAR : first + (Number(count) + 1) * Number(interval) * DAYS_IN_WEEK;
}
