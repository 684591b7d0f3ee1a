import * as vscode from 'vscode';

export function isPageInFront(): boolean {
  const front = vscode.window.tabGroups.activeTabGroup.activeTab?.input;
  return front instanceof vscode.TabInputWebview || front instanceof vscode.TabInputCustom;
}

/** When one prompt closes, a page takes the focus back late, which would close the prompt that follows. */
const steady = <Options>(options: Options): Options => ({ ignoreFocusOut: isPageInFront(), ...options });

export const showQuickPick = ((items: readonly string[], options?: vscode.QuickPickOptions) =>
  vscode.window.showQuickPick(items, steady(options))) as typeof vscode.window.showQuickPick;

export const showInputBox = (options: vscode.InputBoxOptions): Thenable<string | undefined> =>
  vscode.window.showInputBox(steady(options));
