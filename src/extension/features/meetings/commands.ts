import type * as vscode from 'vscode';
import { callsNext, callsNow } from '../../../core/alarms/attendance';
import { t } from '../../../core/base/l10n';
import { Refusal } from '../../../core/base/refusal';
import { firstDayOf, listOccurrences, occurrenceOf } from '../../../core/schedule/occurrences';
import type { Planner } from '../../planner/planner';
import { callFinder, joinCall } from '../../shared/calls';
import { chooseTargets } from '../../shared/choose-entry';
import { named } from '../../shared/entry-actions';
import { registerCommands } from '../../workbench/messages';

const DAYS_AHEAD = 7;

export function registerMeetingCommands(planner: Planner): vscode.Disposable {
  return registerCommands({
    joinMeeting: (...args) => joinChosen(planner, args),
    joinNextMeeting: () => joinNext(planner),
  });
}

async function joinChosen(planner: Planner, args: readonly unknown[]): Promise<void> {
  const targets = await chooseTargets(planner, args, t`Join Meeting`);
  if (targets.length === 0) return;
  const { hasCall } = callFinder(planner);
  if (!targets.some(({ entry }) => hasCall(entry)))
    throw new Refusal(t`No link to a call was found in ${named(planner, targets)}.`);
  const meetings = targets.map((target) => ({
    ...target,
    occurrence: target.piece && occurrenceOf(target, target.piece, planner.clock.zone),
  }));
  await joinCall(planner, meetings);
}

async function joinNext(planner: Planner): Promise<void> {
  const { now, today } = planner.clock;
  const { hasCall } = callFinder(planner);
  // A call without an end may have begun just before midnight.
  const { occurrences } = listOccurrences(planner.unfiltered, { from: today - 1, until: today + DAYS_AHEAD });
  const current = callsNow(occurrences, now, hasCall);
  const calls = current.length > 0 ? current : callsNext(occurrences, now, hasCall);
  if (calls.length === 0) throw new Refusal(t`No meeting of the next ${DAYS_AHEAD} days has a call to join.`);
  const isOnLaterDay = current.length === 0 && calls.some((call) => firstDayOf(call) > today);
  const meetings = calls.map((occurrence) => ({ ...occurrence, occurrence }));
  await joinCall(planner, meetings, { alwaysAsks: isOnLaterDay });
}
