import { hashText } from '../base/hash';
import type { Receipt, SyncRecord } from './state';

/*
 * No extension can keep its edits out of the editor's own Undo. A download that it takes back looks like a deletion or
 * an edit by the user, and would go to the server as one. So each download leaves a receipt, each Undo notes the text
 * that it led to, and where the two meet the sync forgets that download and makes it again.
 */

const MOST_RECEIPTS = 20;

export const markOf = (lines: readonly string[]): string => hashText(lines.join('\n'));

/** The receipts, with one for these UIDs as the records have them now. `marks` are of the file before the download. */
export function withReceipt(
  receipts: readonly Receipt[],
  marks: readonly string[],
  uids: readonly string[],
  records: ReadonlyMap<string, SyncRecord>,
): Receipt[] {
  const before = uids.map((uid) => ({ uid, record: records.get(uid) }));
  return [...receipts, { marks: [...new Set(marks)], before }].slice(-MOST_RECEIPTS);
}

/** Undo goes back in order, so with one download it has taken back all later ones. */
export function undoneAmong(receipts: readonly Receipt[], undoneTo: readonly string[]): Receipt[] {
  const first = receipts.findIndex(({ marks }) => marks.some((mark) => undoneTo.includes(mark)));
  return first < 0 ? [] : receipts.slice(first);
}

export function forgetDownloads(undone: readonly Receipt[], records: Map<string, SyncRecord>): void {
  for (const { uid, record } of undone.toReversed().flatMap(({ before }) => before)) {
    if (record) records.set(uid, record);
    else records.delete(uid);
  }
}
