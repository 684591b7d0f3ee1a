import * as vscode from 'vscode';
import { foldsOf, type OutlineNode, outlineOf } from '../../../core/assist/outline';
import type { Planner } from '../../planner/planner';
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
      provideDocumentSymbols: async (document) => outlineOf(await reader.readDocument(document)).map((node) => symbolOf(document, node)),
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

function symbolOf(document: vscode.TextDocument, node: OutlineNode): vscode.DocumentSymbol {
  const head = document.lineAt(node.line).range;
  const symbol = new vscode.DocumentSymbol(
    node.name,
    node.detail,
    KINDS[node.kind],
    head.union(document.lineAt(node.lastLine).range),
    head,
  );
  symbol.tags = node.done ? [vscode.SymbolTag.Deprecated] : [];
  symbol.children = node.children.map((child) => symbolOf(document, child));
  return symbol;
}
