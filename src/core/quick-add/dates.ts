import type { ParsedComponents, ParsedResult } from 'chrono-node';
import { casual } from 'chrono-node/en';
import { t } from '../base/l10n';
import { Refusal } from '../base/refusal';
import { type DateText, matchDate } from '../syntax/date-shapes';
import { readDate } from '../syntax/dates';
import type { MonthDay } from '../syntax/entry';
import { faultOr, LineFault, Scanner } from '../syntax/scanner';
import type { FileSettings } from '../syntax/settings';
import type { Span } from '../syntax/source';
import {
  A_LEAP_YEAR,
  civil,
  clampedDay,
  type Day,
  dayInMonth,
  dayOf,
  daysInMonth,
  isoDay,
  monthIndex,
  weekdayOf,
} from '../time/day';
import { weekdayName } from '../time/names';
import { MINUTES_IN_HOUR } from '../time/wall';
import { pattern, type Phrase, spanOf, TAKEN } from './phrase';

export interface Now {
  readonly today: Day;
  /** Unknown when only the day is given, as with `--today`. */
  readonly minute: number | undefined;
}

export interface FoundDate extends Span {
  /** The day that is meant, given the day from which to look ahead. */
  readonly on: (from: Day) => Day;
  /** The end of "March 5-8" or "friday to sunday". */
  readonly last?: Day | undefined;
  /** For "in 20 minutes". */
  readonly minute?: number | undefined;
  /** Set if it has a month and a day but no year. */
  readonly yearly?: MonthDay | undefined;
  readonly vague?: 'month' | 'weekday' | undefined;
}

/** Takes dates in the file's own spellings, so that they are read, and refused, just as in the file. */
export function takeWrittenDates(phrase: Phrase, settings: FileSettings, today: Day): FoundDate[] {
  const found: FoundDate[] = [];
  for (const { index } of phrase.open.matchAll(/(?<![^\s(–-])[a-z\d]/gi)) {
    const written = matchDate(phrase.open, index, settings.order);
    if (!written || !isMeantAsDate(phrase, written)) continue;
    const date = checked(phrase, withoutDoubtfulYear(phrase, written), settings, today);
    const whole =
      (written.fields === 'mdy' ? withLastDay(phrase, date, today) : withFirstDay(phrase, date, written, today)) ??
      date;
    phrase.take(whole);
    found.push(whole);
  }
  return found;
}

const LAST_DAY = /^[-–](?<day>\d\d?)(?:st|nd|rd|th)?(?:,? (?<year>\d{4}))?(?![^\s,])(?! ?[ap]m\b)/i;

/** "March 5-8" is a span here, unlike in the file. */
function withLastDay(phrase: Phrase, date: FoundDate, today: Day): FoundDate | undefined {
  const match = LAST_DAY.exec(phrase.open.slice(date.end));
  const { month = 1, day = Infinity } = date.yearly ?? {};
  const lastDay = Number(match?.groups?.day);
  if (!match || lastDay <= day || lastDay > daysInMonth(A_LEAP_YEAR, month)) return undefined;
  const year = match.groups?.year;
  const first = year ? dayOf(Number(year), month, day) : date.on(today);
  return { start: date.start, end: date.end + match[0].length, on: () => first, last: first + lastDay - day };
}

/** "5-8 March". */
function withFirstDay(phrase: Phrase, date: FoundDate, written: DateText, today: Day): FoundDate | undefined {
  const match =
    written.spelling === 'named' ? /(?<!\S)(?<day>[1-9]\d?)[-–]$/.exec(phrase.open.slice(0, date.start)) : null;
  const firstDay = Number(match?.groups?.day);
  if (!match || firstDay >= written.day) return undefined;
  const last = date.on(today);
  return { start: match.index, end: date.end, on: () => last - written.day + firstDay, last };
}

function isMeantAsDate(phrase: Phrase, written: DateText): boolean {
  const after = phrase.open.slice(written.end);
  if (/^(?:[\p{L}\d/]|\.\d)/u.test(after) && !/^T\d/.test(after)) return false;
  if (written.year !== undefined) return written.spelling !== 'dotted' || written.year.length > 1;
  return (
    !/^ ?(?:[ap]m\b|(?:cups?|days?|hours?|off?)\b)|^:\d/i.test(after) &&
    phrase.text.slice(written.start, written.end) !== '24/7'
  );
}

/** In "5 March 10 guests" nobody means 2010. */
function withoutDoubtfulYear(phrase: Phrase, written: DateText): DateText {
  const text = phrase.open.slice(written.start, written.end);
  const shorter = written.spelling === 'named' ? text.replace(/,? \d\d$/, '') : text;
  return written.year?.length === 2 && shorter !== text
    ? { ...written, end: written.start + shorter.length, year: undefined }
    : written;
}

function checked(phrase: Phrase, written: DateText, settings: FileSettings, today: Day): FoundDate {
  // Unlike in the file, "Fri 3/5" is fine here: it is the next March 5, if that is a Friday.
  const text = phrase.open.slice(written.start, written.end);
  const withoutLoneWeekday = written.year || written.weekday === undefined ? text : text.replace(/^[a-z]+[., ]+/i, '');
  const date = faultOr(() => readDate(new Scanner(withoutLoneWeekday, 0, settings)));
  if (date instanceof LineFault) throw new Refusal(date.message);
  const { start, end, month, day } = written;
  const fixed = date?.day;
  if (fixed !== undefined) return { start, end, on: () => fixed };
  const on = (from: Day): Day => {
    let { year } = civil(from);
    while (day > daysInMonth(year, month) || dayOf(year, month, day) < from) year++;
    return dayOf(year, month, day);
  };
  if (written.weekday !== undefined && weekdayOf(on(today)) !== written.weekday) {
    throw new Refusal(
      t`${isoDay(on(today))} is a ${weekdayName(weekdayOf(on(today)))}, not a ${weekdayName(written.weekday)}`,
    );
  }
  return { start, end, on, yearly: { month, day } };
}

const DAY_AFTER_TOMORROW = pattern('(?:the )?day after tomorrow');
const DAY_OF_MONTH = pattern(
  String.raw`the ([12]?\d|3[01])(?:st|nd|rd|th)(?= ?$|[,.]| (?:${TAKEN}|at |to |with ))|(?<=\bon )the ([12]?\d|3[01])(?:st|nd|rd|th)(?! floor)`,
);
const NOT_FOR_CHRONO = pattern(
  String.raw`morning|afternoon|evening|night|noon|midday|midnight|now(?<!from now)|(?<!(?:this|next) )weekend|(?<!\bin )\d[\d.:/-]*(?! ?(?:days?|weeks?|months?|years?|hours?|min))(?<!\d{4})`,
);
const CLEARLY_RELATIVE = /\b(?:in|from|after|ago|next|this|last|end of|today|tomorrow|tonight|yesterday|tmrw?)\b/i;
const DATE_LEADS = 'on|by|due|until|till|through|thru|before|from|starting|to|in|every';

/** Takes what chrono finds: weekdays, "tomorrow", "in two weeks", "end of month". */
export function takeSpokenDates(phrase: Phrase, now: Now, hasTime: boolean): FoundDate[] {
  const found: FoundDate[] = [];
  const later = phrase.takeMatch(DAY_AFTER_TOMORROW);
  if (later) found.push({ ...spanOf(later), on: () => now.today + 2 });
  const nth = phrase.takeMatch(DAY_OF_MONTH);
  if (nth) found.push({ ...spanOf(nth), on: (from) => nextDayOfMonth(from, Number(nth[1] ?? nth[2])) });

  const visible = phrase.open.replace(new RegExp(NOT_FOR_CHRONO, 'giu'), (words) => TAKEN.repeat(words.length));
  const results = casual.parse(visible, referenceOf(now), { forwardDate: true });
  const sure = results.filter((result) => isSure(phrase, result));
  const lastResort = results.filter((result) => isWeekday(result) && spanOfResult(result).end === phrase.open.length);
  for (const result of sure.length > 0 ? sure : lastResort) {
    const span = spanOfResult(result);
    const { start, end } = result;
    const vague = vaguenessOf(result);
    const on = (from: Day): Day => {
      const lookedUp =
        vague && from !== now.today
          ? casual.parse(result.text, referenceOf({ today: from, minute: 0 }), { forwardDate: true })[0]
          : undefined;
      return dayOfComponents((lookedUp ?? result).start);
    };
    found.push({ ...span, on, vague, minute: minuteOfComponents(start), last: end ? dayOfComponents(end) : undefined });
    if (/^tonight$/i.test(result.text) && !hasTime) phrase.keep(span);
    else phrase.take(span);
  }
  return found;
}

function vaguenessOf(result: ParsedResult): FoundDate['vague'] {
  if (isWeekday(result)) return 'weekday';
  const { start, text } = result;
  const isBareMonth = start.isCertain('month') && !start.isCertain('day') && !/^(?:next|in|this) /i.test(text);
  return isBareMonth ? 'month' : undefined;
}

function nextDayOfMonth(from: Day, day: number): Day {
  const thisMonth = dayInMonth(monthIndex(from), day);
  return thisMonth >= from ? thisMonth : dayInMonth(monthIndex(from) + 1, day);
}

/** chrono reads its reference through the host's zone, so the wall clock is handed over as a local date. */
export function referenceOf({ today, minute = 0 }: Now): Date {
  const { year, month, day } = civil(today);
  return new Date(year, month - 1, day, 0, minute);
}

export const dayOfComponents = (parts: ParsedComponents): Day =>
  clampedDay(parts.get('year') ?? 1, parts.get('month') ?? 1, parts.get('day') ?? 1);
export const minuteOfComponents = (parts: ParsedComponents): number | undefined =>
  parts.isCertain('hour') ? (parts.get('hour') ?? 0) * MINUTES_IN_HOUR + (parts.get('minute') ?? 0) : undefined;
const spanOfResult = ({ index, text }: ParsedResult): Span => ({
  start: index + text.search(/\w/),
  end: index + text.replace(/(?<!\W)\W+$/, '').length,
});
const isWeekday = ({ start, text }: ParsedResult): boolean =>
  start.isCertain('weekday') && !start.isCertain('day') && !CLEARLY_RELATIVE.test(text);

/** chrono also finds dates in "sun cream", "march on" and "a day at the zoo". */
function isSure(phrase: Phrase, result: ParsedResult): boolean {
  const { start, end } = spanOfResult(result);
  if (/^(?:['’]s|-)/.test(phrase.open.slice(end))) return false;
  if (/^last\b/i.test(result.text)) return false;
  if (CLEARLY_RELATIVE.test(result.text)) return true;
  const hasLead = /^on /i.test(result.text) || phrase.wordsBefore(start, DATE_LEADS) !== null;
  if (!isWeekday(result)) return hasLead && result.start.isCertain('month') && !result.start.isCertain('day');
  const isAlsoAWord = /^(?:sun|sat|wed|mon)$/i.test(phrase.text.slice(start, end));
  return (
    !isAlsoAWord ||
    hasLead ||
    phrase.open[end + 1] === TAKEN ||
    (phrase.open[start - 2] === TAKEN && end === phrase.open.length)
  );
}
