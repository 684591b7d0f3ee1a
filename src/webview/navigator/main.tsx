import '../shared/translations';
import '@vscode/codicons/dist/codicon.css';
import '../shared/styles/base.css';
import './navigator.css';

import { computed, effect, signal } from '@preact/signals';
import { type JSX, render } from 'preact';
import { t } from '../../core/base/l10n';
import { counted } from '../../core/base/strings';
import { addMonths, civil, type Day, DAYS_IN_WEEK, monthIndex, weekNumber } from '../../core/time/day';
import { visibleRange } from '../../core/view/views';
import type { ToNavigator } from '../../protocol/calendar';
import { classes, IconButton } from '../shared/controls';
import { display, formats, isReady, setDisplay, today } from '../shared/display';
import { menuContext, onMessage, post } from '../shared/extension';

const marks = signal<Omit<ToNavigator, 'display'>>({ counts: [], holidays: [], pins: [] });
const chosen = signal<Day | undefined>(undefined);
const focused = computed(() => chosen.value ?? today.value);
const range = computed(() => visibleRange({ kind: 'months', count: 1 }, focused.value, display.value.firstWeekday));

const ARROW_DAYS: Readonly<Record<string, number>> = {
  ArrowLeft: -1,
  ArrowRight: 1,
  ArrowUp: -DAYS_IN_WEEK,
  ArrowDown: DAYS_IN_WEEK,
};
/** From this many entries on, a day is marked as full. */
const FULL = 4;

function onKeyDown(event: KeyboardEvent): void {
  const days = ARROW_DAYS[event.key];
  if (days === undefined) return;
  event.preventDefault();
  chosen.value = focused.value + days;
  setTimeout(() => document.querySelector<HTMLElement>('td [tabindex="0"]')?.focus());
}

function DayButton({ day }: { day: Day }): JSX.Element {
  const { counts, holidays, pins } = marks.value;
  const count = counts.find(([other]) => other === day)?.[1] ?? 0;
  const label = [
    formats.value.date(day, { dateStyle: 'full' }),
    counted(count, t`entry`, t`entries`),
    pins.includes(day) && 'pinned',
  ]
    .filter(Boolean)
    .join(', ');
  const names = classes(
    monthIndex(day) !== monthIndex(focused.value) && 'other',
    day === today.value && 'today',
    count > 0 && 'busy',
    count >= FULL && 'full',
    holidays.includes(day) && 'holiday',
    pins.includes(day) && 'pinned',
  );
  return (
    <button
      type="button"
      class={names}
      title={label}
      aria-label={label}
      tabIndex={day === focused.value ? 0 : -1}
      data-vscode-context={menuContext({ webviewSection: 'day', moment: { day } })}
      onClick={() => post({ type: 'open', day })}
    >
      {civil(day).day}
    </button>
  );
}

function Navigator(): JSX.Element | null {
  if (!isReady.value) return null;
  const { from, until } = range.value;
  const week = (start: Day): Day[] => Array.from({ length: DAYS_IN_WEEK }, (_, index) => start + index);
  const weekStarts = Array.from({ length: (until - from) / DAYS_IN_WEEK }, (_, row) => from + DAYS_IN_WEEK * row);
  const { weekNumbers } = display.value;
  return (
    <main>
      <header>
        <h1 aria-live="polite">{formats.value.date(focused.value, { month: 'long', year: 'numeric' })}</h1>
        <IconButton
          icon="chevron-left"
          label={t`Previous Month`}
          onClick={() => (chosen.value = addMonths(focused.value, -1))}
        />
        <IconButton icon="circle-small-filled" label={t`This Month`} onClick={() => (chosen.value = undefined)} />
        <IconButton
          icon="chevron-right"
          label={t`Next Month`}
          onClick={() => (chosen.value = addMonths(focused.value, 1))}
        />
      </header>
      <table onKeyDown={onKeyDown}>
        <thead>
          <tr>
            {weekNumbers && <td />}
            {week(from).map((day) => (
              <th key={day} scope="col">
                {formats.value.date(day, { weekday: 'narrow' })}
              </th>
            ))}
          </tr>
        </thead>
        <tbody>
          {weekStarts.map((start) => (
            <tr key={start}>
              {weekNumbers && <th scope="row">{weekNumber(start)}</th>}
              {week(start).map((day) => (
                <td key={day}>
                  <DayButton day={day} />
                </td>
              ))}
            </tr>
          ))}
        </tbody>
      </table>
    </main>
  );
}

onMessage((message: ToNavigator) => {
  setDisplay(message.display);
  marks.value = message;
});
effect(() => post({ type: 'show', range: range.value }));
render(<Navigator />, document.getElementById('app') ?? document.body);
