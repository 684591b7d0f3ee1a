import type { TargetRef } from '../edit/target';
import { indexOf } from '../schedule/entry-index';
import type { Entry } from '../syntax/entry';
import type { AptFile } from '../syntax/file';

/**
 * The entries with a fitting title that may be the one that rang, deleted ones too. Of plain entries that are not
 * read yet, only those on its line or near its day are looked at.
 */
export function suspectsOf(file: AptFile, { line, day }: TargetRef, fits: (title: string) => boolean): Entry[] {
  const { table } = file;
  const near = new Set(day === undefined ? [] : indexOf(file).rowsOf({ near: { from: day, until: day + 1 } }));
  const suspects: Entry[] = [];
  table.lines.forEach((first, row) => {
    const head = near.has(row) || first === line ? table.at(row) : table.headAt(row);
    if (head && fits(head.title)) suspects.push(table.at(row));
  });
  return suspects;
}
