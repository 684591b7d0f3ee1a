import { t } from '../base/l10n';
import { PALETTE } from '../syntax/color';
import { withPlainSpaces } from '../syntax/scanner';
import type { Span } from '../syntax/source';
import { KEYWORDS } from './keywords';
import { BLOCK_KINDS, fieldOf, type PlanBlock, type PlanFile, SIZE_KINDS } from './model';
import { commentStart } from './parse';

export interface Offers extends Span {
  /** A keyword wants a value after it. */
  readonly isKeyword: boolean;
  readonly words: readonly (readonly [word: string, meaning?: string])[];
}

const DAY_LINES = [
  ['!Mon-Fri', t`the hours of these weekdays`],
  ['default', t`the hours of all other days`],
] as const;

/** What can be typed at a place: a kind of block, a keyword, or a name. */
export function offersAt(file: PlanFile, line: number, column: number): Offers | undefined {
  const whole = withPlainSpaces(file.lines[line] ?? '');
  if (column > commentStart(whole)) return undefined;
  const text = whole.slice(0, column);
  const word = /^ *([^ ]*)/.exec(text);
  const key = word?.[1]?.toLowerCase() ?? '';
  const block = text.startsWith(' ') ? file.blocks.findLast((each) => each.line < line) : undefined;
  if (word?.[0] === text) {
    const words = block ? keywordsFor(block, line) : BLOCK_KINDS.map((kind) => [kind] as const);
    return { start: column - key.length, end: column, isKeyword: true, words };
  }
  const names = block && namesFor(file, block, key, line);
  const typed = text.slice(Math.max(text.lastIndexOf(',') + 1, word?.[0].length ?? 0)).trimStart();
  return names && { start: column - typed.length, end: column, isKeyword: false, words: names.map((name) => [name]) };
}

function keywordsFor(block: PlanBlock, line: number): Offers['words'] {
  const others = { ...block, fields: block.fields.filter((field) => field.line !== line) };
  const isTaken = (key: string): boolean =>
    fieldOf(others, ...(SIZE_KINDS.some((kind) => kind === key) ? SIZE_KINDS : [key])) !== undefined;
  const free = Object.entries(KEYWORDS[block.kind]).filter(([key, { repeats }]) => repeats ?? !isTaken(key));
  return [
    ...(block.kind === 'calendar' ? DAY_LINES : []),
    ...free.map(([key, { meaning }]) => [key, meaning] as const),
  ];
}

function namesFor(file: PlanFile, block: PlanBlock, key: string, line: number): string[] | undefined {
  const step = file.steps.find((each) => each === block);
  const listed = new Set(
    [...(step?.after ?? []), ...(step?.uses ?? [])].flatMap((each) => (each.line === line ? each.name : [])),
  );
  const namesOf = (blocks: readonly PlanBlock[]): string[] =>
    blocks.filter((each) => each !== block && !listed.has(each.name)).map(({ name }) => name);
  if (key === 'after') return namesOf(file.steps);
  if (key === 'uses') return namesOf(file.resources);
  if (key === 'calendar') return namesOf(file.calendars);
  if (key === 'color') return PALETTE.map(({ name }) => name);
  return key === 'class'
    ? [...new Set([...file.steps, ...file.resources].flatMap((each) => each.class ?? []))]
    : undefined;
}
