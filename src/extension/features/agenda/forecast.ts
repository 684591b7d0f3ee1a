import * as vscode from 'vscode';
import { type HeadlineStyle, spellsOf } from '../../../core/alarms/headline';
import { log } from '../../../core/base/log';
import { messageOf } from '../../../core/base/refusal';
import { wallOf } from '../../../core/time/wall';
import { holidayFilesOf, openDocumentOf } from '../../calendars/reader';
import { circumstancesOf, STORED_DAYS, storeCountdown } from '../../calendars/stored-countdown';
import type { Planner } from '../../planner/planner';
import { inSlices } from '../../workbench/slices';
import type { Timer } from '../../workbench/timing';

/** Calendars with fewer entries are read in no time. */
const LEAST_ENTRIES = 500;
/** The views have their turn first. */
const PAUSE_MS = 2000;

/** Keeps the stored countdown current, for the next start of this window. */
export function keepForecast(planner: Planner, styleOf: () => HeadlineStyle): vscode.Disposable {
  const { store, clock, context } = planner;
  let timer: Timer | undefined;
  let changes = 0;

  const keep = async (): Promise<void> => {
    const entries = store.calendars.reduce((sum, { file }) => sum + file.table.slots.length, 0);
    const holidayFiles = store.files.flatMap(({ uri, calendar }) => holidayFilesOf(uri, calendar?.file));
    const isUnsaved = [...store.files.map(({ uri }) => uri), ...holidayFiles].some(
      (uri) => openDocumentOf(uri)?.isDirty,
    );
    if (entries < LEAST_ENTRIES || isUnsaved || store.files.some(({ trouble }) => trouble)) return;
    const changesBefore = changes;
    const circumstances = await circumstancesOf(context, holidayFiles.map(String));
    // What is read after the files' stamps were taken cannot be older than those.
    await store.reload();
    const { today, zone, formats } = clock;
    const days = { from: today, until: today + STORED_DAYS };
    const spells = await inSlices(spellsOf(planner.unfiltered, days, styleOf(), formats));
    const forecast = { spells, until: zone.toInstant(wallOf(days.until, 0)), holidayFiles: holidayFiles.map(String) };
    if (changes === changesBefore) await storeCountdown(context, forecast, circumstances, zone);
  };
  const soon = (): void => {
    changes++;
    clearTimeout(timer);
    const logged = (error: unknown): void => log.warn(`The countdown is not stored: ${messageOf(error)}`);
    timer = setTimeout(() => void keep().catch(logged), PAUSE_MS);
  };
  return vscode.Disposable.from(
    planner.onDidChange(soon),
    vscode.workspace.onDidSaveTextDocument(({ uri }) => store.fileAt(uri) && soon()),
    { dispose: () => clearTimeout(timer) },
  );
}
