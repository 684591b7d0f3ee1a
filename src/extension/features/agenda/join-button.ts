import * as vscode from 'vscode';
import { t } from '../../../core/base/l10n';
import type { Occurrence } from '../../../core/schedule/occurrences';
import { hostsText } from '../../../core/wording/calls';
import type { Planner } from '../../planner/planner';
import { callFinder, meetingTitle } from '../../shared/calls';
import { withoutIcons } from '../../workbench/plain';
import { ROOM, STATUS_BAR_ORDER } from '../../workbench/room';

/** The status bar's way into the call of the moment. */
export class JoinButton implements vscode.Disposable {
  readonly #item = vscode.window.createStatusBarItem('join', vscode.StatusBarAlignment.Right, STATUS_BAR_ORDER.join);

  constructor(readonly planner: Planner) {
    this.#item.name = t`Daybook: Join Meeting`;
    this.#item.command = 'daybook.joinNextMeeting';
  }

  /** `named` are those that the countdown beside the button names. */
  show(calls: readonly Occurrence[], named: readonly Occurrence[]): void {
    const [first] = calls;
    if (!first) return this.#item.hide();
    const { linksOf } = callFinder(this.planner);
    const titleOf = (occurrence: Occurrence, room: number): string =>
      meetingTitle(this.planner, { ...occurrence, occurrence }, room);
    const links = calls.flatMap(({ entry }) => linksOf(entry));
    const needsTitle = named.some((other) => other !== first);
    const goal = needsTitle ? titleOf(first, ROOM.statusBar) : hostsText(links);
    const label = links.length > 1 ? t`Join…` : t`Join ${goal}`;
    const lines = calls.map((call) => t`Join ${titleOf(call, ROOM.tooltipRow)} on ${hostsText(linksOf(call.entry))}`);
    this.#item.text = `$(device-camera-video) ${withoutIcons(label)}`;
    this.#item.tooltip = withoutIcons(lines.join('\n'));
    this.#item.accessibilityInformation = { label: lines.join('. '), role: 'button' };
    this.#item.show();
  }

  dispose(): void {
    this.#item.dispose();
  }
}
