import * as vscode from 'vscode';
import { foldsOf, type OutlineNode, outlineOf } from '../../../core/assist/outline';
import { type AptFile, lineText } from '../../../core/syntax/file';
import type { Planner } from '../../planner/planner';
import { inSlices } from '../../workbench/slices';
import { registerDetails } from './details';

const KINDS: Readonly<Record<OutlineNode['kind'], vscode.SymbolKind>> = {
  section: vscode.SymbolKind.Namespace,
  category: vscode.SymbolKind.EnumMember,
  appointment: vscode.SymbolKind.Event,
  task: vscode.SymbolKind.Boolean,
  note: vscode.SymbolKind.String,
};

export function registerStructure(planner: Planner): vscode.Disposable {
  const { reader } = planner;
  return vscode.Disposable.from(
    registerDetails(planner),
    vscode.languages.registerDocumentSymbolProvider('apt', {
      async provideDocumentSymbols(document) {
        const file = await reader.readDocument(document);
        return (await inSlices(outlineOf(file))).map((node) => symbolOf(file, node));
      },
    }),
    vscode.languages.registerFoldingRangeProvider('apt', {
      provideFoldingRanges: async (document) =>
        foldsOf(await reader.readDocument(document)).map(
          ({ line, lastLine, isComment }) =>
            new vscode.FoldingRange(line, lastLine, isComment ? vscode.FoldingRangeKind.Comment : undefined),
        ),
    }),
  );
}

function symbolOf(file: AptFile, node: OutlineNode): vscode.DocumentSymbol {
  const head = new vscode.Range(node.line, 0, node.line, lineText(file, node.line).length);
  const whole = new vscode.Range(node.line, 0, node.lastLine, lineText(file, node.lastLine).length);
  const symbol = new vscode.DocumentSymbol(node.name, node.detail, KINDS[node.kind], whole, head);
  symbol.tags = node.done ? [vscode.SymbolTag.Deprecated] : [];
  symbol.children = node.children.map((child) => symbolOf(file, child));
  return symbol;
}
