import { sharedEnds } from '../base/shared-ends';
import { LINE_END } from '../syntax/file';
import type { Position, TextEdit } from './text-edit';

/** The one edit that makes a text another. */
export function editBetween(before: string, after: string): TextEdit[] {
  if (before === after) return [];
  let [head, tail] = sharedEnds(before, after);
  // Neither a line end nor an emoji may be cut in two.
  while (head > 0 && /[\r\ud800-\udbff]/.test(before.charAt(head - 1))) head--;
  while (tail > 0 && /[\n\udc00-\udfff]/.test(before.charAt(before.length - tail))) tail--;
  const positionOf = (offset: number): Position => {
    const lines = before.slice(0, offset).split(LINE_END);
    return { line: lines.length - 1, column: lines.at(-1)?.length ?? 0 };
  };
  return [
    { from: positionOf(head), to: positionOf(before.length - tail), text: after.slice(head, after.length - tail) },
  ];
}
