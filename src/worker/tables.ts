import { encode } from '../core/base/encoding';
import { t } from '../core/base/l10n';
import { Refusal } from '../core/base/refusal';
import { rangeTitle } from '../core/formats/tables/ranges';
import { byTemplate, occurrenceTable, timeReport, writeTable } from '../core/formats/tables/write-table';
import { listOccurrences, type Occurrence } from '../core/schedule/occurrences';
import type { Caller, Job, TableOrder, TimeReportOrder } from '../host/jobs';
import { outlookOf } from './calendars';

async function occurrencesFor(order: TableOrder | TimeReportOrder, caller: Caller): Promise<Occurrence[]> {
  const { occurrences, problems } = listOccurrences(await outlookOf(order, caller), order.range);
  if (problems.length > 0)
    throw new Refusal(t`An entry has more than 100,000 occurrences in these days. Choose fewer days.`);
  return occurrences;
}

export const exportTable: Job<'table'> = async (order, caller) => {
  const { form, range, asker } = order;
  const occurrences = await occurrencesFor(order, caller);
  if (typeof form !== 'string') return encode(byTemplate(occurrences, asker.today, form.template), 'utf8');
  const text = writeTable(occurrenceTable(occurrences, asker.today, rangeTitle(range)), form);
  // Without the byte-order mark, Excel takes UTF-8 for the system's code page.
  return encode(text, form === 'csv' || form === 'tsv' ? 'utf8bom' : 'utf8');
};

export const reportTime: Job<'timeReport'> = async (order, caller) =>
  writeTable(timeReport(await occurrencesFor(order, caller), order.range, order.by, order.rate), 'md');
