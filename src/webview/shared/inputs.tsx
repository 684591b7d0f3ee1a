import type { ComponentChildren, JSX } from 'preact';
import { useState } from 'preact/hooks';
import { t } from '../../core/base/l10n';
import { clockFault, matchClock, minuteByItself } from '../../core/syntax/clock';
import { zoneNamed } from '../../core/syntax/zones';
import { clockText } from '../../core/time/wall';
import type { Zone } from '../../core/time/zone';
import { IconButton } from './controls';
import { formats } from './display';

interface Input<T> {
  readonly label: string;
  readonly value: T;
  readonly onChange: (value: T) => void;
}

/** A line of the form: a caption, and its controls, which carry their own labels. */
export const Line = ({ caption, children }: { caption: string; children: ComponentChildren }): JSX.Element => (
  <div class="line" role="group" aria-label={caption}>
    <span class="caption" aria-hidden="true">
      {caption}
    </span>
    <div class="controls">{children}</div>
  </div>
);

interface ParsedProps<T> extends Input<T | undefined> {
  readonly write: (value: T) => string;
  readonly read: (text: string) => T | undefined;
  readonly placeholder?: string;
  readonly list?: string;
  readonly class?: string;
}

/** Shows what is typed while it has the focus, and passes on only what it can read. */
export function ParsedInput<T>({ label, value, onChange, write, read, ...rest }: ParsedProps<T>): JSX.Element {
  const [typed, setTyped] = useState<string | undefined>(undefined);
  const isBad = (text: string | undefined): boolean => Boolean(text?.trim()) && read(text?.trim() ?? '') === undefined;
  const onInput = (text: string): void => {
    setTyped(text);
    if (!isBad(text)) onChange(text.trim() === '' ? undefined : read(text.trim()));
  };
  return (
    <input
      type="text"
      {...rest}
      aria-label={label}
      aria-invalid={isBad(typed)}
      spellcheck={false}
      value={typed ?? (value === undefined ? '' : write(value))}
      onInput={({ currentTarget }) => onInput(currentTarget.value)}
      onBlur={() => isBad(typed) || setTyped(undefined)}
    />
  );
}

export const TextInput = (props: Input<string | undefined> & { placeholder?: string; class?: string }): JSX.Element => (
  <ParsedInput class="wide" {...props} write={String} read={String} />
);

export const ZoneInput = (props: Input<Zone | undefined> & { placeholder: string }): JSX.Element => (
  <ParsedInput {...props} list="zones" write={({ name }) => name} read={zoneNamed} />
);

export function NumberInput({
  least,
  most,
  ...props
}: Input<number | undefined> & { least: number; most: number }): JSX.Element {
  const read = (text: string): number | undefined =>
    /^-?\d+$/.test(text) && Number(text) >= least && Number(text) <= most ? Number(text) : undefined;
  return <ParsedInput class="number" {...props} write={String} read={read} />;
}

/** Not the browser's time input, which follows the browser's locale instead of the user's choice of clock. */
export function TimeInput({
  placeholder,
  ...props
}: Input<number | undefined> & { placeholder?: string }): JSX.Element {
  const read = (text: string): number | undefined => {
    const clock = matchClock(text.replace(/^(\d\d?)[.h]?(\d\d)$/, '$1:$2'), 0, false);
    return clock && clock.end >= text.length && !clockFault(clock, true) ? minuteByItself(clock) : undefined;
  };
  const write = (minute: number): string =>
    /^\d+:\d\d\s[AP]M$/i.test(formats.value.clock(minute))
      ? formats.value.clock(minute).replace(/\s/, ' ')
      : clockText(minute);
  return <ParsedInput class="clock" placeholder={placeholder} {...props} write={write} read={read} />;
}

export function Choice<T>({
  label,
  value,
  onChange,
  options,
}: Input<T> & { options: readonly (readonly [T, string])[] }): JSX.Element {
  const pick = (index: number): void => {
    const option = options[index];
    if (option) onChange(option[0]);
  };
  return (
    <select
      aria-label={label}
      value={options.findIndex(([option]) => option === value)}
      onChange={({ currentTarget }) => pick(currentTarget.selectedIndex)}
    >
      {options.map(([, text], index) => (
        <option key={text} value={index}>
          {text}
        </option>
      ))}
    </select>
  );
}

export const Check = ({
  label,
  value,
  onChange,
  children,
}: Input<boolean> & { children?: ComponentChildren }): JSX.Element => (
  <label class="check">
    <input type="checkbox" checked={value} onChange={({ currentTarget }) => onChange(currentTarget.checked)} />
    {children}
    {label}
  </label>
);

/** Checkboxes for a list that must keep at least one member. */
export function Several({
  value,
  onChange,
  options,
}: Omit<Input<readonly number[]>, 'label'> & { options: readonly (readonly [number, string])[] }): JSX.Element {
  const toggled = (member: number, on: boolean): number[] =>
    on ? [...value, member].sort() : value.filter((other) => other !== member || value.length === 1);
  return (
    <>
      {options.map(([member, label]) => (
        <Check
          key={member}
          label={label}
          value={value.includes(member)}
          onChange={(on) => onChange(toggled(member, on))}
        />
      ))}
    </>
  );
}

interface ListProps<T> extends Input<readonly T[]> {
  readonly fresh: () => T;
  readonly children: (member: T, replace: (member: T) => void) => ComponentChildren;
}

export function ListInput<T>({ label, value, onChange, fresh, children }: ListProps<T>): JSX.Element {
  return (
    <>
      {value.map((member, index) => (
        <div class="member" key={`${index} of ${value.length}`}>
          {children(member, (next) => onChange(value.with(index, next)))}
          <IconButton icon="close" label={t`Remove ${label}`} onClick={() => onChange(value.toSpliced(index, 1))} />
        </div>
      ))}
      <button type="button" class="link" onClick={() => onChange([...value, fresh()])}>
        {t`Add`} {label}
      </button>
    </>
  );
}

const MOST_ROWS = 8;

export const LinesInput = ({
  label,
  value,
  onChange,
  rows,
  placeholder,
}: Input<readonly string[]> & { rows: number; placeholder?: string }): JSX.Element => {
  const [typed, setTyped] = useState<string | undefined>(undefined);
  const onInput = (text: string): void => {
    setTyped(text);
    onChange(text.trim() === '' ? [] : text.trimEnd().split('\n'));
  };
  return (
    <textarea
      aria-label={label}
      rows={Math.max(rows, Math.min(MOST_ROWS, (typed?.split('\n') ?? value).length))}
      placeholder={placeholder}
      value={typed ?? value.join('\n')}
      onInput={({ currentTarget }) => onInput(currentTarget.value)}
      onBlur={() => setTyped(undefined)}
    />
  );
};
