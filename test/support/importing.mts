import { applyEdits } from '../../src/core/edit/text-edit';
import { changesToImport, importSummary, readImport } from '../../src/core/exchange/import';
import { parseApt } from '../../src/core/syntax/parse';
import { zone } from './core.mts';

/** Imports into the text of a file, in Berlin. */
export function importInto(before, source, me = []) {
  const target = parseApt(before);
  const read = readImport(source, { zone: zone('Europe/Berlin'), me }, target);
  const changes = changesToImport(target, read);
  return {
    text: applyEdits(before, changes.edits),
    summary: importSummary(changes),
    said: [...read.complaints, ...changes.remarks].map(({ message }) => message).join('\n'),
    replaced: changes.replaced.map(({ text }) => text),
  };
}
