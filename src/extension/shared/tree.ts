import * as vscode from 'vscode';
import { hashText } from '../../core/base/hash';
import { t } from '../../core/base/l10n';
import type { TargetRef } from '../../core/edit/target';
import { quoted } from '../../core/syntax/source';
import type { Planner } from '../planner/planner';
import { reporting } from '../workbench/messages';
import { withoutLinks } from '../workbench/plain';

/** A row. Commands of its context menu get it as their argument. */
export interface TreeNode {
  /** Tells it from its siblings across changes to the file, so that it stays open and selected. */
  readonly key: string;
  readonly item: vscode.TreeItem;
  readonly ref?: TargetRef;
  readonly children?: () => readonly TreeNode[];
  readonly tooltip?: () => vscode.MarkdownString;
  readonly onTick?: (ticked: boolean) => Promise<unknown>;
}

/** Trees do not page, so a long list ends in a row that holds the next ones. */
const PAGE = 200;

export function paged<T>(values: readonly T[], nodeOf: (value: T) => TreeNode): TreeNode[] {
  const nodes = values.slice(0, PAGE).map(nodeOf);
  const rest = values.slice(PAGE);
  return rest.length === 0
    ? nodes
    : [...nodes, group('more', t`${rest.length} more`, () => paged(rest, nodeOf), { collapsed: true })];
}

export function group(
  key: string,
  label: string,
  children: () => readonly TreeNode[],
  { description, collapsed }: { description?: string; collapsed?: boolean } = {},
): TreeNode {
  const item = new vscode.TreeItem(
    label,
    collapsed ? vscode.TreeItemCollapsibleState.Collapsed : vscode.TreeItemCollapsibleState.Expanded,
  );
  item.description = description;
  return { key, item, children };
}

export const checkbox = (ticked: boolean): vscode.TreeItemCheckboxState =>
  ticked ? vscode.TreeItemCheckboxState.Checked : vscode.TreeItemCheckboxState.Unchecked;

export interface Tree extends vscode.Disposable {
  readonly view: vscode.TreeView<TreeNode>;
  /** Opens a box whose text narrows the rows as it is typed. Enter keeps that, and Escape ends it. */
  search(title: string): void;
}

/** A view whose rows are made anew, when it is visible, after each change. */
export function createTree(
  planner: Planner,
  id: string,
  roots: (search: string) => readonly TreeNode[] | Promise<readonly TreeNode[]>,
  { filtered = true, ...options }: Partial<vscode.TreeViewOptions<TreeNode>> & { filtered?: boolean } = {},
): Tree {
  let searched = '';
  const changed = new vscode.EventEmitter<undefined>();
  const treeDataProvider: vscode.TreeDataProvider<TreeNode> = {
    onDidChangeTreeData: changed.event,
    getTreeItem: ({ item }) => item,
    resolveTreeItem: (item, { tooltip }) => Object.assign(item, { tooltip: tooltip?.() ?? item.tooltip }),
    async getChildren(parent) {
      if (!parent) await planner.store.settled();
      return withIds(parent ? (parent.children?.() ?? []) : await roots(searched), parent?.item.id ?? '');
    },
  };
  const view = vscode.window.createTreeView(id, {
    canSelectMany: true,
    ...options,
    treeDataProvider,
    manageCheckboxStateManually: true,
  });
  const ticks = view.onDidChangeCheckboxState(async ({ items }) => {
    for (const [node, state] of items) {
      const worked = await reporting(() =>
        node.onTick?.(state === vscode.TreeItemCheckboxState.Checked).then(() => true),
      );
      // Puts the box back.
      if (!worked) changed.fire(undefined);
    }
  });
  const parts = vscode.Disposable.from(
    view,
    changed,
    ticks,
    planner.onDidChange(() => {
      const { name, query } = planner.filtering;
      if (filtered) view.description = query && t`filter: ${name ?? query}`;
      changed.fire(undefined);
    }),
  );
  const narrow = (text: string): void => {
    searched = text.trim();
    view.message = searched ? withoutLinks(t`Matching ${quoted(searched)}`) : undefined;
    changed.fire(undefined);
  };
  const search = (title: string): void => {
    const box = Object.assign(vscode.window.createInputBox(), { title, value: searched });
    let isKept = false;
    box.onDidChangeValue(narrow);
    box.onDidAccept(() => {
      isKept = true;
      box.hide();
    });
    box.onDidHide(() => {
      if (!isKept) narrow('');
      box.dispose();
    });
    box.ignoreFocusOut = true;
    void vscode.commands.executeCommand(`${id}.focus`).then(() => box.show());
  };
  return { view, search, dispose: () => void parts.dispose() };
}

function withIds(nodes: readonly TreeNode[], parentId: string): TreeNode[] {
  const seen = new Map<string, number>();
  for (const { key, item } of nodes) {
    const count = seen.get(key) ?? 0;
    seen.set(key, count + 1);
    item.id = `${parentId}/${hashText(key)}.${count}`;
  }
  return [...nodes];
}
