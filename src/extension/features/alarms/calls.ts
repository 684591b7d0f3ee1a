import * as vscode from 'vscode';
import { callEndOf, preferred } from '../../../core/alarms/attendance';
import type { Notice } from '../../../core/alarms/notice';
import { subjectIn } from '../../../core/alarms/relevance';
import { t } from '../../../core/base/l10n';
import type { Calendar } from '../../../core/schedule/calendar';
import { occurrenceOf, type Subject } from '../../../core/schedule/occurrences';
import { callText, hostsText } from '../../../core/wording/calls';
import type { Planner } from '../../planner/planner';
import { callFinder, meetingTitle } from '../../shared/calls';
import { ROOM } from '../../workbench/room';

export interface RingingCall extends Subject {
  readonly notice: Notice;
}

/** The calls that Join offers for some alarms. They are read from the calendars, so no record holds a passcode. */
export async function ringingCalls(planner: Planner, notices: readonly Notice[]): Promise<RingingCall[]> {
  const { now, zone } = planner.clock;
  const { hasCall } = callFinder(planner);
  const calls: RingingCall[] = [];
  for (const notice of notices) {
    const calendar = notice.ref && (await calendarAt(planner, notice.ref.calendar));
    const target = calendar && subjectIn(calendar, notice, zone);
    if (!target || !hasCall(target.entry)) continue;
    const occurrence = target.piece && occurrenceOf(target, target.piece, zone);
    if (!occurrence || now < callEndOf(occurrence)) calls.push({ ...target, occurrence, notice });
  }
  const occurrences = calls.flatMap(({ occurrence }) => occurrence ?? []);
  const areAtOnce = occurrences.every((each) => occurrences.every(({ startsAt }) => startsAt < callEndOf(each)));
  const offered = areAtOnce ? preferred(occurrences, hasCall) : occurrences;
  return calls.filter(({ occurrence }) => !occurrence || offered.includes(occurrence));
}

/** Another window may have rung for a file that this one does not show, or that is gone by now. */
async function calendarAt({ store, reader }: Planner, id: string): Promise<Calendar | undefined> {
  return store.fileAt(id)?.calendar ?? reader.read(vscode.Uri.parse(id)).catch(() => undefined);
}

/** Where Join leads, and among several alarms for which of them. */
export function joinText(planner: Planner, calls: readonly RingingCall[], notices: readonly Notice[]): string {
  const [first, second] = calls;
  if (!first) return '';
  const { linksOf } = callFinder(planner);
  const links = calls.flatMap(({ entry }) => linksOf(entry));
  if (second || notices.length === 1) return callText(links);
  return t`Join ${meetingTitle(planner, first, ROOM.tooltipRow)} on ${hostsText(links)}`;
}
