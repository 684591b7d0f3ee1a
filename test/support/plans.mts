import { planJson } from '../../src/core/plan/json';
import { parsePlan } from '../../src/core/plan/parse';
import { schedulePlan } from '../../src/core/plan/schedule';
import { lines } from './core.mts';

/** A plan that begins on a Monday. `|` stands for a new, indented line. */
export const planText = (...blocks) =>
  lines(['plan Test|start 2027-03-01 09:00', ...blocks].join('\n\n').replaceAll('|', '\n  '));

export const scheduleOf = (text, holidays) => schedulePlan(parsePlan(text), holidays);
export const jsonOf = (text, holidays) => planJson(scheduleOf(text, holidays), 'test.plan');
