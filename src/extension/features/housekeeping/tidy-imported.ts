import type * as vscode from 'vscode';
import { t } from '../../../core/base/l10n';
import { Refusal } from '../../../core/base/refusal';
import { entriesText } from '../../../core/wording/phrases';
import { runJob } from '../../calendars/run-job';
import type { Planner } from '../../planner/planner';
import { applyChange } from '../../planner/previews';
import { isSynced } from '../../shared/is-synced';
import { fileOrder } from '../../shared/orders';
import { inform } from '../../workbench/messages';
import { fileName } from '../../workbench/paths';

export async function tidyImportedEntries(planner: Planner, uri: vscode.Uri): Promise<void> {
  const name = fileName(uri);
  if (await isSynced(planner, uri))
    throw new Refusal(
      t`${name} is or was synced, so it is not tidied: a sync would remove the same details from the server. A copy of the file can be tidied.`,
    );
  const order = await fileOrder(planner, uri);
  const { edits, tidied } = await runJob(planner, { title: t`Looking through ${name}` }, 'tidyImported', order);
  if (edits.length === 0) return void inform(t`${name} has no imported entries to tidy.`);
  const change = { uri, before: order.file.text, edits };
  const detail =
    tidied === 0
      ? t`Blank lines will set them apart.`
      : t`${entriesText(tidied)} will change. Guests and call links become properties, HTML becomes Markdown, and bookkeeping and embedded attachments leave the file.`;
  if (await planner.previews.confirm(t`Tidy the imported entries of ${name}?`, detail, t`Tidy`, [change]))
    await applyChange(planner.writer, change);
}
