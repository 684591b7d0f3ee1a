import * as vscode from 'vscode';
import { countdownPhrase } from '../../../core/alarms/wording';
import { t } from '../../../core/base/l10n';
import { NO_TITLE, shortened } from '../../../core/base/strings';
import { byDay } from '../../../core/schedule/days';
import { listOccurrences, type Occurrence } from '../../../core/schedule/occurrences';
import { titleOf } from '../../../core/schedule/titles';
import { isCancelled } from '../../../core/syntax/entry';
import { minuteOfWall } from '../../../core/time/wall';
import { hoursOn } from '../../../core/wording/phrases';
import type { Planner } from '../../planner/planner';
import { escapeMarkdown, withoutIcons } from '../../workbench/plain';
import { ROOM, STATUS_BAR_ORDER } from '../../workbench/room';
import { setting } from '../../workbench/settings';

const DAYS_AHEAD = 7;
/** How long after its start an appointment still shows as "now". */
const NOW_MINUTES = 5;
const MOST_IN_TOOLTIP = 25;

export function registerStatusBar(planner: Planner): vscode.Disposable {
  const { clock, store } = planner;
  const item = vscode.window.createStatusBarItem('next', vscode.StatusBarAlignment.Right, STATUS_BAR_ORDER.next);
  item.name = t`Daybook: Next Appointment`;
  item.command = 'daybook.openCalendar';
  let coming: readonly Occurrence[] = [];

  const showCountdown = (): void => {
    const open = coming.filter(
      ({ allDay, done, entry }) => !allDay && !done && !isCancelled(entry) && !entry.properties.journal,
    );
    const next = open.find(({ startsAt }) => startsAt > clock.now);
    const begun = open.findLast(({ startsAt }) => startsAt <= clock.now && clock.now < startsAt + NOW_MINUTES);
    const shown = next && next.startsAt - clock.now <= NOW_MINUTES ? next : (begun ?? next);
    const text = shown ? countdownText(planner, shown) : '';
    const icon = store.files.some(({ trouble }) => trouble) ? 'warning' : 'calendar';
    item.text = `$(${icon}) ${withoutIcons(text)}`.trimEnd();
    item.accessibilityInformation = { label: `Daybook: ${text || t`no appointment this week`}` };
  };
  const update = (): void => {
    coming = listOccurrences(planner.unfiltered, { from: clock.today, until: clock.today + DAYS_AHEAD }).occurrences;
    if (store.isEmpty) return item.hide();
    item.tooltip = todaysAgenda(planner, coming);
    showCountdown();
    item.show();
  };
  return vscode.Disposable.from(item, planner.onDidChange(update), clock.onMinute(showCountdown));
}

function todaysAgenda(
  { clock: { today, formats }, store }: Planner,
  coming: readonly Occurrence[],
): vscode.MarkdownString {
  const list = byDay(coming, { from: today, until: today + 1 }).get(today) ?? [];
  const rows = list.slice(0, MOST_IN_TOOLTIP).map((occurrence) => {
    const title = escapeMarkdown(shortened(titleOf(occurrence, today) || NO_TITLE, ROOM.tooltipRow));
    const hours = escapeMarkdown(hoursOn(occurrence, today, formats.clock) || t`all day`);
    return t`| ${hours} | &nbsp; ${occurrence.done || isCancelled(occurrence.entry) ? `~~${title}~~` : title} |`;
  });
  const paragraphs = [
    `**${escapeMarkdown(formats.date(today, { dateStyle: 'full' }))}**`,
    rows.length > 0 ? ['| | |', '|:--|:--|', ...rows].join('\n') : t`Nothing today`,
    list.length > rows.length ? t`and ${list.length - rows.length} more` : '',
    ...store.files.map(({ trouble }) => escapeMarkdown(trouble?.message ?? '')),
  ];
  return new vscode.MarkdownString(paragraphs.filter(Boolean).join('\n\n'));
}

function countdownText({ clock }: Planner, occurrence: Occurrence): string {
  const fields = new Map([
    ['title', shortened(titleOf(occurrence, clock.today) || NO_TITLE, ROOM.statusBar)],
    ['countdown', countdownPhrase(occurrence.startsAt, clock)],
    ['time', clock.formats.clock(minuteOfWall(occurrence.start))],
    ['place', shortened(occurrence.entry.properties.at?.[0] ?? '', ROOM.statusBar)],
  ]);
  return setting('statusBar.text')
    .replace(/\{(\w+)\}/g, (whole, name: string) => fields.get(name) ?? whole)
    .trim();
}
