import type { Color } from '../syntax/color';
import type { EntryData } from '../syntax/entry';
import type { Lines } from '../syntax/file';
import type { FileSettings } from '../syntax/settings';
import type { Problem, Span } from '../syntax/source';
import type { Wall } from '../time/wall';

export const BLOCK_KINDS = ['plan', 'calendar', 'resource', 'step'] as const;
export type BlockKind = (typeof BLOCK_KINDS)[number];

export const SIZE_KINDS = ['lasts', 'work', 'each'] as const;
export type SizeKind = (typeof SIZE_KINDS)[number];

/** Shares count in hundredths of a percent, so that sums of work stay whole numbers. */
export const FULL_SHARE = 10_000;

export interface LineSpan extends Span {
  readonly line: number;
}

/** A name where it is defined or used. */
export interface Mention extends LineSpan {
  readonly name: string;
}

/** A `keyword value` line of a block. The span is that of the value. */
export interface PlanField extends LineSpan {
  readonly key: string;
}

/** A block is its own name, where that is defined. */
export interface PlanBlock extends Mention {
  readonly kind: BlockKind;
  lastLine: number;
  readonly fields: PlanField[];
  readonly notes: string[];
  /** A line on which dates depend could not be read. */
  isBroken: boolean;
}

export interface Head extends PlanBlock {
  readonly kind: 'plan';
  begins?: Wall;
}

/** Minutes since midnight. `until` is past the next midnight for a night shift. */
export interface WorkShift {
  readonly from: number;
  readonly until: number;
}

export interface DayRule {
  /** Missing for `default`. */
  readonly days: EntryData | undefined;
  /** None for `off`. */
  readonly shifts: readonly WorkShift[];
}

export interface WorkCalendar extends PlanBlock {
  readonly kind: 'calendar';
  readonly rules: DayRule[];
  readonly holidays: Mention[];
}

export interface Resource extends PlanBlock {
  readonly kind: 'resource';
  calendar?: Mention;
  usage?: number;
  /** For an hour. */
  cost?: number;
  income?: number;
  class?: string;
}

export interface Use extends Mention {
  readonly share: number | undefined;
}

export interface Step extends PlanBlock {
  readonly kind: 'step';
  readonly after: Mention[];
  readonly uses: Use[];
  begins?: Wall;
  delay?: number;
  size?: { readonly kind: SizeKind; readonly minutes: number };
  /** The last moment at which it may end. */
  deadline?: Wall;
  cost?: number;
  income?: number;
  class?: string;
  color?: Color;
}

export type AnyBlock = Head | WorkCalendar | Resource | Step;

/** A parsed `.plan` file. */
export interface PlanFile extends Lines {
  readonly settings: FileSettings;
  readonly head: Head | undefined;
  readonly calendars: readonly WorkCalendar[];
  readonly resources: readonly Resource[];
  readonly steps: readonly Step[];
  /** All of them, in file order. */
  readonly blocks: readonly AnyBlock[];
  readonly problems: readonly Problem[];
  /** Those of the problems that were found without looking at any other block. */
  readonly lineProblems: readonly Problem[];
}

/** What is compared when one name refers to another. */
export const plainName = (text: string): string => text.normalize().replace(/\s+/g, ' ').trim();

/** Of two blocks with one name, the first counts. */
export function byName<T extends PlanBlock>(blocks: readonly T[]): Map<string, T> {
  const named = new Map<string, T>();
  for (const block of blocks.toReversed()) named.set(block.name, block);
  return named;
}

export const fieldOf = ({ fields }: PlanBlock, ...keys: readonly string[]): PlanField | undefined =>
  fields.find(({ key }) => keys.includes(key));

export const textAt = ({ lines }: Lines, { line, start, end }: LineSpan): string =>
  lines[line]?.slice(start, end) ?? '';

export const problemAt = (
  { line, start, end }: LineSpan,
  severity: Problem['severity'],
  message: string,
  fixes: Problem['fixes'] = [],
): Problem => ({ line, start, end, severity, message, fixes });
