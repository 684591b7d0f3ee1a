import * as vscode from 'vscode';
import { t } from '../../../core/base/l10n';
import { Refusal } from '../../../core/base/refusal';
import { applyEdits } from '../../../core/edit/text-edit';
import { shiftPlan as shifted } from '../../../core/plan/gestures';
import { parsePlan } from '../../../core/plan/parse';
import { type Report, writeReports } from '../../../core/plan/reports';
import type { Schedule } from '../../../core/plan/schedule';
import { readShift } from '../../../core/plan/shift';
import { starterPlan } from '../../../core/plan/starter';
import { wallText } from '../../../core/plan/wording';
import { MONDAY, weekdayOnOrAfter } from '../../../core/time/day';
import type { Planner } from '../../planner/planner';
import { pickFile, uriOf } from '../../shared/choose-file';
import { savedPrintOptions, savePdf } from '../../shared/save-pdf';
import { host } from '../../workbench/host';
import { confirmQuietly, warn } from '../../workbench/messages';
import { exists, fileName, folderOf, isPlanFile, writeOutput } from '../../workbench/paths';
import { showInputBox, showQuickPick } from '../../workbench/prompts';
import { GANTT_VIEW } from './plans';

const stemOf = (uri: vscode.Uri): string => fileName(uri).replace(/\.plan$/i, '');
const beside = (uri: vscode.Uri, ending: string): vscode.Uri =>
  vscode.Uri.joinPath(folderOf(uri), stemOf(uri) + ending);

/** The plan that a command is about: the one given, the one in front, or the user's choice. */
async function choosePlan(planner: Planner, argument: unknown): Promise<vscode.Uri | undefined> {
  const input = vscode.window.tabGroups.activeTabGroup.activeTab?.input;
  const edited = vscode.window.activeTextEditor?.document;
  const charted = input instanceof vscode.TabInputCustom && input.viewType === GANTT_VIEW ? input.uri : undefined;
  const uri = uriOf(argument) ?? charted ?? (edited?.languageId === 'plan' ? edited.uri : undefined);
  if (uri) return uri;
  const files = planner.store.files.filter((file) => isPlanFile(file.uri));
  if (files.length === 0) throw new Refusal(t`Open a .plan file first, or make one with Daybook: New Plan.`);
  return (await pickFile(planner, undefined, files, t`Which plan?`))?.uri;
}

async function chooseSchedule(planner: Planner, argument: unknown): Promise<[vscode.Uri, Schedule] | []> {
  const uri = await choosePlan(planner, argument);
  return uri ? [uri, await planner.reader.plans.scheduleOf(await planner.writer.open(uri))] : [];
}

export async function newPlan(planner: Planner): Promise<void> {
  const folder = vscode.workspace.workspaceFolders?.[0]?.uri;
  const uri = await vscode.window.showSaveDialog({
    title: t`New Plan`,
    saveLabel: t`Create`,
    filters: { [t`Plans`]: ['plan'] },
    defaultUri: folder && vscode.Uri.joinPath(folder, 'project.plan'),
  });
  if (!uri) return;
  if (!isPlanFile(uri)) throw new Refusal(t`The name of a plan ends in .plan.`);
  // A plan that is already there is opened, never overwritten.
  if (!(await exists(uri)))
    await planner.writer.create(uri, starterPlan(stemOf(uri), weekdayOnOrAfter(planner.clock.today, MONDAY)));
  await vscode.window.showTextDocument(await planner.writer.open(uri), { preview: false });
  await openGantt(planner, uri);
}

export async function openGantt(planner: Planner, argument: unknown): Promise<void> {
  const uri = await choosePlan(planner, argument);
  if (!uri) return;
  await planner.writer.open(uri);
  const isInFront = vscode.window.activeTextEditor?.document.uri.toString() === uri.toString();
  const viewColumn = isInFront ? vscode.ViewColumn.Beside : vscode.ViewColumn.Active;
  await vscode.commands.executeCommand('vscode.openWith', uri, GANTT_VIEW, { viewColumn, preview: false });
}

export async function shiftPlan(planner: Planner, argument: unknown): Promise<void> {
  const [uri, schedule] = await chooseSchedule(planner, argument);
  if (!uri || !schedule) return;
  const { clock, writer } = planner;
  const start = schedule.file.head?.begins ?? schedule.period?.from;
  if (start === undefined) throw new Refusal(t`This plan has no start to shift.`);
  const read = (text: string): number | undefined => readShift(text, start, schedule.file.settings);
  const prompt = t`A new first day, or a distance such as +2w, -3d or +4h`;
  const text = await showInputBox({
    title: t`Shift the Plan`,
    prompt,
    ignoreFocusOut: true,
    validateInput(typed) {
      const by = read(typed);
      if (by === undefined) return prompt;
      return {
        message: t`It will begin on ${wallText(start + by, clock)}`,
        severity: vscode.InputBoxValidationSeverity.Info,
      };
    },
  });
  const by = text === undefined ? undefined : read(text);
  if (by !== undefined)
    await writer.editText(uri, (current) => applyEdits(current, shifted(parsePlan(current), by)), 'bulk');
}

const REPORT_CHOICES: readonly (vscode.QuickPickItem & { report?: Report })[] = [
  { label: t`All reports`, description: 'Markdown' },
  { label: t`Steps`, description: 'CSV', report: 'steps' },
  { label: t`Resources`, description: 'CSV', report: 'resources' },
  { label: t`Calendars`, description: 'CSV', report: 'calendars' },
  { label: t`Classes of steps`, description: 'CSV', report: 'classes' },
];

export async function planReport(planner: Planner, argument: unknown): Promise<void> {
  const [uri, schedule] = await chooseSchedule(planner, argument);
  const choice = uri && (await showQuickPick(REPORT_CHOICES, { title: t`Report on the Plan`, ignoreFocusOut: true }));
  if (!choice || !schedule) return;
  const content = writeReports(schedule, choice.report, choice.report ? 'csv' : 'md');
  if (!choice.report) {
    await vscode.window.showTextDocument(await vscode.workspace.openTextDocument({ language: 'markdown', content }));
    return;
  }
  const target = await vscode.window.showSaveDialog({
    title: t`Save the Report`,
    filters: { CSV: ['csv'] },
    defaultUri: beside(uri, `-${choice.report}.csv`),
  });
  if (!target) return;
  if (!/\.csv$/i.test(target.path)) throw new Refusal(t`The name of this report ends in .csv.`);
  // Without the mark, Excel reads UTF-8 as its own code page.
  await writeOutput(target, `\ufeff${content}`);
  confirmQuietly(t`Saved ${fileName(target)}`);
}

export async function printPlan(planner: Planner, argument: unknown): Promise<void> {
  const [uri, schedule] = await chooseSchedule(planner, argument);
  if (!uri || !schedule) return;
  const { today, formats, firstWeekday } = planner.clock;
  const printout = await host.pdf.gantt({
    schedule,
    today,
    formats,
    firstWeekday,
    options: savedPrintOptions(planner),
  });
  if (printout.warning) void warn(printout.warning);
  await savePdf(printout, uri.scheme === 'untitled' ? undefined : beside(uri, '.pdf'));
}
