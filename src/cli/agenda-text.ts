import { type AlmanacDay, almanacLines } from '../core/almanac/day';
import { NO_TITLE } from '../core/base/strings';
import { byDay } from '../core/schedule/days';
import { firstDayOf, type Occurrence } from '../core/schedule/occurrences';
import type { Reminder } from '../core/schedule/reminders';
import { shownTitle, titleOf } from '../core/schedule/titles';
import { type Day, type DayRange, isoDay, weekdayOf } from '../core/time/day';
import { shortName, weekdayName } from '../core/time/names';
import { clockText } from '../core/time/wall';
import { hoursOn } from '../core/wording/phrases';

const LEAD_WIDTH = 12;

const row = (lead: string, text: string): string => `  ${lead.padEnd(LEAD_WIDTH)} ${text || NO_TITLE}`;

export function agendaLines(
  occurrences: readonly Occurrence[],
  reminders: readonly Reminder[],
  almanac: ReadonlyMap<Day, AlmanacDay>,
  range: DayRange,
  today: Day,
): string[] {
  const days = byDay(occurrences, range);
  const sections = [...new Set([...days.keys(), ...almanac.keys()])]
    .sort((a, b) => a - b)
    .map((day) => [
      `${shortName(weekdayName(weekdayOf(day)))} ${isoDay(day)}${day === today ? ' (today)' : ''}`,
      ...[almanac.get(day) ?? []]
        .flat()
        .flatMap(almanacLines)
        .map((text) => row('·', text)),
      ...(days.get(day) ?? []).map((occurrence) =>
        row(hoursOn(occurrence, day, clockText), occurrenceText(occurrence, today)),
      ),
    ]);
  if (sections.length === 0) sections.push([`Nothing from ${isoDay(range.from)} to ${isoDay(range.until - 1)}`]);
  if (reminders.length > 0)
    sections.unshift(['Reminders', ...reminders.map((reminder) => reminderRow(reminder, today))]);
  return sections.flatMap((lines, index) => (index === 0 ? lines : ['', ...lines]));
}

function occurrenceText(occurrence: Occurrence, today: Day): string {
  const { at, status } = occurrence.entry.properties;
  const state = occurrence.done ? 'done' : status;
  return titleOf(occurrence, today) + (at ? ` @ ${at.join(', ')}` : '') + (state ? ` (${state})` : '');
}

const reminderRow = (reminder: Reminder, today: Day): string =>
  row(
    reminder.kind,
    shownTitle(reminder, today) + (reminder.occurrence ? ` (${isoDay(firstDayOf(reminder.occurrence))})` : ''),
  );
