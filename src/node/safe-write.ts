import { randomInt } from 'node:crypto';
import { constants } from 'node:fs';
import { access, mkdir, open, rename, rm, stat, statfs, utimes } from 'node:fs/promises';
import { join } from 'node:path';
import { lock } from 'proper-lockfile';
import { hashText } from '../core/base/hash';
import { t } from '../core/base/l10n';
import { Refusal } from '../core/base/refusal';
import { errorCode, fileRefusal, realPathOf } from './files';
import { stateFolder } from './state-folder';

/** Waits longer than the lock of a killed process lasts. */
const LOCKING = { realpath: false, stale: 5000, retries: { retries: 400, factor: 1, minTimeout: 40, randomize: true } };
const DRAFT_NUMBERS = 1_000_000;
const ANY_WRITE_BIT = 0o222;
/** A time that every file system can hold. */
const LONG_AGO = new Date('1990-01-01T00:00Z');

/** Runs an action while other Daybook windows and commands wait with their changes to that file. */
export async function inTurn<T>(path: string, action: () => Promise<T>): Promise<T> {
  const real = await realPathOf(path);
  const folder = stateFolder('locks');
  // Beside the file, a lock would show in the explorer and in git.
  const hasFolder = await mkdir(folder, { recursive: true, mode: 0o700 })
    .then(() => access(folder, constants.W_OK))
    .then(
      () => true,
      () => false,
    );
  // A lock that has gone stale under a busy process is no reason to end that process.
  const release = await lock(hasFolder ? join(folder, hashText(real)) : real, { ...LOCKING, onCompromised() {} }).catch(
    (error: unknown) => {
      if (errorCode(error) === 'ELOCKED') throw new Refusal(t`${path}: Another window or command keeps changing it`);
    },
  );
  try {
    return await action();
  } finally {
    await release?.().catch(() => undefined);
  }
}

/** Refuses now what would fail halfway: an editor empties a file before it writes it. Root, too, heeds the mode. */
export async function checkWritable(path: string, size: number): Promise<void> {
  const found = await stat(path).catch(() => undefined);
  if (!found) return;
  const isAllowed =
    (found.mode & ANY_WRITE_BIT) !== 0 &&
    (await access(path, constants.W_OK).then(
      () => true,
      () => false,
    ));
  if (!isAllowed) throw new Refusal(t`${path}: The file is read-only, so it was not changed`);
  const disk = await statfs(path).catch(() => undefined);
  // Some network file systems give no sizes at all.
  if (disk?.blocks && disk.bavail * disk.bsize < size)
    throw new Refusal(t`${path}: The disk is full, so the file was not changed`);
}

/**
 * The file is at every moment either the old one or the new one, and keeps its permissions and its symbolic links.
 * Not by write-file-atomic 6, which takes a write that a full disk cuts short for the whole.
 */
export async function replaceFile(path: string, bytes: Uint8Array | string, newMode = 0o666): Promise<void> {
  await checkWritable(path, Buffer.byteLength(bytes));
  const real = await realPathOf(path);
  const old = await stat(real).catch(() => undefined);
  const draft = `${real}.${randomInt(DRAFT_NUMBERS)}`;
  const handle = await open(draft, 'wx', old?.mode ?? newMode).catch((error: unknown) =>
    Promise.reject(fileRefusal(path, error)),
  );
  try {
    await handle.writeFile(bytes);
    // Not every file system has owners and modes, and only root may give a file away.
    if (old) await Promise.allSettled([handle.chown(old.uid, old.gid), handle.chmod(old.mode)]);
    await handle.sync();
    await handle.close();
    await rename(draft, real);
  } catch (error) {
    await Promise.allSettled([handle.close()]);
    await rm(draft, { force: true });
    throw fileRefusal(path, error);
  }
}

/** Runs `write` while a file seems old. Unless something is written, the file gets its time back. */
export async function whileBackdated(path: string, write: () => Promise<boolean>): Promise<boolean> {
  const old = await stat(path).catch(() => undefined);
  if (!old) return false;
  // Only a file's owner may set its time.
  const setTime = (time: Date): Promise<void> => utimes(path, old.atime, time).catch(() => undefined);
  await setTime(LONG_AGO);
  try {
    return await write();
  } finally {
    const now = await stat(path).catch(() => undefined);
    if (now?.mtimeMs === LONG_AGO.getTime()) await setTime(old.mtime);
  }
}
