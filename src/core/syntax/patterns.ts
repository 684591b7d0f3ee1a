import { t } from '../base/l10n';
import { DAYS_IN_WEEK, weekdayOnOrAfter, weekdayOnOrBefore } from '../time/day';
import { MONTH_PATTERN, monthNamed, WEEKDAY_PATTERN, weekdayNamed } from '../time/names';
import { readDate, readMonthlyDate } from './dates';
import { type IntervalUnit, LAST_NTH, type When } from './entry';
import { parseRule } from './rule';
import type { Scanner } from './scanner';
import { quoted } from './source';

/** The kinds that are written with `!`. */
type PatternKind = Exclude<When['kind'], 'undated' | 'once' | 'birthday' | 'date'>;

const LONGEST_INTERVAL = 99_999;
const WEEKDAY = `${WEEKDAY_PATTERN}(?![a-z])`;

/** Regular expression sources for what follows `!`, shared with the TextMate grammar. */
export const PATTERN_SOURCES = {
  // A suffix starts at a sign that follows no = or comma.
  rule: String.raw`RRULE:((?:[=,][+-]?|[^ \\+\-<>=,])*)`,
  easter: '(orthodox)?easter(?![a-z])',
  interval: String.raw`(\d+)([dwmy])(?![a-z])`,
  nth: String.raw`(\?|${MONTH_PATTERN})(\d+(?:,\d+){0,9})(${WEEKDAY})`,
  near: `(${WEEKDAY})([<>]=)`,
  weekly: `${WEEKDAY}(?:(?:, ?|[-–])${WEEKDAY}){0,20}`,
} as const satisfies Record<PatternKind, string>;

const sticky = (source: string): RegExp => new RegExp(`!${source}`, 'iy');

type Fail = (message: string) => never;

interface PatternReader {
  readonly pattern: RegExp;
  readonly read: (scanner: Scanner, match: RegExpExecArray, fail: Fail) => When;
}

/** Tried in this order: `!Sat>=11/12` begins like `!Sat`. */
const READERS: Readonly<Record<PatternKind, PatternReader>> = {
  near: { pattern: sticky(PATTERN_SOURCES.near), read: readNear },
  weekly: {
    pattern: sticky(PATTERN_SOURCES.weekly),
    read: (_, [text]) => ({ kind: 'weekly', weekdays: weekdaysOf(text.slice(1)) }),
  },
  nth: { pattern: sticky(PATTERN_SOURCES.nth), read: readNth },
  interval: { pattern: sticky(PATTERN_SOURCES.interval), read: readInterval },
  easter: {
    pattern: sticky(PATTERN_SOURCES.easter),
    read: (_, [, orthodox]) => ({ kind: 'easter', orthodox: orthodox !== undefined }),
  },
  rule: {
    pattern: sticky(PATTERN_SOURCES.rule),
    read: (_, [, text = ''], fail) => ({ kind: 'rule', rule: parseRule(text, fail) }),
  },
};
const READERS_IN_ORDER = Object.values(READERS);

/** Reads a repeat that begins with `!`. */
export function readPattern(scanner: Scanner): When {
  const start = scanner.at;
  for (const { pattern, read } of READERS_IN_ORDER) {
    const match = scanner.take(pattern, 'pattern');
    if (match) return read(scanner, match, (message) => scanner.fail(scanner.since(start), message));
  }
  const { word } = scanner;
  const examples = '!Mon,Wed, !Mon-Fri, !2w, !Jun3Sun, !?1Mon, !Sat>=11/12, !Easter or !RRULE:…';
  return scanner.fail(word, t`${quoted(scanner.slice(word))} is not a repeat; these are: ${examples}`);
}

function weekdaysOf(list: string): number[] {
  const found = new Set<number>();
  for (const item of list.split(/, ?/)) {
    const ends = item.split(/[-–]/).map(weekdayNamed);
    let weekday = ends[0] ?? 0;
    found.add(weekday);
    for (const end of ends) {
      while (weekday !== end) {
        weekday = (weekday + 1) % DAYS_IN_WEEK;
        found.add(weekday);
      }
    }
  }
  return [...found].sort();
}

function readNth(_: Scanner, [, month = '', list = '', weekday = '']: RegExpExecArray, fail: Fail): When {
  const nths = [...new Set(list.split(',').map(Number))].sort();
  const wrong = nths.find((nth) => nth < 1 || nth > LAST_NTH);
  if (wrong !== undefined) fail(t`A month has no week ${wrong}: write 1 to 4, or 5 for the last`);
  return { kind: 'nth', month: month === '?' ? undefined : monthNamed(month), nths, weekday: weekdayNamed(weekday) };
}

function readInterval(_: Scanner, [, digits = '', unit = '']: RegExpExecArray, fail: Fail): When {
  const every = Number(digits);
  if (every < 1 || every > LONGEST_INTERVAL) fail(t`An interval runs from 1 to 99999`);
  return { kind: 'interval', every, unit: unit.toLowerCase() as IntervalUnit };
}

function readNear(scanner: Scanner, [, name = '', sign]: RegExpExecArray, fail: Fail): When {
  const weekday = weekdayNamed(name);
  const side = sign === '>=' ? '>=' : '<=';
  const monthly = readMonthlyDate(scanner);
  if (monthly) return { kind: 'near', weekday, side, date: monthly };
  const { written, day } = readDate(scanner) ?? fail(t`${side} needs a date, such as 11/12 or ?/15`);
  if (day === undefined) return { kind: 'near', weekday, side, date: { month: written.month, day: written.day } };
  return { kind: 'once', day: (side === '>=' ? weekdayOnOrAfter : weekdayOnOrBefore)(day, weekday) };
}
