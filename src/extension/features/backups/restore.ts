import * as vscode from 'vscode';
import type { Backup, BackupReason } from '../../../core/backups/rotation';
import { decode } from '../../../core/base/encoding';
import { t } from '../../../core/base/l10n';
import { withLineEnds } from '../../../core/base/line-ends';
import { Refusal } from '../../../core/base/refusal';
import { LINE_END } from '../../../core/syntax/file';
import { dayOfWall, minuteOfWall, MS_IN_MINUTE } from '../../../core/time/wall';
import { backupsOf } from '../../calendars/backup-keeper';
import { openDocumentOf, readFromDisk } from '../../calendars/reader';
import type { Clock } from '../../planner/clock';
import type { Planner } from '../../planner/planner';
import { uriOf } from '../../shared/choose-file';
import { host } from '../../workbench/host';
import { confirmQuietly } from '../../workbench/messages';
import { fileName, isOwnLanguage } from '../../workbench/paths';
import { withoutIcons } from '../../workbench/plain';
import { showQuickPick } from '../../workbench/prompts';

const REASONS: Readonly<Record<BackupReason, string>> = {
  daily: t`daily`,
  bulk: t`before a change of several entries`,
  tidy: t`before sorting, purging, merging or moving`,
  import: t`before an import`,
  sync: t`before a sync`,
  restore: t`before a restore`,
};

export function madeText({ madeAt }: Backup, { zone, formats, today }: Clock): string {
  const wall = zone.toWall(Math.floor(madeAt / MS_IN_MINUTE));
  return `${formats.day(dayOfWall(wall), today)} ${formats.clock(minuteOfWall(wall))}`;
}

/** The file that was clicked or is being edited, else any that has backups: this window's first, and deleted ones too. */
async function chooseFile({ store }: Planner, argument: unknown): Promise<vscode.Uri | undefined> {
  const document = vscode.window.activeTextEditor?.document;
  const given = uriOf(argument) ?? (document && isOwnLanguage(document) ? document.uri : undefined);
  if (given) return given;
  const own = new Map(
    await Promise.all(store.files.map(async ({ uri }) => [(await backupsOf(uri)).source, uri] as const)),
  );
  const items = (await host.state.allBackups())
    .sort((a, b) => Number(own.has(b.source)) - Number(own.has(a.source)) || a.source.localeCompare(b.source))
    .map(({ source }) => {
      const uri =
        own.get(source) ?? (/^[a-z][\w+.-]+:/i.test(source) ? vscode.Uri.parse(source) : vscode.Uri.file(source));
      return { label: withoutIcons(fileName(uri)), description: withoutIcons(source), uri };
    });
  if (items.length === 0) throw new Refusal(t`There is no backup yet.`);
  if (items.length === 1) return items[0]?.uri;
  return (await showQuickPick(items, { title: t`Restore Which File?`, matchOnDescription: true }))?.uri;
}

export async function restoreBackup(planner: Planner, argument: unknown): Promise<void> {
  const { clock, previews, store, writer } = planner;
  await store.settled();
  const uri = await chooseFile(planner, argument);
  if (!uri) return;
  const name = fileName(uri);
  const backups = await backupsOf(uri);
  const items = (await backups.list()).map((backup) => ({
    label: madeText(backup, clock),
    description: REASONS[backup.reason],
    backup,
  }));
  if (items.length === 0) throw new Refusal(t`There is no backup of ${name} yet.`);
  const choice = await showQuickPick(items, {
    title: t`Restore ${name}`,
    placeHolder: t`You will see the changes first`,
    matchOnDescription: true,
  });
  if (!choice) return;

  const bytes = await backups.read(choice.backup);
  const { text } = decode(bytes);
  const disk = await readFromDisk(uri).catch(() => undefined);
  const document = openDocumentOf(uri);
  const present = document?.isDirty ? document.getText() : (disk?.text ?? '');
  if (present === text) throw new Refusal(t`${name} is already the same as that backup.`);
  const question = t`Restore ${name} as it was on ${choice.label}? What it holds now is backed up first.`;
  if (!(await previews.show(question, t`Restore`, [{ uri, before: present, after: text }]))) return;

  if (document?.isDirty || (disk && !disk.damage)) {
    const newline = LINE_END.exec(present)?.[0];
    await writer.editText(uri, () => (newline ? withLineEnds(text, newline) : text), 'restore');
  } else {
    // A file that is gone or damaged cannot be edited, only replaced.
    await writer.replace(uri, bytes, 'restore');
  }
  confirmQuietly(t`Restored ${name}`);
}
