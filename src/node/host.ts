import { rm } from 'node:fs/promises';
import { homedir } from 'node:os';
import { isAbsolute, join } from 'node:path';
import type { Host } from '../host/host';
import { now } from './clock';
import { realPathOf } from './files';
import { hostZone } from './host-zone';
import type { JobPool } from './job-pool';
import { RecordFolder } from './record-folder';
import type { ZoneWatch } from './zone-watch';

let zoneWatch: Promise<ZoneWatch> | undefined;
let pool: Promise<JobPool> | undefined;

const jobPool = (): Promise<JobPool> =>
  (pool ??= import('./job-pool').then(({ JobPool }) => new JobPool(join(__dirname, 'worker.js'))));

/** Every window loads this, so most of it loads on first use. */
export const nodeHost: Host = {
  disk: {
    home: homedir,
    isAbsolute,
    realPath: realPathOf,
    inTurn: async (path, action) => (await import('./safe-write')).inTurn(path, action),
    checkWritable: async (path, size) => (await import('./safe-write')).checkWritable(path, size),
    replace: async (path, content) => (await import('./safe-write')).replaceFile(path, content),
    remove: (path) => rm(path, { force: true }),
    whileBackdated: async (path, write) => (await import('./safe-write')).whileBackdated(path, write),
  },
  state: {
    records: (folder) => new RecordFolder(folder),
    backupsOf: async (source) => new (await import('./backups')).Backups(source),
    allBackups: async () => (await import('./backups')).Backups.all(),
    wasSynced: async (path) => (await import('./undo-notes')).wasSynced(path),
    noteUndo: async (path, text) => (await import('./undo-notes')).noteUndo(path, text),
  },
  network: {
    fetchFeed: async (address, known) => (await import('./feed')).fetchFeed(address, known),
    discoverCalendars: async (account) => (await import('./server-jobs')).discoverInWorker(await jobPool(), account),
    syncFile: async (...args) => (await import('./server-jobs')).syncInWorker(await jobPool(), ...args),
  },
  desktop: {
    async play(paths, stop) {
      const { players, runFirst } = await import('./desktop');
      const calls = paths.flatMap((path) => players(path, process.platform));
      return runFirst(calls, stop);
    },
    async notify(text) {
      const { notifiers, runFirst } = await import('./desktop');
      return runFirst(notifiers(text, process.platform));
    },
  },
  time: {
    now,
    zoneAtStart: hostZone,
    async currentZone() {
      zoneWatch ??= import('./zone-watch').then(({ ZoneWatch }) => new ZoneWatch());
      return (await zoneWatch).current();
    },
  },
  jobs: {
    prepare: () => void jobPool().then((jobs) => jobs.prepare()),
    run: async (...args) => (await jobPool()).run(...args),
  },
  pdf: {
    gantt: async (request) => (await import('./pdf')).makeGantt(request),
  },
};
