import type { Problem } from '../syntax/source';
import { t } from './l10n';

/** Adds a warning for a file whose bytes could not all be decoded with certainty. */
export function withDamage<File extends { readonly problems: readonly Problem[] }>(
  file: File,
  damage: string | undefined,
): File {
  if (damage === undefined) return file;
  const message = t`${damage}, so some characters may be wrong. Daybook will not change it until it is saved in one encoding`;
  const problem: Problem = { line: 0, start: 0, end: 1, severity: 'warning', message, fixes: [] };
  return { ...file, problems: [problem, ...file.problems] };
}
