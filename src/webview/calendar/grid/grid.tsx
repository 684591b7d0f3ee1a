import { untracked } from '@preact/signals';
import type { JSX } from 'preact';
import { useLayoutEffect, useRef } from 'preact/hooks';
import { almanacLines } from '../../../core/almanac/day';
import { t } from '../../../core/base/l10n';
import { notesHtml } from '../../../core/wording/notes-html';
import { openLinks } from '../../shared/controls';
import { display } from '../../shared/display';
import { contents, daysInView, period, view } from '../state/state';
import { mountSheets } from './sheets';

export function Grid(): JSX.Element {
  const element = useRef<HTMLDivElement>(null);
  const shown = view.value;
  useLayoutEffect(
    () => untracked(() => (element.current ? mountSheets(element.current) : undefined)),
    [shown.kind, shown.count, display.value],
  );
  const journal =
    shown.kind === 'days' && shown.count === 1
      ? (contents.value?.items.flatMap((item) => item.journal || []) ?? [])
      : [];
  const said = shown.kind === 'days' && shown.count === 1 ? daysInView.almanac.value.get(period.value.from) : undefined;
  return (
    <div class="with-journal">
      <div class="sheets" ref={element} />
      {(said || journal.length > 0) && (
        <aside aria-label={t`About this day`} tabIndex={0} onClick={openLinks}>
          {said && <h2>{t`Almanac`}</h2>}
          {said && almanacLines(said).map((line) => <p key={line}>{line}</p>)}
          {journal.length > 0 && <h2>{t`Journal`}</h2>}
          <div class="notes" dangerouslySetInnerHTML={{ __html: notesHtml(journal.join('\n')) }} />
        </aside>
      )}
    </div>
  );
}
