import { editBetween } from '../core/edit/edit-between';
import { applyEdits, type TextEdit } from '../core/edit/text-edit';

/** From this many on, the editor too makes one edit of them, but only after the extension's thread has sent each. */
const MANY = 1000;

/** Edits that do the same to a text, and are not many. */
export const fewEdits = (text: string, edits: readonly TextEdit[]): readonly TextEdit[] =>
  edits.length < MANY ? edits : editBetween(text, applyEdits(text, edits));

export const withFewEdits = <Result extends { readonly edits: readonly TextEdit[] }>(
  text: string,
  result: Result,
): Result => ({ ...result, edits: fewEdits(text, result.edits) });
