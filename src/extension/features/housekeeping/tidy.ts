import * as vscode from 'vscode';
import { t } from '../../../core/base/l10n';
import { counted, listText, shortened } from '../../../core/base/strings';
import { setFileSettings } from '../../../core/edit/file-lines';
import { readOldSettings } from '../../../core/housekeeping/old-settings';
import type { SortOrder } from '../../../core/housekeeping/sort';
import { entriesText } from '../../../core/wording/phrases';
import { readFromDisk } from '../../calendars/reader';
import { runJob } from '../../calendars/run-job';
import type { Planner } from '../../planner/planner';
import { applyChange } from '../../planner/previews';
import { fileOrder } from '../../shared/orders';
import { inform } from '../../workbench/messages';
import { fileName, folderOf } from '../../workbench/paths';
import { ROOM } from '../../workbench/room';
import { updateSetting } from '../../workbench/settings';

export async function sortFile(planner: Planner, uri: vscode.Uri, by: SortOrder): Promise<void> {
  const name = fileName(uri);
  const order = { ...(await fileOrder(planner, uri)), by };
  const { edits, moved } = await runJob(planner, { title: t`Looking through ${name}` }, 'sort', order);
  if (moved === 0) return void inform(t`${name} is already sorted by ${by}.`);
  const change = { uri, before: order.file.text, edits };
  const detail = t`${entriesText(moved)} will move, each within its section and with its comments and notes.`;
  if (await planner.previews.confirm(t`Sort ${name} by ${by}?`, detail, t`Sort`, [change]))
    await applyChange(planner.writer, change);
}

export async function purgeFile(planner: Planner, uri: vscode.Uri): Promise<void> {
  const { writer, previews } = planner;
  const order = await fileOrder(planner, uri);
  const title = t`Looking through ${fileName(uri)}`;
  const { edits, deleted, duplicates } = await runJob(planner, { title }, 'purge', order);
  if (edits.length === 0) return void inform(t`${fileName(uri)} has no deleted entries and no duplicates.`);
  const change = { uri, before: order.file.text, edits };
  const what = [
    deleted > 0 && counted(deleted, t`deleted entry`, t`deleted entries`),
    duplicates > 0 && counted(duplicates, t`duplicate`, t`duplicates`),
  ].filter((text) => text !== false);
  const question = t`Remove ${listText(what)} from ${fileName(uri)}?`;
  if (await previews.confirm(question, t`Their lines leave the file. Comments stay.`, t`Purge`, [change]))
    await applyChange(writer, change);
}

export async function importOldSettings({ reader, writer, previews }: Planner, uri: vscode.Uri): Promise<void> {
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
  const before = await reader.currentText(uri);
  const { file } = await reader.ofText(uri, before);
  const change = { uri, before, edits: setFileSettings(file, fileSettings) };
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
