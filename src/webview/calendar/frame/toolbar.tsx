import { useSignal, useSignalEffect } from '@preact/signals';
import type { JSX } from 'preact';
import { useRef } from 'preact/hooks';
import { t } from '../../../core/base/l10n';
import { labelFor } from '../../../core/base/strings';
import { weekdayOnOrBefore, weekNumber } from '../../../core/time/day';
import { dateIn } from '../../../core/time/other-calendars';
import { parseView, type View, VIEW_COUNTS, viewName } from '../../../core/view/views';
import { Icon, IconButton } from '../../shared/controls';
import { display, formats, today } from '../../shared/display';
import { post } from '../../shared/extension';
import { focusCalendar } from '../state/focus';
import { choices, goTo, period, place, showsHelp, showView, turn, view } from '../state/state';
import { createAt } from './pointer';

const TYPING_PAUSE_MS = 200;

function title(): string {
  const { from, until } = period.value;
  const { kind, count } = view.value;
  if (kind === 'table') return t`All entries`;
  if (kind === 'hebrew')
    return `${dateIn('hebrew', from, display.value.locale, { month: 'long', year: 'numeric' })} · ${formats.value.dates(from, until - 1, { month: 'short' })}`;
  if (kind === 'year') return formats.value.date(from, { year: 'numeric' });
  if (kind === 'months')
    return formats.value.dates(from, until - 1, { month: count > 1 ? 'short' : 'long', year: 'numeric' });
  if (until - from === 1) return formats.value.date(from, { dateStyle: 'full' });
  return formats.value.dates(from, until - 1, { month: 'short', day: 'numeric', year: 'numeric' });
}

const BUTTON_VIEWS = ['day', 'week', 'month'];
const MAIN_VIEWS = [...BUTTON_VIEWS, 'year', 'list', 'table'];

function ViewChoice(): JSX.Element {
  const current = viewName(view.value);
  const show = (name: string): void => showView(parseView(name) ?? view.value);
  const counts = (kind: View['kind'], least: number): string[] =>
    Array.from({ length: VIEW_COUNTS[kind].most - least + 1 }, (_, index) => viewName({ kind, count: least + index }));
  const groups = {
    [t`Views`]: MAIN_VIEWS,
    [t`Days with hours`]: counts('days', 2),
    [t`Weeks`]: counts('weeks', 1),
    [t`Months`]: [...counts('months', 2), 'hebrew month'],
  };
  return (
    <>
      <div class="segmented" role="group" aria-label={t`Main views`}>
        {BUTTON_VIEWS.map((name) => (
          <button key={name} type="button" aria-pressed={current === name} onClick={() => show(name)}>
            {labelFor(name)}
          </button>
        ))}
      </div>
      <select aria-label={t`View`} value={current} onChange={({ currentTarget }) => show(currentTarget.value)}>
        {Object.entries(groups).map(([label, names]) => (
          <optgroup key={label} label={label}>
            {names.map((name) => (
              <option key={name} value={name}>
                {labelFor(name)}
              </option>
            ))}
          </optgroup>
        ))}
      </select>
    </>
  );
}

function Find(): JSX.Element {
  const text = useSignal(choices.peek().query);
  const timer = useRef<number | undefined>(undefined);
  const sent = useRef<string[]>([]);
  // The echo of what was typed a moment ago must not overwrite what has been typed since.
  useSignalEffect(() => {
    const { query } = choices.value;
    const echo = sent.current.indexOf(query);
    if (echo < 0 && timer.current === undefined) text.value = query;
    sent.current = echo < 0 ? [] : sent.current.slice(echo);
  });
  const send = (query: string, delay: number): void => {
    text.value = query;
    clearTimeout(timer.current);
    timer.current = window.setTimeout(() => {
      timer.current = undefined;
      sent.current.push(query);
      post({ type: 'filter', query });
    }, delay);
  };
  const onKeyDown = ({ key }: KeyboardEvent): void => {
    if (key === 'Escape') send('', 0);
    if (key === 'Escape' || key === 'Enter') focusCalendar();
  };
  return (
    <div class="find" role="search">
      <Icon name="search" />
      <input
        type="text"
        aria-label={t`Find and filter`}
        placeholder={t`Find: text #category !1`}
        spellcheck={false}
        aria-invalid={choices.value.queryFault !== undefined}
        value={text.value}
        onInput={({ currentTarget }) => send(currentTarget.value, TYPING_PAUSE_MS)}
        onKeyDown={onKeyDown}
      />
      <IconButton
        icon={choices.value.query ? 'filter-filled' : 'filter'}
        label={t`Saved Filters`}
        onClick={() => post({ type: 'run', command: 'applyFilter' })}
      />
    </div>
  );
}

export function Toolbar(): JSX.Element {
  const { kind } = view.value;
  const { masked } = choices.value;
  const showsWeek = display.value.weekNumbers && (kind === 'week' || kind === 'days');
  return (
    <header class="toolbar">
      <div class="group grows">
        {kind !== 'table' && (
          <>
            <button type="button" class="secondary" onClick={() => goTo(today.value)}>
              {t`Today`}
            </button>
            <IconButton icon="chevron-left" label={t`Previous`} onClick={() => turn(-1)} />
            <IconButton icon="chevron-right" label={t`Next`} onClick={() => turn(1)} />
          </>
        )}
        <h1 aria-live="polite">
          <button type="button" title={t`Go to Date`} onClick={() => post({ type: 'run', command: 'goToDate' })}>
            {title()}
          </button>
        </h1>
        {showsWeek && (
          <span class="week-label">
            {t`Week`} {weekNumber(weekdayOnOrBefore(period.value.from, display.value.firstWeekday))}
          </span>
        )}
      </div>
      <div class="group tools">
        <Find />
        <ViewChoice />
        <IconButton
          icon={masked ? 'eye-closed' : 'eye'}
          label={masked ? t`Show Private Entries` : t`Mask Private Entries`}
          onClick={() => post({ type: 'run', command: 'toggleMask' })}
        />
        <IconButton icon="question" label={t`Keyboard Shortcuts`} onClick={() => (showsHelp.value = true)} />
        <IconButton icon="add" label={t`New Entry`} onClick={() => createAt(place.value)} />
      </div>
    </header>
  );
}
