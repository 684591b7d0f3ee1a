import * as vscode from 'vscode';
import { categoryAt, renameCategory, usesOf } from '../../../core/assist/category-uses';
import { t } from '../../../core/base/l10n';
import { Refusal } from '../../../core/base/refusal';
import type { Planner } from '../../planner/planner';
import { rangeOf, workspaceEdit } from '../../workbench/ranges';

/** Go to Definition, Find References and Rename. A category belongs to its file, so each stays within that. */
export function registerCategoryNavigation({ reader }: Planner): vscode.Disposable {
  const useAt = (document: vscode.TextDocument, { line, character }: vscode.Position) =>
    categoryAt(reader.fileOf(document), line, character);
  return vscode.Disposable.from(
    vscode.languages.registerDefinitionProvider('apt', {
      provideDefinition(document, position) {
        const category = reader.fileOf(document).categories.get(useAt(document, position)?.code ?? '');
        return category && new vscode.Location(document.uri, rangeOf(category.line, category.nameSpan));
      },
    }),
    vscode.languages.registerReferenceProvider('apt', {
      provideReferences(document, position) {
        const use = useAt(document, position);
        return (
          use &&
          usesOf(reader.fileOf(document), use.code).map(
            (other) => new vscode.Location(document.uri, rangeOf(other.line, other)),
          )
        );
      },
    }),
    vscode.languages.registerRenameProvider('apt', {
      prepareRename(document, position) {
        const use = useAt(document, position);
        if (!use) throw new Refusal(t`Only a category can be renamed`);
        return rangeOf(use.line, use);
      },
      provideRenameEdits(document, position, name) {
        const use = useAt(document, position);
        return use && workspaceEdit(document.uri, renameCategory(reader.fileOf(document), use.code, name.trim()));
      },
    }),
  );
}
