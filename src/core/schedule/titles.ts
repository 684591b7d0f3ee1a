import type { Entry, EntryData, TitleWord, When } from '../syntax/entry';
import { hasWordToFill } from '../syntax/title-words';
import { civil, type Day, DAYS_IN_WEEK, MONTHS_IN_YEAR, monthsBetween } from '../time/day';
import { ordinal } from '../time/names';
import { firstDayOf, type Occurrence } from './occurrences';

/** An entry, or one occurrence of it. */
export interface Titled {
  readonly entry: Entry;
  readonly occurrence?: Occurrence | undefined;
}

/** The title as it is shown on a day, with ages and counts filled in. */
export function shownTitle({ entry, occurrence }: Titled, today: Day): string {
  return withWords(entry, (word) => filledIn(word, entry, occurrence, today));
}

/** The title with its ages filled in and its counts of days left open, for an entry that will have no date to count ages from. */
export const withAges = (entry: Entry, age: number): string =>
  withWords(entry, (word) => ageText(word, age) ?? entry.title.slice(word.start, word.end));

function withWords({ title, words }: Entry, fill: (word: TitleWord) => string): string {
  let shown = '';
  let at = 0;
  for (const word of words) {
    shown += title.slice(at, word.start) + fill(word);
    at = word.end;
  }
  return shown + title.slice(at);
}

function ageText({ name }: TitleWord, age: number): string | undefined {
  if (name === 'age') return String(age);
  if (name === 'nth') return ordinal(age);
  return name === 'brackets' ? `(${age})` : undefined;
}

/** After `\b`, the first of these is filled in with the age. */
const EMPTY_BRACKETS = /\( *\)/;
const AGE_WORDS = /\[(?:age|nth)\]/gi;

export const hasEmptyBrackets = (title: string): boolean => EMPTY_BRACKETS.test(title);

/** The title in words that count from `\s` as it now counts from `\b`. */
export function titleWithoutBirthday({ when, title, literal }: EntryData): string {
  return when.kind === 'birthday' && !literal ? title.replace(EMPTY_BRACKETS, '([age])') : title;
}

/** It has words to fill in other than ages. */
export const hasCounts = (title: string): boolean => hasWordToFill(title.replace(AGE_WORDS, ''));

/** Its title depends on the date that it counts from. */
export function showsAge({ title, literal, when, first }: EntryData): boolean {
  if (literal) return false;
  const hasWord = title.search(AGE_WORDS) >= 0;
  return when.kind === 'birthday' ? hasWord || hasEmptyBrackets(title) : hasWord && first !== undefined;
}

export const titleOf = (occurrence: Occurrence, today: Day): string =>
  shownTitle({ entry: occurrence.entry, occurrence }, today);

function filledIn(word: TitleWord, entry: Entry, occurrence: Occurrence | undefined, today: Day): string {
  const { name, target } = word;
  if (name === 'age' || name === 'nth' || name === 'brackets')
    return ageText(word, ageAt(entry, occurrence?.piece.start.patternDay ?? today)) ?? '';
  const day = occurrence ? firstDayOf(occurrence) : today;
  const from = target === undefined ? today : day;
  const to = target ?? day;
  const count = name === 'days' || name === 'weeks' ? to - from : monthsBetween(from, to);
  return String(Math.trunc(count / { days: 1, weeks: DAYS_IN_WEEK, months: 1, years: MONTHS_IN_YEAR }[name]));
}

export function ageAt({ when, first }: EntryData, day: Day): number {
  const start = when.kind === 'birthday' ? when.born : (first ?? day);
  if (driftsYearly(when)) return civil(day).year - civil(start).year;
  return Math.trunc(monthsBetween(start, day) / MONTHS_IN_YEAR);
}

/** The third Sunday of June is a year on even if it comes a few days earlier than the last one. */
function driftsYearly(when: When): boolean {
  switch (when.kind) {
    case 'easter':
      return true;
    case 'nth':
      return when.month !== undefined;
    case 'near':
      return when.date.month !== undefined;
    case 'rule':
      return when.rule.frequency === 'YEARLY';
    case 'undated':
    case 'once':
    case 'birthday':
    case 'date':
    case 'weekly':
    case 'interval':
      return false;
  }
}
