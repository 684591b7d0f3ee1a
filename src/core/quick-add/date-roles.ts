import { t } from '../base/l10n';
import { Refusal } from '../base/refusal';
import { quoted } from '../syntax/source';
import { type Day, dayInMonth, DAYS_IN_LONGEST_MONTH, monthIndex } from '../time/day';
import type { FoundDate } from './dates';
import type { Phrase } from './phrase';

/** What the dates of a sentence are for, going by the words before them. */
export interface DateRoles {
  readonly start: FoundDate | undefined;
  /** The last day of the span or the repeat, given its first. */
  readonly last: ((first: Day) => Day) | undefined;
  /** "by Friday" makes a task. */
  readonly isDue: boolean;
  /** "every March 5". */
  readonly isYearly: boolean;
}

const ENDS = 'until|till|til|through|thru|ending(?: on)?';
const STARTS = '(?:from|starting|beginning|starts?|since)(?: on| in| from)?|on|in|due(?: on| by)?|by|before|every|each';

export function assignDates(phrase: Phrase, found: readonly FoundDate[]): DateRoles {
  let start: FoundDate | undefined;
  let last: DateRoles['last'];
  let lead = '';
  for (const date of [...found].sort((a, b) => a.start - b.start)) {
    const joins = start !== undefined && /^ ?(?:[-–]|to) ?$/i.test(phrase.open.slice(start.end, date.start));
    if (start && joins) phrase.take({ start: start.end, end: date.start });
    const ending = joins ? 'through' : phrase.takeBefore(date.start, ENDS);
    if (ending ? last : start) {
      throw new Refusal(
        t`This has more than one date; if ${quoted(phrase.text.slice(date.start, date.end))} or the other belongs to the title, put it in quotes`,
      );
    }
    if (ending) last = (first) => lastDayOf(date, first, ending);
    else {
      start = date;
      lead = phrase.takeBefore(date.start, STARTS) ?? '';
      const end = date.last;
      if (end !== undefined) last = () => end;
    }
  }
  return {
    start,
    last,
    isDue: /^(?:due|by|before)/.test(lead),
    isYearly: /^(?:every|each)/.test(lead) && start?.yearly !== undefined,
  };
}

/** "until June" stops before June; "through June" takes all of it. */
function lastDayOf(date: FoundDate, first: Day, word: string): Day {
  const day = date.on(first);
  if (date.vague !== 'month') return day;
  return word.startsWith('th') || day <= first ? dayInMonth(monthIndex(day), DAYS_IN_LONGEST_MONTH) : day - 1;
}
