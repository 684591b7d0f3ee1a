export const focusFind = (): void => document.querySelector<HTMLInputElement>('.find input')?.select();
export const focusCalendar = (): void => document.querySelector<HTMLElement>('main')?.focus({ preventScroll: true });

/** An item that kept the focus would select itself again when a question or the form closes. */
export function releaseItem(): void {
  const item = document.activeElement?.closest<HTMLElement>('.item');
  if (!item) return;
  if (document.hasFocus()) focusCalendar();
  else item.blur();
}
