import { t } from '../base/l10n';
import { Refusal } from '../base/refusal';
import { listText } from '../base/strings';
import {
  appendLines,
  insertLinesAfter,
  insertLinesBefore,
  lineRange,
  movableText,
  removeLines,
  type TextEdit,
} from '../edit/text-edit';
import { quoted } from '../syntax/source';
import { ALL_DAYS } from '../time/day';
import { dayOfWall, type Wall } from '../time/wall';
import { ELAPSED, WORKING, writeLength } from './amounts';
import { linesWith, setValues, startValue, type Values } from './fields';
import { byName, fieldOf, FULL_SHARE, type PlanBlock, type PlanFile, type Step, textAt } from './model';
import { flawOf } from './names';
import type { Schedule, Timing } from './schedule';

/** How often a move or a resize is repeated to get across time off. */
const MOST_TRIES = 2000;

export function stepNamed({ steps }: PlanFile, name: string): Step {
  const [step, twin] = steps.filter((each) => each.name === name);
  if (!step) throw new Refusal(t`The plan no longer has a step named ${quoted(name)}.`);
  if (twin) throw new Refusal(t`Two steps are named ${quoted(name)}. Rename one of them in the text first.`);
  return step;
}

function timingOf({ timings }: Schedule, step: Step): Timing {
  const timing = timings.get(step);
  if (!timing) throw new Refusal(t`${quoted(step.name)} has no dates until the plan's errors are mended.`);
  return timing;
}

function checked(wall: Wall): Wall {
  if (dayOfWall(wall) < ALL_DAYS.from || dayOfWall(wall) >= ALL_DAYS.until)
    throw new Refusal(t`Years run from 1 to 9999.`);
  return wall;
}

/** The first of `wall + by`, `wall + 2 * by` and so on that makes a difference, since one within time off would not. */
function acrossTimeOff(wall: Wall, by: number, differs: (wall: Wall) => boolean): Wall {
  for (let times = 1; times <= MOST_TRIES; times++) if (differs(wall + times * by)) return wall + times * by;
  return wall + by;
}

/** A linked step keeps its links, and waits longer or less long after them. */
function beginningAt(file: PlanFile, { step, before, ready }: Timing, wall: Wall): { values: Values; wall: Wall } {
  if (before.length === 0) return { values: { start: [startValue(file, step, checked(wall))] }, wall };
  const earliest = ready - (step.delay ?? 0);
  if (wall < earliest && !step.delay) {
    const names = listText(before.filter(({ until }) => until === earliest).map((each) => quoted(each.step.name)));
    throw new Refusal(t`${quoted(step.name)} waits for ${names}. To begin earlier, it must lose that link.`);
  }
  return wall > earliest
    ? { values: { delay: [writeLength(wall - earliest, ELAPSED)] }, wall }
    : { values: { delay: [] }, wall: earliest };
}

export function moveStep(schedule: Schedule, step: Step, by: number): TextEdit[] {
  const timing = timingOf(schedule, step);
  const differs = (wall: Wall): boolean => timing.crew.periodFrom(wall, schedule.horizon)?.from !== timing.from;
  return setValues(
    schedule.file,
    step,
    beginningAt(schedule.file, timing, acrossTimeOff(timing.from, by, differs)).values,
  );
}

/** Moves one edge. The step keeps its kind of size, and work becomes what its resources do in the new period. */
export function resizeStep(schedule: Schedule, step: Step, edge: 'start' | 'end', by: number): TextEdit[] {
  const { file } = schedule;
  const timing = timingOf(schedule, step);
  const kind = step.size?.kind ?? 'lasts';
  const sizeOf = (from: Wall, until: Wall): number =>
    kind === 'lasts' ? Math.max(0, until - from) : Math.round(timing.crew.supplied(from, until) / FULL_SHARE);
  const sizeAt = (wall: Wall): number => (edge === 'start' ? sizeOf(wall, timing.until) : sizeOf(timing.from, wall));
  const old = edge === 'start' ? timing.from : timing.until;
  const wanted = checked(acrossTimeOff(old, by, (wall) => sizeAt(wall) !== sizeAt(old)));
  const { values, wall } = edge === 'start' ? beginningAt(file, timing, wanted) : { values: {}, wall: wanted };
  const minutes = sizeAt(wall);
  if (minutes === 0)
    throw new Refusal(t`That would leave ${quoted(step.name)} no time. The form can make it a milestone.`);
  const field = fieldOf(step, kind);
  const isInDays = !field || /[dw]/i.test(textAt(file, field));
  const units = kind === 'lasts' ? ELAPSED : WORKING;
  return setValues(file, step, { ...values, [kind]: [writeLength(minutes, isInDays ? units : undefined)] });
}

function checkLink(file: PlanFile, earlier: Step, later: Step): void {
  const flaw = flawOf(earlier.name, 'step');
  if (flaw) throw new Refusal(flaw);
  const named = byName(file.steps);
  const reached = new Set([earlier]);
  for (const step of reached) for (const { name } of step.after) reached.add(named.get(name) ?? earlier);
  if (reached.has(later))
    throw new Refusal(
      t`${quoted(earlier.name)} already comes after ${quoted(later.name)}, so this would make a cycle.`,
    );
}

/** The `after` lines of a step, with one name replaced by others, or with those added to the last line. */
function afterValues(step: Step, gone: string | undefined, added: readonly string[]): Values {
  const fresh = added.filter((name) => name !== step.name && step.after.every((each) => each.name !== name));
  const lines = step.fields
    .filter(({ key }) => key === 'after')
    .map(({ line }) => step.after.filter((each) => each.line === line && each.name !== gone).map(({ name }) => name));
  const after = [...lines.slice(0, -1), [...(lines.at(-1) ?? []), ...fresh]]
    .map((names) => names.join(', '))
    .filter(Boolean);
  return after.length > 0 ? { after } : { after, delay: [] };
}

export function linkSteps(file: PlanFile, earlier: Step, later: Step): TextEdit[] {
  checkLink(file, earlier, later);
  return setValues(file, later, { ...afterValues(later, undefined, [earlier.name]), start: [] });
}

/** A step that loses its last link stays where it is. */
function withoutLink(schedule: Schedule, step: Step, gone: string, instead: readonly string[]): TextEdit[] {
  const values = afterValues(step, gone, instead);
  const from = schedule.timings.get(step)?.from;
  const stays = values.after?.length === 0 && from !== undefined;
  return setValues(schedule.file, step, stays ? { ...values, start: [startValue(schedule.file, step, from)] } : values);
}

export const unlinkSteps = (schedule: Schedule, earlier: string, later: Step): TextEdit[] =>
  withoutLink(schedule, later, earlier, []);

const isBlank = (file: PlanFile, line: number): boolean => file.lines[line]?.trim() === '';

/** Takes lines out, with one of the blank lines beside them. */
function removeBlock(file: PlanFile, first: number, last: number): TextEdit[] {
  const isSetApart = isBlank(file, first - 1) && (isBlank(file, last + 1) || last === file.lines.length - 1);
  return removeLines(file, lineRange(isSetApart ? first - 1 : first, last));
}

/** The steps that waited for it wait for what it waited for. */
export function deleteStep(schedule: Schedule, step: Step): TextEdit[] {
  const inherited = [...new Set(step.after.map(({ name }) => name))];
  const followers = schedule.file.steps.filter(
    (each) => each !== step && each.after.some(({ name }) => name === step.name),
  );
  return [
    ...followers.flatMap((follower) => withoutLink(schedule, follower, step.name, inherited)),
    ...removeBlock(schedule.file, step.line, step.lastLine),
  ];
}

export function freeName({ steps }: PlanFile, wanted: string): string {
  const taken = byName(steps);
  let name = wanted;
  for (let number = 2; taken.has(name); number++) name = `${wanted.replace(/ \d+$/, '')} ${number}`;
  return name;
}

export function addBlock(file: PlanFile, above: PlanBlock | undefined, lines: readonly string[]): TextEdit {
  const last = above ?? file.blocks.at(-1);
  return last ? insertLinesAfter(file, last.lastLine, ['', ...lines]) : appendLines(file, lines);
}

export const duplicateStep = (file: PlanFile, step: Step): TextEdit[] => [
  addBlock(file, step, [`step ${freeName(file, step.name)}`, ...linesWith(file, step, {}).slice(1)]),
];

/** Comments right above a block go with it. */
function firstLineOf(file: PlanFile, { line }: PlanBlock): number {
  let first = line;
  while (file.lines[first - 1]?.startsWith(';')) first--;
  return first;
}

/** Puts a step where another is, which moves toward the place that it left. */
export function reorderStep(file: PlanFile, step: Step, other: Step): TextEdit[] {
  if (step === other) return [];
  const first = firstLineOf(file, step);
  const lines = lineRange(first, step.lastLine).map((line) => movableText(file, line));
  const insertion =
    other.line > step.line
      ? addBlock(file, other, lines)
      : insertLinesBefore(file, firstLineOf(file, other), [...lines, '']);
  // At the top of a file there is no blank line above to take along.
  const last = first === 0 && isBlank(file, step.lastLine + 1) ? step.lastLine + 1 : step.lastLine;
  return [...removeBlock(file, first, last), insertion];
}

/** Moves each `start`. Deadlines and calendars come from outside the plan, and stay. */
export function shiftPlan(file: PlanFile, by: number): TextEdit[] {
  const edits = [...(file.head ? [file.head] : []), ...file.steps].flatMap((block) =>
    block.begins === undefined
      ? []
      : setValues(file, block, { start: [startValue(file, block, checked(block.begins + by))] }),
  );
  if (edits.length === 0 && by !== 0) throw new Refusal(t`This plan has no start to shift.`);
  return edits;
}
