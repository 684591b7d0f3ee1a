import '../shared/translations';
import '@vscode/codicons/dist/codicon.css';
import 'fullcalendar/skeleton.css';
import '../shared/styles/base.css';
import '../shared/styles/toolbar.css';
import './styles/grid.css';
import './styles/item.css';
import './styles/views.css';
import './styles/popover.css';
import '../shared/styles/form.css';

import { batch, effect } from '@preact/signals';
import { type JSX, render } from 'preact';
import { t } from '../../core/base/l10n';
import { counted } from '../../core/base/strings';
import { dayOfWall } from '../../core/time/wall';
import { hasHours, type View } from '../../core/view/views';
import type { ToPage } from '../../protocol/calendar';
import { formats, isReady, setDisplay } from '../shared/display';
import { onMessage, post } from '../shared/extension';
import { Help } from '../shared/help';
import { Form } from './form/form';
import { receivePreview, receiveSaved } from './form/session';
import { listenToKeys, SHORTCUTS } from './frame/keys';
import { Notices } from './frame/notices';
import { listenToPointer } from './frame/pointer';
import { Popover } from './frame/popover';
import { Toolbar } from './frame/toolbar';
import { Grid } from './grid/grid';
import { focusCalendar, focusFind, releaseItem } from './state/focus';
import { receiveContents } from './state/neighbours';
import { selectRefs } from './state/selection';
import { choices, contents, cursor, form, goTo, popover, range, showsHelp, undoOffer, view } from './state/state';
import { List } from './views/list';
import { Table } from './views/table';
import { Year } from './views/year';

const FOCUS_DELAY_MS = 50;

/** Tells a screen reader where the cursor is. */
function Announcer(): JSX.Element {
  const { day, minute } = cursor.value ?? {};
  const count =
    contents.value?.items.filter(
      ({ start, end }) => day !== undefined && dayOfWall(start) <= day && dayOfWall(Math.max(start, end - 1)) >= day,
    ).length ?? 0;
  const words =
    day === undefined
      ? []
      : [
          formats.value.date(day, { dateStyle: 'full' }),
          minute === undefined ? counted(count, t`entry`, t`entries`) : formats.value.clock(minute),
        ];
  return (
    <p class="for-readers" aria-live="polite">
      {words.join(', ')}
    </p>
  );
}

function bodyOf(kind: View['kind']): JSX.Element {
  switch (kind) {
    case 'year':
      return <Year />;
    case 'list':
      return <List />;
    case 'table':
      return <Table />;
    case 'days':
    case 'week':
    case 'weeks':
    case 'months':
    case 'hebrew':
      return <Grid />;
  }
}

function App(): JSX.Element | null {
  if (!isReady.value) return null;
  const { kind } = view.value;
  return (
    <>
      <Toolbar />
      <Notices />
      <main tabIndex={0} aria-label={t`Calendar. Press the question mark for the keys.`}>
        {bodyOf(kind)}
        <Announcer />
      </main>
      <Popover />
      {form.value && <Form key={form.value.id} request={form.value} />}
      {showsHelp.value && <Help shortcuts={SHORTCUTS} onClose={() => (showsHelp.value = false)} />}
    </>
  );
}

function receive(message: ToPage): void {
  switch (message.type) {
    case 'display':
      return batch(() => {
        setDisplay(message.display);
        // An open pop-over would go on showing what is now to be masked.
        if (message.choices.masked !== choices.value.masked) popover.value = undefined;
        if (JSON.stringify(message.choices) !== JSON.stringify(choices.value)) choices.value = message.choices;
      });
    case 'contents':
      return receiveContents(message.contents, message.isPeek ?? false);
    case 'details':
      if (popover.value?.shown.id === message.id) popover.value = { ...popover.value, details: message.details };
      return;
    case 'goTo':
      return batch(() => {
        if (message.view) view.value = message.view;
        if (message.day === undefined) return;
        goTo(message.day);
        cursor.value = { day: message.day, minute: hasHours(view.value) ? message.minute : undefined };
      });
    case 'find':
      return void setTimeout(focusFind, FOCUS_DELAY_MS);
    case 'select':
      releaseItem();
      return selectRefs(message.refs);
    case 'undoOffer':
      if (JSON.stringify(message.offer) !== JSON.stringify(undoOffer.value)) undoOffer.value = message.offer;
      return;
    case 'form':
      releaseItem();
      // A form that is open keeps what has been typed into it.
      form.value ??= message.form;
      return;
    case 'formPreview':
      return receivePreview(message.id, message.preview);
    case 'formSaved':
      return receiveSaved(message.id, message.fault);
  }
}

onMessage(receive);
listenToKeys();
listenToPointer();
effect(() => {
  if (isReady.value) post({ type: 'show', range: range.value });
});
effect(() => {
  if (!form.value && isReady.value && document.hasFocus())
    setTimeout(() => document.activeElement === document.body && focusCalendar());
});
render(<App />, document.getElementById('app') ?? document.body);
post({ type: 'ready', zone: new Intl.DateTimeFormat().resolvedOptions().timeZone });
