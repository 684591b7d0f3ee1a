import type { JSX } from 'preact';
import { counted } from '../core/time/names';
import { post } from './host';
import { Notice } from './notice';
import { actOn, select, selection } from './selection';
import { choices, contents, everythingShown, showView, view } from './state';

export function Notices(): JSX.Element {
  const { notices = [], hasFiles = true, hidden = 0 } = contents.value ?? {};
  const { query, queryFault, filterName } = choices.value;
  const found = everythingShown.value;
  const filterActions = {
    'Show all matches': view.value.kind !== 'table' && (() => showView({ kind: 'table', count: 1 })),
    [`Change the ${found.length} shown…`]: found.length > 0 && (() => actOn('change', found)),
    Save: !filterName && (() => post({ type: 'run', command: 'saveFilter' })),
    Clear: () => post({ type: 'filter', query: '' }),
  };
  return (
    <div role="status">
      {!hasFiles && (
        <Notice icon="info" actions={{ 'Create one': () => post({ type: 'run', command: 'openFile' }) }}>
          There is no appointment file in this window yet.
        </Notice>
      )}
      {notices.length > 0 && (
        <Notice icon="warning" actions={{ 'Show problems': () => post({ type: 'showProblems' }) }}>
          {notices.join(' · ')}
        </Notice>
      )}
      {queryFault && <Notice icon="warning">{queryFault}</Notice>}
      {query && !queryFault && (
        <Notice icon="filter" actions={filterActions}>
          {filterName ? `The filter ${filterName}` : 'The filter'} hides{' '}
          {hidden > 0 ? counted(hidden, 'entry', 'entries') : 'nothing'} here.
        </Notice>
      )}
      {!query && hidden > 0 && (
        <Notice icon="filter">
          {counted(hidden, 'entry', 'entries')} in categories that the Calendars view hides.
        </Notice>
      )}
      {selection.value.length > 1 && (
        <div class="selection-bar">
          <Notice
            icon="check-all"
            actions={{
              'Change…': () => actOn('change'),
              Delete: () => actOn('delete'),
              'Select nothing': () => select([]),
            }}
          >
            {selection.value.length} selected
          </Notice>
        </div>
      )}
    </div>
  );
}
