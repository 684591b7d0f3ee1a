import { t } from '../base/l10n';
import { DAYS_IN_LEAP_YEAR, DAYS_IN_WEEK } from '../time/day';
import { MINUTES_IN_DAY, MINUTES_IN_HOUR } from '../time/wall';
import { readMoment } from './dates';
import type { AlarmSpec } from './entry';
import type { Scanner } from './scanner';

const MORNING_ALARM_HOUR = 9;
/** When an alarm rings that names only a day. */
export const MORNING_ALARM_MINUTE = MORNING_ALARM_HOUR * MINUTES_IN_HOUR;

const LONGEST_LEAD_YEARS = 10;
const LONGEST_LEAD = LONGEST_LEAD_YEARS * DAYS_IN_LEAP_YEAR * MINUTES_IN_DAY;
const OFF = /off *\)/iy;
const LEAD =
  /(?:(?<end>end)(?: *(?<endSign>[+-]) *|(?= *[,)]))|(?<sign>[+-]?))(?<length>(?:\d+ ?(?:[wdh]|min|m)){0,4}\d*)/iy;
const SEPARATOR = / *[,)]/y;
const UNIT_MINUTES: Readonly<Record<string, number>> = {
  w: DAYS_IN_WEEK * MINUTES_IN_DAY,
  d: MINUTES_IN_DAY,
  h: MINUTES_IN_HOUR,
};

/** Reads the list after `\(`, with its closing bracket. */
export function readAlarms(scanner: Scanner): AlarmSpec[] {
  const start = scanner.at - 2;
  const fail = (): never => {
    const span = { start, end: scanner.text.indexOf(')', start) + 1 || scanner.text.length };
    return scanner.fail(
      span,
      t`Alarms are written as \\(20), \\(1d,2h,15), \\(-5), \\(end-10), \\(@2027-03-01T09:00) or \\(off)`,
    );
  };
  scanner.skipSpaces();
  if (scanner.take(OFF, 'code')) return [];
  const alarms: AlarmSpec[] = [];
  for (;;) {
    scanner.skipSpaces();
    alarms.push(scanner.next === '@' ? readFixed(scanner) : (readLead(scanner) ?? fail()));
    const [separator] = scanner.take(SEPARATOR, 'code') ?? fail();
    if (separator.endsWith(')')) return alarms;
  }
}

function readFixed(scanner: Scanner): AlarmSpec {
  scanner.advance(1, 'code');
  const { day, minute = MORNING_ALARM_MINUTE } = readMoment(scanner, t`An alarm with @`);
  return { kind: 'fixed', day, minute };
}

function readLead(scanner: Scanner): AlarmSpec | undefined {
  const start = scanner.at;
  const { end, endSign, sign, length = '' } = scanner.take(LEAD, 'code')?.groups ?? {};
  if (!length && (!end || endSign)) return undefined;
  let minutes = 0;
  let inDays = length !== '';
  for (const [, digits, letter = ''] of length.toLowerCase().matchAll(/(\d+) ?([a-z]?)/g)) {
    minutes += Number(digits) * (UNIT_MINUTES[letter] ?? 1);
    inDays &&= letter === 'w' || letter === 'd';
  }
  if (minutes > LONGEST_LEAD) scanner.fail(scanner.since(start), t`An alarm is ten years from its entry at most`);
  const size = inDays ? minutes / MINUTES_IN_DAY : minutes;
  const after = end ? endSign === '+' : sign === '-';
  return {
    kind: 'lead',
    edge: end ? 'end' : 'start',
    amount: after ? 0 - size : size,
    unit: inDays ? 'day' : 'minute',
  };
}
