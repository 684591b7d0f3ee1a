import * as vscode from 'vscode';
import { messageOf } from '../../core/refusal';
import { DEFAULT_SETTINGS } from '../../core/syntax/settings';
import { t } from '../../core/text/l10n';
import { relativeDay } from '../../core/text/phrases';
import type { Day } from '../../core/time/day';
import type { Clock } from '../clock';
import { withoutIcons } from './plain';
import { isPageInFront } from './prompts';

/** Asks for a day, typed in any form that quick add knows, or picked from `offered`. */
export async function askDay(
  clock: Clock,
  title: string,
  offered: readonly { day: Day; icon: string }[] = [],
  readOther?: (text: string) => Day | undefined,
): Promise<Day | undefined> {
  const { readTypedDay } = await import('../../core/quick-add/typed-day');
  const { today, formats } = clock;
  const row = (day: Day, icon: string) => ({
    label: `$(${icon}) ${formats.date(day, { dateStyle: 'full' })}`,
    description: relativeDay(day, today),
    alwaysShow: true,
    day,
  });
  const box = vscode.window.createQuickPick<vscode.QuickPickItem & { day?: Day }>();
  box.ignoreFocusOut = isPageInFront();
  const rowsFor = (text: string): typeof box.items => {
    try {
      return text.trim() === ''
        ? offered.map(({ day, icon }) => row(day, icon))
        : [
            row(
              readOther?.(text) ?? readTypedDay(text, today, { ...DEFAULT_SETTINGS, order: formats.order }),
              'calendar',
            ),
          ];
    } catch (error) {
      return [{ label: `$(info) ${withoutIcons(messageOf(error))}`, alwaysShow: true }];
    }
  };
  Object.assign(box, { title, placeholder: t`next friday, March 5, 2027-03-05, +3w`, items: rowsFor('') });
  box.onDidChangeValue((text) => (box.items = rowsFor(text)));
  const day = await new Promise<Day | undefined>((settle) => {
    box.onDidAccept(() => {
      const chosen = (box.value.trim() ? rowsFor(box.value)[0] : box.activeItems[0])?.day;
      if (chosen !== undefined) settle(chosen);
    });
    box.onDidHide(() => settle(undefined));
    box.show();
  });
  box.dispose();
  return day;
}
