import * as vscode from 'vscode';
import { readDelay } from '../../../core/alarms/delay';
import { momentPhrase } from '../../../core/alarms/wording';
import { t } from '../../../core/base/l10n';
import type { Instant } from '../../../core/time/wall';
import type { Clock } from '../../planner/clock';
import { isPageInFront } from '../../workbench/prompts';

export interface TimeChoice {
  readonly label: string;
  /** Asked when the choice is made, since the list may stay open for a while. */
  readonly until: () => Instant | undefined;
}

type Item = TimeChoice & vscode.QuickPickItem;

/** Asks for a moment to come: one of those choices that lie ahead, or a length or a time that is typed. */
export async function pickTime(
  title: string,
  clock: Clock,
  choices: readonly TimeChoice[],
): Promise<Instant | undefined> {
  const itemsOf = (choice: TimeChoice, alwaysShow: boolean): Item[] => {
    const at = choice.until();
    const isAhead = at !== undefined && Number.isFinite(at) && at > clock.now;
    return isAhead ? [{ ...choice, description: momentPhrase(at, false, clock), alwaysShow }] : [];
  };
  const usual = choices.flatMap((choice) => itemsOf(choice, false));

  const box = vscode.window.createQuickPick<Item>();
  box.ignoreFocusOut = isPageInFront();
  Object.assign(box, { title, placeholder: t`Choose, or type a length or a time: 45m, 17:30`, items: usual });
  box.onDidChangeValue((text) => {
    const typed = itemsOf({ label: text.trim(), until: () => readDelay(text, clock.now, clock.zone)?.at }, true);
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
