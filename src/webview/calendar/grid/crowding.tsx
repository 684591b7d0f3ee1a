// FullCalendar draws every entry of a day to measure it, also those that end up behind "+N more". So it is given
// only as many as could fit, and the rest when that link is opened.
import { type ReadonlySignal, signal } from '@preact/signals';
import type { JSX } from 'preact';
import { useLayoutEffect, useRef, useState } from 'preact/hooks';
import { t } from '../../../core/base/l10n';
import { type Day, type DayRange, DAYS_IN_WEEK, parseIsoDay } from '../../../core/time/day';
import { dayOfWall } from '../../../core/time/wall';
import { hasHours, type View } from '../../../core/view/views';
import type { Item } from '../../../protocol/calendar';

/** No entry is lower than this, and no cell of a small month higher than that. */
const LEAST_ITEM_HEIGHT = 18;
const DAY_TOP_HEIGHT = 18;
const SMALL_CELL_HEIGHT = 150;
const FEWEST_ITEMS = 3;

const pageHeight = signal(innerHeight);
addEventListener('resize', () => (pageHeight.value = innerHeight));

/** How many entries of a day could show at most. */
export function roomIn(view: View, range: DayRange | undefined): number {
  if (!range || hasHours(view)) return Infinity;
  const isSmall = view.kind === 'months' && view.count > 1;
  const weeks = (range.until - range.from) / DAYS_IN_WEEK;
  const height = isSmall ? SMALL_CELL_HEIGHT : pageHeight.value / weeks - DAY_TOP_HEIGHT;
  return Math.max(FEWEST_ITEMS, Math.ceil(height / LEAST_ITEM_HEIGHT));
}

export interface Thinned {
  readonly items: readonly Item[];
  readonly withheld: (day: Day) => number;
}

export function thinnedOut(items: readonly Item[], room: number, openedDay: Day | undefined): Thinned {
  const counts = new Map<Day, number>();
  const isKept = ({ start, end }: Item): boolean => {
    const day = dayOfWall(start);
    if (day !== dayOfWall(Math.max(start, end - 1)) || day === openedDay) return true;
    counts.set(day, (counts.get(day) ?? 0) + 1);
    return (counts.get(day) ?? 0) <= room;
  };
  return { items: items.filter(isKept), withheld: (day) => Math.max(0, (counts.get(day) ?? 0) - room) };
}

interface MoreProps {
  /** How many of the entries that it was given FullCalendar has hidden. It does not say on which day. */
  readonly hidden: number;
  readonly thinned: ReadonlySignal<Thinned>;
  readonly isBrief: boolean;
}

export function MoreCount({ hidden, thinned, isBrief }: MoreProps): JSX.Element {
  const element = useRef<HTMLSpanElement>(null);
  const [day, setDay] = useState<Day | undefined>(undefined);
  useLayoutEffect(() => setDay(parseIsoDay(element.current?.closest<HTMLElement>('[data-date]')?.dataset.date ?? '')));
  const count = hidden + (day === undefined ? 0 : thinned.value.withheld(day));
  return <span ref={element}>{isBrief ? `+${count}` : t`+${count} more`}</span>;
}
