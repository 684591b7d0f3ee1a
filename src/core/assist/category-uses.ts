import { t } from '../base/l10n';
import { Refusal } from '../base/refusal';
import { replaceSpan, type TextEdit } from '../edit/text-edit';
import { categoryCode, isCategoryName } from '../syntax/categories';
import { type AptFile, lineText, partsOn } from '../syntax/file';
import type { Span } from '../syntax/source';

export interface CategoryUse extends Span {
  readonly line: number;
  readonly code: string;
}

function usesOn(file: AptFile, line: number): CategoryUse[] {
  const parts = partsOn(file, line).filter(({ kind }) => kind === 'category');
  return parts.map(({ start, end }) => ({
    line,
    start,
    end,
    code: categoryCode(lineText(file, line).slice(start, end)),
  }));
}

export const categoryAt = (file: AptFile, line: number, column: number): CategoryUse | undefined =>
  usesOn(file, line).find(({ start, end }) => start <= column && column <= end);

/** Its definition and every use, in deleted entries too, since those can be brought back. */
export const usesOf = (file: AptFile, code: string): CategoryUse[] =>
  file.parts.flatMap((parts, line) => (parts ? usesOn(file, line) : [])).filter((use) => use.code === code);

export function renameCategory(file: AptFile, code: string, name: string): TextEdit[] {
  if (!isCategoryName(name)) throw new Refusal(t`A category is made of letters, digits, _ and -`);
  if (categoryCode(name) !== code && file.categories.has(categoryCode(name)) && file.categories.has(code)) {
    throw new Refusal(t`There is already a category ${categoryCode(name)}`);
  }
  return usesOf(file, code).map((use) => replaceSpan(use.line, use, name));
}
