import * as vscode from 'vscode';

/** The texts of open documents. Joining the lines of a large one takes a frame, so each edit is applied to the last text instead. */
export class DocumentTexts implements vscode.Disposable {
  readonly #known = new WeakMap<vscode.TextDocument, { version: number; text: string; eol: vscode.EndOfLine }>();

  readonly #listener = vscode.workspace.onDidChangeTextDocument(({ document, contentChanges: [change, ...more] }) => {
    const known = this.#known.get(document);
    if (!change || more.length > 0 || known?.version !== document.version - 1 || known.eol !== document.eol) return;
    const text =
      known.text.slice(0, change.rangeOffset) + change.text + known.text.slice(change.rangeOffset + change.rangeLength);
    if (text.length === document.offsetAt(new vscode.Position(document.lineCount, 0))) this.#remember(document, text);
  });

  of(document: vscode.TextDocument): string {
    const known = this.#known.get(document);
    return known?.version === document.version ? known.text : this.#remember(document, document.getText());
  }

  dispose(): void {
    this.#listener.dispose();
  }

  #remember(document: vscode.TextDocument, text: string): string {
    this.#known.set(document, { version: document.version, text, eol: document.eol });
    return text;
  }
}
