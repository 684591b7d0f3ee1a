import { t } from '../base/l10n';
import type { Steps } from '../base/steps';
import type { Calendar, Located } from '../schedule/calendar';
import { indexOf, TRAITS } from '../schedule/entry-index';
import { daysFrom, take } from '../schedule/occurrences';
import { piecesOf } from '../schedule/pieces';
import { type Code, type Entry, isDated, type Moment, NONE } from '../syntax/entry';
import { codeWithSpace } from '../syntax/entry-checks';
import { lineText } from '../syntax/file';
import { type Problem, replacing } from '../syntax/source';
import { writeMoment } from '../syntax/write';
import { ALL_DAYS, DAYS_IN_LONGEST_MONTH, weekdayOf } from '../time/day';
import { weekdayName } from '../time/names';

/** From the day that a code names, how many are searched for what it changes. */
const DAYS_COMPARED = 3;
const MOST_NEIGHBOURS = 2000;

/** Warnings that need an entry's occurrences: it has none, or an `\x` or `\d` names none of them. */
export function* checkSchedules(calendar: Calendar): Steps<Problem[]> {
  const problems: Problem[] = [];
  for (const entry of indexOf(calendar.file).headsWith(TRAITS.coded)) {
    if (!isDated(entry)) continue;
    yield;
    const located = { calendar, entry: withoutExceptions(entry) };
    const range = daysFrom(entry, entry.first === undefined ? earliestDay(entry) : ALL_DAYS.from);
    if (piecesOf(located.entry, calendar, range).next().done) {
      const message = t`This entry never occurs: no day fits both its pattern and its codes`;
      problems.push({ line: entry.line, ...entry.whenSpan, severity: 'warning', message, fixes: [] });
      continue;
    }
    for (const code of entry.codes)
      if (code.moment && !matches(located, code, code.moment)) problems.push(unmatched(located, code, code.moment));
  }
  return problems;
}

/** An endless pattern is tried in our own times, where the holidays that it may depend on are. */
const earliestDay = ({ when, last }: Entry): number => (when.kind === 'once' || last !== undefined ? ALL_DAYS.from : 0);

const withoutExceptions = (entry: Entry): Entry =>
  entry.skipped.length + entry.doneOn.length === 0 && entry.properties.uid === undefined && !entry.done
    ? entry
    : { ...entry, done: false, skipped: NONE, doneOn: NONE, properties: { ...entry.properties, uid: undefined } };

function matches({ calendar, entry }: Located, { name }: Code, moment: Moment): boolean {
  const range = { from: moment.day, until: moment.day + DAYS_COMPARED };
  const pieces = (changed: Partial<Entry>): number =>
    [...piecesOf({ ...entry, ...changed }, calendar, range)].filter(({ done }) => !done).length;
  return pieces(name === 'x' ? { skipped: [moment] } : { doneOn: [moment] }) < pieces({});
}

function unmatched(located: Located, code: Code, moment: Moment): Problem {
  const { calendar, entry } = located;
  const around = { from: moment.day - DAYS_IN_LONGEST_MONTH, until: moment.day + DAYS_IN_LONGEST_MONTH + 1 };
  const near = take(piecesOf(entry, calendar, around), MOST_NEIGHBOURS);
  const [nearest] = near
    .map(({ start }) => start)
    .sort((a, b) => Math.abs(a.day - moment.day) - Math.abs(b.day - moment.day));
  const text = lineText(calendar.file, entry.line);
  const fixes = [replacing(codeWithSpace(text, code), '', t`Remove ${text.slice(code.start, code.end)}`)];
  if (nearest) {
    const other = writeMoment({ day: nearest.day, minute: moment.minute === undefined ? undefined : nearest.minute });
    fixes.unshift(replacing(code, `\\${code.name}${other}`, t`Change to the nearest occurrence, ${other}`));
  }
  const message = t`This \\${code.name} matches nothing: no occurrence starts on ${weekdayName(weekdayOf(moment.day))}, ${writeMoment(moment)}`;
  return { line: entry.line, start: code.start, end: code.end, severity: 'warning', message, fixes };
}
