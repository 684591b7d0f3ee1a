import type { Block } from '../core/edit/blocks';
import { outdatedBlocks } from '../core/housekeeping/archive';
import { readAlike } from '../core/housekeeping/for-other-file';
import { purge as purgeEntries } from '../core/housekeeping/purge';
import { uncovered } from '../core/housekeeping/series-links';
import { sortEntries } from '../core/housekeeping/sort';
import { blocksFor, copyInto, entriesOf, mergeInto, removeBlocks } from '../core/housekeeping/transfer';
import type { Calendar } from '../core/schedule/calendar';
import { dependsOnHolidays } from '../core/syntax/entry';
import { entryAt } from '../core/syntax/file';
import { parseApt } from '../core/syntax/parse';
import { settingLines } from '../core/syntax/write';
import type { Asker, Job, TransferOrder } from '../host/jobs';
import { calendarOf, fileOf, zoneOf } from './calendars';
import { fewEdits, withFewEdits } from './few-edits';

export const sort: Job<'sort'> = async ({ file, asker, by }) =>
  withFewEdits(file.text, sortEntries(await fileOf(file, asker), by));

export const purge: Job<'purge'> = async ({ file, asker }) =>
  withFewEdits(file.text, purgeEntries(await fileOf(file, asker)));

export const merge: Job<'merge'> = async ({ file, other, asker }, caller) => {
  const source = await calendarOf(other, asker, caller);
  return withFewEdits(file.text, mergeInto(await fileOf(file, asker), source.file));
};

function blocksChosen(calendar: Calendar, chosen: TransferOrder['chosen'], asker: Asker): Block[] {
  if ('before' in chosen) return outdatedBlocks(calendar, { ...asker, ...chosen, zone: zoneOf(asker) });
  const entries = chosen.lines.flatMap((line) => entryAt(calendar.file, line) ?? []);
  return blocksFor(calendar.file, entries);
}

export const countOutdated: Job<'countOutdated'> = async ({ file, asker, days }, caller) => {
  const calendar = await calendarOf(file, asker, caller);
  return days.map((before) => entriesOf(blocksChosen(calendar, { before }, asker)).length);
};

export const transfer: Job<'transfer'> = async (order, caller) => {
  const { asker } = order;
  const calendar = await calendarOf(order.file, asker, caller);
  const { file } = calendar;
  const blocks = blocksChosen(calendar, order.chosen, asker);
  const entries = entriesOf(blocks);
  const targetText = order.target?.text ?? [...settingLines(file.settings), ''].join('\n');
  const target = order.target ? await fileOf(order.target, asker) : parseApt(targetText);
  return {
    count: entries.length,
    targetText,
    arrival: copyInto(target, file, blocks),
    // Nothing leaves a file of another format, whose text these edits would not fit.
    departure: file.foreign ? [] : fewEdits(order.file.text, removeBlocks(file, blocks)),
    leavesSeries: uncovered(file, entries).size > 0,
    rewritesDates: !readAlike(file.settings, target.settings),
    followsHolidays: blocks.some(({ root }) => dependsOnHolidays(root)),
  };
};
