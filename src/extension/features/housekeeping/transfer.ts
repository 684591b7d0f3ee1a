import * as vscode from 'vscode';
import { t } from '../../../core/base/l10n';
import { Refusal } from '../../../core/base/refusal';
import { counted } from '../../../core/base/strings';
import type { Calendar, Located } from '../../../core/schedule/calendar';
import type { Entry } from '../../../core/syntax/entry';
import { addMonths, MONTHS_IN_YEAR } from '../../../core/time/day';
import { entriesText } from '../../../core/wording/phrases';
import type { TransferOrder } from '../../../host/jobs';
import { openDocumentOf } from '../../calendars/reader';
import { runJob } from '../../calendars/run-job';
import type { Planner } from '../../planner/planner';
import { applyChange, refuseIfChanged } from '../../planner/previews';
import { writableFiles } from '../../shared/choose-file';
import { askerOf, fileOrder, presentText, textOf } from '../../shared/orders';
import { host } from '../../workbench/host';
import { inform } from '../../workbench/messages';
import { ARCHIVE_NAME, exists, fileName, folderOf, isArchive } from '../../workbench/paths';
import { withoutIcons } from '../../workbench/plain';
import { showQuickPick } from '../../workbench/prompts';

export type Verb = 'Copy' | 'Move' | 'Archive';

const VERBS: Readonly<Record<Verb, string>> = { Copy: t`Copy`, Move: t`Move`, Archive: t`Archive` };

/** What goes to another file, and the text that it is in. */
type Cargo = Pick<TransferOrder, 'file' | 'chosen'>;

export const cargoOf = (calendar: Calendar, entries: readonly Entry[]): Cargo => ({
  file: textOf(calendar),
  chosen: { lines: entries.map(({ line }) => line) },
});

/** Entries are on disk in the other file before they leave this one, so a failure can double them but never lose them. */
export async function transfer(
  planner: Planner,
  cargo: Cargo,
  uri: vscode.Uri,
  verb: Verb,
  { asks } = { asks: true },
): Promise<void> {
  const { writer } = planner;
  const source = vscode.Uri.parse(cargo.file.id);
  if (uri.toString() === cargo.file.id) throw new Refusal(t`Choose another file than the one that the entries are in.`);
  const target = (await exists(uri)) ? await presentText(planner, uri) : undefined;
  // A calendar does not know each of its line ends, and edits of the source must keep them.
  const file = verb === 'Copy' ? cargo.file : await presentText(planner, source);
  refuseIfChanged(file.text, { uri: source, before: cargo.file.text });
  const title = t`Looking through ${fileName(source)}`;
  const found = await runJob(planner, { title }, 'transfer', { ...cargo, file, target, asker: askerOf(planner) });
  const arrival = { uri, before: found.targetText, edits: found.arrival };
  const departure = { uri: source, before: file.text, edits: found.departure };
  const remarks = [
    !target && t`${fileName(uri)} will be created.`,
    verb === 'Archive' && t`Open tasks and entries with &\\keep stay.`,
    verb === 'Move' &&
      found.leavesSeries &&
      t`A moved occurrence will become an entry of its own, and its series will skip that day.`,
    found.rewritesDates && t`Dates and times will be rewritten as that file reads them.`,
    verb !== 'Archive' && found.followsHolidays && t`Moves to working days will follow that file's holidays.`,
  ];
  const question = t`${VERBS[verb]} ${entriesText(found.count)} from ${fileName(source)} to ${fileName(uri)}?`;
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
    await writer.editLines(source, (text) => {
      refuseIfChanged(text, departure);
      return [];
    });
  }
  if (!target) await writer.create(uri, found.targetText);
  await writer.history.asOneStep(async () => {
    await applyChange(writer, arrival);
    if (verb !== 'Copy') await applyChange(writer, departure);
  });
}

export async function archive(planner: Planner, uri: vscode.Uri): Promise<void> {
  if (isArchive(uri)) throw new Refusal(t`This is the archive itself.`);
  const { today } = planner.clock;
  const name = fileName(uri);
  const ages = [
    { label: t`Over before today`, before: today },
    { label: t`Over for a month`, before: addMonths(today, -1) },
    { label: t`Over for a year`, before: addMonths(today, -MONTHS_IN_YEAR) },
  ];
  const order = { ...(await fileOrder(planner, uri)), days: ages.map(({ before }) => before) };
  const counts = await runJob(planner, { title: t`Looking through ${name}` }, 'countOutdated', order);
  const choices = ages.flatMap((age, at) => (counts[at] ? { ...age, description: entriesText(counts[at]) } : []));
  if (choices.length === 0) return void inform(t`Nothing in ${name} is outdated.`);
  const choice = await showQuickPick(choices, { title: t`Archive Entries of ${name}` });
  if (!choice) return;
  const cargo = { file: order.file, chosen: { before: choice.before } };
  await transfer(planner, cargo, vscode.Uri.joinPath(folderOf(uri), ARCHIVE_NAME), 'Archive');
}

export async function copyOrMove(planner: Planner, targets: readonly Located[], verb: Verb): Promise<void> {
  host.jobs.prepare();
  const ids = [...new Set(targets.map(({ calendar }) => calendar.id))];
  const uri =
    ids[0] &&
    (await pickOtherFile(planner, vscode.Uri.parse(ids[0]), t`${VERBS[verb]} to Which File?`, true, ids.length > 1));
  if (!uri) return;
  for (const id of ids.filter((other) => ids.length === 1 || other !== uri.toString())) {
    const own = targets.filter(({ calendar }) => calendar.id === id);
    const calendar = own[0]?.calendar;
    const entries = own.map(({ entry }) => entry);
    if (calendar) await transfer(planner, cargoOf(calendar, entries), uri, verb);
  }
}

export async function merge(planner: Planner, uri: vscode.Uri): Promise<void> {
  const other = await pickOtherFile(planner, uri, t`Merge Which File into ${fileName(uri)}?`, false);
  if (!other) return;
  const order = { ...(await fileOrder(planner, uri)), other: await presentText(planner, other) };
  const title = t`Reading ${fileName(other)}`;
  const { edits, added, skipped, broken } = await runJob(planner, { title }, 'merge', order);
  if (edits.length === 0) return void inform(t`${fileName(uri)} already has everything that is in ${fileName(other)}.`);
  const remarks = [
    skipped > 0 && t`${entriesText(skipped)} that it already has will be left out.`,
    broken > 0 && t`${counted(broken, t`line`, t`lines`)} with an error will come along for you to mend.`,
    t`${fileName(other)} stays as it is.`,
  ];
  const change = { uri, before: order.file.text, edits };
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
