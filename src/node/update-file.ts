import { readFile } from 'node:fs/promises';
import type { BackupReason } from '../core/backups/rotation';
import { encode } from '../core/base/encoding';
import { t } from '../core/base/l10n';
import { log } from '../core/base/log';
import { MissingFile, Refusal } from '../core/base/refusal';
import { Backups } from './backups';
import { readText } from './files';
import { inTurn, replaceFile } from './safe-write';

/**
 * Changes a file's text and keeps its encoding. `change` gets nothing if there is no file yet, and returns nothing
 * to leave things as they are. If the backup that `reason` asks for fails, and is not just the daily one, nothing is changed.
 */
export function updateFile(
  path: string,
  reason: BackupReason | undefined,
  change: (text: string | undefined) => string | undefined | Promise<string | undefined>,
): Promise<void> {
  return inTurn(path, async () => {
    const before = await readText(path).catch((error: unknown) => {
      if (!(error instanceof MissingFile)) throw error;
    });
    if (before?.damage) throw new Refusal(t`${path}: ${before.damage}, so it was not changed. Save it as UTF-8 first`);
    const text = await change(before?.text);
    if (text === undefined || text === before?.text) return;
    const bytes = encode(text, before?.encoding ?? 'utf8');
    if (before && reason) {
      await (
        await Backups.ofPath(path)
      )
        .keep(reason, () => readFile(path))
        .catch((error: Error) => {
          if (reason !== 'daily')
            throw new Refusal(t`${path} was not changed. ${error.message}. --no-backup goes on without one`);
        });
    }
    await replaceFile(path, bytes);
    log.info(`Wrote ${path}: ${bytes.length} bytes`);
  });
}
