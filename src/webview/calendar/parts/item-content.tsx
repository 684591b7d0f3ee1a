import { useComputed } from '@preact/signals';
import type { JSX } from 'preact';
import { t } from '../../../core/base/l10n';
import { dayOfWall, minuteOfWall } from '../../../core/time/wall';
import { overdueText } from '../../../core/wording/phrases';
import { replyMark } from '../../../core/wording/reply-mark';
import type { Item, Shown } from '../../../protocol/calendar';
import { classes, cssColor, Icon } from '../../shared/controls';
import { formats, today } from '../../shared/display';
import { isItem, selectedIds } from '../state/selection';
import { choices } from '../state/state';

/** "9 AM" instead of "9:00 AM", where space is short. */
const briefClock = (wall: number): string =>
  formats.value.clock(minuteOfWall(wall)).replace(/:00(?=\s*\p{L}\.?\s?\p{L}\.?$)/u, '');

function hoursOf({ allDay, start, end }: Item): string {
  if (allDay) return '';
  return end === start ? briefClock(start) : `${briefClock(start)}–${briefClock(end)}`;
}

const MOST_ICON_CHARACTERS = 8;

/** An icon is one of VS Code's by name, or else a few characters such as an emoji. */
const OwnIcon = ({ name }: { name: string }): JSX.Element =>
  /^[a-z][a-z-]+$/.test(name) ? <Icon name={name} /> : <span>{Array.from(name).slice(0, MOST_ICON_CHARACTERS)}</span>;

interface Props {
  readonly shown: Shown;
  /** How much room there is for the time: none, its start, or its whole range and the place too. */
  readonly room: 'title' | 'start' | 'all';
}

function timeOf(item: Item | undefined, hours: string, room: Props['room']): string {
  if (!item || !hours || room === 'title') return '';
  return room === 'all' ? hours : briefClock(item.start);
}

function tickIcon(isDone: boolean, isLate: boolean): string {
  if (isDone) return 'pass-filled';
  return isLate ? 'warning' : 'circle-large-outline';
}

export function ItemContent({ shown, room }: Props): JSX.Element {
  const isSelected = useComputed(() => selectedIds.value.has(shown.id)).value;
  const item = isItem(shown) ? shown : undefined;
  const hours = item ? hoursOf(item) : '';
  const time = timeOf(item, hours, room);
  const late = item?.overdueDays === undefined ? undefined : overdueText(0, item.overdueDays);
  const isStruck = shown.done || shown.status === 'cancelled' || shown.reply === 'no';
  const spoken = [
    item && formats.value.day(dayOfWall(item.start), today.value),
    room !== 'all' && hours,
    shown.done && t`done`,
    shown.status,
    replyMark(shown.reply),
    late,
    shown.series && t`repeats`,
    isSelected && 'selected',
  ];
  return (
    <div
      class={classes(
        'content',
        isStruck && 'struck',
        shown.status,
        shown.reply === 'no' && 'declined',
        shown.reply === 'pending' && 'unanswered',
        late && 'overdue',
        isSelected && 'selected',
        choices.value.cut.includes(shown.id) && 'cut',
        ...(shown.style ?? []),
      )}
      data-id={shown.id}
      title={[hours, shown.title, shown.place, replyMark(shown.reply), late].filter(Boolean).join(' · ')}
    >
      <span class="title">
        {shown.task && (
          <span class="tick">
            <Icon name={tickIcon(shown.done, late !== undefined)} />
          </span>
        )}
        {shown.priority !== undefined && (
          <span
            class="priority"
            style={{ '--priority': cssColor(shown.priorityColor) }}
            role="img"
            aria-label={t`Priority ${shown.priority}`}
          />
        )}
        {shown.icon && <OwnIcon name={shown.icon} />}
        <span class="text">{room === 'all' ? shown.title : (shown.short ?? shown.title)}</span>
      </span>
      {time && <span class="time">{time}</span>}
      {room === 'all' && shown.place && <span class="place">{shown.place}</span>}
      <span class="for-readers">{spoken.filter(Boolean).join(', ')}</span>
    </div>
  );
}
