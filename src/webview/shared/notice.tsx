import type { ComponentChildren, JSX } from 'preact';
import { classes, Icon } from './controls';

interface NoticeProps {
  readonly icon: string;
  readonly actions?: Readonly<Record<string, false | (() => void)>>;
  readonly children: ComponentChildren;
}

export function Notice({ icon, actions = {}, children }: NoticeProps): JSX.Element {
  return (
    <p class={classes('notice', icon)}>
      <Icon name={icon} /> <span>{children}</span>
      {Object.entries(actions).map(
        ([label, onClick]) =>
          onClick && (
            <button key={label} type="button" class="link" onClick={onClick}>
              {label}
            </button>
          ),
      )}
    </p>
  );
}
