import type { JSX } from 'preact';
import { useState } from 'preact/hooks';
import type { Color } from '../../core/syntax/color';
import { type Day, isoDay, parseIsoDay } from '../../core/time/day';
import { post } from './extension';

export const Icon = ({ name }: { name: string }): JSX.Element => (
  <span class={`codicon codicon-${name}`} aria-hidden="true" />
);

export function IconButton({
  icon,
  label,
  onClick,
}: {
  icon: string;
  label: string;
  onClick: () => void;
}): JSX.Element {
  return (
    <button type="button" class="icon-button" title={label} aria-label={label} onClick={onClick}>
      <Icon name={icon} />
    </button>
  );
}

/** A palette number becomes the theme's tone for it. */
export function cssColor(color: Color | undefined): string {
  if (color === undefined) return 'var(--plain-entry)';
  return typeof color === 'string' ? color : `var(--vscode-daybook-color${color})`;
}

export const classes = (...names: (string | false | undefined)[]): string => names.filter(Boolean).join(' ');

export function DateInput({
  label,
  value,
  onChange,
}: {
  label?: string;
  value: Day | undefined;
  onChange: (day: Day | undefined) => void;
}): JSX.Element {
  // What is typed stays while the field has the focus: on the way to 2027 the year is 2, 20 and 202.
  const [typed, setTyped] = useState<string | undefined>(undefined);
  const onInput = (text: string): void => {
    setTyped(text);
    if (!text.startsWith('0')) onChange(parseIsoDay(text));
  };
  return (
    <input
      type="date"
      aria-label={label}
      max="9999-12-31"
      value={typed ?? (value === undefined ? '' : isoDay(value))}
      onInput={({ currentTarget }) => onInput(currentTarget.value)}
      onBlur={() => setTyped(undefined)}
    />
  );
}

/** For a click within rendered notes. The extension checks each address once more before it opens it. */
export function openLinks(event: MouseEvent): void {
  const url = event.target instanceof Element ? event.target.closest('a')?.getAttribute('href') : undefined;
  if (!url) return;
  event.preventDefault();
  event.stopPropagation();
  post({ type: 'openLink', url });
}
