import * as vscode from 'vscode';

// Apart from the other settings, whose checks load much that a window without a calendar has no use for.

const USUAL_PATHS = { files: ['*.apt'], contacts: ['*.vcf'], plans: ['*.plan'] } as const;
export type PathsName = keyof typeof USUAL_PATHS;

export function pathsSetting(name: PathsName, scope: vscode.Uri | undefined): readonly string[] {
  const value = vscode.workspace.getConfiguration('daybook', scope).get(name);
  return Array.isArray(value) && value.every((each) => typeof each === 'string') ? value : USUAL_PATHS[name];
}

export function personalFileSetting(): string {
  const value = vscode.workspace.getConfiguration('daybook').get('personalFile');
  return typeof value === 'string' ? value.trim() : '';
}
