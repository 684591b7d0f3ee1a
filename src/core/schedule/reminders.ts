import { MAX_OCCURRENCES } from '../base/limits';
import { type Entry, isCancelled, isDated, isDeclined, repeats } from '../syntax/entry';
import { ALL_DAYS, type Day, MONDAY, weekdayOf } from '../time/day';
import type { Zone } from '../time/zone';
import { forEachShown, type Located, type Outlook } from './calendar';
import { TRAITS } from './entry-index';
import { byStart, firstDayOf, lastDayOf, type Occurrence, occurrencesOf, take } from './occurrences';

export const DEFAULT_NAG_DAYS = 7;

export interface DatedReminder extends Located {
  readonly kind: 'overdue' | 'upcoming';
  readonly occurrence: Occurrence;
}

export interface UndatedReminder extends Located {
  readonly kind: 'task' | 'note';
  readonly occurrence?: undefined;
}

export type Reminder = DatedReminder | UndatedReminder;

export const isListedOn = (entry: Entry, today: Day): boolean => !entry.mondaysOnly || weekdayOf(today) === MONDAY;

/** What wants attention today: overdue, then coming up, each by date, then undated entries in file order. */
export function listReminders(outlook: Outlook, today: Day, nagDays = DEFAULT_NAG_DAYS): Reminder[] {
  const dated: DatedReminder[] = [];
  const undated: UndatedReminder[] = [];
  forEachShown(outlook, { traits: TRAITS.listed }, (entry, calendar) => {
    if (entry.done || isCancelled(entry) || isDeclined(entry)) return;
    if (!isDated(entry)) {
      if (isListedOn(entry, today)) undated.push({ kind: entry.task ? 'task' : 'note', calendar, entry });
      return;
    }
    if (entry.nag) {
      for (const occurrence of overdue({ calendar, entry }, today, nagDays, outlook.zone)) {
        dated.push({ kind: 'overdue', calendar, entry, occurrence });
      }
    }
    if (entry.noticeDays > 0 || entry.properties.start !== undefined) {
      for (const occurrence of upcoming({ calendar, entry }, today, outlook.zone)) {
        dated.push({ kind: 'upcoming', calendar, entry, occurrence });
      }
    }
  });
  const all = [...dated.sort((a, b) => byStart(a.occurrence, b.occurrence)), ...undated];
  return all.filter((reminder) => outlook.accepts?.(reminder) ?? true);
}

/** The last of the viewer's days that the whole span of an occurrence reaches. */
export const dueDayOf = (occurrence: Occurrence): Day =>
  lastDayOf(occurrence) + occurrence.piece.lastDay + 1 - occurrence.piece.until;

/** Open occurrences that are past: those of a single entry for ever, those of a repeat for `nagDays`. */
export function overdue(located: Located, today: Day, nagDays: number, zone: Zone): Occurrence[] {
  const range = { from: repeats(located.entry) ? today - nagDays : ALL_DAYS.from, until: today };
  const found = take(occurrencesOf(located, range, zone), MAX_OCCURRENCES);
  return oncePerSpan(found.filter((occurrence) => !occurrence.done && dueDayOf(occurrence) < today));
}

function upcoming(located: Located, today: Day, zone: Zone): Occurrence[] {
  const { noticeDays, properties } = located.entry;
  const hasBegun = !repeats(located.entry) && (properties.start ?? Infinity) <= today;
  const range = { from: today + 1, until: hasBegun ? ALL_DAYS.until : today + noticeDays + 1 };
  const found = take(occurrencesOf(located, range, zone), MAX_OCCURRENCES);
  const spanStart = (occurrence: Occurrence): Day =>
    firstDayOf(occurrence) - (occurrence.piece.day - occurrence.piece.start.day);
  return oncePerSpan(found.filter((occurrence) => !occurrence.done && spanStart(occurrence) > today));
}

const oncePerSpan = (list: Occurrence[]): Occurrence[] =>
  list.filter(({ piece }, index) => piece.start !== list[index - 1]?.piece.start);
