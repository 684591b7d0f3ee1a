import * as vscode from 'vscode';
import { t } from '../../../core/base/l10n';
import { Refusal } from '../../../core/base/refusal';
import { masked } from '../../../core/filter/mask';
import type { Calendar } from '../../../core/schedule/calendar';
import { openDocumentOf, readFromDisk } from '../../calendars/reader';
import type { Planner } from '../../planner/planner';
import { reporting } from '../../workbench/messages';
import { exists, fileName, folderOf, resolvePath, writeOutput } from '../../workbench/paths';
import { onSettingChange, setting } from '../../workbench/settings';

/** Keeps the `.ics` copies of `daybook.export.copies` current with what is saved. */
export function registerPublishing(planner: Planner): vscode.Disposable {
  const published = new Map<string, Calendar>();
  let queue: Promise<unknown> = Promise.resolve();
  const update = (): void => {
    if (!vscode.workspace.isTrusted) return;
    for (const { uri, calendar } of planner.store.files) {
      const path = new Map(Object.entries(setting('export.copies', uri))).get(fileName(uri));
      const copy = path === undefined ? undefined : resolvePath(path, folderOf(uri));
      if (!copy || !calendar || openDocumentOf(uri)?.isDirty || published.get(copy.toString()) === calendar) continue;
      published.set(copy.toString(), calendar);
      queue = queue.then(() => reporting(() => publish(planner, calendar, copy)));
    }
  };
  return vscode.Disposable.from(
    planner.store.onDidChange(update),
    vscode.workspace.onDidSaveTextDocument(() => planner.store.settled().then(update)),
    onSettingChange(update, 'export.copies'),
  );
}

const withoutStamps = (text: string): string => text.replace(/^DTSTAMP:.*/gm, '');

async function publish({ clock: { today, zone, now } }: Planner, calendar: Calendar, copy: vscode.Uri): Promise<void> {
  const { PRODUCT, writeCalendar } = await import('../../../core/formats/ical/write-calendar');
  const before = (await exists(copy)) ? (await readFromDisk(copy)).text : '';
  if (!/\.ics$/i.test(copy.path) || (before !== '' && !before.includes(PRODUCT)))
    throw new Refusal(
      t`${fileName(copy)} is not an .ics file that Daybook wrote, so it is not replaced. Change daybook.export.copies.`,
    );
  const { text } = writeCalendar([masked(calendar)], { today, zone, now, includes: () => true });
  if (withoutStamps(text) !== withoutStamps(before)) await writeOutput(copy, text);
}
