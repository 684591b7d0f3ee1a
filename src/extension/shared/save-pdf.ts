import * as v from 'valibot';
import * as vscode from 'vscode';
import { t } from '../../core/base/l10n';
import { Refusal } from '../../core/base/refusal';
import { type PrintOptions, readOptions } from '../../core/print/options';
import type { Printout } from '../../host/host';
import type { Planner } from '../planner/planner';
import { inform } from '../workbench/messages';
import { fileName, resolvePath, writeOutput } from '../workbench/paths';

const KEY = 'printOptions';
const savedSchema = v.object({ version: v.literal(1), options: v.record(v.string(), v.string()) });

/** The options as they are typed. The days are not remembered, since they would be past by the next time. */
export type Typed = Readonly<Record<string, string>>;

export function typedOptions({ context, clock }: Planner): Typed {
  const saved: unknown = context.globalState.get(KEY);
  const region = new Intl.Locale(clock.formats.choice.locale).maximize().region ?? '';
  return v.is(savedSchema, saved) ? saved.options : { paper: ['US', 'CA', 'MX'].includes(region) ? 'letter' : 'a4' };
}

export const rememberOptions = ({ context }: Planner, options: Typed): Thenable<void> =>
  context.globalState.update(KEY, { version: 1, options });

export function savedPrintOptions(planner: Planner, typed = typedOptions(planner)): PrintOptions {
  return readOptions({ ...typed, font: resolvePath(typed.font ?? '', undefined)?.fsPath ?? typed.font });
}

export async function savePdf(printout: Pick<Printout, 'pdf'>, defaultUri: vscode.Uri | undefined): Promise<void> {
  const uri = await vscode.window.showSaveDialog({
    title: t`Save the Printout`,
    filters: { PDF: ['pdf'] },
    defaultUri,
  });
  if (!uri) return;
  if (!/\.pdf$/i.test(uri.path)) throw new Refusal(t`The name of a printout ends in .pdf.`);
  await writeOutput(uri, await printout.pdf());
  // A file on a remote host is out of reach of this machine's PDF viewer.
  const open = (): Thenable<unknown> =>
    vscode.env.remoteName ? vscode.commands.executeCommand('revealInExplorer', uri) : vscode.env.openExternal(uri);
  void inform(t`Saved ${fileName(uri)}.`, vscode.env.remoteName ? t`Show in Explorer` : t`Open`).then(
    (choice) => choice && open(),
  );
}
