import * as vscode from 'vscode';
import { readDelay } from '../../../core/alarms/delay';
import type { Notice } from '../../../core/alarms/notice';
import { momentPhrase } from '../../../core/alarms/wording';
import { t } from '../../../core/base/l10n';
import type { Instant } from '../../../core/time/wall';
import { lengthText } from '../../../core/wording/phrases';
import type { Clock } from '../../planner/clock';
import { isPageInFront } from '../../workbench/prompts';

// eslint-disable-next-line @typescript-eslint/no-magic-numbers -- the list's name says what each is
const SNOOZE_MINUTES = [5, 10, 15, 30, 60, 120, 1440];

interface SnoozeChoice extends vscode.QuickPickItem {
  /** Asked when the choice is made, since the list may stay open for a while. */
  readonly until: () => Instant | undefined;
}

export async function pickSnoozeTime(notices: readonly Notice[], clock: Clock): Promise<Instant | undefined> {
  const choice = (label: string, until: SnoozeChoice['until']): SnoozeChoice[] => {
    const at = until();
    return at !== undefined && Number.isFinite(at) && at > clock.now
      ? [{ label, description: momentPhrase(at, false, clock), alwaysShow: true, until }]
      : [];
  };
  const earliest = (edge: 'startsAt' | 'endsAt'): Instant =>
    Math.min(...notices.map((notice) => (notice.allDay ? undefined : notice[edge]) ?? Infinity));
  const usual = [
    ...SNOOZE_MINUTES.slice(0, 1).flatMap((minutes) => choice(lengthText(minutes), () => clock.now + minutes)),
    ...choice(t`Until the start`, () => earliest('startsAt')),
    ...(earliest('endsAt') > earliest('startsAt') ? choice(t`Until the end`, () => earliest('endsAt')) : []),
    ...SNOOZE_MINUTES.slice(1).flatMap((minutes) => choice(lengthText(minutes), () => clock.now + minutes)),
  ].map((item) => ({ ...item, alwaysShow: false }));

  const box = vscode.window.createQuickPick<SnoozeChoice>();
  box.ignoreFocusOut = isPageInFront();
  Object.assign(box, {
    title: t`Snooze`,
    placeholder: t`Choose, or type a length or a time: 45m, 17:30`,
    items: usual,
  });
  box.onDidChangeValue((text) => {
    const typed = choice(text.trim(), () => readDelay(text, clock.now, clock.zone)?.at);
    box.items = typed.length > 0 ? typed : usual;
  });
  const until = await new Promise<Instant | undefined>((settle) => {
    box.onDidAccept(() => settle(readDelay(box.value, clock.now, clock.zone)?.at ?? box.activeItems[0]?.until()));
    box.onDidHide(() => settle(undefined));
    box.show();
  });
  box.dispose();
  return until;
}
