import { Refusal } from '../refusal';
import { LINE_END } from '../syntax/file';
import { hashText } from '../text/hash';
import { t } from '../text/l10n';
import { commonEnds, type Position, type TextEdit } from './text-edit';

/** One change of one file: the lines that differ, with an unchanged line on each side to find the place by. */
export interface Hunk {
  readonly line: number;
  readonly before: readonly string[];
  readonly after: readonly string[];
  readonly hashBefore: string;
  readonly hashAfter: string;
}

export function hunkBetween(before: readonly string[], after: readonly string[]): Hunk {
  const [head, tail] = commonEnds(before, after).map((count) => Math.max(0, count - 1));
  const part = (lines: readonly string[]): string[] => lines.slice(head, lines.length - (tail ?? 0));
  return {
    line: head ?? 0,
    before: part(before),
    after: part(after),
    hashBefore: hashText(before.join('\n')),
    hashAfter: hashText(after.join('\n')),
  };
}

export const reversed = (hunk: Hunk): Hunk => ({
  ...hunk,
  before: hunk.after,
  after: hunk.before,
  hashBefore: hunk.hashAfter,
  hashAfter: hunk.hashBefore,
});

/** Takes a change back. If the file has been edited since, the changed lines must still stand in it, once. */
export function undoEdits(text: string, hunk: Hunk): TextEdit[] {
  const lines = text.split(LINE_END);
  const standsAt = (start: number): boolean => hunk.after.every((text, index) => lines[start + index] === text);
  const places = hashText(lines.join('\n')) === hunk.hashAfter ? [hunk.line] : [...lines.keys()].filter(standsAt);
  const [line] = places;
  if (line === undefined || places.length > 1)
    throw new Refusal(t`Those lines have been edited since. Use Undo in the file's editor.`);
  const restored = hunk.before.join(LINE_END.exec(text)?.[0] ?? '\n');
  return [
    {
      from: { line, column: 0 },
      to: { line: line + hunk.after.length - 1, column: hunk.after.at(-1)?.length ?? 0 },
      text: restored,
    },
  ];
}

/** The one edit that makes a text another. */
export function editBetween(before: string, after: string): TextEdit[] {
  if (before === after) return [];
  let [head, tail] = commonEnds(before, after);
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
