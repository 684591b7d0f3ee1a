import * as vscode from 'vscode';
import { type Completion, completionsAt, personAt } from '../../../core/assist/completion';
import { writePerson } from '../../../core/syntax/people';
import { pad } from '../../../core/time/day';
import type { Planner } from '../../planner/planner';
import { allCards } from '../../shared/contact-book';
import { rangeOf } from '../../workbench/ranges';

const SORT_DIGITS = 4;

const KINDS: Readonly<Record<Completion['kind'], vscode.CompletionItemKind>> = {
  code: vscode.CompletionItemKind.Keyword,
  pattern: vscode.CompletionItemKind.Event,
  category: vscode.CompletionItemKind.EnumMember,
  zone: vscode.CompletionItemKind.Unit,
  property: vscode.CompletionItemKind.Property,
  entry: vscode.CompletionItemKind.Snippet,
  word: vscode.CompletionItemKind.Variable,
};

/** After these, the next list opens by itself. */
const LEADS_ON = ['\\*', '\\set', '&\\with', '&\\host', '&\\guests'];

export function registerCompletion(planner: Planner): vscode.Disposable {
  const { reader, clock } = planner;
  const provider: vscode.CompletionItemProvider = {
    async provideCompletionItems(document, { line, character }, _, { triggerCharacter }) {
      const { text } = document.lineAt(line);
      const nameStart = /^\s*&\\with\s+/i.exec(text.slice(0, character))?.[0].length;
      if (nameStart !== undefined)
        return contactCompletions(planner, new vscode.Range(line, nameStart, line, text.length));
      const person = personAt(text, character);
      if (person) return personCompletions(planner, rangeOf(line, person));
      // A lone * or & usually begins a note, and an open list would take its Enter.
      const isNoteStart = triggerCharacter === '*' && document.lineAt(line).text[character - 2] !== '\\';
      const completions = isNoteStart ? [] : completionsAt(reader.fileOf(document), line, character, clock.today);
      return completions.map(({ label, meaning, snippet, kind, span }, index) => {
        const item = new vscode.CompletionItem({ label, description: meaning }, KINDS[kind]);
        item.insertText = new vscode.SnippetString(snippet);
        item.range = rangeOf(line, span);
        item.sortText = pad(index, SORT_DIGITS);
        item.documentation = meaning;
        if (LEADS_ON.includes(label)) item.command = { command: 'editor.action.triggerSuggest', title: '' };
        return item;
      });
    },
  };
  return vscode.languages.registerCompletionItemProvider('apt', provider, '\\', '!', '[', '*');
}

async function contactCompletions(planner: Planner, range: vscode.Range): Promise<vscode.CompletionItem[]> {
  return (await allCards(planner)).map(({ contact: { name, company, emails } }) =>
    Object.assign(
      new vscode.CompletionItem(
        { label: name, description: company?.text ?? emails[0]?.text },
        vscode.CompletionItemKind.User,
      ),
      { range },
    ),
  );
}

/** One for each address of each contact. */
async function personCompletions(planner: Planner, range: vscode.Range): Promise<vscode.CompletionItem[]> {
  return (await allCards(planner)).flatMap(({ contact: { name, emails } }) => {
    const addresses = emails.flatMap(({ text }) => /(?<![^\s<>])[^\s<>@]+@[^\s<>]+/.exec(text)?.[0] ?? []);
    return (addresses.length > 0 ? addresses : [undefined]).map((email) => {
      const item = new vscode.CompletionItem({ label: name, description: email }, vscode.CompletionItemKind.User);
      return Object.assign(item, {
        range,
        insertText: writePerson({ name, email }),
        filterText: `${name} ${email ?? ''}`,
      });
    });
  });
}
