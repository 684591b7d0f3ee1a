import { signal, useComputed } from '@preact/signals';
import type { JSX } from 'preact';
import { t, translated } from '../../../core/base/l10n';
import { dayOfWall, minuteOfWall } from '../../../core/time/wall';
import type { Row } from '../../../protocol/calendar';
import { cssColor, Icon } from '../../shared/controls';
import { display, formats } from '../../shared/display';
import { ItemContent } from '../parts/item-content';
import { contents } from '../state/state';
import { usePaging } from './paging';

interface Column {
  readonly name: string;
  readonly text: (row: Row) => string;
  /** What it sorts by, if not its text. Rows without one come last. */
  readonly rank?: (row: Row) => number | undefined;
}

const minuteOf = ({ start, allDay }: Row): number | undefined =>
  start === undefined || allDay ? undefined : minuteOfWall(start);

const COLUMNS: readonly Column[] = [
  { name: t`Title`, text: ({ title }) => title },
  {
    name: t`Date`,
    text: ({ start }) => (start === undefined ? '' : formats.value.day(dayOfWall(start))),
    rank: ({ start }) => start,
  },
  {
    name: t`Time`,
    text: (row) => (minuteOf(row) === undefined ? '' : formats.value.clock(minuteOf(row) ?? 0)),
    rank: minuteOf,
  },
  { name: t`Repeats`, text: ({ repeat }) => repeat },
  { name: t`Kind`, text: ({ kind }) => kind },
  { name: t`Category`, text: ({ categories }) => categories },
  { name: t`Priority`, text: ({ priority }) => String(priority ?? '') },
  { name: t`Status`, text: ({ done, status }) => (done ? t`done` : translated(status ?? '')) },
  { name: t`Place`, text: ({ place }) => place ?? '' },
  { name: t`File`, text: ({ file }) => file },
];

const order = signal({ name: t`Date`, direction: 1 });

function sorted(rows: readonly Row[]): Row[] {
  const { name, direction } = order.value;
  const column = COLUMNS.find((each) => each.name === name);
  const { compare } = new Intl.Collator(display.value.locale, { numeric: true });
  const keyed = rows.map((row) => ({ row, key: column?.rank ? column.rank(row) : column?.text(row) || undefined }));
  keyed.sort(({ key: a }, { key: b }) => {
    if (a === undefined || b === undefined) return Number(a === undefined) - Number(b === undefined);
    return direction * (typeof a === 'number' && typeof b === 'number' ? a - b : compare(String(a), String(b)));
  });
  return keyed.map(({ row }) => row);
}

export function Table(): JSX.Element {
  const [rows, more] = usePaging(useComputed(() => sorted(contents.value?.rows ?? [])).value, 'entries');
  const { name: sortedBy, direction } = order.value;
  const directionName = direction > 0 ? 'ascending' : 'descending';
  return (
    <div class="table">
      <table>
        <thead>
          <tr>
            {COLUMNS.map(({ name }) => (
              <th key={name} scope="col" aria-sort={name === sortedBy ? directionName : undefined}>
                <button
                  type="button"
                  onClick={() => (order.value = { name, direction: name === sortedBy ? -direction : 1 })}
                >
                  {name}
                  {name === sortedBy && <Icon name={direction > 0 ? 'arrow-small-up' : 'arrow-small-down'} />}
                </button>
              </th>
            ))}
          </tr>
        </thead>
        <tbody>
          {rows.map((row) => (
            <tr key={row.id} class="item dot" tabIndex={0} style={{ '--fc-event-color': cssColor(row.color) }}>
              <th scope="row">
                <ItemContent shown={{ ...row, short: undefined }} room="title" />
              </th>
              {COLUMNS.slice(1).map(({ name, text }) => (
                <td key={name} title={name === t`Repeats` ? row.repeat : undefined}>
                  {text(row)}
                </td>
              ))}
            </tr>
          ))}
        </tbody>
      </table>
      {more}
      {contents.value && rows.length === 0 && <p class="empty">{t`No entries.`}</p>}
    </div>
  );
}
