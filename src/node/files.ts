import { readFile, realpath, stat } from 'node:fs/promises';
import { basename, dirname, join, resolve } from 'node:path';
import { decode, type Decoded } from '../core/base/encoding';
import { t } from '../core/base/l10n';
import { FILE_TOO_LARGE, MAX_FILE_BYTES } from '../core/base/limits';
import { messageOf, MissingFile, Refusal } from '../core/base/refusal';

const REASONS: Readonly<Record<string, string>> = {
  ENOENT: t`No such file`,
  EISDIR: t`This is a folder, not a file`,
  EACCES: t`Permission denied`,
  EROFS: t`The disk is read-only`,
  EFBIG: t`The system allows no file this large`,
  ENOSPC: t`The disk is full`,
};

export const errorCode = (error: unknown): string | undefined =>
  error instanceof Error && 'code' in error && typeof error.code === 'string' ? error.code : undefined;

/** A file system's complaint in plain words, with the path that it is about. */
export const fileRefusal = (path: string, error: unknown): Refusal =>
  new (errorCode(error) === 'ENOENT' ? MissingFile : Refusal)(
    `${path}: ${REASONS[errorCode(error) ?? ''] ?? messageOf(error)}`,
  );

/** With its links followed, also if only its folder exists. */
export const realPathOf = (path: string): Promise<string> =>
  realpath(path).catch(async () =>
    join(await realpath(dirname(path)).catch(() => resolve(dirname(path))), basename(path)),
  );

/** `interpret` may refuse the bytes, and its refusal then names the file too. */
export async function readAs<T>(path: string, interpret: (bytes: Uint8Array) => T | Promise<T>): Promise<T> {
  try {
    if ((await stat(path)).size > MAX_FILE_BYTES) throw new Refusal(FILE_TOO_LARGE);
    return await interpret(await readFile(path));
  } catch (error) {
    throw fileRefusal(path, error);
  }
}

export const readText = (path: string): Promise<Decoded> => readAs(path, decode);
