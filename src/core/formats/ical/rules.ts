import { t } from '../../base/l10n';
import { Refusal } from '../../base/refusal';
import { LAST_NTH, type When } from '../../syntax/entry';
import { needsTime, parseRule, type Rule, RULE_WEEKDAYS } from '../../syntax/rule';
import { quoted } from '../../syntax/source';
import {
  A_COMMON_YEAR,
  A_LEAP_YEAR,
  civil,
  type Day,
  DAYS_IN_LONGEST_MONTH,
  daysInMonth,
  weekdayOf,
} from '../../time/day';
import { UTC } from '../../time/zone';
import { inZone, parseStamp, stampText } from './stamps';

/** What is wrong is only the rule, so the rest of its event can be read. */
export class UnusableRule extends Refusal {}

/** An RRULE value, forgiving stray spaces and extensions that change nothing. */
export function readRule(value: string, without: readonly string[] = []): Rule {
  const text = /FREQ=/i.test(value) ? value.replace(/[\s\\]/g, '') : fromVCalendar(value);
  const parts = text.toUpperCase().split(';').map(withPlainUntil);
  const scale = parts.find((part) => /^RSCALE=(?!GREGORIAN$)./.test(part));
  if (scale) throw new UnusableRule(t`its rule counts in another calendar than the Gregorian, ${quoted(scale)}`);
  const isKept = (part: string): boolean =>
    !/^(?:X-.*|.*=|INTERVAL=1|RSCALE=GREGORIAN|SKIP=OMIT|COUNT=(?:0|-1)|)$/.test(part) &&
    !without.includes(part.split('=')[0] ?? '');
  return parseRule([...new Set(parts.filter(isKept))].join(';'), (message) => {
    throw new UnusableRule(t`its rule is not valid. ${message}`);
  });
}

/** An UNTIL with an offset, dashes or colons, as RFC 5545 writes it. */
function withPlainUntil(part: string): string {
  const [, written] = /^UNTIL=(\w+[-+:].*)/.exec(part) ?? [];
  if (written === undefined) return part;
  try {
    const stamp = parseStamp(written, { name: 'UNTIL', parameters: {} }, () => undefined);
    return `UNTIL=${stampText(inZone(stamp, stamp.zone && UTC))}`;
  } catch {
    return part;
  }
}

const OLD_FREQUENCIES: Readonly<Record<string, readonly [frequency: string, part: string]>> = {
  D: ['DAILY', 'BYDAY'],
  W: ['WEEKLY', 'BYDAY'],
  MP: ['MONTHLY', 'BYDAY'],
  MD: ['MONTHLY', 'BYMONTHDAY'],
  YM: ['YEARLY', 'BYMONTH'],
  YD: ['YEARLY', 'BYYEARDAY'],
};

/** Enough to list every day of a year from both ends. */
const MAX_OLD_PARTS = 800;

/** vCalendar 1.0 writes `MP1 1+ 2- FR #6`: the first and the last but one Friday of each month, six times. */
function fromVCalendar(value: string): string {
  const [head = '', ...words] = value.trim().toUpperCase().split(/\s+/);
  const [, kind = '', interval = ''] = /^([A-Z]+)(\d+)$/.exec(head) ?? [];
  const [frequency, part] = OLD_FREQUENCIES[kind] ?? [];
  if (!frequency || !part) return value;
  if (words.length > MAX_OLD_PARTS) throw new Refusal(t`its rule is past the limit of ${MAX_OLD_PARTS} parts`);
  const items: string[] = [];
  // With neither a count nor an end, the standard has it occur twice.
  let limit = 'COUNT=2';
  let nths: string[] = [];
  let isAfterWeekday = false;
  for (const word of words) {
    const number = word === 'LD' ? '-1' : word.replace(/^(\d+)([+-])$/, '$2$1');
    if (word.startsWith('#')) limit = limit.startsWith('UNTIL') ? limit : `COUNT=${word.slice(1)}`;
    else if (/^\d{8}/.test(word)) limit = `UNTIL=${word}`;
    else if (RULE_WEEKDAYS.includes(word)) items.push(...(kind === 'MP' ? nths : ['']).map((nth) => nth + word));
    else if (kind === 'MP') nths = [...(isAfterWeekday ? [] : nths), number];
    else if (part !== 'BYDAY') items.push(number);
    isAfterWeekday = RULE_WEEKDAYS.includes(word);
  }
  if (nths.length > 0 && items.length === 0) return value;
  return `FREQ=${frequency};INTERVAL=${interval};${part}=${items.join(',')};${limit}`;
}

/** Every month has this day. Past it, a rule skips the short months where a pattern takes their last day. */
export const LAST_COMMON_DAY = 28;

/** The days that a month has at least and at most. Without a month, any month. */
export const fewestDaysIn = (month: number | undefined): number =>
  month ? daysInMonth(A_COMMON_YEAR, month) : LAST_COMMON_DAY;
const mostDaysIn = (month: number | undefined): number =>
  month ? daysInMonth(A_LEAP_YEAR, month) : DAYS_IN_LONGEST_MONTH;

/** The plain pattern that gives the same days as a rule with no limit, from `first` on. */
export function nativePattern(rule: Rule, first: Day): When | undefined {
  const { frequency, interval: every, weekdays, months, monthDays, positions } = rule;
  if (needsTime(rule) || rule.weeks.length + rule.yearDays.length > 0) return undefined;
  if (frequency === 'DAILY' || frequency === 'WEEKLY')
    return months.length + monthDays.length + positions.length > 0 ? undefined : weekPattern(rule, first);

  const start = civil(first);
  const isYearly = frequency === 'YEARLY';
  const isNarrowed = weekdays.length + monthDays.length > 0;
  if (months.length > (isYearly ? 1 : 0) || (isYearly && isNarrowed && months.length === 0)) return undefined;
  const month = isYearly ? (months[0] ?? start.month) : undefined;
  if (weekdays.length > 0) return every === 1 && monthDays.length === 0 ? nthPattern(rule, month) : undefined;
  if (monthDays.length > 1 || positions.length > 0) return undefined;

  const day = monthDays[0] ?? start.day;
  if (day < -1 || day > fewestDaysIn(month)) return undefined;
  if (every === 1) return { kind: 'date', date: { month, day: day === -1 ? mostDaysIn(month) : day } };
  const beginsOnIt = day === start.day && (month ?? start.month) === start.month;
  return beginsOnIt ? { kind: 'interval', every, unit: isYearly ? 'y' : 'm' } : undefined;
}

function weekPattern({ frequency, interval: every, weekdays: given }: Rule, first: Day): When | undefined {
  if (frequency === 'DAILY' && given.length === 0) return { kind: 'interval', every, unit: 'd' };
  const weekdays = given.length > 0 ? given.map(({ weekday }) => weekday).sort() : [weekdayOf(first)];
  if (every === 1) return { kind: 'weekly', weekdays };
  const isOnFirstOnly = frequency === 'WEEKLY' && weekdays.every((weekday) => weekday === weekdayOf(first));
  return isOnFirstOnly ? { kind: 'interval', every, unit: 'w' } : undefined;
}

function nthPattern({ weekdays, positions }: Rule, month: number | undefined): When | undefined {
  const [{ weekday, nth } = { weekday: 0, nth: 0 }] = weekdays;
  // Outlook writes BYDAY=FR;BYSETPOS=-1 for BYDAY=-1FR.
  if (positions.length > 0 && (weekdays.length > 1 || nth !== 0)) return undefined;
  const nths = positions.length > 0 ? positions : weekdays.map((each) => each.nth);
  const fits = (each: number): boolean => each === -1 || (each > 0 && each < LAST_NTH);
  if (!nths.every(fits) || weekdays.some((each) => each.weekday !== weekday)) return undefined;
  return { kind: 'nth', month, weekday, nths: nths.map((each) => (each === -1 ? LAST_NTH : each)).sort() };
}
