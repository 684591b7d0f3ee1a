import { t } from '../base/l10n';
import { Refusal } from '../base/refusal';
import type { EntryData, IntervalUnit } from '../syntax/entry';
import { DAYS_IN_LONGEST_MONTH, DAYS_IN_WEEK, SATURDAY, SUNDAY, WEEKDAYS } from '../time/day';
import { MONTH_PATTERN, monthNamed, WEEKDAY_PATTERN, weekdayNamed } from '../time/names';
import { NUMBER, numberOf, pattern, type Phrase, spanOf } from './phrase';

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

const WEEKEND = [SATURDAY, SUNDAY];
const WORKING_DAYS = WEEKDAYS.filter((weekday) => !WEEKEND.includes(weekday));
const MONTHS_IN_QUARTER = 3;

const ORDINALS = ['first', 'second', 'third', 'fourth', 'fifth'];
const NTH = `${ORDINALS.join('|')}|last|1st|2nd|3rd|[45]th`;
const AND = '(?:,? and |, ?| ?[&/] ?)';
const EVERY = '(?:every|each)';
const OF_EVERY_MONTH = `(?:of|in) (?:${EVERY}|the) month`;
const WEEKDAY_LIST = `${WEEKDAY_PATTERN}(?:(?:${AND}| ?[-–] ?| (?:to|through) | )${WEEKDAY_PATTERN})*`;
const MONTH_DAY = String.raw`(?:[12]?\d|3[01])(?:st|nd|rd|th)`;

const INTERVAL = pattern(
  `${EVERY} (?:(?<times>other|${NUMBER}|${NTH}) )?(?<unit>day|morning|evening|night|week|fortnight|month|quarter|year|hour|minute|min)s?(?! ${OF_EVERY_MONTH})`,
);
const ADVERB = pattern('daily|nightly|bi-?weekly|weekly|fortnightly|monthly|quarterly|yearly|annually|hourly');
const NTH_WEEKDAY = pattern(
  String.raw`(?:on )?(?<every>${EVERY} )?(?:the )?(?<list>(?:${NTH})(?:${AND}(?:${NTH}))*) (?<weekday>${WEEKDAY_PATTERN})(?: (?<ofMonth>${OF_EVERY_MONTH})| (?:of|in) (?:${EVERY} )?(?<month>${MONTH_PATTERN})(?: (?<year>\d{4}))?)?`,
);
const EDGE_OF_MONTH = pattern(
  `(?:on )?(?:${EVERY} )?(?:the )?(?<edge>first|last) (?<day>day|(?:working|business|week) ?day)(?<ofMonth> ${OF_EVERY_MONTH})?`,
);
const MONTH_DAYS = pattern(
  `(?:on )?(?<every>${EVERY} )?(?:the )?(?<list>${MONTH_DAY}(?:${AND}(?:the )?${MONTH_DAY})*)(?<ofMonth> ${OF_EVERY_MONTH})?(?! (?:of )?${MONTH_PATTERN})`,
);
const WEEKLY = pattern(
  `(?:on )?(?:(?<every>${EVERY}) (?<other>other )?)?(?:(?<group>week ?days?|working days?|workdays?|weekends?)|(?<list>${WEEKDAY_LIST}))`,
);
const WEEKDAY_RANGE = new RegExp(
  `(?<from>${WEEKDAY_PATTERN})(?:(?: ?[-–] ?| to | through )(?<to>${WEEKDAY_PATTERN}))?`,
  'gi',
);
const EXCEPT = 'except|excluding|but not';
const EXCEPT_WEEKDAYS = pattern(`(?:${EXCEPT}) (?:on |for )?(?:(?<list>${WEEKDAY_LIST})|weekends?)`);

/** By the first letters of a word. */
const UNITS: Readonly<Record<string, readonly [number, Repeat['unit']]>> = {
  da: [1, 'd'],
  mor: [1, 'd'],
  ev: [1, 'd'],
  ni: [1, 'd'],
  we: [1, 'w'],
  bi: [2, 'w'],
  fo: [2, 'w'],
  mon: [1, 'm'],
  qu: [MONTHS_IN_QUARTER, 'm'],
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
  const list = match.groups?.list;
  const excepted = list ? weekdaysIn(list) : WEEKEND;
  const weekdays = (repeat.weekdays ?? WEEKDAYS).filter((weekday) => !excepted.includes(weekday));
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
  const word = (match.groups?.unit ?? match[0]).toLowerCase();
  const [size, unit] = Object.entries(UNITS).find(([start]) => word.startsWith(start))?.[1] ?? [1, 'd'];
  // "every morning" says more than "every day", and only a time can replace that.
  const { end } = spanOf(match);
  if (/^(?:morning|evening|night)$/.test(word)) phrase.restore({ start: end - word.length, end });
  return { every: size * timesOf(match.groups?.times), unit };
}

/** The "other", "3" or "third" after "every". */
function timesOf(word: string | undefined): number {
  if (word === undefined) return 1;
  if (/other/i.test(word)) return 2;
  return Math.abs(numberOf(word) || nthOf(word));
}

type Groups = Readonly<Record<string, string | undefined>>;

/** `implied` says that "every month" stands elsewhere in the sentence. */
function takeMonthly(phrase: Phrase, implied: boolean): Repeat | undefined {
  // `signs` name the groups that show a repeat to be meant.
  const take = (regex: RegExp, ...signs: string[]): Groups | undefined => {
    const groups = regex.exec(phrase.open)?.groups;
    const isMeant = implied || signs.some((name) => groups?.[name] !== undefined);
    return isMeant ? phrase.takeMatch(regex)?.groups : undefined;
  };
  const nth = take(NTH_WEEKDAY, 'every', 'ofMonth', 'month');
  if (nth) {
    const { list = '', weekday = '', ofMonth, month } = nth;
    if (/^second$/i.test(list) && !ofMonth && !month && !implied)
      phrase.warnings.push(t`Read as the second ${weekday} of each month; for every two weeks, say “every other”`);
    return onNthWeekdays(nth);
  }
  const edge = take(EDGE_OF_MONTH, 'ofMonth');
  if (edge) return onEdgeOfMonth(edge);
  // In "every 3rd day" the number is no day of the month.
  if (!implied && INTERVAL.exec(phrase.open)?.groups?.times !== undefined) return undefined;
  const dates = take(MONTH_DAYS, 'every', 'ofMonth');
  return dates && { every: 1, unit: 'm', monthDays: (dates.list?.match(/\d+/g) ?? []).map(Number) };
}

const onNthWeekdays = ({ list = '', weekday = '', month, year }: Groups): Repeat => ({
  every: 1,
  unit: month ? 'y' : 'm',
  nths: list.split(new RegExp(AND, 'i')).map(nthOf),
  weekdays: [weekdayNamed(weekday)],
  month: month ? monthNamed(month) : undefined,
  year: year ? Number(year) : undefined,
});

function onEdgeOfMonth({ edge = '', day = '' }: Groups): Repeat {
  const isLast = /last/i.test(edge);
  const isAnyDay = /^day$/i.test(day);
  const inwards = isLast ? 'previous' : 'next';
  return { every: 1, unit: 'm', monthDays: [isLast ? DAYS_IN_LONGEST_MONTH : 1], move: isAnyDay ? undefined : inwards };
}

function takeWeekly(phrase: Phrase, interval: Repeat | undefined): Repeat | undefined {
  for (const match of phrase.open.matchAll(new RegExp(WEEKLY, 'giu'))) {
    const { every, other, group, list = '' } = match.groups ?? {};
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
    phrase.take(spanOf(match));
    return { every: other ? 2 : 1, unit: 'w', weekdays: group ? weekdaysOfGroup(group) : weekdaysIn(list) };
  }
  return undefined;
}

const weekdaysOfGroup = (group: string): readonly number[] => (/end/i.test(group) ? WEEKEND : WORKING_DAYS);

function weekdaysIn(list: string): number[] {
  const found = new Set<number>();
  for (const { groups } of list.matchAll(WEEKDAY_RANGE)) {
    const { from = '', to } = groups ?? {};
    let weekday = weekdayNamed(from);
    found.add(weekday);
    while (to && weekday !== weekdayNamed(to)) {
      weekday = (weekday + 1) % DAYS_IN_WEEK;
      found.add(weekday);
    }
  }
  return [...found].sort();
}
