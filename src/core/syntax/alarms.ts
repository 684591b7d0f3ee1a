import { t } from '../base/l10n';
import { MINUTES_IN_DAY } from '../time/wall';
import { readMoment } from './dates';
import type { AlarmSpec } from './entry';
import type { Scanner } from './scanner';

/** When an alarm rings that names only a day. */
export const MORNING_ALARM_MINUTE = 9 * 60;

const LONGEST_LEAD = 3660 * MINUTES_IN_DAY;
const OFF = /off *\)/iy;
const LEAD = /(?:(end)(?: *([+-]) *|(?= *[,)]))|([+-]?))((?:\d+ ?(?:[wdh]|min|m)){0,4}\d*)/iy;
const SEPARATOR = / *([,)])/y;
const UNIT_MINUTES: Readonly<Record<string, number>> = { w: 7 * MINUTES_IN_DAY, d: MINUTES_IN_DAY, h: 60 };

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
  do {
    scanner.skipSpaces();
    alarms.push(scanner.next === '@' ? readFixed(scanner) : (readLead(scanner) ?? fail()));
  } while ((scanner.take(SEPARATOR, 'code') ?? fail())[1] === ',');
  return alarms;
}

function readFixed(scanner: Scanner): AlarmSpec {
  scanner.advance(1, 'code');
  const { day, minute = MORNING_ALARM_MINUTE } = readMoment(scanner, t`An alarm with @`);
  return { kind: 'fixed', day, minute };
}

function readLead(scanner: Scanner): AlarmSpec | undefined {
  const start = scanner.at;
  const [, end, endSign, sign, length = ''] = scanner.take(LEAD, 'code') ?? [];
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
