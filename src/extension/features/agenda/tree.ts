import * as vscode from 'vscode';
import { daysWithAlmanac } from '../../../core/almanac/almanac';
import { t } from '../../../core/base/l10n';
import { capitalized } from '../../../core/base/strings';
import { forEachShown } from '../../../core/schedule/calendar';
import { byDay } from '../../../core/schedule/days';
import { TRAITS } from '../../../core/schedule/entry-index';
import { byStart, firstDayOf, listOccurrences, type Occurrence } from '../../../core/schedule/occurrences';
import { type DatedReminder, dueDayOf, listReminders } from '../../../core/schedule/reminders';
import { isDeclined } from '../../../core/syntax/entry';
import type { Day } from '../../../core/time/day';
import { nextOccurrences } from '../../../core/wording/next-dates';
import { hoursOn, overdueText, relativeDay } from '../../../core/wording/phrases';
import type { Planner } from '../../planner/planner';
import { entryNodes } from '../../shared/entry-node';
import { createTree, group, paged, type TreeNode } from '../../shared/tree';
import { setting } from '../../workbench/settings';

export function registerAgendaTree(planner: Planner): vscode.Disposable {
  return createTree(planner, 'daybook.agenda', () => agendaNodes(planner));
}

function agendaNodes(planner: Planner): TreeNode[] {
  const outlook = planner.onScreen;
  const { today, formats } = planner.clock;
  const nodeOf = entryNodes(planner);
  const range = { from: today, until: today + setting('agenda.days') };
  const { occurrences, problems } = listOccurrences(outlook, range);
  const reminders = listReminders(outlook, today, setting('nagDays'))
    .filter((reminder) => reminder.occurrence !== undefined)
    .filter(({ entry }) => !isDeclined(entry));
  const troubles = [
    ...planner.store.files.flatMap(({ trouble }) => trouble?.message ?? []),
    ...problems.map(({ line, message }) => t`Line ${line + 1}: ${message}`),
  ];
  const countdowns = pinnedNodes(planner);
  const almanac = daysWithAlmanac(planner.almanac.on, range);
  const eventful = [...almanac].flatMap(([day, { events }]): [Day, Occurrence[]][] =>
    events.length > 0 ? [[day, []]] : [],
  );
  if (eventful.length + occurrences.length + reminders.length + troubles.length + countdowns.length === 0) return [];

  const reminderNode = (reminder: DatedReminder): TreeNode => {
    const { kind, occurrence } = reminder;
    if (kind === 'upcoming')
      return nodeOf(reminder, {
        description: [relativeDay(firstDayOf(occurrence), today)],
        icon: new vscode.ThemeIcon('bell'),
      });
    const icon = new vscode.ThemeIcon('warning', new vscode.ThemeColor('list.warningForeground'));
    return nodeOf(reminder, { description: [overdueText(dueDayOf(occurrence), today)], icon });
  };
  const days = [...new Map([[today, []], [today + 1, []], ...eventful, ...byDay(occurrences, range)])]
    .sort(([a], [b]) => a - b)
    .filter(([day]) => day < range.until);
  const dayNodes = days.map(([day, list]) => {
    const label = day - today <= 1 ? capitalized(relativeDay(day, today)) : formats.date(day, { weekday: 'long' });
    const date = day - today <= 1 ? formats.day(day, today) : formats.date(day, { month: 'short', day: 'numeric' });
    const children = (): TreeNode[] =>
      list.length === 0
        ? [note(t`Nothing planned`)]
        : paged(list, (occurrence) =>
            nodeOf(
              { ...occurrence, occurrence },
              { description: [hoursOn(occurrence, day, formats.clock), occurrence.entry.properties.at?.[0]] },
            ),
          );
    const { events = [], otherDate, sun } = almanac.get(day) ?? {};
    const marks = [events, sun ?? []].flat().map(note);
    return group(String(day), label, () => [...marks, ...children()], {
      description: [date, otherDate].filter(Boolean).join(' · '),
    });
  });
  return [
    ...troubles.map((message) => ({
      key: message,
      item: { label: message, iconPath: new vscode.ThemeIcon('error', new vscode.ThemeColor('list.errorForeground')) },
    })),
    ...(reminders.length > 0 ? [group('reminders', t`Reminders`, () => paged(reminders, reminderNode))] : []),
    ...(countdowns.length > 0 ? [group('pinned', t`Countdown`, () => countdowns)] : []),
    ...dayNodes,
  ];
}

/** Entries with `&\pin`, by their next occurrence. */
function pinnedNodes(planner: Planner): TreeNode[] {
  const { clock, outlook } = planner;
  const next: Occurrence[] = [];
  forEachShown(outlook, { traits: TRAITS.listed }, (entry, calendar) => {
    if (entry.properties.pin && !entry.done && !isDeclined(entry))
      next.push(...nextOccurrences({ calendar, entry }, clock, 1));
  });
  const nodeOf = entryNodes(planner);
  const subjects = next
    .sort(byStart)
    .map((occurrence) => ({ ...occurrence, occurrence }))
    .filter((subject) => outlook.accepts?.(subject) ?? true);
  return subjects.map((subject) =>
    nodeOf(subject, {
      description: [relativeDay(Math.max(firstDayOf(subject), clock.today), clock.today)],
      icon: new vscode.ThemeIcon('pinned'),
    }),
  );
}

const note = (description: string): TreeNode => ({
  key: description,
  item: { label: '', description, accessibilityInformation: { label: description } },
});
