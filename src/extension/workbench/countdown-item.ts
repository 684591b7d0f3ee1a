import * as vscode from 'vscode';
import { t } from '../../core/base/l10n';
import { withoutIcons } from './plain';
import { STATUS_BAR_ORDER } from './room';

let item: vscode.StatusBarItem | undefined;

/** The status bar's countdown. A new window may fill it before Daybook has started. */
export function countdownItem(): vscode.StatusBarItem {
  if (item) return item;
  item = vscode.window.createStatusBarItem('next', vscode.StatusBarAlignment.Right, STATUS_BAR_ORDER.next);
  item.name = t`Daybook: Next Appointment`;
  item.command = 'daybook.openCalendar';
  return item;
}

export function sayInCountdown(text: string, icon: 'calendar' | 'warning'): void {
  countdownItem().text = `$(${icon}) ${withoutIcons(text)}`.trimEnd();
  countdownItem().accessibilityInformation = { label: `Daybook: ${text || t`no appointment this week`}` };
}
