import * as vscode from 'vscode';
import { t } from '../../../core/base/l10n';
import { messageOf, Refusal } from '../../../core/base/refusal';
import { counted } from '../../../core/base/strings';
import { parseRange, RANGE_FORMS } from '../../../core/filter/ranges';
import { rangeTitle } from '../../../core/formats/tables/ranges';
import type { Located } from '../../../core/schedule/calendar';
import type { DayRange } from '../../../core/time/day';
import type { ExportOrder } from '../../../host/jobs';
import { runJob } from '../../calendars/run-job';
import type { Planner } from '../../planner/planner';
import { chooseTargets } from '../../shared/choose-entry';
import { askerOf, textOf, viewOrder } from '../../shared/orders';
import { host } from '../../workbench/host';
import { inform, registerCommands } from '../../workbench/messages';
import { fileName, isAptFile, writeOutput } from '../../workbench/paths';
import { withoutLinks } from '../../workbench/plain';
import { showInputBox, showQuickPick } from '../../workbench/prompts';
import { setting } from '../../workbench/settings';

const FORMATS = [
  { label: 'iCalendar', description: t`for other calendar programs`, format: 'ics' },
  { label: 'CSV', description: t`for spreadsheets`, format: 'csv' },
  { label: 'TSV', format: 'tsv' },
  { label: 'HTML', format: 'html' },
  { label: 'Markdown', format: 'md' },
  { label: t`Text`, description: t`by a line template`, format: 'txt' },
] as const;

export const registerExport = (planner: Planner): vscode.Disposable =>
  registerCommands({
    export: () => exportShown(planner),
    async exportEntries(...args) {
      const targets = await chooseTargets(planner, args, t`Export as iCalendar`);
      if (targets.length > 0) await exportICalendar(planner, orderFor(planner, targets));
    },
    timeReport: () => showTimeReport(planner),
  });

function orderFor(planner: Planner, targets: readonly Located[]): ExportOrder {
  const calendars = [...new Set(targets.map(({ calendar }) => calendar))];
  const linesIn = (id: string): number[] =>
    targets.flatMap(({ calendar, entry }) => (calendar.id === id ? entry.line : []));
  const chosen = new Map(calendars.map(({ id }) => [id, linesIn(id)]));
  const unfiltered = { hiddenCategories: [], query: '', isMasked: false };
  return { files: calendars.map(textOf), asker: askerOf(planner), chosen, ...unfiltered };
}

async function exportShown(planner: Planner): Promise<void> {
  host.jobs.prepare();
  await planner.store.settled();
  const title = planner.filtering.compiled.accepts ? t`Export What the Filter Finds` : t`Export the Shown Calendars`;
  const { format } = (await showQuickPick(FORMATS, { title })) ?? {};
  if (!format) return;
  if (format === 'ics') return exportICalendar(planner, viewOrder(planner));
  const range = await askRange(planner, title, 'this-year');
  const form = range && (format === 'txt' ? await askTemplate(planner, title) : format);
  if (!range || !form) return;
  const bytes = await runJob(planner, { title: t`Exporting` }, 'table', { ...viewOrder(planner), range, form });
  await save(bytes, format, t`Exported ${rangeTitle(range)}`);
}

async function askTemplate({ clock }: Planner, title: string): Promise<{ template: string } | undefined> {
  const { byTemplate } = await import('../../../core/formats/tables/write-table');
  return askFor({ title, prompt: t`A line for each occurrence`, value: setting('export.template') }, (template) => {
    // It refuses an unknown name also with nothing to write.
    byTemplate([], clock.today, template);
    return { template };
  });
}

async function exportICalendar(planner: Planner, order: ExportOrder): Promise<void> {
  const { bytes, count, remarks } = await runJob(planner, { title: t`Exporting` }, 'iCalendar', order);
  await save(bytes, 'ics', t`Exported ${counted(count, t`entry`, t`entries`)}`, remarks);
}

async function showTimeReport(planner: Planner): Promise<void> {
  host.jobs.prepare();
  const title = t`Time Report`;
  const { parseRate } = await import('../../../core/formats/tables/write-table');
  const range = await askRange(planner, title, 'this-month');
  const by = range && (await showQuickPick([t`By category`, t`By group`], { title }));
  const price =
    by &&
    (await askFor({ title, prompt: t`An hourly rate, or nothing for hours alone` }, (text) => ({
      rate: parseRate(text),
    })));
  if (!range || !price) return;
  const order = { ...viewOrder(planner), ...price, range, by: by === t`By group` ? 'group' : 'category' } as const;
  const content = await runJob(planner, { title }, 'timeReport', order);
  await vscode.window.showTextDocument(await vscode.workspace.openTextDocument({ language: 'markdown', content }));
}

const askRange = ({ clock }: Planner, title: string, value: string): Promise<DayRange | undefined> =>
  askFor({ title, value, prompt: t`Which days? Such as ${RANGE_FORMS}` }, (text) => {
    const range = parseRange(text, clock);
    if (!range) throw new Refusal(t`These are not days yet`);
    return range;
  });

async function askFor<T>(options: vscode.InputBoxOptions, read: (text: string) => T): Promise<T | undefined> {
  const validateInput = (text: string): string | undefined => {
    try {
      return void read(text);
    } catch (error) {
      return withoutLinks(messageOf(error));
    }
  };
  const text = await showInputBox({ ...options, validateInput });
  return text === undefined ? undefined : read(text);
}

async function save(bytes: Uint8Array, ending: string, done: string, remarks: readonly string[] = []): Promise<void> {
  const folder = vscode.workspace.workspaceFolders?.[0]?.uri;
  const uri = await vscode.window.showSaveDialog({
    title: t`Export`,
    saveLabel: t`Export`,
    defaultUri: folder && vscode.Uri.joinPath(folder, `calendar.${ending}`),
  });
  if (!uri) return;
  if (isAptFile(uri)) throw new Refusal(t`An export does not replace an appointment file. Choose another name.`);
  await writeOutput(uri, bytes);
  void inform([t`${done} to ${fileName(uri)}.`, ...remarks].join(' '));
}
