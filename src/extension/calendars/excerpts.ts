import * as v from 'valibot';
import * as vscode from 'vscode';
import { hashText } from '../../core/base/hash';
import { log } from '../../core/base/log';
import { messageOf } from '../../core/base/refusal';
import { Calendar } from '../../core/schedule/calendar';
import { excerptOf } from '../../core/schedule/excerpt';
import { parseApt } from '../../core/syntax/parse';
import type { Day } from '../../core/time/day';
import { dayOfWall, MS_IN_DAY } from '../../core/time/wall';
import { UTC } from '../../core/time/zone';
import { host } from '../workbench/host';
import { isPlanFile } from '../workbench/paths';
import { setting } from '../workbench/settings';
import { inSlices } from '../workbench/slices';
import { delay } from '../workbench/timing';
import { openDocumentOf } from './reader';

const storedSchema = v.object({ version: v.literal(1), stamp: v.string(), day: v.number(), text: v.string() });

/** A calendar with fewer entries is read as fast as its excerpt. */
const LEAST_ENTRIES = 500;
const DAYS_VALID = 14;
/** What the status bar shows around a day, with room for any zone. */
const DAYS_BEFORE = 2;
const DAYS_AFTER = 9;
/** Keeping an excerpt waits until the views have had their turn. */
const PAUSE_MS = 2000;

const today = (): Day => dayOfWall(UTC.toWall(host.time.now()));

/** Differs if the file, or what its reading depends on, has changed. */
async function stampOf(uri: vscode.Uri): Promise<string> {
  const { size, mtime } = await vscode.workspace.fs.stat(uri);
  return JSON.stringify([uri.toString(), size, mtime, setting('myAddresses')]);
}

/** The next weeks of each large calendar, kept so that a new window can count down before it has read the file. */
export class Excerpts {
  /** By calendar, the stamp and the day of its excerpt. */
  readonly #kept = new Map<string, string>();

  constructor(readonly folder: vscode.Uri) {}

  /** Nothing if there is none for the file as it is now. */
  async recall(uri: vscode.Uri): Promise<Calendar | undefined> {
    if (!vscode.workspace.isTrusted || openDocumentOf(uri)?.isDirty) return undefined;
    try {
      const [bytes, stamp] = await Promise.all([vscode.workspace.fs.readFile(this.#placeOf(uri)), stampOf(uri)]);
      const stored = v.parse(storedSchema, JSON.parse(new TextDecoder().decode(bytes)));
      const age = today() - stored.day;
      if (stored.stamp !== stamp || age < 0 || age >= DAYS_VALID) return undefined;
      this.#kept.set(uri.toString(), `${stamp} ${stored.day}`);
      return new Calendar(uri.toString(), parseApt(stored.text));
    } catch {
      return undefined;
    }
  }

  /** Reads a calendar, and later keeps its excerpt if that is what the disk holds. */
  async noting(uri: vscode.Uri, read: () => Promise<Calendar>): Promise<Calendar> {
    const isOnDisk = (): boolean => !isPlanFile(uri) && !openDocumentOf(uri)?.isDirty;
    if (!isOnDisk()) return read();
    const [stamp, calendar] = await Promise.all([stampOf(uri).catch(() => undefined), read()]);
    if (stamp && isOnDisk() && calendar.file.table.slots.length >= LEAST_ENTRIES) {
      this.#keep(uri, stamp, calendar).catch((error: unknown) =>
        log.warn(`No excerpt of ${uri.fsPath} is kept: ${messageOf(error)}`),
      );
    }
    return calendar;
  }

  async #keep(uri: vscode.Uri, stamp: string, { id, file }: Calendar): Promise<void> {
    const day = today();
    const key = `${stamp} ${day}`;
    if (this.#kept.get(id) === key) return;
    this.#kept.set(id, key);
    await delay(PAUSE_MS);
    if (this.#kept.get(id) !== key) return;
    const text = await inSlices(excerptOf(file, { from: day - DAYS_BEFORE, until: day + DAYS_VALID + DAYS_AFTER }));
    if (text === undefined) return;
    const stored: v.InferOutput<typeof storedSchema> = { version: 1, stamp, day, text };
    await vscode.workspace.fs.writeFile(this.#placeOf(uri), new TextEncoder().encode(JSON.stringify(stored)));
    await this.#removeExpired();
  }

  async #removeExpired(): Promise<void> {
    for (const [name] of await vscode.workspace.fs.readDirectory(this.folder)) {
      const place = vscode.Uri.joinPath(this.folder, name);
      const { mtime } = await vscode.workspace.fs.stat(place);
      if (Date.now() - mtime > DAYS_VALID * MS_IN_DAY) await vscode.workspace.fs.delete(place);
    }
  }

  #placeOf(uri: vscode.Uri): vscode.Uri {
    return vscode.Uri.joinPath(this.folder, `${hashText(uri.toString())}.json`);
  }
}
