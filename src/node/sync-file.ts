import { mkdir, readFile, realpath } from 'node:fs/promises';
import { join } from 'node:path';
import { lock } from 'proper-lockfile';
import * as v from 'valibot';
import { hashText } from '../core/base/hash';
import { t } from '../core/base/l10n';
import { Refusal } from '../core/base/refusal';
import type { ExportOptions } from '../core/formats/ical/write-calendar';
import type { SyncHost, SyncMemory, SyncReport } from '../core/sync/ports';
import { type SyncState, syncStateSchema } from '../core/sync/state';
import { Sync } from '../core/sync/sync';
import type { Login } from '../host/remote';
import { CalDavCalendar } from './caldav';
import { errorCode, fileRefusal } from './files';
import { replaceFile } from './safe-write';
import { stateFolder } from './state-folder';
import { undoNotesOf } from './undo-notes';

class SyncBusy extends Refusal {}

/** Waits long enough to take over the lock of a sync that was killed. */
const LOCKING = { realpath: false, stale: 10_000, retries: { retries: 48, factor: 1, minTimeout: 250 } };

async function readState(path: string): Promise<SyncState> {
  try {
    return v.parse(syncStateSchema, JSON.parse(await readFile(path, 'utf8')));
  } catch (error) {
    if (errorCode(error) === 'ENOENT') return { version: 1, records: [] };
    throw new Refusal(t`${path} is damaged or from a newer Daybook. Delete it to compare both sides afresh.`);
  }
}

export async function syncFile(
  path: string,
  account: Login,
  fetcher: typeof fetch,
  host: SyncHost,
  options: ExportOptions,
): Promise<SyncReport> {
  const remote = new CalDavCalendar(account.url, fetcher, host.onFetched);
  const real = await realpath(path).catch((error: unknown) => Promise.reject(fileRefusal(path, error)));
  await mkdir(stateFolder('sync'), { recursive: true, mode: 0o700 });
  // By its real path, so that each clone of a repository has its own last sync.
  const name = join(stateFolder('sync'), hashText(real));
  let isLost = false;
  const release = await lock(name, { ...LOCKING, onCompromised: () => (isLost = true) }).catch((error: unknown) => {
    throw errorCode(error) === 'ELOCKED' ? new SyncBusy(t`Another window or command is syncing this file`) : error;
  });
  try {
    const statePath = `${name}-${hashText(`${account.user} ${remote.urlFor('')}`)}.json`;
    const save = (state: SyncState): Promise<void> =>
      isLost
        ? Promise.reject(new SyncBusy(t`Another sync of this file has taken over`))
        : replaceFile(statePath, JSON.stringify(state));
    const notes = await undoNotesOf(real);
    const memory: SyncMemory = {
      state: await readState(statePath),
      save,
      undoneTo: () => notes.list(),
      async clearUndone(marks) {
        for (const mark of marks) await notes.remove(mark);
      },
    };
    return await new Sync(host, remote, memory, options).run();
  } finally {
    if (!isLost) await release();
  }
}
