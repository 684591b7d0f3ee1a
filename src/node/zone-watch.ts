import { execFile } from 'node:child_process';
import { stat } from 'node:fs/promises';
import { zoneNamed } from '../core/syntax/zones';
import type { Zone } from '../core/time/zone';
import { linkedZone, zoneFile, zoneVariable } from './host-zone';

const LONGEST_RUN_MS = 5000;

function outputOf(program: string, args: readonly string[]): Promise<string | undefined> {
  // On a desktop, this process is the editor's own program, which the variable makes act as Node.
  const options = { env: { ...process.env, ELECTRON_RUN_AS_NODE: '1' }, timeout: LONGEST_RUN_MS, windowsHide: true };
  return new Promise<string | undefined>((resolve) => {
    execFile(program, args, options, (error, output) => resolve(error ? undefined : output.trim()));
  }).catch(() => undefined);
}

/** Something cheap to get that changes when the zone does. */
async function zoneMark(): Promise<string | undefined> {
  if (process.platform === 'win32' && zoneVariable() === undefined)
    return outputOf(`${process.env.SystemRoot ?? 'C:\\Windows'}\\System32\\tzutil.exe`, ['/g']);
  const file = zoneFile();
  const found = file === undefined ? undefined : await stat(file).catch(() => undefined);
  return found && `${found.ino} ${found.size} ${found.mtimeMs}`;
}

async function zoneOfNewProcess(): Promise<Zone | undefined> {
  const name = await outputOf(process.execPath, ['-p', 'new Intl.DateTimeFormat().resolvedOptions().timeZone']);
  return zoneNamed(name ?? '');
}

/** Follows the machine's zone. A Node process keeps the one that it began with, so `Date` and `Intl` cannot tell. */
export class ZoneWatch {
  #mark: string | undefined;
  #zone: Zone | undefined;

  constructor(readonly system = { linkedZone, zoneMark, zoneOfNewProcess }) {}

  /** Nothing if the zone cannot change, or cannot be found. */
  async current(): Promise<Zone | undefined> {
    const linked = this.system.linkedZone();
    if (linked) return linked;
    const mark = await this.system.zoneMark();
    if (mark !== undefined && mark !== this.#mark) {
      this.#zone = await this.system.zoneOfNewProcess();
      // After a failure, the next look tries again.
      this.#mark = this.#zone && mark;
    }
    return this.#zone;
  }
}
