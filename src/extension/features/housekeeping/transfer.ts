import * as vscode from 'vscode';
import { t } from '../../../core/base/l10n';
import { Refusal } from '../../../core/base/refusal';
import { counted } from '../../../core/base/strings';
import type { Block } from '../../../core/edit/blocks';
import { outdatedBlocks } from '../../../core/housekeeping/archive';
import { readAlike } from '../../../core/housekeeping/for-other-file';
import { uncovered } from '../../../core/housekeeping/series-links';
import { blocksFor, copyInto, entriesOf, mergeInto, removeBlocks } from '../../../core/housekeeping/transfer';
import type { Located } from '../../../core/schedule/calendar';
import { dependsOnHolidays } from '../../../core/syntax/entry';
import { parseApt } from '../../../core/syntax/parse';
import { settingLines } from '../../../core/syntax/write';
import { addMonths, MONTHS_IN_YEAR } from '../../../core/time/day';
import { entriesText } from '../../../core/wording/phrases';
import { openDocumentOf } from '../../calendars/reader';
import type { Planner } from '../../planner/planner';
import { applyChange, refuseIfChanged } from '../../planner/previews';
import { writableFiles } from '../../shared/choose-file';
import type { OpenFile } from '../../shared/open-file';
import { inform } from '../../workbench/messages';
import { ARCHIVE_NAME, exists, fileName, folderOf, isArchive } from '../../workbench/paths';
import { withoutIcons } from '../../workbench/plain';
import { showQuickPick } from '../../workbench/prompts';
import { setting } from '../../workbench/settings';

export type Verb = 'Copy' | 'Move' | 'Archive';

const VERBS: Readonly<Record<Verb, string>> = { Copy: t`Copy`, Move: t`Move`, Archive: t`Archive` };

const sizeOf = (blocks: readonly Block[]): number => entriesOf(blocks).length;

/** Entries are on disk in the other file before they leave this one, so a failure can double them but never lose them. */
export async function transfer(
  planner: Planner,
  source: OpenFile,
  blocks: readonly Block[],
  uri: vscode.Uri,
  verb: Verb,
  { asks } = { asks: true },
): Promise<void> {
  const { writer, reader } = planner;
  const { file } = source.calendar;
  if (uri.toString() === source.uri.toString())
    throw new Refusal(t`Choose another file than the one that the entries are in.`);
  const head = (await exists(uri)) ? undefined : [...settingLines(file.settings), ''].join('\n');
  const target = head === undefined ? (await reader.read(uri)).file : parseApt(head);
  const arrival = { uri, file: target, edits: copyInto(target, file, blocks) };
  const departure = { uri: source.uri, file, edits: removeBlocks(file, blocks) };
  const remarks = [
    head !== undefined && t`${fileName(uri)} will be created.`,
    verb === 'Archive' && t`Open tasks and entries with &\\keep stay.`,
    verb === 'Move' &&
      uncovered(file, entriesOf(blocks)).size > 0 &&
      t`A moved occurrence will become an entry of its own, and its series will skip that day.`,
    !readAlike(file.settings, target.settings) && t`Dates and times will be rewritten as that file reads them.`,
    verb !== 'Archive' &&
      blocks.some(({ root }) => dependsOnHolidays(root)) &&
      t`Moves to working days will follow that file's holidays.`,
  ];
  const question = t`${VERBS[verb]} ${entriesText(sizeOf(blocks))} from ${fileName(source.uri)} to ${fileName(uri)}?`;
  if (
    asks &&
    !(await planner.previews.confirm(
      question,
      remarks.filter(Boolean).join(' '),
      VERBS[verb],
      verb === 'Copy' ? [arrival] : [departure, arrival],
    ))
  )
    return;

  if (verb !== 'Copy') {
    if (openDocumentOf(uri)?.isDirty)
      throw new Refusal(t`Save ${fileName(uri)} first, so that the entries are safe there before they leave here.`);
    // Finds out now, before anything is copied, whether the source can be changed.
    await writer.edit(source.uri, (calendar) => {
      refuseIfChanged(calendar.file, departure);
      return [];
    });
  }
  if (head !== undefined) await planner.writer.create(uri, head);
  await writer.history.asOneStep(async () => {
    await applyChange(writer, arrival);
    if (verb !== 'Copy') await applyChange(writer, departure);
  });
}

export async function archive(planner: Planner, source: OpenFile): Promise<void> {
  if (isArchive(source.uri)) throw new Refusal(t`This is the archive itself.`);
  const { today, zone } = planner.clock;
  const ages = {
    [t`Over before today`]: today,
    [t`Over for a month`]: addMonths(today, -1),
    [t`Over for a year`]: addMonths(today, -MONTHS_IN_YEAR),
  };
  const choices = Object.entries(ages)
    .map(([label, before]) => ({
      label,
      blocks: outdatedBlocks(source.calendar, { before, today, zone, nagDays: setting('nagDays') }),
    }))
    .filter(({ blocks }) => blocks.length > 0)
    .map((choice) => ({ ...choice, description: entriesText(sizeOf(choice.blocks)) }));
  if (choices.length === 0) return void inform(t`Nothing in ${fileName(source.uri)} is outdated.`);
  const choice = await showQuickPick(choices, { title: t`Archive Entries of ${fileName(source.uri)}` });
  if (choice)
    await transfer(planner, source, choice.blocks, vscode.Uri.joinPath(folderOf(source.uri), ARCHIVE_NAME), 'Archive');
}

export async function copyOrMove(planner: Planner, targets: readonly Located[], verb: Verb): Promise<void> {
  const ids = [...new Set(targets.map(({ calendar }) => calendar.id))];
  const uri =
    ids[0] &&
    (await pickOtherFile(planner, vscode.Uri.parse(ids[0]), t`${VERBS[verb]} to Which File?`, true, ids.length > 1));
  if (!uri) return;
  for (const id of ids.filter((other) => ids.length === 1 || other !== uri.toString())) {
    const own = targets.filter(({ calendar }) => calendar.id === id);
    const calendar = own[0]?.calendar;
    if (calendar)
      await transfer(
        planner,
        { uri: vscode.Uri.parse(id), calendar },
        blocksFor(
          calendar.file,
          own.map(({ entry }) => entry),
        ),
        uri,
        verb,
      );
  }
}

export async function merge(planner: Planner, { uri, calendar: { file } }: OpenFile): Promise<void> {
  const other = await pickOtherFile(planner, uri, t`Merge Which File into ${fileName(uri)}?`, false);
  if (!other) return;
  const { edits, added, skipped, broken } = mergeInto(file, (await planner.reader.read(other)).file);
  if (edits.length === 0) return void inform(t`${fileName(uri)} already has everything that is in ${fileName(other)}.`);
  const remarks = [
    skipped > 0 && t`${entriesText(skipped)} that it already has will be left out.`,
    broken > 0 && t`${counted(broken, t`line`, t`lines`)} with an error will come along for you to mend.`,
    t`${fileName(other)} stays as it is.`,
  ];
  const change = { uri, file, edits };
  const question = t`Add ${entriesText(added)} from ${fileName(other)} to ${fileName(uri)}?`;
  if (await planner.previews.confirm(question, remarks.filter(Boolean).join(' '), t`Merge`, [change]))
    await applyChange(planner.writer, change);
}

async function pickOtherFile(
  planner: Planner,
  not: vscode.Uri,
  title: string,
  toWrite: boolean,
  offersItself = false,
): Promise<vscode.Uri | undefined> {
  const files = (toWrite ? writableFiles(planner) : planner.store.files).filter(
    ({ id }) => offersItself || id !== not.toString(),
  );
  const items = [
    ...files.map(({ name, uri }) => ({ label: withoutIcons(name), choose: () => uri })),
    { label: t`Another file…`, choose: async () => (await vscode.window.showOpenDialog(options))?.[0] },
    ...(toWrite ? [{ label: t`A new file…`, choose: () => vscode.window.showSaveDialog(options) }] : []),
  ];
  const options = { title, defaultUri: folderOf(not), filters: { [t`Appointment files`]: ['apt', 'APT'] } };
  return (await showQuickPick(items, { title }))?.choose();
}
