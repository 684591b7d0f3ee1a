import { join } from 'node:path';
import { hashText } from '../core/base/hash';
import { markOf } from '../core/sync/receipts';
import { LINE_END } from '../core/syntax/file';
import { errorCode, realPathOf } from './files';
import { RecordFolder } from './record-folder';
import { stateFolder } from './state-folder';

/** The texts that an editor's Undo has led to since a file's last sync, for whichever window or command syncs it next. */
export async function undoNotesOf(path: string): Promise<RecordFolder> {
  return new RecordFolder(join(stateFolder('sync'), `${hashText(await realPathOf(path))}-undone`));
}

export async function wasSynced(path: string): Promise<boolean> {
  const name = hashText(await realPathOf(path));
  try {
    const states = await new RecordFolder(stateFolder('sync')).list();
    return states.some((state) => state.startsWith(`${name}-`));
  } catch (error) {
    // Where a file stands in place of the state's folder, no sync can have run.
    if (errorCode(error) === 'ENOTDIR') return false;
    throw error;
  }
}

/** Does nothing for a file that has never been synced, whose notes nobody would clear. */
export async function noteUndo(path: string, text: string): Promise<void> {
  if (!(await wasSynced(path))) return;
  const notes = await undoNotesOf(path);
  await notes.write(markOf(text.split(LINE_END)), { version: 1 });
}
