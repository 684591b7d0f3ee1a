import * as vscode from 'vscode';
import { t } from '../../../core/base/l10n';
import type { TargetRef } from '../../../core/edit/target';
import { zoneNamed } from '../../../core/syntax/zones';
import { agreeAround } from '../../../core/time/zone';
import type { Choices } from '../../../protocol/calendar';
import type { Planner } from '../../planner/planner';
import { inform } from '../../workbench/messages';
import { setting, updateSetting } from '../../workbench/settings';
import { idOf } from './contents';

export const choicesOf = ({ filtering, isMasking, store }: Planner, cut: readonly TargetRef[] = []): Choices => ({
  query: filtering.query,
  queryFault: filtering.compiled.fault,
  filterName: filtering.name,
  filters: setting('filters').map(({ name, key }) => ({ name, key })),
  masked: isMasking,
  pins: store.preferences.pins,
  cut: cut.map(idOf),
});

const DECLINED = 'declinedZone';

/** A page runs where the user sits. The extension may run on a remote host, whose zone is usually UTC. */
export async function offerPageZone({ clock, context }: Planner, name: string): Promise<void> {
  const zone = zoneNamed(name);
  // The page is new, so it may know of a journey before the clock does.
  await clock.followMachine();
  if (!zone || agreeAround(zone, clock.zone, clock.now)) return;
  if (setting('timeZone') || context.globalState.get<{ name: string }>(DECLINED)?.name === name) return;
  const use = t`Use ${zone.name}`;
  const where = vscode.env.remoteName ? t`The remote host` : t`The machine that Daybook runs on`;
  const choice = await inform(
    t`${where} is in ${clock.zone.name}, but this window is in ${zone.name}. Times and alarms follow the host.`,
    use,
    t`Keep`,
  );
  if (choice === use) await updateSetting('timeZone', zone.name);
  else if (choice) await context.globalState.update(DECLINED, { version: 1, name });
}
