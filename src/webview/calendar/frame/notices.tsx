import type { JSX } from 'preact';
import { t } from '../../../core/base/l10n';
import { counted } from '../../../core/base/strings';
import { post } from '../../shared/extension';
import { Notice } from '../../shared/notice';
import { actOn, select, selection } from '../state/selection';
import { choices, contents, everythingShown, showView, undoOffer, view } from '../state/state';
import { UndoNotice } from './undo-notice';

export function Notices(): JSX.Element {
  const { notices = [], hasFiles = true, hidden = 0 } = contents.value ?? {};
  const { query, queryFault, filterName } = choices.value;
  const found = everythingShown.value;
  const filterActions = {
    [t`Show all matches`]: view.value.kind !== 'table' && (() => showView({ kind: 'table', count: 1 })),
    [t`Change the ${found.length} shown…`]: found.length > 0 && (() => actOn('change', found)),
    [t`Save`]: !filterName && (() => post({ type: 'run', command: 'saveFilter' })),
    [t`Clear`]: () => post({ type: 'filter', query: '' }),
  };
  return (
    <div role="status">
      {!hasFiles && (
        <Notice icon="info" actions={{ [t`Create one`]: () => post({ type: 'run', command: 'openFile' }) }}>
          {t`There is no appointment file in this window yet.`}
        </Notice>
      )}
      {notices.length > 0 && (
        <Notice icon="warning" actions={{ [t`Show problems`]: () => post({ type: 'showProblems' }) }}>
          {notices.join(' · ')}
        </Notice>
      )}
      {queryFault && <Notice icon="warning">{queryFault}</Notice>}
      {query && !queryFault && (
        <Notice icon="filter" actions={filterActions}>
          {t`${filterName ? t`The filter ${filterName}` : t`The filter`} hides ${hidden > 0 ? counted(hidden, t`entry`, t`entries`) : t`nothing`} here.`}
        </Notice>
      )}
      {!query && hidden > 0 && (
        <Notice icon="filter">
          {t`${counted(hidden, t`entry`, t`entries`)} in categories that the Calendars view hides.`}
        </Notice>
      )}
      <div class="floating-notices">
        {undoOffer.value && <UndoNotice {...undoOffer.value} />}
        {selection.value.length > 1 && (
          <Notice
            icon="check-all"
            actions={{
              [t`Change…`]: () => actOn('change'),
              [t`Delete`]: () => actOn('delete'),
              [t`Select nothing`]: () => select([]),
            }}
          >
            {selection.value.length} {t`selected`}
          </Notice>
        )}
      </div>
    </div>
  );
}
