// What an edit leaves as it was. A line that begins a block ends all that came before, so blocks are read one by one.
import { commonEnds } from '../edit/text-edit';
import type { FileSettings } from '../syntax/settings';
import type { AnyBlock, LineSpan, PlanFile, Step } from './model';

export type Blocks = Pick<PlanFile, 'blocks' | 'lineProblems'>;

/** The lines of the new text that must be read, and what lies above and below them. */
export interface Kept {
  readonly above: Blocks;
  readonly first: number;
  readonly until: number;
  readonly below: Blocks;
}

const NO_BLOCKS: Blocks = { blocks: [], lineProblems: [] };

export const nothingKept = (lines: readonly string[]): Kept => ({
  above: NO_BLOCKS,
  first: 0,
  until: lines.length,
  below: NO_BLOCKS,
});

const readAlike = (a: FileSettings, b: FileSettings): boolean =>
  a.order === b.order && a.military === b.military && a.century === b.century;

export function keptFrom(earlier: PlanFile, lines: readonly string[], settings: FileSettings): Kept {
  if (!readAlike(earlier.settings, settings)) return nothingKept(lines);
  const { blocks, lineProblems } = earlier;
  const [head, tail] = commonEnds(earlier.lines, lines);
  const shift = lines.length - earlier.lines.length;
  const first = blocks.findLast(({ line }) => line < head)?.line ?? 0;
  // A problem's message may name a line, so none is moved.
  const lastProblem = shift === 0 ? -1 : (lineProblems.at(-1)?.line ?? -1);
  const firstSame = Math.max(earlier.lines.length - tail, lastProblem + 1);
  const until = blocks.find(({ line }) => line >= firstSame)?.line ?? earlier.lines.length;
  const part = (isInIt: (place: LineSpan) => boolean): Blocks => ({
    blocks: blocks.filter(isInIt),
    lineProblems: lineProblems.filter(isInIt),
  });
  const below = part(({ line }) => line >= until);
  return {
    above: part(({ line }) => line < first),
    first,
    until: until + shift,
    below: shift === 0 ? below : { ...below, blocks: below.blocks.map((block) => movedBlock(block, shift)) },
  };
}

function movedBlock(block: AnyBlock, by: number): AnyBlock {
  if (block.kind === 'step') return movedStep(block, by);
  const moved = <T extends LineSpan>(place: T): T => ({ ...place, line: place.line + by });
  const place = { line: block.line + by, lastLine: block.lastLine + by, fields: block.fields.map(moved) };
  switch (block.kind) {
    case 'plan':
      return { ...block, ...place };
    case 'calendar':
      return { ...block, ...place, holidays: block.holidays.map(moved) };
    case 'resource':
      return { ...block, ...place, ...(block.calendar && { calendar: moved(block.calendar) }) };
  }
}

/** Steps come in thousands, so their parts are copied by name, which is many times as fast as spreading them. */
const movedStep = (step: Step, by: number): Step => ({
  ...step,
  line: step.line + by,
  lastLine: step.lastLine + by,
  fields: step.fields.map(({ key, line, start, end }) => ({ key, line: line + by, start, end })),
  after: step.after.map(({ name, line, start, end }) => ({ name, line: line + by, start, end })),
  uses: step.uses.map(({ name, line, start, end, share }) => ({ name, line: line + by, start, end, share })),
});
