import { t } from '../base/l10n';
import { Refusal } from '../base/refusal';
import { type EntryData, type IntervalUnit, LAST_NTH, type MonthDay, type When } from '../syntax/entry';
import { parseRule, RULE_WEEKDAYS } from '../syntax/rule';
import { civil, type Day, weekdayOf } from '../time/day';
import { MONTH_PATTERN, monthNamed, WEEKDAY_PATTERN, weekdayNamed } from '../time/names';
import { NUMBER, numberOf, pattern, type Phrase } from './phrase';

/** What a sentence says about repeating. What it leaves open comes from the first day. */
export interface Repeat {
  readonly every: number;
  readonly unit: IntervalUnit | 'hour' | 'minute';
  readonly weekdays?: readonly number[] | undefined;
  /** With one weekday: which of them in the month; -1 is the last. */
  readonly nths?: readonly number[];
  readonly month?: number | undefined;
  /** A year makes "the third Sunday of June 2027" a single day. */
  readonly year?: number | undefined;
  readonly monthDays?: readonly number[];
  readonly move?: EntryData['move'];
}

const ORDINALS = ['first', 'second', 'third', 'fourth', 'fifth'];
const NTH = `${ORDINALS.join('|')}|last|1st|2nd|3rd|[45]th`;
const AND = '(?:,? and |, ?| ?[&/] ?)';
const EVERY = '(?:every|each)';
const OF_EVERY_MONTH = `(?:of|in) (?:${EVERY}|the) month`;
const WEEKDAYS = `${WEEKDAY_PATTERN}(?:(?:${AND}| ?[-–] ?| (?:to|through) | )${WEEKDAY_PATTERN})*`;
const MONTH_DAY = String.raw`(?:[12]?\d|3[01])(?:st|nd|rd|th)`;

const INTERVAL = pattern(
  `${EVERY} (?:(other|${NUMBER}|${NTH}) )?(day|morning|evening|night|week|fortnight|month|quarter|year|hour|minute|min)s?(?! ${OF_EVERY_MONTH})`,
);
const ADVERB = pattern('daily|nightly|bi-?weekly|weekly|fortnightly|monthly|quarterly|yearly|annually|hourly');
const NTH_WEEKDAY = pattern(
  String.raw`(?:on )?(${EVERY} )?(?:the )?((?:${NTH})(?:${AND}(?:${NTH}))*) (${WEEKDAY_PATTERN})(?: (${OF_EVERY_MONTH})| (?:of|in) (?:${EVERY} )?(${MONTH_PATTERN})(?: (\d{4}))?)?`,
);
const EDGE_OF_MONTH = pattern(
  `(?:on )?(${EVERY} )?(?:the )?(first|last) (day|(?:working|business|week) ?day)( ${OF_EVERY_MONTH})?`,
);
const MONTH_DAYS = pattern(
  `(?:on )?(${EVERY} )?(?:the )?(${MONTH_DAY}(?:${AND}(?:the )?${MONTH_DAY})*)( ${OF_EVERY_MONTH})?(?! (?:of )?${MONTH_PATTERN})`,
);
const WEEKLY = pattern(
  `(?:on )?(?:(${EVERY}) (other )?)?(?:(week ?days?|working days?|workdays?|weekends?)|(${WEEKDAYS}))`,
);
const EXCEPT = 'except|excluding|but not';
const EXCEPT_WEEKDAYS = pattern(`(?:${EXCEPT}) (?:on |for )?(?:(${WEEKDAYS})|weekends?)`);

const UNITS: Readonly<Record<string, readonly [number, Repeat['unit']]>> = {
  da: [1, 'd'],
  mor: [1, 'd'],
  ev: [1, 'd'],
  ni: [1, 'd'],
  we: [1, 'w'],
  bi: [2, 'w'],
  fo: [2, 'w'],
  mon: [1, 'm'],
  qu: [3, 'm'],
  ye: [1, 'y'],
  an: [1, 'y'],
  ho: [1, 'hour'],
  mi: [1, 'minute'],
};

const nthOf = (word: string): number =>
  /^last/i.test(word) ? -1 : ORDINALS.indexOf(word.toLowerCase()) + 1 || parseInt(word);

export function takeRepeat(phrase: Phrase): Repeat | undefined {
  const monthly = takeMonthly(phrase, false);
  const interval = takeInterval(phrase);
  const days = monthly ?? (interval?.unit === 'm' ? takeMonthly(phrase, true) : takeWeekly(phrase, interval));
  const repeat = combined(days, interval);
  return repeat && withoutExcepted(phrase, repeat);
}

function withoutExcepted(phrase: Phrase, repeat: Repeat): Repeat {
  const isDaily = repeat.unit === 'd' && repeat.every === 1;
  const match = isDaily || (repeat.unit === 'w' && repeat.weekdays) ? phrase.takeMatch(EXCEPT_WEEKDAYS) : undefined;
  if (pattern(EXCEPT).test(phrase.open))
    throw new Refusal(t`Quick add can leave out weekdays only; skip single days afterwards, with Delete`);
  if (!match) return repeat;
  const excepted = match[1] ? weekdaysIn(match[1]) : [5, 6];
  const weekdays = (repeat.weekdays ?? [0, 1, 2, 3, 4, 5, 6]).filter((weekday) => !excepted.includes(weekday));
  if (weekdays.length === 0) throw new Refusal(t`This repeat never occurs`);
  return { every: repeat.every, unit: 'w', weekdays };
}

function combined(days: Repeat | undefined, interval: Repeat | undefined): Repeat | undefined {
  if (!days || !interval) return days ?? interval;
  if (days.unit === interval.unit) return { ...days, every: Math.max(days.every, interval.every) };
  if (interval.unit === 'd' && interval.every === 1) return days;
  if (interval.unit === 'hour' || interval.unit === 'minute') return { ...interval, weekdays: days.weekdays };
  throw new Refusal(t`This names two repeats that do not go together`);
}

function takeInterval(phrase: Phrase): Repeat | undefined {
  const match = phrase.takeMatch(INTERVAL) ?? phrase.takeMatch(ADVERB);
  if (!match) return undefined;
  const word = (match[2] ?? match[0]).toLowerCase();
  const [size, unit] = UNITS[word.slice(0, 2)] ?? UNITS[word.slice(0, 3)] ?? [1, 'd'];
  // "every morning" says more than "every day", and only a time can replace that.
  if (/^(?:morning|evening|night)$/.test(word))
    phrase.restore({ start: match.index + match[0].length - word.length, end: match.index + match[0].length });
  const times = match[1] === undefined ? 1 : /other/i.test(match[1]) ? 2 : numberOf(match[1]) || nthOf(match[1]);
  return { every: size * Math.abs(times), unit };
}

/** `implied` says that "every month" stands elsewhere in the sentence. */
function takeMonthly(phrase: Phrase, implied: boolean): Repeat | undefined {
  const find = (regex: RegExp, ...signs: number[]): RegExpExecArray | undefined => {
    const match = regex.exec(phrase.open);
    return match && (implied || signs.some((group) => match[group] !== undefined))
      ? phrase.takeMatch(regex)
      : undefined;
  };
  const nth = find(NTH_WEEKDAY, 1, 4, 5);
  if (nth) {
    const [, , list = '', weekday = '', ofMonth, month, year] = nth;
    if (/^second$/i.test(list) && !ofMonth && !month && !implied)
      phrase.warnings.push(t`Read as the second ${weekday} of each month; for every two weeks, say “every other”`);
    const nths = list.split(new RegExp(AND, 'i')).map(nthOf);
    return {
      every: 1,
      unit: month ? 'y' : 'm',
      nths,
      weekdays: [weekdayNamed(weekday)],
      month: month ? monthNamed(month) : undefined,
      year: year ? Number(year) : undefined,
    };
  }
  const edge = find(EDGE_OF_MONTH, 4);
  if (edge) {
    const isLast = /last/i.test(edge[2] ?? '');
    return {
      every: 1,
      unit: 'm',
      monthDays: [isLast ? 31 : 1],
      move: /^day$/i.test(edge[3] ?? '') ? undefined : isLast ? 'previous' : 'next',
    };
  }
  const dates = INTERVAL.exec(phrase.open)?.[1] === undefined || implied ? find(MONTH_DAYS, 1, 3) : undefined;
  return dates && { every: 1, unit: 'm', monthDays: (dates[2]?.match(/\d+/g) ?? []).map(Number) };
}

function takeWeekly(phrase: Phrase, interval: Repeat | undefined): Repeat | undefined {
  for (const match of phrase.open.matchAll(new RegExp(WEEKLY, 'giu'))) {
    const [, every, other, group, list = ''] = match;
    const isBound =
      phrase.wordsBefore(
        match.index,
        `from|starting|beginning|until|till|through|next|this|by|(?:${EXCEPT})(?: on| for)?`,
      ) !== null;
    const isShortList =
      new RegExp(`^${WEEKDAY_PATTERN}(?:[-–/,]${WEEKDAY_PATTERN})+$`, 'i').test(list) && !/day/i.test(list);
    const repeats =
      every !== undefined ||
      /(?:days|ends)\b/i.test(group ?? list) ||
      isShortList ||
      (interval?.unit === 'w' && !group);
    if (isBound || !repeats) continue;
    phrase.take({ start: match.index, end: match.index + match[0].length });
    return {
      every: other ? 2 : 1,
      unit: 'w',
      weekdays: group ? (/end/i.test(group) ? [5, 6] : [0, 1, 2, 3, 4]) : weekdaysIn(list),
    };
  }
  return undefined;
}

function weekdaysIn(list: string): number[] {
  const found = new Set<number>();
  for (const [, from = '', to] of list.matchAll(
    new RegExp(`(${WEEKDAY_PATTERN})(?:(?: ?[-–] ?| to | through )(${WEEKDAY_PATTERN}))?`, 'gi'),
  )) {
    let weekday = weekdayNamed(from);
    found.add(weekday);
    while (to && weekday !== weekdayNamed(to)) found.add((weekday = (weekday + 1) % 7));
  }
  return [...found].sort();
}

const FREQUENCIES = { d: 'DAILY', w: 'WEEKLY', m: 'MONTHLY', y: 'YEARLY', hour: 'HOURLY', minute: 'MINUTELY' } as const;

/** The simplest pattern that says the repeat. `first` must be a day on which it occurs. */
export function patternOf(repeat: Repeat, first: Day, yearly?: MonthDay): When {
  const { every, unit, weekdays, nths, month, monthDays } = repeat;
  const date = civil(first);
  if (unit === 'hour' || unit === 'minute') return ruleOf(repeat);
  if (nths) {
    if (every > 1 || nths.includes(LAST_NTH)) return ruleOf(repeat);
    return {
      kind: 'nth',
      month,
      nths: [...new Set(nths.map((nth) => (nth < 0 ? LAST_NTH : nth)))].sort(),
      weekday: weekdays?.[0] ?? 0,
    };
  }
  if (every === 1 && unit === 'w') return { kind: 'weekly', weekdays: weekdays ?? [weekdayOf(first)] };
  if ((weekdays ?? monthDays ?? []).length > 1) return ruleOf(repeat);
  if (every === 1 && unit === 'm') return { kind: 'date', date: { month: undefined, day: monthDays?.[0] ?? date.day } };
  if (every === 1 && unit === 'y') return { kind: 'date', date: yearly ?? { month: date.month, day: date.day } };
  if (monthDays && monthDays[0] !== date.day) return ruleOf({ ...repeat, monthDays: [-1] });
  return unit === 'd' && every % 7 === 0
    ? patternOf({ every: every / 7, unit: 'w' }, first)
    : { kind: 'interval', every, unit };
}

function ruleOf({ every, unit, weekdays, nths, month, monthDays }: Repeat): When {
  const days = weekdays?.flatMap((weekday) => (nths ?? ['']).map((nth) => `${nth}${RULE_WEEKDAYS[weekday] ?? ''}`));
  const parts = {
    FREQ: FREQUENCIES[unit],
    INTERVAL: every > 1 ? every : undefined,
    BYMONTH: month,
    BYMONTHDAY: monthDays?.join(),
    BYDAY: days?.join(),
  };
  const text = Object.entries(parts).flatMap(([name, value]) => (value === undefined ? [] : `${name}=${value}`));
  const fail = (message: string): never => {
    throw new Refusal(message);
  };
  return { kind: 'rule', rule: parseRule(text.join(';'), fail) };
}
