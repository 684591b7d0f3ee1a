import { useSignal } from '@preact/signals';
import type { JSX } from 'preact';
import { t } from '../../../core/base/l10n';

const PAGE = 300;

/** The first few hundred of a long list, and a button for the next. */
export function usePaging<T>(all: readonly T[], what: string): [readonly T[], JSX.Element | null] {
  const limit = useSignal(PAGE);
  const left = all.length - limit.value;
  const more = (
    <button type="button" class="secondary show-more" onClick={() => (limit.value += PAGE)}>
      {t`Show more (${left} ${what} left)`}
    </button>
  );
  return [all.slice(0, limit.value), left > 0 ? more : null];
}
