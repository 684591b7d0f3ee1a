import * as vscode from 'vscode';
import { beforeDeletions, bringBack, lostFrom, unmark } from '../../../core/backups/lost';
import { decode } from '../../../core/base/encoding';
import { t } from '../../../core/base/l10n';
import { Refusal } from '../../../core/base/refusal';
import { NO_TITLE, shortened } from '../../../core/base/strings';
import { revise } from '../../../core/edit/revision';
import { refTo, resolve } from '../../../core/edit/target';
import { isPrivate, PRIVATE_TITLE } from '../../../core/filter/mask';
import type { Entry } from '../../../core/syntax/entry';
import type { AptFile } from '../../../core/syntax/file';
import { parseAptInSteps } from '../../../core/syntax/parse';
import { explainWhen } from '../../../core/wording/explain';
import { entriesText } from '../../../core/wording/phrases';
import { backupsOf } from '../../calendars/backup-keeper';
import type { Planner } from '../../planner/planner';
import { chooseSubject, type OpenFile } from '../../shared/open-file';
import { confirmQuietly } from '../../workbench/messages';
import { ARCHIVE_NAME, fileName, folderOf } from '../../workbench/paths';
import { withoutIcons } from '../../workbench/plain';
import { showQuickPick } from '../../workbench/prompts';
import { ROOM } from '../../workbench/room';
import { giveWay, inSlices } from '../../workbench/slices';
import { madeText } from './restore';

const BACKUPS_SEARCHED = 10;
const MOST_IN_GROUP = 500;

interface Choice extends vscode.QuickPickItem {
  readonly entry?: Entry;
  /** The version that it is in. */
  readonly file?: AptFile;
}

function groupOf({ isMasking }: Planner, label: string, entries: readonly Entry[], file: AptFile): Choice[] {
  if (entries.length === 0) return [];
  const choices = entries
    .slice(-MOST_IN_GROUP)
    .reverse()
    .map((entry) => ({
      label:
        isMasking && isPrivate(beforeDeletions(file, entry))
          ? PRIVATE_TITLE
          : withoutIcons(shortened(entry.title, ROOM.listRow) || NO_TITLE),
      description: explainWhen(entry),
      entry,
      file,
    }));
  return [{ label, kind: vscode.QuickPickItemKind.Separator }, ...choices];
}

/** What the latest backups have, and neither this file, nor another calendar, nor the archive. */
async function lostChoices(planner: Planner, { uri, calendar }: OpenFile): Promise<Choice[]> {
  const archive = await planner.reader.read(vscode.Uri.joinPath(folderOf(uri), ARCHIVE_NAME)).catch(() => undefined);
  const files = new Map([...planner.store.calendars, archive ?? calendar, calendar].map(({ id, file }) => [id, file]));
  let known: readonly Entry[] = [];
  for (const { table } of files.values()) known = known.concat(await inSlices(table.readAll()));
  const backups = await backupsOf(uri);
  const groups: Choice[][] = [];
  for (const backup of (await backups.list()).slice(0, BACKUPS_SEARCHED)) {
    const earlier = await backups
      .read(backup)
      .then((bytes) => inSlices(parseAptInSteps(decode(bytes).text)))
      .catch(() => undefined);
    if (!earlier) continue;
    await inSlices(earlier.table.readAll());
    const lost = lostFrom(earlier, known);
    known = known.concat(lost);
    groups.push(groupOf(planner, t`removed since ${madeText(backup, planner.clock)}`, lost, earlier));
    await giveWay();
  }
  return groups.flat();
}

export async function bringBackEntries(planner: Planner, argument: unknown): Promise<void> {
  const subject = await chooseSubject(planner, argument);
  if (!subject) return;
  const { uri, calendar } = subject;
  const entries = await inSlices(calendar.file.table.readAll());
  const marked = groupOf(
    planner,
    t`marked as deleted`,
    entries.filter(({ deleted }) => deleted),
    calendar.file,
  );
  const choices = [...marked, ...(await lostChoices(planner, subject))];
  if (choices.length === 0) throw new Refusal(t`Nothing has been deleted from ${fileName(uri)} lately.`);
  const chosen = await showQuickPick(choices, {
    title: t`Bring Back Deleted Entries`,
    canPickMany: true,
    matchOnDescription: true,
  });
  if (!chosen?.length) return;
  await planner.writer.edit(uri, (current) =>
    revise(current, (revision) => {
      const stillMarked: Entry[] = [];
      for (const { entry, file } of chosen.toReversed()) {
        if (!entry || !file) continue;
        if (file === calendar.file) stillMarked.push(resolve(current, refTo({ calendar, entry })).entry);
        else bringBack(revision, entry, file);
      }
      unmark(revision, stillMarked);
    }),
  );
  confirmQuietly(t`Brought back ${entriesText(chosen.length)}`);
}
