import * as vscode from 'vscode';
import { t } from '../../../core/base/l10n';
import { explained } from '../../../core/base/log';
import { counted } from '../../../core/base/strings';
import { parseRange, RANGE_FORMS } from '../../../core/filter/ranges';
import { type Option, OPTION_NAMES, type OptionName, OPTIONS } from '../../../core/print/options';
import type { PreviewPages, PrintOrder } from '../../../host/jobs';
import { runJob } from '../../calendars/run-job';
import { almanacChoice } from '../../planner/almanac-layers';
import type { Planner } from '../../planner/planner';
import { viewOrder } from '../../shared/orders';
import { rememberOptions, savedPrintOptions, savePdf, type Typed, typedOptions } from '../../shared/save-pdf';
import { registerCommands } from '../../workbench/messages';
import { withoutIcons } from '../../workbench/plain';
import { showInputBox, showQuickPick } from '../../workbench/prompts';
import { PrintPreview } from './preview';

export function registerPrinting(planner: Planner): vscode.Disposable {
  const preview = new PrintPreview();
  return vscode.Disposable.from(preview, registerCommands({ print: () => print(planner, preview) }));
}

async function print(planner: Planner, preview: PrintPreview): Promise<void> {
  let typed = typedOptions(planner);
  for (let days = ''; ;) {
    const printout = await printoutOf(planner, typed, days).catch(explained);
    const isMade = typeof printout !== 'string';
    const remark = isMade
      ? [counted(printout.pageCount, t`page`, t`pages`), printout.order.query && t`filtered`, printout.warning]
      : [printout];
    const summary = remark.filter(Boolean).join(' · ');
    preview.show(isMade ? printout : undefined, summary);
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
    if (row.id === 'save') return isMade ? save(planner, printout.order) : undefined;
    if (row.id === 'range') days = (await askDays(planner, days)) ?? days;
    else {
      const value = await askOption(row.id, typed[row.id] ?? OPTIONS[row.id].usual);
      if (value !== undefined) await rememberOptions(planner, (typed = { ...typed, [row.id]: value }));
    }
  }
}

async function printoutOf(planner: Planner, typed: Typed, days: string): Promise<PreviewPages & { order: PrintOrder }> {
  await planner.store.settled();
  const { clock } = planner;
  const order: PrintOrder = {
    ...viewOrder(planner),
    isMasked: true,
    range: days ? parseRange(days, clock) : undefined,
    locale: clock.formats.choice,
    weekend: clock.week.weekend,
    almanac: almanacChoice(),
    options: savedPrintOptions(planner, typed),
  };
  return { ...(await runJob(planner, { title: t`Laying out the pages` }, 'preview', order)), order };
}

function save(planner: Planner, order: PrintOrder): Promise<void> {
  const folder = vscode.workspace.workspaceFolders?.[0]?.uri;
  const pdf = (): Promise<Uint8Array> => runJob(planner, { title: t`Making the PDF` }, 'pdf', order);
  return savePdf({ pdf }, folder && vscode.Uri.joinPath(folder, 'calendar.pdf'));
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
