import type { SizeKind } from './model';

/** The keywords whose values the form shows as they are written. */
export const FORM_LINES = ['after', 'delay', 'start', 'uses', 'cost', 'income', 'deadline', 'class', 'color'] as const;

export interface StepForm extends Readonly<Record<(typeof FORM_LINES)[number], string>> {
  readonly name: string;
  readonly sizeKind: SizeKind | 'milestone';
  readonly size: string;
  readonly notes: string;
}

export const BLANK_FORM: StepForm = {
  name: '',
  after: '',
  delay: '',
  start: '',
  uses: '',
  sizeKind: 'milestone',
  size: '',
  cost: '',
  income: '',
  deadline: '',
  class: '',
  color: '',
  notes: '',
};
