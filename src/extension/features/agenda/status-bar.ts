import * as vscode from 'vscode';
import { callsNow, headlineOf } from '../../../core/alarms/attendance';
import { countdownText } from '../../../core/alarms/countdown';
import { daysAround, type HeadlineStyle, partsOf } from '../../../core/alarms/headline';
import { t } from '../../../core/base/l10n';
import { NO_TITLE, shortened } from '../../../core/base/strings';
import { byDay } from '../../../core/schedule/days';
import { listOccurrences, type Occurrence } from '../../../core/schedule/occurrences';
import { titleOf } from '../../../core/schedule/titles';
import { isCancelled, isDeclined } from '../../../core/syntax/entry';
import { hoursOn } from '../../../core/wording/phrases';
import type { Planner } from '../../planner/planner';
import { callFinder } from '../../shared/calls';
import { countdownItem, sayInCountdown } from '../../workbench/countdown-item';
import { escapeMarkdown } from '../../workbench/plain';
import { ROOM } from '../../workbench/room';
import { setting } from '../../workbench/settings';
import { keepForecast } from './forecast';
import { JoinButton } from './join-button';

const MOST_IN_TOOLTIP = 25;

export function registerStatusBar(planner: Planner): vscode.Disposable {
  const { clock, store } = planner;
  const item = countdownItem();
  const joinButton = new JoinButton(planner);
  let coming: readonly Occurrence[] = [];

  const styleOf = (): HeadlineStyle => ({
    template: setting('statusBar.text'),
    room: ROOM.statusBar,
    hasCall: callFinder(planner).hasCall,
  });
  const showCountdown = (): void => {
    const { now } = clock;
    const style = styleOf();
    const headline = headlineOf(coming, now, style.hasCall);
    const text = countdownText(partsOf(headline, style, clock), now);
    const named = [headline.current, headline.next].filter((each) => each !== undefined);
    joinButton.show(callsNow(coming, now, style.hasCall), text ? named : []);
    sayInCountdown(text, store.files.some(({ trouble }) => trouble) ? 'warning' : 'calendar');
  };
  const update = (): void => {
    coming = listOccurrences(planner.unfiltered, daysAround(clock.today)).occurrences;
    showCountdown();
    if (store.isEmpty) return item.hide();
    item.tooltip = todaysAgenda(planner, coming);
    item.show();
  };
  return vscode.Disposable.from(
    item,
    joinButton,
    planner.onDidChange(update),
    // Until the files are read, it may show what was stored.
    clock.onMinute(() => !store.isEmpty && showCountdown()),
    keepForecast(planner, styleOf),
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
