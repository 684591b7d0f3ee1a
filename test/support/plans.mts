import fc from 'fast-check';
import { planJson } from '../../src/core/plan/json';
import { parsePlan } from '../../src/core/plan/parse';
import { schedulePlan } from '../../src/core/plan/schedule';
import { lines } from './core.mts';

/** A plan that begins on a Monday. `|` stands for a new, indented line. */
export const planText = (...blocks) =>
  lines(['plan Test|start 2027-03-01 09:00', ...blocks].join('\n\n').replaceAll('|', '\n  '));

export const scheduleOf = (text, holidays) => schedulePlan(parsePlan(text), holidays);
export const jsonOf = (text, holidays) => planJson(scheduleOf(text, holidays), 'test.plan');

const STEP_LINES = [
  'after A',
  'after B, C, B',
  'after D, Nobody',
  'delay 30h',
  'start 3/4/27 10:30',
  'uses Ann',
  'uses Bob 50%, Ann 150%',
  'uses Bob, Bob',
  'lasts 3d',
  'work 90m',
  'work 60w',
  'each 7h ; roughly',
  'deadline 2027-03-02',
  'cost 12.5',
  'income 7',
  'color red',
  'color #123456',
  'note a\\;b',
].map((line) => `  ${line}`);
const OTHER_LINES = [
  ...['plan P', 'calendar Site', 'resource Ann', 'resource Bob', 'step A', 'step B', 'step C', 'step D', 'step'],
  ...['  calendar Site', '  usage 200%', '  cost 60/h', '  !Mon-Fri 9-12 13-17', '  4/3 off', '  holidays US'],
  ...['\\set order=dmy', '\\set century=20', '\\set military=on', '  \\set holidays=US', '; a comment', '  ; another'],
  ...['', '  ', 'after A', 'stap E', '  lasts long', '  step F', '<<<<<<< HEAD', '=======', '\ufeff'],
];

/** Any line of a plan, right or wrong, in no order. */
export const planLines = fc.constantFrom(...STEP_LINES, ...OTHER_LINES);

const stepBodies = fc.uniqueArray(fc.constantFrom(...STEP_LINES), {
  selector: (line) => line.replace(/work|each/, 'lasts').split(' ')[2],
  maxLength: 5,
});

/** Plans of which most steps have dates. */
export const somePlans = fc
  .tuple(stepBodies, stepBodies, stepBodies, stepBodies)
  .map((bodies) =>
    planText(
      'calendar Site|!Mon-Fri 09:00-12:00 13:00-17:00|!Sat 22:00-06:00',
      'resource Ann|cost 10/h|calendar Site',
      'resource Bob|income 33.33/h',
      ...bodies.map((body, at) => [`step ${'ABCD'[at]}`, ...body].join('\n')),
    ),
  );
