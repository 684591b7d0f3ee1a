// Reading a large calendar takes longer than the rest of a window's start. So the countdown of the next days is
// stored with all that it depends on, and a new window shows that until it has read the files.
import * as vscode from 'vscode';
import { countdownText, partsAt, type Spell } from '../../core/alarms/countdown';
import { hashText } from '../../core/base/hash';
import { type Instant, MS_IN_DAY } from '../../core/time/wall';
import type { Zone } from '../../core/time/zone';
import { countdownItem, sayInCountdown } from '../workbench/countdown-item';
import { host } from '../workbench/host';
import { countdownFolder, feedFolder, writeOutput } from '../workbench/paths';
import { discover } from './sources';

export const STORED_DAYS = 14;
/** In the extension's global state. */
export const PREFERENCES_KEY = 'calendars';

export interface Forecast {
  readonly spells: readonly Spell[];
  readonly until: Instant;
  /** The addresses of the files that the calendars take holidays from. */
  readonly holidayFiles: readonly string[];
}

interface Stored extends Forecast {
  readonly version: 1;
  /** See `circumstancesOf` and `offsetsOf`. */
  readonly circumstances: string;
  readonly offsets: string;
}

function placeOf(context: vscode.ExtensionContext): vscode.Uri {
  const folders = vscode.workspace.workspaceFolders?.map(({ uri }) => uri.toString()) ?? [];
  return vscode.Uri.joinPath(countdownFolder(context), `${hashText(folders.join(' '))}.json`);
}

async function stampOf(uri: vscode.Uri): Promise<unknown[]> {
  const found = await vscode.workspace.fs.stat(uri).then(undefined, () => undefined);
  return [uri.toString(), found?.size, found?.mtime];
}

/** Differs if a calendar has come, gone or changed, or a setting or a tick in the Calendars tree has. */
export async function circumstancesOf(
  context: vscode.ExtensionContext,
  holidayFiles: readonly string[],
): Promise<string> {
  const { sources } = await discover(feedFolder(context));
  const files = [...sources.map(({ uri }) => uri), ...holidayFiles.map((id) => vscode.Uri.parse(id))];
  const stamps = await Promise.all(files.map(stampOf));
  const choices = [vscode.workspace.getConfiguration('daybook'), context.globalState.get(PREFERENCES_KEY)];
  return hashText(JSON.stringify([stamps, choices, vscode.env.language, vscode.workspace.isTrusted]));
}

const offsetsOf = (zone: Zone, { spells, until }: Forecast): string =>
  [...spells.map(({ from }) => from), until].map((at) => zone.offsetAt(at)).join();

export async function storeCountdown(
  context: vscode.ExtensionContext,
  forecast: Forecast,
  circumstances: string,
  zone: Zone,
): Promise<void> {
  const stored: Stored = { version: 1, circumstances, offsets: offsetsOf(zone, forecast), ...forecast };
  await writeOutput(placeOf(context), JSON.stringify(stored));
  const folder = countdownFolder(context);
  for (const [name] of await vscode.workspace.fs.readDirectory(folder)) {
    const place = vscode.Uri.joinPath(folder, name);
    const { mtime } = await vscode.workspace.fs.stat(place);
    if (Date.now() - mtime > STORED_DAYS * MS_IN_DAY) await vscode.workspace.fs.delete(place);
  }
}

async function storedText(context: vscode.ExtensionContext): Promise<string | undefined> {
  const bytes = await vscode.workspace.fs.readFile(placeOf(context));
  const stored = JSON.parse(new TextDecoder().decode(bytes)) as Stored | { version?: undefined };
  if (stored.version !== 1 || stored.circumstances !== (await circumstancesOf(context, stored.holidayFiles)))
    return undefined;
  const followsMachine = !vscode.workspace.getConfiguration('daybook').get('timeZone');
  if (followsMachine && stored.offsets !== offsetsOf(host.time.zoneAtStart(), stored)) return undefined;
  const now = host.time.now();
  const parts = now < stored.until ? partsAt(stored.spells, now) : undefined;
  return parts && countdownText(parts, now);
}

/** False if there is none that still holds, or `isTooLate` by the time that it is read. A damaged one counts as none. */
export async function showStoredCountdown(
  context: vscode.ExtensionContext,
  isTooLate: () => boolean,
): Promise<boolean> {
  const text = await storedText(context).catch(() => undefined);
  if (text === undefined || isTooLate()) return false;
  sayInCountdown(text, 'calendar');
  countdownItem().show();
  return true;
}
