import { t } from '../core/base/l10n';
import { messageOf, Refusal } from '../core/base/refusal';
import { changesToImport, importSummary, readImport } from '../core/exchange/import';
import { openSource } from '../core/exchange/source';
import { AmbiguousDates } from '../core/formats/tables/read-table';
import { entriesText } from '../core/wording/phrases';
import type { Job } from '../host/jobs';
import { fileOf, zoneOf } from './calendars';
import { withFewEdits } from './few-edits';

export const findImport: Job<'import'> = async ({ source, file, asker, isSynced, dateOrder }, { report }) => {
  const opened = await openSource(source.bytes).catch((error: unknown) => {
    throw new Refusal(t`${source.name} cannot be read. ${messageOf(error)}`);
  });
  const target = await fileOf(file, asker);
  try {
    const read = readImport(opened.text, { zone: zoneOf(asker), me: asker.me, order: dateOrder }, target);
    report(t`comparing ${entriesText(read.entries.length)}`);
    const changes = withFewEdits(file.text, changesToImport(target, read, { isSynced }));
    const complaints = opened.located([...read.complaints, ...changes.remarks]);
    return { changes, complaints, summary: importSummary(changes) };
  } catch (error) {
    if (error instanceof AmbiguousDates) return { ambiguous: error.example };
    throw error;
  }
};
