import * as vscode from 'vscode';
import { callsNow, headlineOf } from '../../../core/alarms/attendance';
import { countdownPhrase, timeLeftPhrase } from '../../../core/alarms/wording';
import { t } from '../../../core/base/l10n';
import { NO_TITLE, shortened } from '../../../core/base/strings';
import type { Calendar } from '../../../core/schedule/calendar';
import { byDay } from '../../../core/schedule/days';
import { listOccurrences, type Occurrence } from '../../../core/schedule/occurrences';
import { titleOf } from '../../../core/schedule/titles';
import { isCancelled, isDeclined } from '../../../core/syntax/entry';
import { minuteOfWall } from '../../../core/time/wall';
import { hoursOn } from '../../../core/wording/phrases';
import type { Planner } from '../../planner/planner';
import { callFinder } from '../../shared/calls';
import { escapeMarkdown, withoutIcons } from '../../workbench/plain';
import { ROOM, STATUS_BAR_ORDER } from '../../workbench/room';
import { setting } from '../../workbench/settings';
import { JoinButton } from './join-button';

const DAYS_AHEAD = 7;
const MOST_IN_TOOLTIP = 25;

export function registerStatusBar(planner: Planner): vscode.Disposable {
  const { clock, store } = planner;
  const item = vscode.window.createStatusBarItem('next', vscode.StatusBarAlignment.Right, STATUS_BAR_ORDER.next);
  item.name = t`Daybook: Next Appointment`;
  item.command = 'daybook.openCalendar';
  const joinButton = new JoinButton(planner);
  let coming: readonly Occurrence[] = [];

  const showCountdown = (): void => {
    const { now } = clock;
    const { hasCall } = callFinder(planner);
    const { current, next } = headlineOf(coming, now, hasCall);
    const texts = [
      current && countdownText(planner, current, timeLeftPhrase(current.endsAt, now)),
      next && countdownText(planner, next, countdownPhrase(next.startsAt, clock)),
    ];
    const text = texts.filter(Boolean).join(' · ');
    const named = [current, next].filter((each) => each !== undefined);
    joinButton.show(callsNow(coming, now, hasCall), text ? named : []);
    const icon = store.files.some(({ trouble }) => trouble) ? 'warning' : 'calendar';
    item.text = `$(${icon}) ${withoutIcons(text)}`.trimEnd();
    item.accessibilityInformation = { label: `Daybook: ${text || t`no appointment this week`}` };
  };
  const show = (calendars: readonly Calendar[]): void => {
    // A call without an end may have begun just before midnight.
    const range = { from: clock.today - 1, until: clock.today + DAYS_AHEAD };
    coming = listOccurrences(planner.outlookOn(calendars), range).occurrences;
    showCountdown();
    item.tooltip = todaysAgenda(planner, coming);
    if (calendars.length === 0 && store.isEmpty) item.hide();
    else item.show();
  };
  return vscode.Disposable.from(
    item,
    joinButton,
    planner.onDidChange(() => show(store.calendars)),
    store.onDidForesee(show),
    clock.onMinute(showCountdown),
  );
}

function todaysAgenda(
  { clock: { today, formats }, store, hidesDeclined }: Planner,
  coming: readonly Occurrence[],
): vscode.MarkdownString {
  const shown = hidesDeclined ? coming.filter(({ entry }) => !isDeclined(entry)) : coming;
  const list = byDay(shown, { from: today, until: today + 1 }).get(today) ?? [];
  const rows = list.slice(0, MOST_IN_TOOLTIP).map((occurrence) => {
    const title = escapeMarkdown(shortened(titleOf(occurrence, today) || NO_TITLE, ROOM.tooltipRow));
    const hours = escapeMarkdown(hoursOn(occurrence, today, formats.clock) || t`all day`);
    const isStruck = occurrence.done || isCancelled(occurrence.entry) || isDeclined(occurrence.entry);
    return t`| ${hours} | &nbsp; ${isStruck ? `~~${title}~~` : title} |`;
  });
  const paragraphs = [
    `**${escapeMarkdown(formats.date(today, { dateStyle: 'full' }))}**`,
    rows.length > 0 ? ['| | |', '|:--|:--|', ...rows].join('\n') : t`Nothing today`,
    list.length > rows.length ? t`and ${list.length - rows.length} more` : '',
    ...store.files.map(({ trouble }) => escapeMarkdown(trouble?.message ?? '')),
  ];
  return new vscode.MarkdownString(paragraphs.filter(Boolean).join('\n\n'));
}

function countdownText({ clock }: Planner, occurrence: Occurrence, countdown: string): string {
  const fields = new Map([
    ['title', shortened(titleOf(occurrence, clock.today) || NO_TITLE, ROOM.statusBar)],
    ['countdown', countdown],
    ['time', clock.formats.clock(minuteOfWall(occurrence.start))],
    ['place', shortened(occurrence.entry.properties.at?.[0] ?? '', ROOM.statusBar)],
  ]);
  return setting('statusBar.text')
    .replace(/\{(\w+)\}/g, (whole, name: string) => fields.get(name) ?? whole)
    .trim();
}
