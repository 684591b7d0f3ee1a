import { type Decoded, IN_NAMED_CODE_PAGES } from '../base/encoding';
import { t } from '../base/l10n';
import { LINE_END } from './file';
import type { Problem } from './source';

/** The warning for a file whose bytes could not all be decoded with certainty. */
export function problemsOfDamage(damage: string | undefined): Problem[] {
  if (damage === undefined || damage === IN_NAMED_CODE_PAGES) return [];
  const message = t`${damage}, so some characters may be wrong. Daybook will not change it until it is saved in one encoding`;
  return [{ line: 0, start: 0, end: 1, severity: 'warning', message, fixes: [] }];
}

/** For an import, which makes a wrong guess last. It points at the first line that the guess touches. */
export function doubtsOfDecoding({
  text,
  encoding,
  damage,
  isDeclared,
}: Decoded): Pick<Problem, 'line' | 'severity' | 'message'>[] {
  if (isDeclared || (damage === undefined && encoding !== 'windows1252')) return [];
  const cause = damage ?? t`The file is not in UTF-8 and is read as Windows-1252`;
  const doubtful = encoding === 'windows1252' ? /[\u0080-\uffff]/ : /\ufffd/;
  const line = text.split(LINE_END).findIndex((each) => doubtful.test(each));
  const message = t`${cause}. If letters look wrong, save it as UTF-8 and import that instead`;
  return [{ line: Math.max(line, 0), severity: 'warning', message }];
}
