const BACKUP_REASONS = ['daily', 'bulk', 'tidy', 'import', 'sync', 'restore'] as const;
export type BackupReason = (typeof BACKUP_REASONS)[number];

export interface Backup {
  /** The name of its file. */
  readonly name: string;
  /** Milliseconds since 1970. */
  readonly madeAt: number;
  readonly reason: BackupReason;
}

const KEPT_OF_EACH = 20;
const MONTHS_KEPT = 12;

// Stored state: a later release must still read these names (docs/backups.md).
const NAME = /^(\d{4}-\d\d-\d\d)T(\d\d)(\d\d)(\d\d\.\d{3})Z-([a-z]+)\.\w+$/;

export const backupName = (madeAt: number, reason: BackupReason, ending: string): string =>
  `${new Date(madeAt).toISOString().replaceAll(':', '')}-${reason}.${ending}`;

/** The backups among some file names, the latest first. */
export function backupsAmong(names: readonly string[]): Backup[] {
  const found = names.flatMap((name) => {
    const [, day, hour, minute, second, word] = NAME.exec(name) ?? [];
    const reason = BACKUP_REASONS.find((each) => each === word);
    const madeAt = Date.parse(`${day}T${hour}:${minute}:${second}Z`);
    return reason && !Number.isNaN(madeAt) ? { name, reason, madeAt } : [];
  });
  return found.sort((a, b) => b.madeAt - a.madeAt);
}

const monthOf = ({ name }: Backup): string => name.slice(0, 'YYYY-MM'.length);

/**
 * Those that can go. Each reason keeps its own latest, so that many syncs never push out the copy from before a purge;
 * and the first backup of each of the last months stays, for a loss that is noticed late.
 */
export function outdated(latestFirst: readonly Backup[]): Backup[] {
  const firstOfMonth = new Map(latestFirst.map((backup) => [monthOf(backup), backup]));
  const kept = new Set([
    ...[...firstOfMonth.values()].slice(0, MONTHS_KEPT),
    ...BACKUP_REASONS.flatMap((wanted) => latestFirst.filter(({ reason }) => reason === wanted).slice(0, KEPT_OF_EACH)),
  ]);
  return latestFirst.filter((backup) => !kept.has(backup));
}
