import * as vscode from 'vscode';
import { t } from '../../../core/base/l10n';
import { isSafeLink } from '../../../core/base/links';
import { Refusal } from '../../../core/base/refusal';
import { type AptFile, entryAt, lineText } from '../../../core/syntax/file';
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

function linesWithAnchor({ lines, kinds }: AptFile): number[] {
  const found: number[] = [];
  lines.forEach((text, line) => {
    if (kinds[line] === 'continuation' && text.includes('#L')) found.push(line);
  });
  return found;
}

export function registerLinks(planner: Planner): vscode.Disposable {
  const provider: vscode.DocumentLinkProvider = {
    async provideDocumentLinks(document) {
      const file = await planner.reader.readDocument(document);
      const links: vscode.DocumentLink[] = [];
      for (const line of linesWithAnchor(file)) {
        const url = entryAt(file, line)?.properties.url;
        const column = url === undefined ? -1 : lineText(file, line).indexOf(url);
        const link = url && column >= 0 && (await fileLink(url, document.uri));
        if (!link) continue;
        const range = new vscode.Range(line, column, line, column + url.length);
        links.push(new vscode.DocumentLink(range, link.uri.with({ fragment: `L${link.line}` })));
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
