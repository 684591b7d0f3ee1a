import * as vscode from 'vscode';
import { escapeHtml } from '../../core/base/html';
import { zoneNamed } from '../../core/syntax/zones';
import type { Display } from '../../protocol/calendar';
import type { Planner } from '../planner/planner';
import { folderOf, resolvePath } from '../workbench/paths';
import { setting } from '../workbench/settings';

const LOAD_ATTEMPTS = 3;
const LOAD_PATIENCE_MS = 5000;

/** Loads one of the bundles in `dist/webview` into a webview that can run nothing else and reach no network. */
export function loadPage(
  webview: vscode.Webview,
  extensionUri: vscode.Uri,
  name: string,
  title: string,
  attempt = 1,
): void {
  setPage(webview, extensionUri, name, title);
  if (attempt >= LOAD_ATTEMPTS) return;
  // In a browser, a page that starts at the same moment as another can fail to get its script, and stay blank.
  const timer = setTimeout(() => {
    listener.dispose();
    try {
      loadPage(webview, extensionUri, name, title, attempt + 1);
    } catch {
      // It has been closed.
    }
  }, attempt * LOAD_PATIENCE_MS);
  const listener = webview.onDidReceiveMessage(() => {
    clearTimeout(timer);
    listener.dispose();
  });
}

function setPage(webview: vscode.Webview, extensionUri: vscode.Uri, name: string, title: string): void {
  const folder = vscode.Uri.joinPath(extensionUri, 'dist', 'webview');
  const address = (uri: vscode.Uri): string => escapeHtml(webview.asWebviewUri(uri).toString());
  const path = setting('calendar.stylesheet').trim();
  const own = path ? resolvePath(path, vscode.workspace.workspaceFolders?.[0]?.uri) : undefined;
  const sheets = [vscode.Uri.joinPath(folder, `${name}.css`), ...(own && !/^https?$/.test(own.scheme) ? [own] : [])];
  const nonce = crypto.randomUUID();
  const policy = [
    "default-src 'none'",
    `script-src 'nonce-${nonce}'`,
    `style-src ${webview.cspSource}`,
    `font-src ${webview.cspSource}`,
    "base-uri 'none'",
    "form-action 'none'",
  ];
  webview.options = { enableScripts: true, localResourceRoots: sheets.map(folderOf) };
  webview.html = `<!DOCTYPE html>
<html lang="${vscode.l10n.bundle ? escapeHtml(vscode.env.language) : 'en'}">
  <head>
    <meta charset="utf-8">
    <meta http-equiv="Content-Security-Policy" content="${policy.join('; ')}">
    <meta name="viewport" content="width=device-width, initial-scale=1">
    <title>${escapeHtml(title)}</title>
    ${sheets.map((sheet) => `<link rel="stylesheet" href="${address(sheet)}">`).join('')}
  </head>
  <body data-translations="${escapeHtml(JSON.stringify(vscode.l10n.bundle) ?? '')}" data-vscode-context='{"preventDefaultContextMenuItems": true}'>
    <div id="app"></div>
    <script nonce="${nonce}" src="${address(vscode.Uri.joinPath(folder, `${name}.js`))}"></script>
  </body>
</html>`;
}

export function displayOf({ clock }: Planner): Display {
  const { formats, zone, firstWeekday, week } = clock;
  return {
    ...formats.choice,
    zone: zone.name,
    secondZone: zoneNamed(setting('calendar.secondZone').trim())?.name,
    firstWeekday,
    week,
    slotMinutes: setting('calendar.slotMinutes'),
    weekNumbers: setting('calendar.weekNumbers'),
    freeBusy: setting('calendar.freeBusy'),
  };
}
