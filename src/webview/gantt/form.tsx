import { useSignal } from '@preact/signals';
import type { JSX } from 'preact';
import { t } from '../../core/base/l10n';
import type { StepForm } from '../../core/plan/step-form';
import { PALETTE } from '../../core/syntax/color';
import type { StepFormRequest } from '../../protocol/gantt';
import { Icon, IconButton } from '../shared/controls';
import { Dialog } from '../shared/dialog';
import { post } from '../shared/extension';
import { Choice, Line } from '../shared/inputs';
import { focusChart } from './keys';
import { bars, form, formFault, plan, selected } from './state';

const SIZES: readonly (readonly [StepForm['sizeKind'], string])[] = [
  ['lasts', t`Elapsed time`],
  ['work', t`Work of all resources`],
  ['each', t`Work of the first resource`],
  ['milestone', t`Milestone`],
];

type TextKey = Exclude<keyof StepForm, 'sizeKind'>;

interface Editing {
  readonly data: StepForm;
  readonly change: (values: Partial<StepForm>) => void;
}

const itemsOf = (list: string): string[] =>
  list
    .split(',')
    .map((item) => item.trim())
    .filter(Boolean);

function Text({
  of: { data, change },
  name,
  ...rest
}: {
  of: Editing;
  name: TextKey;
  label: string;
  placeholder?: string;
  class?: string;
  list?: string;
}): JSX.Element {
  const { label, ...attributes } = rest;
  return (
    <input
      type="text"
      class="medium"
      {...attributes}
      aria-label={label}
      spellcheck={false}
      value={data[name]}
      onInput={({ currentTarget }) => change({ [name]: currentTarget.value })}
    />
  );
}

/** A menu that adds to a list, and then shows its prompt again. */
function Adder({
  label,
  names,
  onAdd,
}: {
  label: string;
  names: readonly string[];
  onAdd: (name: string) => void;
}): JSX.Element | null {
  if (names.length === 0) return null;
  const add = (select: HTMLSelectElement): void => {
    onAdd(select.value);
    select.value = '';
  };
  return (
    <select aria-label={label} onChange={({ currentTarget }) => add(currentTarget)}>
      <option value="">{label}…</option>
      {names.map((name) => (
        <option key={name} value={name}>
          {name}
        </option>
      ))}
    </select>
  );
}

function Links({ of, own }: { of: Editing; own: string }): JSX.Element {
  const after = itemsOf(of.data.after);
  // A start does nothing in a linked step, nor a delay in one that is not.
  const set = (names: readonly string[]): void =>
    of.change({ after: names.join(', '), ...(names.length > 0 ? { start: '' } : { delay: '' }) });
  const others = bars.value.map(({ name }) => name).filter((name) => name !== own && !after.includes(name));
  return (
    <>
      <Line caption={t`After`}>
        {after.map((name) => (
          <span key={name} class="chip">
            {name}
            <IconButton
              icon="close"
              label={t`Remove ${name}`}
              onClick={() => set(after.filter((each) => each !== name))}
            />
          </span>
        ))}
        <Adder label={t`Add a step`} names={others} onAdd={(name) => set([...after, name])} />
      </Line>
      {after.length > 0 ? (
        <Line caption={t`Delay`}>
          <Text of={of} name="delay" label={t`Delay`} placeholder={t`none`} />
        </Line>
      ) : (
        <Line caption={t`Start`}>
          <Text of={of} name="start" label={t`Start`} class="moment" placeholder={t`with the plan`} />
        </Line>
      )}
    </>
  );
}

function Uses({ of }: { of: Editing }): JSX.Element {
  const uses = itemsOf(of.data.uses).map((item) => {
    const [, name = item, percent = ''] = /^(.*\S) +([\d.]*) ?%$/.exec(item) ?? [];
    return { name, percent };
  });
  const set = (list: typeof uses): void =>
    of.change({ uses: list.map(({ name, percent }) => (percent ? `${name} ${percent}%` : name)).join(', ') });
  const others = (plan.value?.chart.resources ?? [])
    .map(({ name }) => name)
    .filter((name) => uses.every((use) => use.name !== name));
  return (
    <Line caption={t`Uses`}>
      {uses.map(({ name, percent }, at) => (
        <span key={name} class="chip">
          {name}
          <input
            type="text"
            class="number"
            aria-label={t`Percentage of ${name}`}
            placeholder={t`usual`}
            value={percent}
            onInput={({ currentTarget }) =>
              set(uses.with(at, { name, percent: currentTarget.value.replace(',', '.').replace(/[^\d.]/g, '') }))
            }
          />
          %
          <IconButton icon="close" label={t`Remove ${name}`} onClick={() => set(uses.toSpliced(at, 1))} />
        </span>
      ))}
      <Adder label={t`Add a resource`} names={others} onAdd={(name) => set([...uses, { name, percent: '' }])} />
      {uses.length + others.length === 0 && (
        <span class="caption">{t`The plan has no resource yet; add one in its text.`}</span>
      )}
    </Line>
  );
}

export function StepDialog({ request }: { request: StepFormRequest }): JSX.Element {
  const data = useSignal(request.form);
  const change = (values: Partial<StepForm>): void => {
    data.value = { ...data.value, ...values };
    formFault.value = undefined;
  };
  const of = { data: data.value, change };
  const close = (): void => {
    formFault.value = undefined;
    form.value = undefined;
    setTimeout(focusChart);
  };
  const escape = (): void => {
    const warning = t`Press Escape again to discard your changes`;
    if (data.value === request.form || formFault.value === warning) close();
    else formFault.value = warning;
  };
  const save = (event: Event): void => {
    event.preventDefault();
    selected.value = data.value.name.trim();
    post({
      type: 'saveForm',
      before: request.isNew ? undefined : request.form,
      after: data.value,
      above: request.above,
    });
  };
  const title = request.isNew ? t`New step` : t`Edit step`;
  return (
    <Dialog class="form" label={title} onCancel={escape}>
      <form onSubmit={save}>
        <header>
          <h2>{title}</h2>
        </header>
        <div class="body" onFocusIn={({ target }) => target instanceof HTMLInputElement && target.select()}>
          <Text of={of} name="name" label={t`Name`} class="title-input" />
          <Links of={of} own={request.form.name} />
          <Line caption={t`Size`}>
            <Choice
              label={t`Kind of size`}
              value={data.value.sizeKind}
              options={SIZES}
              onChange={(sizeKind) => change({ sizeKind })}
            />
            {data.value.sizeKind !== 'milestone' && (
              <Text of={of} name="size" label={t`Length`} placeholder={t`6h or 2d`} />
            )}
          </Line>
          <Uses of={of} />
          <Line caption={t`Fixed`}>
            <Text of={of} name="cost" label={t`Fixed cost`} placeholder={t`Cost`} />
            <Text of={of} name="income" label={t`Fixed income`} placeholder={t`Income`} />
          </Line>
          <Line caption={t`Deadline`}>
            <Text of={of} name="deadline" label={t`Deadline`} class="moment" placeholder="2027-03-31" />
          </Line>
          <Line caption={t`Look`}>
            <Text of={of} name="class" label={t`Class`} placeholder={t`Class`} />
            <Text of={of} name="color" label={t`Colour`} placeholder={t`Colour`} list="colors" />
            <datalist id="colors">
              {PALETTE.map(({ name }) => (
                <option key={name} value={name} />
              ))}
            </datalist>
          </Line>
          <Line caption={t`Notes`}>
            <textarea
              aria-label={t`Notes`}
              rows={3}
              value={data.value.notes}
              onInput={({ currentTarget }) => change({ notes: currentTarget.value })}
            />
          </Line>
        </div>
        <footer>
          <span class="error" role="alert">
            {formFault.value && <Icon name="error" />} {formFault.value}
          </span>
          <button type="button" class="secondary" onClick={close}>
            {t`Cancel`}
          </button>
          <button type="submit" class="primary">
            {t`Save`}
          </button>
        </footer>
      </form>
    </Dialog>
  );
}
