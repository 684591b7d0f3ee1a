import { t } from '../base/l10n';
import { Refusal } from '../base/refusal';
import { applyEdits } from '../edit/text-edit';
import { quoted } from '../syntax/source';
import { ELAPSED, writeLength, writeWall } from './amounts';
import { setValues, type Values } from './fields';
import { addBlock, freeName, stepNamed } from './gestures';
import { fieldOf, type PlanFile, SIZE_KINDS, type Step, textAt } from './model';
import { checkedName, rename } from './names';
import { orderOf } from './order';
import { parsePlan } from './parse';
import { BLANK_FORM, FORM_LINES, type StepForm } from './step-form';
import type { Period } from './working-time';

const NAMES_IN_CYCLE = 10;

export function formOf(file: PlanFile, step: Step): StepForm {
  const written = (key: string): string =>
    step.fields.flatMap((each) => (each.key === key ? textAt(file, each) : [])).join(', ');
  const size = fieldOf(step, ...SIZE_KINDS);
  return {
    ...BLANK_FORM,
    ...Object.fromEntries(FORM_LINES.map((key) => [key, written(key)])),
    name: step.name,
    sizeKind: SIZE_KINDS.find((kind) => kind === size?.key) ?? 'milestone',
    size: size ? textAt(file, size) : '',
    notes: step.notes.join('\n'),
  };
}

/** For a step that was drawn, or else one that follows another. */
export function newForm(file: PlanFile, drawn: Period | undefined, above: Step | undefined): StepForm {
  const form = { ...BLANK_FORM, name: freeName(file, t`New step`), sizeKind: 'lasts' as const };
  if (!drawn) return { ...form, size: '1d', after: above?.name ?? '' };
  return { ...form, start: writeWall(drawn.from), size: writeLength(drawn.until - drawn.from, ELAPSED) };
}

/** Only what the user has changed, so that an edit of the text made meanwhile is kept. */
function changesBetween(before: StepForm, after: StepForm): Values {
  const line = (key: string, text: string): string[] => {
    if (/(?:^|\s);/.test(text)) throw new Refusal(t`${key} cannot hold a ; after a space, which starts a comment`);
    return text.trim() === '' ? [] : [text.trim().replace(/\s+/g, ' ')];
  };
  const values = Object.fromEntries(
    FORM_LINES.filter((key) => before[key] !== after[key]).map((key) => [key, line(key, after[key])]),
  );
  if (after.sizeKind !== 'milestone' && after.size.trim() === '') throw new Refusal(t`Give the size, such as 6h or 2d`);
  if (before.sizeKind !== after.sizeKind || before.size !== after.size) {
    if (after.sizeKind === 'milestone') values.lasts = [];
    else values[after.sizeKind] = line(after.sizeKind, after.size);
  }
  if (before.notes !== after.notes) {
    const notes = after.notes.trim() === '' ? [] : after.notes.trimEnd().split(/\r\n|\n|\r/);
    values.note = notes.map((note) => note.trim().replace(/(?<=^|[\s\\]);/g, '\\;'));
  }
  return values;
}

/** The plan's text with a form saved. `before` is the form as it was opened; a new step has none, and goes under `above`. */
export function saveStepForm(text: string, before: StepForm | undefined, after: StepForm, above?: string): string {
  const original = parsePlan(text);
  const old = before && stepNamed(original, before.name);
  const name = old && old.name === after.name ? old.name : checkedName(original, 'step', after.name, old);
  const neighbour = original.steps.find((step) => step.name === above);
  const renaming = old && old.name !== name ? rename(original, old, name) : [];
  const naming = old ? renaming : [addBlock(original, neighbour, [`step ${name}`])];
  const named = applyEdits(text, naming);
  const file = parsePlan(named);
  const result = applyEdits(named, setValues(file, stepNamed(file, name), changesBetween(before ?? BLANK_FORM, after)));
  const known = new Set(faultsOf(file, name));
  const fault = faultsOf(parsePlan(result), name).find((message) => !known.has(message));
  if (fault) throw new Refusal(fault);
  return result;
}

function faultsOf(file: PlanFile, name: string): string[] {
  const step = stepNamed(file, name);
  const own = file.problems.filter(
    ({ line, severity }) => severity === 'error' && line >= step.line && line <= step.lastLine,
  );
  const cycle = orderOf(file.steps).cycles.find((steps) => steps.includes(step));
  const names = cycle?.slice(0, NAMES_IN_CYCLE).map((each) => quoted(each.name));
  return [...own.map(({ message }) => message), ...(names ? [t`This makes a cycle of ${names.join(', ')}`] : [])];
}
