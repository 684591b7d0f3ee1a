import assert from 'node:assert/strict';
import { test } from 'node:test';
import fc from 'fast-check';
import { Refusal } from '../../src/core/base/refusal';
import { applyEdits } from '../../src/core/edit/text-edit';
import { formOf, newForm, saveStepForm } from '../../src/core/plan/form';
import * as gestures from '../../src/core/plan/gestures';
import { referenceAt, rename } from '../../src/core/plan/names';
import { parsePlan } from '../../src/core/plan/parse';
import { readShift } from '../../src/core/plan/shift';
import { starterPlan } from '../../src/core/plan/starter';
import { DEFAULT_SETTINGS } from '../../src/core/syntax/settings';
import { holds, readProjectFile, TODAY, wall } from '../support/core.mts';
import { jsonOf, planText, scheduleOf } from '../support/plans.mts';

const DAY = 1440;

function changed(text, gesture) {
  const schedule = scheduleOf(text);
  return applyEdits(
    text,
    gesture(schedule, (name) => gestures.stepNamed(schedule.file, name), schedule.file),
  );
}
const gives = (before, gesture, after) => assert.equal(changed(planText(...before), gesture), planText(...after));
const move = (name, by) => (schedule, step) => gestures.moveStep(schedule, step(name), by);
const resize = (name, edge, by) => (schedule, step) => gestures.resizeStep(schedule, step(name), edge, by);
const link = (earlier, later) => (_, step, file) => gestures.linkSteps(file, step(earlier), step(later));

test('a move rewrites the start in its own spelling, or the delay of a linked step', () => {
  gives(['step A|start Mar 5, 2027 3pm  ; agreed|lasts 1h'], move('A', DAY), [
    'step A|start Mar 6, 2027 3pm  ; agreed|lasts 1h',
  ]);
  gives(['step A|lasts 1h'], move('A', 90), ['step A|start 2027-03-01 10:30|lasts 1h']);
  gives(['step A', 'step B|after A|lasts 1h'], move('B', DAY), ['step A', 'step B|after A|delay 1d|lasts 1h']);
  gives(['step A', 'step B|after A|delay 1h ; to dry'], move('B', -DAY), ['step A', 'step B|after A|; to dry']);
  assert.throws(() => changed(planText('step A', 'step B|after A'), move('B', -DAY)), /“B” waits for “A”/);
});

test('a move or a resize into time off goes on to the other side', () => {
  gives(['resource R', 'step A|uses R|work 8h'], move('A', -DAY), [
    'resource R',
    'step A|start 2027-02-26 09:00|uses R|work 8h',
  ]);
  gives(['resource R', 'step A|uses R|work 5d'], resize('A', 'end', DAY), ['resource R', 'step A|uses R|work 6d']);
});

test('a resize keeps the kind of size and its units', () => {
  gives(['step A|lasts 48h'], resize('A', 'end', DAY), ['step A|lasts 72h']);
  gives(['step A|lasts 2d'], resize('A', 'start', 60), ['step A|start 2027-03-01 10:00|lasts 1d 23h']);
  gives(['step A'], resize('A', 'end', DAY), ['step A|lasts 1d']);
  const crew = ['resource R', 'resource S'];
  gives([...crew, 'step A|uses R, S 50%|work 12h'], resize('A', 'end', DAY), [
    ...crew,
    'step A|uses R, S 50%|work 24h',
  ]);
  gives([...crew, 'step A|uses R, S 50%|each 8h'], resize('A', 'end', DAY), [...crew, 'step A|uses R, S 50%|each 16h']);
  assert.throws(() => changed(planText('step A|lasts 1h'), resize('A', 'end', -60)), /no time/);
});

test('a link is added, refused if it makes a cycle, and taken away without moving the step', () => {
  gives(['step A', 'step B|start 2027-04-01'], link('A', 'B'), ['step A', 'step B|after A']);
  gives(['step A', 'step B', 'step C|after A ; first'], link('B', 'C'), [
    'step A',
    'step B',
    'step C|after A, B ; first',
  ]);
  assert.throws(() => changed(planText('step A', 'step B|after A', 'step C|after B'), link('C', 'A')), /cycle/);
  gives(
    ['step A|lasts 1h', 'step B|after A|delay 1h'],
    (schedule, step) => gestures.unlinkSteps(schedule, 'A', step('B')),
    ['step A|lasts 1h', 'step B|start 2027-03-01 11:00'],
  );
});

test('delete closes the chain; duplicate, reorder and shift keep the comments', () => {
  gives(['step A', 'step B|after A', 'step C|after B'], (schedule, step) => gestures.deleteStep(schedule, step('B')), [
    'step A',
    'step C|after A',
  ]);
  gives(['step A|cost 5 ; x'], (_, step, file) => gestures.duplicateStep(file, step('A')), [
    'step A|cost 5 ; x',
    'step A 2|cost 5 ; x',
  ]);
  const [a, b, c] = ['; on A\nstep A|cost 1', 'step B', '; on C\nstep C|; end'];
  const reorder = (name, other) => (_, step, file) => gestures.reorderStep(file, step(name), step(other));
  gives([a, b, c], reorder('A', 'B'), [b, a, c]);
  gives([a, b, c], reorder('A', 'C'), [b, c, a]);
  gives([a, b, c], reorder('C', 'A'), [c, a, b]);
  const text = planText('step A|start 3/5/27|deadline 3/9/27');
  assert.equal(
    changed(text, ({ file }) => gestures.shiftPlan(file, 7 * DAY)),
    text.replace('03-01', '03-08').replace('3/5', '3/12'),
  );
  const shifts = ['+2w', '-3 h', '2027-03-03', '3d', 'soon'].map((each) =>
    readShift(each, wall('2027-03-01T09:00'), DEFAULT_SETTINGS),
  );
  assert.deepEqual(shifts, [14 * DAY, -180, 2 * DAY, undefined, undefined]);
});

test('a rename reaches each use of that kind of name, and refuses a name that would break the file', () => {
  const text = planText('resource A', 'step A|uses A 50%', 'step B|after A|note A');
  const to = (name) => changed(text, ({ file }) => rename(file, referenceAt(file, 9, 8), name));
  assert.equal(to('Dig in'), planText('resource A', 'step Dig in|uses A 50%', 'step B|after Dig in|note A'));
  for (const name of ['B', 'x, y', 'x ;y', ' ']) assert.throws(() => to(name), Refusal);
});

test('the form writes only what was changed, and refuses what the file could not mean', () => {
  const text = planText('resource R', 'step A|COST   5 ; quoted|lasts 48h', 'step B|after A');
  const file = parsePlan(text);
  const form = formOf(file, file.steps[0]);
  assert.equal(saveStepForm(text, form, form), text);
  assert.equal(
    saveStepForm(text, form, {
      ...form,
      name: 'Z',
      cost: '6',
      uses: 'R',
      sizeKind: 'work',
      size: '2d',
      notes: 'one ; two\nthree',
    }),
    planText('resource R', 'step Z|uses R|COST   6 ; quoted|work 2d|note one \\; two|note three', 'step B|after Z'),
  );
  for (const [change, message] of [
    [{ size: 'long' }, /not a length/],
    [{ after: 'B' }, /cycle/],
    [{ name: 'B' }, /already a step/],
    [{ class: 'a ;b' }, /starts a comment/],
  ])
    assert.throws(() => saveStepForm(text, form, { ...form, ...change }), message);
  const drawn = newForm(file, { from: wall('2027-03-02T00:00'), until: wall('2027-03-04T00:00') }, undefined);
  assert.equal(
    saveStepForm(text, undefined, drawn, 'A'),
    text.replace('step B', 'step New step\n  start 2027-03-02 00:00\n  lasts 2d\n\nstep B'),
  );
  assert.equal(saveStepForm('', undefined, drawn), 'step New step\n  start 2027-03-02 00:00\n  lasts 2d\n');
});

test('notes come back from the form as they were typed', () => {
  const text = planText('step A');
  const form = formOf(parsePlan(text), parsePlan(text).steps[0]);
  const note = fc.stringMatching(/^[a-c;\\ &#]{1,12}$/).filter((each) => each === each.trim());
  holds(
    fc.property(fc.array(note, { minLength: 1, maxLength: 3 }), (notes) => {
      assert.deepEqual(parsePlan(saveStepForm(text, form, { ...form, notes: notes.join('\n') })).steps[0].notes, notes);
    }),
  );
});

test('any run of gestures leaves a plan without errors, with its comments and its line ends', () => {
  assert.deepEqual(jsonOf(starterPlan('New', TODAY)).problems, []);
  const example = readProjectFile('examples/workshop.plan').replace(/ {2}holidays.*\n/, '');
  const gesture = fc.record({ kind: fc.nat(7), a: fc.nat(), b: fc.nat(), by: fc.integer({ min: -5000, max: 5000 }) });
  holds(
    fc.property(
      fc.array(gesture, { maxLength: 8 }),
      fc.constantFrom('\n', '\r\n'),
      fc.boolean(),
      (run, newline, isTight) => {
        let text = (isTight ? example.replace(/\n+/g, '\n').trimEnd() : example).replaceAll('\n', newline);
        for (const { kind, a, b, by } of run) {
          const schedule = scheduleOf(text);
          const { file } = schedule;
          const [step, other] = [a, b].map((at) => file.steps[at % file.steps.length]);
          try {
            text = applyEdits(
              text,
              [
                () => gestures.moveStep(schedule, step, by),
                () => gestures.resizeStep(schedule, step, a % 2 ? 'start' : 'end', by),
                () => gestures.linkSteps(file, step, other),
                () => gestures.unlinkSteps(schedule, step.name, other),
                () => gestures.reorderStep(file, step, other),
                () => gestures.duplicateStep(file, step),
                () => gestures.shiftPlan(file, by),
                () => (step.name.startsWith('Dig') ? [] : gestures.deleteStep(schedule, step)),
              ][kind](),
            );
          } catch (error) {
            if (!(error instanceof Refusal)) throw error;
          }
        }
        assert.deepEqual(
          jsonOf(text).problems.filter(({ severity, message }) => severity === 'error' || /does nothing/.test(message)),
          [],
        );
        for (const comment of example.match(/;.*/g)) assert.ok(text.includes(comment), comment);
        assert.deepEqual(new Set(text.match(/\r\n|\n|\r/g)), new Set([newline]));
      },
    ),
  );
});
