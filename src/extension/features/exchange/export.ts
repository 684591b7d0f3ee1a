import * as vscode from 'vscode';
import { t } from '../../../core/base/l10n';
import { messageOf, Refusal } from '../../../core/base/refusal';
import { counted } from '../../../core/base/strings';
import { matchingEntries } from '../../../core/filter/entries';
import { parseRange, RANGE_FORMS } from '../../../core/filter/ranges';
import { rangeTitle } from '../../../core/formats/tables/ranges';
import type { Calendar, Located } from '../../../core/schedule/calendar';
import { listOccurrences, type Occurrence } from '../../../core/schedule/occurrences';
import type { DayRange } from '../../../core/time/day';
import type { Planner } from '../../planner/planner';
import { chooseTargets } from '../../shared/choose-entry';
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
      const entries = new Set(targets.map(({ entry }) => entry));
      const calendars = [...new Set(targets.map(({ calendar }) => calendar))];
      if (entries.size > 0) await exportICalendar(planner, calendars, ({ entry }) => entries.has(entry));
    },
    timeReport: () => showTimeReport(planner),
  });

async function exportShown(planner: Planner): Promise<void> {
  await planner.store.settled();
  const { outlook, clock } = planner;
  const title = outlook.accepts ? t`Export What the Filter Finds` : t`Export the Shown Calendars`;
  const { format } = (await showQuickPick(FORMATS, { title })) ?? {};
  if (!format) return;
  if (format === 'ics') {
    const matches = matchingEntries(outlook, clock.today);
    const includes = (each: Located): boolean =>
      (outlook.includes?.(each.entry, each.calendar) ?? true) && (matches?.(each) ?? true);
    return exportICalendar(planner, outlook.calendars, includes);
  }
  const { byTemplate, occurrenceTable, writeTable } = await import('../../../core/formats/tables/write-table');
  const range = await askRange(planner, title, 'this-year');
  if (!range) return;
  const occurrences = occurrencesIn(planner, range);
  const done = t`Exported ${rangeTitle(range)}`;
  if (format !== 'txt') {
    // Without the byte-order mark, Excel takes UTF-8 for the system's code page.
    const mark = format === 'csv' || format === 'tsv' ? '\ufeff' : '';
    return save(mark + writeTable(occurrenceTable(occurrences, clock.today, rangeTitle(range)), format), format, done);
  }
  const read = (template: string): string => byTemplate(occurrences, clock.today, template);
  const text = await askFor({ title, prompt: t`A line for each occurrence`, value: setting('export.template') }, read);
  if (text !== undefined) await save(text, format, done);
}

async function exportICalendar(
  { clock }: Planner,
  calendars: readonly Calendar[],
  includes: (located: Located) => boolean,
): Promise<void> {
  const { writeCalendar } = await import('../../../core/formats/ical/write-calendar');
  const { text, count, remarks } = writeCalendar(calendars, {
    me: setting('myAddresses'),
    today: clock.today,
    zone: clock.zone,
    now: clock.now,
    includes,
  });
  await save(text, 'ics', t`Exported ${counted(count, t`entry`, t`entries`)}`, remarks);
}

async function showTimeReport(planner: Planner): Promise<void> {
  const title = t`Time Report`;
  const { parseRate, timeReport, writeTable } = await import('../../../core/formats/tables/write-table');
  const range = await askRange(planner, title, 'this-month');
  const by = range && (await showQuickPick([t`By category`, t`By group`], { title }));
  const price =
    by &&
    (await askFor({ title, prompt: t`An hourly rate, or nothing for hours alone` }, (text) => ({
      rate: parseRate(text),
    })));
  if (!range || !price) return;
  const table = timeReport(occurrencesIn(planner, range), range, by === t`By group` ? 'group' : 'category', price.rate);
  await vscode.window.showTextDocument(
    await vscode.workspace.openTextDocument({ language: 'markdown', content: writeTable(table, 'md') }),
  );
}

function occurrencesIn({ outlook }: Planner, range: DayRange): Occurrence[] {
  const {
    occurrences,
    problems: [problem],
  } = listOccurrences(outlook, range);
  if (problem) throw new Refusal(t`An entry has more than 100,000 occurrences in these days. Choose fewer days.`);
  return occurrences;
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

async function save(text: string, ending: string, done: string, remarks: readonly string[] = []): Promise<void> {
  const folder = vscode.workspace.workspaceFolders?.[0]?.uri;
  const uri = await vscode.window.showSaveDialog({
    title: t`Export`,
    saveLabel: t`Export`,
    defaultUri: folder && vscode.Uri.joinPath(folder, `calendar.${ending}`),
  });
  if (!uri) return;
  if (isAptFile(uri)) throw new Refusal(t`An export does not replace an appointment file. Choose another name.`);
  await writeOutput(uri, text);
  void inform([t`${done} to ${fileName(uri)}.`, ...remarks].join(' '));
}
