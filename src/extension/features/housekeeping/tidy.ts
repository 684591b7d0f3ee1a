import * as vscode from 'vscode';
import { t } from '../../../core/base/l10n';
import { counted, listText, shortened } from '../../../core/base/strings';
import { setFileSettings } from '../../../core/edit/file-lines';
import { readOldSettings } from '../../../core/housekeeping/old-settings';
import { purge } from '../../../core/housekeeping/purge';
import { sortEntries, type SortOrder } from '../../../core/housekeeping/sort';
import { entriesText } from '../../../core/wording/phrases';
import { readFromDisk } from '../../calendars/reader';
import type { Planner } from '../../planner/planner';
import { applyChange } from '../../planner/previews';
import type { OpenFile } from '../../shared/open-file';
import { inform } from '../../workbench/messages';
import { fileName, folderOf } from '../../workbench/paths';
import { ROOM } from '../../workbench/room';
import { updateSetting } from '../../workbench/settings';

export async function sortFile(
  { writer, previews }: Planner,
  { uri, calendar: { file } }: OpenFile,
  order: SortOrder,
): Promise<void> {
  const { edits, moved } = sortEntries(file, order);
  if (moved === 0) return void inform(t`${fileName(uri)} is already sorted by ${order}.`);
  const change = { uri, file, edits };
  const detail = t`${entriesText(moved)} will move, each within its section and with its comments and notes.`;
  if (await previews.confirm(t`Sort ${fileName(uri)} by ${order}?`, detail, t`Sort`, [change]))
    await applyChange(writer, change);
}

export async function purgeFile({ writer, previews }: Planner, { uri, calendar: { file } }: OpenFile): Promise<void> {
  const { edits, deleted, duplicates } = purge(file);
  if (edits.length === 0) return void inform(t`${fileName(uri)} has no deleted entries and no duplicates.`);
  const change = { uri, file, edits };
  const what = [
    deleted > 0 && counted(deleted, t`deleted entry`, t`deleted entries`),
    duplicates > 0 && counted(duplicates, t`duplicate`, t`duplicates`),
  ].filter((text) => text !== false);
  const question = t`Remove ${listText(what)} from ${fileName(uri)}?`;
  if (await previews.confirm(question, t`Their lines leave the file. Comments stay.`, t`Purge`, [change]))
    await applyChange(writer, change);
}

export async function importOldSettings(
  { writer, previews }: Planner,
  { uri, calendar: { file } }: OpenFile,
): Promise<void> {
  const options = {
    title: t`Choose ANW.INI`,
    defaultUri: folderOf(uri),
    filters: { [t`Ample Notice settings`]: ['ini', 'INI'] },
  };
  const [source] = (await vscode.window.showOpenDialog(options)) ?? [];
  if (!source) return;
  const { fileSettings, clock, unused } = readOldSettings((await readFromDisk(source)).text);
  const left = unused.length > 0 ? t`Not carried over: ${shortened(unused.join(', '), ROOM.dialog)}.` : '';
  if (fileSettings.size === 0)
    return void inform(t`${fileName(source)} has no European, Military or CenturyBreak setting. ${left}`);
  const change = { uri, file, edits: setFileSettings(file, fileSettings) };
  const detail = [
    [...fileSettings].map(([key, value]) => `\\set ${key}=${value}`).join('\n'),
    clock && t`Daybook will show the ${clock}-hour clock.`,
    left,
  ];
  if (
    !(await previews.confirm(
      t`Read ${fileName(uri)} with these settings?`,
      detail.filter(Boolean).join('\n\n'),
      t`Apply`,
      [change],
    ))
  )
    return;
  await applyChange(writer, change);
  if (clock) await updateSetting('clock', clock);
}
