import { t } from '../base/l10n';
/** Columns of one line, counted in UTF-16 units from 0; `end` is excluded. */
export interface Span {
  readonly start: number;
  readonly end: number;
}

export type PartKind =
  | 'mark'
  | 'code'
  | 'priority'
  | 'category'
  | 'date'
  | 'pattern'
  | 'suffix'
  | 'bullet'
  | 'time'
  | 'zone'
  | 'title'
  | 'color'
  | 'property'
  | 'value';

/** The parts of a line are in order and do not overlap. */
export interface Part extends Span {
  readonly kind: PartKind;
}

/** A fix either rewrites some of the problem's line or adds a line, such as `\set`, to the head of the file. */
export type Fix =
  | { readonly title: string; readonly span: Span; readonly text: string }
  | { readonly title: string; readonly fileLine: string };

export type Severity = 'error' | 'warning' | 'hint';

/** Names the problems whose fixes need more than their own line, such as today's date. */
export type ProblemCode = 'missing-start' | 'missing-date' | 'missing-year' | 'duplicate' | 'conflict' | 'overlap';

export interface Problem extends Span {
  readonly line: number;
  readonly severity: Severity;
  readonly message: string;
  readonly fixes: readonly Fix[];
  readonly code?: ProblemCode | undefined;
}

export const replacing = ({ start, end }: Span, text: string, title = t`Change to ${text}`): Fix => ({
  title,
  span: { start, end },
  text,
});

export const inserting = (at: number, text: string, title: string): Fix =>
  replacing({ start: at, end: at }, text, title);

export const byPosition = (a: Problem, b: Problem): number => a.line - b.line || a.start - b.start;

const LONGEST_QUOTE = 40;

/** User's text for a message, cut so that a huge line does not make a huge message. */
export const quoted = (text: string): string =>
  `“${text.length > LONGEST_QUOTE ? `${text.slice(0, LONGEST_QUOTE)}…` : text}”`;
