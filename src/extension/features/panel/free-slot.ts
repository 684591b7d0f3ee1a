import * as vscode from 'vscode';
import { t } from '../../../core/base/l10n';
import { Refusal } from '../../../core/base/refusal';
import { parseShift } from '../../../core/edit/bulk';
import type { Extent } from '../../../core/edit/reschedule';
import type { Outlook } from '../../../core/schedule/calendar';
import { freeSlots } from '../../../core/schedule/free-time';
import { dayOfWall, minuteOfWall } from '../../../core/time/wall';
import { lengthText } from '../../../core/wording/length';
import type { Planner } from '../../planner/planner';
import { withoutIcons } from '../../workbench/plain';
import { showInputBox, showQuickPick } from '../../workbench/prompts';

const DAYS_AHEAD = 60;
const TITLE = t`Find a Free Slot`;

function minutesIn(text: string): number | undefined {
  const length = parseShift(/^\d+$/.test(text.trim()) ? `${text}m` : text);
  return length?.unit === 'minute' && length.amount > 0 ? length.amount : undefined;
}

/** Asks for a length and for whose time counts, and returns the slot that the user picks. */
export async function pickFreeSlot(planner: Planner): Promise<Extent | undefined> {
  const { today, wall, formats, week } = planner.clock;
  const prompt = t`How long? Such as 45m or 2h`;
  const minutes = minutesIn(
    (await showInputBox({
      title: TITLE,
      prompt,
      value: '1h',
      validateInput: (text) => (minutesIn(text) ? undefined : prompt),
    })) ?? '',
  );
  const outlook = minutes && (await pickWhatCounts(planner));
  if (!minutes || !outlook) return undefined;
  const items = freeSlots(outlook, { from: today, until: today + DAYS_AHEAD }, wall, minutes, week).map(
    ({ start, end }) => ({
      label: `${formats.day(dayOfWall(start), today)}, ${formats.clock(minuteOfWall(start))}`,
      description: t`free until ${formats.clock(minuteOfWall(end))} (${lengthText(end - start)})`,
      start,
    }),
  );
  if (items.length === 0)
    throw new Refusal(t`There is no free ${lengthText(minutes)} within working hours in the next ${DAYS_AHEAD} days.`);
  const choice = await showQuickPick(items, { title: t`Free for ${lengthText(minutes)}` });
  return choice && { allDay: false, start: choice.start, end: choice.start + minutes };
}

async function pickWhatCounts({ store, clock }: Planner): Promise<Outlook | undefined> {
  await store.settled();
  const categories = new Map(store.calendars.flatMap(({ file }) => [...file.categories]));
  const heading = (label: string) => ({ label, kind: vscode.QuickPickItemKind.Separator, key: '' });
  const items = [
    heading(t`Calendars`),
    ...store.files
      .filter(({ calendar }) => calendar)
      .map(({ id, name }) => ({ label: withoutIcons(name), picked: !store.preferences.isHidden(id), key: id })),
    heading(t`Categories, in any calendar`),
    ...[...categories.values()].map(({ code, label }) => ({ label: withoutIcons(label), key: code })),
  ];
  const picked = await showQuickPick(items, {
    title: t`${TITLE}: What Counts as Busy?`,
    canPickMany: true,
  });
  const keys = new Set(picked?.map(({ key }) => key));
  return (
    picked && {
      calendars: store.calendars,
      zone: clock.zone,
      includes: (entry, { id }) => keys.has(id) || entry.categories.some((code) => keys.has(code)),
    }
  );
}
