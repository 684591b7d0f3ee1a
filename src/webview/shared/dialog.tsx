import type { ComponentChildren, JSX } from 'preact';
import { useLayoutEffect, useRef } from 'preact/hooks';

interface Props {
  readonly class: string;
  readonly label: string;
  readonly onCancel: () => void;
  readonly children: ComponentChildren;
}

/** A modal dialog. The browser keeps the focus within it, and gives it back afterwards. */
export function Dialog({ class: name, label, onCancel, children }: Props): JSX.Element {
  const element = useRef<HTMLDialogElement>(null);
  useLayoutEffect(() => {
    const dialog = element.current;
    dialog?.showModal();
    return () => dialog?.close();
  }, []);
  // Not the cancel event: a second Escape would close the dialog whatever its handler said.
  const onKeyDown = (event: KeyboardEvent): void => {
    if (event.key !== 'Escape') return;
    event.preventDefault();
    onCancel();
  };
  return (
    <dialog ref={element} class={name} aria-label={label} onKeyDown={onKeyDown}>
      {children}
    </dialog>
  );
}
