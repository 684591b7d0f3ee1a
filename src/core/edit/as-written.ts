import type { Entry } from '../syntax/entry';
import type { AptFile } from '../syntax/file';
import { parseApt } from '../syntax/parse';
import { editedLines } from './text-edit';

/** An entry with the file to edit its text in. One that is shown from iCalendar gets a file of its own. */
export function asWritten(file: AptFile, entry: Entry): { file: AptFile; entry: Entry } {
  if (!file.foreign?.writtenLine) return { file, entry };
  const own = parseApt(editedLines(file, entry.line, entry.lastLine, []).join('\n'));
  return { file: own, entry: own.table.at(0) };
}
