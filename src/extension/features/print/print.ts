import * as vscode from 'vscode';
import { t } from '../../../core/base/l10n';
import { explained } from '../../../core/base/log';
import { counted } from '../../../core/base/strings';
import { parseRange, RANGE_FORMS } from '../../../core/filter/ranges';
import { type Option, OPTION_NAMES, type OptionName, OPTIONS } from '../../../core/print/options';
import type { Printout } from '../../../host/host';
import type { Planner } from '../../planner/planner';
import { rememberOptions, savedPrintOptions, savePdf, type Typed, typedOptions } from '../../shared/save-pdf';
import { host } from '../../workbench/host';
import { registerCommands } from '../../workbench/messages';
import { withoutIcons } from '../../workbench/plain';
import { showInputBox, showQuickPick } from '../../workbench/prompts';
import { PrintPreview } from './preview';

export function registerPrinting(planner: Planner): vscode.Disposable {
  const preview = new PrintPreview();
  return vscode.Disposable.from(preview, registerCommands({ print: () => print(planner, preview) }));
}

async function print(planner: Planner, preview: PrintPreview): Promise<void> {
  const folder = vscode.workspace.workspaceFolders?.[0]?.uri;
  let typed = typedOptions(planner);
  for (let days = ''; ;) {
    const printout = await printoutOf(planner, typed, days).catch(explained);
    const isMade = typeof printout !== 'string';
    const remark = isMade
      ? [
          counted(printout.canvas.pages.length, t`page`, t`pages`),
          planner.outlook.accepts && t`filtered`,
          printout.warning,
        ]
      : [printout];
    const summary = remark.filter(Boolean).join(' · ');
    preview.show(isMade ? printout.canvas : undefined, summary);
    const applies = ({ layouts }: Option<unknown>): boolean =>
      layouts?.some((layout) => layout === (typed.layout ?? 'month')) ?? true;
    const rows = [
      ...(isMade ? [{ id: 'save' as const, label: t`$(save) Save As…`, description: withoutIcons(summary) }] : []),
      { id: 'range' as const, label: t`Days`, description: days || t`the current period` },
      ...OPTION_NAMES.filter((id) => applies(OPTIONS[id])).map((id) => ({
        id,
        label: OPTIONS[id].label,
        description: withoutIcons(typed[id] ?? OPTIONS[id].usual),
      })),
    ];
    const row = await showQuickPick(rows, {
      title: t`Print`,
      placeHolder: summary,
      ignoreFocusOut: true,
    });
    if (!row) return;
    if (row.id === 'save')
      return isMade ? savePdf(printout, folder && vscode.Uri.joinPath(folder, 'calendar.pdf')) : undefined;
    if (row.id === 'range') days = (await askDays(planner, days)) ?? days;
    else {
      const value = await askOption(row.id, typed[row.id] ?? OPTIONS[row.id].usual);
      if (value !== undefined) await rememberOptions(planner, (typed = { ...typed, [row.id]: value }));
    }
  }
}

async function printoutOf(planner: Planner, typed: Typed, days: string): Promise<Printout> {
  const { usualRange } = await import('../../../core/print/print');
  await Promise.all([planner.store.settled(), planner.almanac.loading]);
  const { today, formats, firstWeekday, week } = planner.clock;
  const options = savedPrintOptions(planner, typed);
  const range = (days && parseRange(days, planner.clock)) || usualRange(options.layout, today, firstWeekday);
  return host.pdf.calendar({
    outlook: planner.maskedOutlook,
    range,
    today,
    formats,
    firstWeekday,
    weekend: week.weekend,
    almanac: planner.almanac.on,
    options,
  });
}

const askDays = ({ clock }: Planner, value: string): Thenable<string | undefined> =>
  showInputBox({
    title: t`Days`,
    value,
    prompt: t`Such as ${RANGE_FORMS}`,
    validateInput: (text) => (text === '' || parseRange(text, clock) ? undefined : t`These are not days yet`),
  });

function askOption(name: OptionName, value: string): Thenable<string | undefined> {
  const option: Option<unknown> = OPTIONS[name];
  const { label: title, choices, forms } = option;
  if (choices?.length === 2) return Promise.resolve(choices.find((each) => each !== value));
  if (choices) return showQuickPick(choices, { title });
  const validateInput = (text: string): string | undefined =>
    option.read(text.trim()) === undefined ? t`Give ${forms}` : undefined;
  return showInputBox({ title, value, prompt: forms, validateInput });
}
