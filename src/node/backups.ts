import { mkdir, readdir, readFile, rm } from 'node:fs/promises';
import { join } from 'node:path';
import * as v from 'valibot';
import { type Backup, backupName, type BackupReason, backupsAmong, outdated } from '../core/backups/rotation';
import { hashText } from '../core/base/hash';
import { t } from '../core/base/l10n';
import { log } from '../core/base/log';
import { messageOf, Refusal } from '../core/base/refusal';
import type { BackupShelf } from '../host/host';
import { realPathOf } from './files';
import { replaceFile } from './safe-write';
import { stateFolder } from './state-folder';

const OWNER_ONLY = 0o600;
const LABEL = 'source.json';
const labelSchema = v.object({ version: v.literal(1), source: v.string() });

const listing = (folder: string): Promise<string[]> => readdir(folder).catch(() => []);

/** Copies of one file, byte for byte, in a folder outside the workspace. `source` is its real path, or else its URI. */
export class Backups implements BackupShelf {
  readonly folder: string;

  constructor(readonly source: string) {
    this.folder = join(stateFolder('backups'), hashText(source));
  }

  static async ofPath(path: string): Promise<Backups> {
    return new Backups(await realPathOf(path));
  }

  /** Of every file that has any, also of those that no longer exist. */
  static async all(): Promise<Backups[]> {
    const root = stateFolder('backups');
    const labels = (await listing(root)).map((name) =>
      readFile(join(root, name, LABEL), 'utf8')
        .then((text) => [new Backups(v.parse(labelSchema, JSON.parse(text)).source)])
        .catch(() => []),
    );
    return (await Promise.all(labels)).flat();
  }

  async list(): Promise<Backup[]> {
    return backupsAmong(await listing(this.folder));
  }

  read({ name }: Backup): Promise<Uint8Array> {
    return readFile(join(this.folder, name));
  }

  /** Makes no second daily backup on a day, and none of an empty file or of one that is as it was last time. */
  async keep(reason: BackupReason, bytesOf: () => Promise<Uint8Array> | Uint8Array): Promise<void> {
    const all = await this.list();
    const now = new Date();
    const last = all.find((backup) => backup.reason === reason);
    if (reason === 'daily' && last && new Date(last.madeAt).toDateString() === now.toDateString()) return;
    const bytes = Buffer.from(await bytesOf());
    if (bytes.length === 0 || (last && bytes.equals(await this.read(last).catch(() => new Uint8Array())))) return;
    const name = backupName(now.getTime(), reason, /\.(\w+)$/.exec(this.source)?.[1] ?? 'txt');
    try {
      await mkdir(this.folder, { recursive: true, mode: 0o700 });
      await replaceFile(join(this.folder, LABEL), JSON.stringify({ version: 1, source: this.source }));
      await replaceFile(join(this.folder, name), bytes, OWNER_ONLY);
    } catch (error) {
      throw new Refusal(t`No backup could be made. ${messageOf(error)}`);
    }
    log.info(`Backed up ${this.source} as ${name}`);
    for (const old of outdated(await this.list())) await rm(join(this.folder, old.name), { force: true });
  }
}
