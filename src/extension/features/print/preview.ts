import * as vscode from 'vscode';
import { escapeHtml } from '../../../core/base/html';
import { t } from '../../../core/base/l10n';
import type { PreviewPages } from '../../../host/jobs';

/** The first pages of a printout, from the same shapes as its PDF. It runs no script. */
export class PrintPreview implements vscode.Disposable {
  #panel: vscode.WebviewPanel | undefined;

  show(made: PreviewPages | undefined, remark: string): void {
    if (!this.#panel) {
      const place = { viewColumn: vscode.ViewColumn.Active, preserveFocus: true };
      this.#panel = vscode.window.createWebviewPanel('daybook.print', t`Print Preview`, place, {
        localResourceRoots: [],
      });
      this.#panel.onDidDispose(() => (this.#panel = undefined));
    }
    const nonce = crypto.randomUUID();
    const { pages = [], pageCount = 0 } = made ?? {};
    const more = pageCount > pages.length ? t`The PDF goes on to page ${pageCount}.` : '';
    this.#panel.webview.html = `<!DOCTYPE html>
<html lang="en">
  <meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'nonce-${nonce}'">
  <title>Print Preview</title>
  <style nonce="${nonce}">
    svg { display: block; max-width: 1100px; margin: 16px auto; background: white; outline: 1px solid gray; font-family: 'DejaVu Sans Condensed', sans-serif; }
  </style>
  <p>${escapeHtml(remark)}</p>${pages.join('')}<p>${more}</p>
</html>`;
  }

  dispose(): void {
    this.#panel?.dispose();
  }
}
