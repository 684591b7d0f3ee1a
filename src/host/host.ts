import type { RecordStore } from '../core/alarms/ledger';
import type { Backup, BackupReason } from '../core/backups/rotation';
import type { Canvas } from '../core/print/canvas';
import type { GanttRequest } from '../core/print/gantt';
import type { SyncReport } from '../core/sync/ports';
import type { Instant } from '../core/time/wall';
import type { Zone } from '../core/time/zone';
import type { Jobs, SyncCaller, SyncOrder } from './jobs';
import type { Account, Feed, FoundCalendar, Validators } from './remote';

/** All that the extension needs of its platform beyond the VS Code API. */
export interface Host {
  readonly disk: Disk;
  readonly state: State;
  readonly network: Network;
  readonly desktop: Desktop;
  readonly time: Time;
  readonly jobs: Jobs;
  readonly pdf: Pdf;
}

/** For files on the machine's own disk, by their paths. */
export interface Disk {
  home(): string;
  isAbsolute(path: string): boolean;
  /** With its links followed, also if only its folder exists. */
  realPath(path: string): Promise<string>;
  /** Runs an action while other windows and commands wait with their changes to that file. */
  inTurn<T>(path: string, action: () => Promise<T>): Promise<T>;
  /** Refuses if the file is read-only, or its disk has not that many bytes free. */
  checkWritable(path: string, size: number): Promise<void>;
  /** The file is at every moment either the old one or the new one. */
  replace(path: string, content: Uint8Array | string): Promise<void>;
  remove(path: string): Promise<void>;
  /** Runs `write` while the file seems old. */
  whileBackdated(path: string, write: () => Promise<boolean>): Promise<boolean>;
}

/** What outlives a window, and all windows share. */
export interface State {
  records(folder: string): RecordStore;
  /** `source` is a file's real path, or else its URI. */
  backupsOf(source: string): Promise<BackupShelf>;
  allBackups(): Promise<BackupShelf[]>;
  /** By any window, or by the command line. */
  wasSynced(path: string): Promise<boolean>;
  /** Tells the file's next sync that an editor's Undo has led to this text. */
  noteUndo(path: string, text: string): Promise<void>;
}

/** The backups of one file. */
export interface BackupShelf {
  readonly source: string;
  list(): Promise<Backup[]>;
  read(backup: Backup): Promise<Uint8Array>;
  keep(reason: BackupReason, bytesOf: () => Promise<Uint8Array>): Promise<void>;
}

export interface Network {
  /** Nothing if the feed has not changed. */
  fetchFeed(address: string, known: Validators): Promise<Feed | undefined>;
  discoverCalendars(account: Account): Promise<FoundCalendar[]>;
  /** It runs as a job does. After `stop`, it throws `Cancelled`, and the next sync goes on from there. */
  syncFile(order: SyncOrder, account: Account, caller: SyncCaller, stop: AbortSignal): Promise<SyncReport>;
}

/** Each tells whether it found a way. */
export interface Desktop {
  /** Plays the first of these files that can be played. */
  play(paths: readonly string[], stop: AbortSignal): Promise<boolean>;
  notify(text: string): Promise<boolean>;
}

export interface Time {
  now(): Instant;
  zoneAtStart(): Zone;
  /** Nothing if the zone cannot change, or cannot be found. */
  currentZone(): Promise<Zone | undefined>;
}

export interface Pdf {
  gantt(request: GanttRequest): Promise<Printout>;
}

export interface Printout {
  readonly canvas: Canvas;
  /** About the characters that no font has. */
  readonly warning: string | undefined;
  pdf(): Promise<Uint8Array>;
}
