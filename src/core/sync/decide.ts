import type { SyncRecord } from './state';

export type SyncAction =
  | 'keep'
  | 'forget'
  | 'upload'
  | 'download'
  | 'delete there'
  | 'delete here'
  | 'conflict'
  /** An edit wins over a deletion. */
  | 'restore there'
  | 'restore here';

/** The three-way comparison for one UID. `local` and `remote` are hashes, missing where that side has nothing. */
export function decide(
  local: string | undefined,
  remote: string | undefined,
  record: SyncRecord | undefined,
): SyncAction {
  const base = baseOf(remote, record);
  if (local === undefined) {
    if (remote === undefined) return 'forget';
    if (!base) return 'download';
    return remote === base.remote ? 'delete there' : 'restore here';
  }
  if (remote === undefined) {
    if (!base) return 'upload';
    return local === base.local ? 'delete here' : 'restore there';
  }
  if (remote === base?.remote) return local === base.local ? 'keep' : 'upload';
  return local === base?.local ? 'download' : 'conflict';
}

export const baseOf = (remote: string | undefined, record: SyncRecord | undefined): SyncRecord['synced'] =>
  record?.sending && record.sending.remote === remote ? record.sending : record?.synced;
