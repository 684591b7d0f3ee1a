import { addToJournal, journalOf } from '../../core/edit/journal';
import { revise } from '../../core/edit/revision';
import type { Planner } from '../planner/planner';
import { fileToAddTo, writableFiles } from './choose-file';

/** Writes to the file that has today's journal already, if one does. */
export async function writeJournal(planner: Planner, texts: readonly string[]): Promise<void> {
  const { today, minute } = planner.clock;
  await planner.store.settled();
  const begun = writableFiles(planner).find(({ calendar }) => calendar && journalOf(calendar.file, today));
  await planner.writer.edit(await fileToAddTo(planner, begun?.id), (calendar) =>
    revise(calendar, (revision) => addToJournal(revision, today, minute, texts)),
  );
}
