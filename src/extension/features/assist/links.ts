import * as vscode from 'vscode';
import { t } from '../../../core/base/l10n';
import { isSafeLink } from '../../../core/base/links';
import { Refusal } from '../../../core/base/refusal';
import type { Planner } from '../../planner/planner';
import { chooseTargets } from '../../shared/choose-entry';
import { registerCommands } from '../../workbench/messages';
import { openLink } from '../../workbench/open-link';
import { folderOf, resolvePath, staysInWorkspace } from '../../workbench/paths';
import { revealLine } from '../../workbench/ranges';

/** A link such as `src/main.ts#L12`. It can only ever open a text in an editor. */
async function fileLink(url: string, from: vscode.Uri): Promise<{ uri: vscode.Uri; line: number } | undefined> {
  const [, path, line] = /^(.+)#L(\d+)$/.exec(url) ?? [];
  const uri = path && resolvePath(path, folderOf(from));
  const isHere =
    uri &&
    [from, ...(vscode.workspace.workspaceFolders ?? []).map((folder) => folder.uri)].some(
      ({ scheme, authority }) => scheme === uri.scheme && authority === uri.authority,
    );
  return isHere && (vscode.workspace.isTrusted || (await staysInWorkspace(uri)))
    ? { uri, line: Number(line) }
    : undefined;
}

export function registerLinks(planner: Planner): vscode.Disposable {
  const provider: vscode.DocumentLinkProvider = {
    async provideDocumentLinks(document) {
      const links: vscode.DocumentLink[] = [];
      for (const { line, lastLine, properties } of planner.reader.fileOf(document).entries) {
        const { url } = properties;
        const link = url && (await fileLink(url, document.uri));
        for (let at = line + 1; link && at <= lastLine; at++) {
          const column = document.lineAt(at).text.indexOf(url);
          if (column >= 0)
            links.push(
              new vscode.DocumentLink(
                new vscode.Range(at, column, at, column + url.length),
                link.uri.with({ fragment: `L${link.line}` }),
              ),
            );
        }
      }
      return links;
    },
  };
  return vscode.Disposable.from(
    vscode.languages.registerDocumentLinkProvider('apt', provider),
    registerCommands({
      async openLink(...args) {
        const [target] = await chooseTargets(planner, args, t`Open Link`);
        if (!target) return;
        const url = target.entry.properties.url ?? '';
        if (isSafeLink(url)) return openLink(url);
        const link = await fileLink(url, vscode.Uri.parse(target.calendar.id));
        if (!link)
          throw new Refusal(t`Only http, https, mailto and tel links, and links to a line of a file, can be opened.`);
        await revealLine(await vscode.workspace.openTextDocument(link.uri), Math.max(0, link.line - 1));
      },
    }),
  );
}
