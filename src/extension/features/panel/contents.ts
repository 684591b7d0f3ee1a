import { daysWithAlmanac } from '../../../core/almanac/almanac';
import type { AlmanacDay } from '../../../core/almanac/day';
import { t } from '../../../core/base/l10n';
import { counted, NO_TITLE, shortened } from '../../../core/base/strings';
import { refTo, type TargetRef } from '../../../core/edit/target';
import { forEachShown } from '../../../core/schedule/calendar';
import { isBusy } from '../../../core/schedule/free-time';
import { lookOf } from '../../../core/schedule/look';
import {
  firstDayOf,
  lastDayOf,
  listOccurrences,
  type Occurrence,
  occurrencesFrom,
  type Subject,
} from '../../../core/schedule/occurrences';
import { dueDayOf, listReminders } from '../../../core/schedule/reminders';
import { shownTitle } from '../../../core/schedule/titles';
import { type Entry, isCancelled, isDated, isDeclined, isSeries, repeats } from '../../../core/syntax/entry';
import { ALL_DAYS, type Day, type DayRange } from '../../../core/time/day';
import { wallOf } from '../../../core/time/wall';
import { explainWhen } from '../../../core/wording/explain';
import type { Contents, Item, Row, Shown } from '../../../protocol/calendar';
import type { Planner } from '../../planner/planner';
import { coloring } from '../../shared/colors';
import { ROOM } from '../../workbench/room';
import { setting } from '../../workbench/settings';

/** More than a page can take without freezing. */
const MOST_SHOWN = 20_000;
const ALMANAC_DAYS = 1100;

export const idOf = ({ calendar, line, day, minute }: TargetRef): string =>
  `${calendar} ${line} ${day ?? ''} ${minute ?? ''}`;

/** The occurrences of a range or, without one, all entries. */
export function contentsOf(planner: Planner, range: DayRange | undefined): Contents {
  const { store, outlook } = planner;
  const isVisible = (subject: Subject): boolean =>
    (outlook.includes?.(subject.entry, subject.calendar) ?? true) && (outlook.accepts?.(subject) ?? true);
  // Declined meetings go first, or they would count among what the filter and the categories hide.
  const includes = planner.hidesDeclined ? (entry: Entry) => !isDeclined(entry) : undefined;
  const everything = { calendars: outlook.calendars, zone: outlook.zone, includes };
  const { occurrences, problems } = range ? listOccurrences(everything, range) : { occurrences: [], problems: [] };
  const subjects: Subject[] = occurrences.map((occurrence) => ({
    calendar: occurrence.calendar,
    entry: occurrence.entry,
    occurrence,
  }));
  if (!range) forEachShown(everything, 'all', (entry, calendar) => subjects.push({ calendar, entry }));
  const visible = subjects.filter(isVisible);

  const nameOf = (id: string): string => store.fileAt(id)?.name ?? id;
  const broken = outlook.calendars.flatMap(({ id, file }) => {
    const count = file.problems.filter(({ severity }) => severity === 'error').length;
    return count > 0 ? t`${nameOf(id)} has ${counted(count, t`error`, t`errors`)}, so entries may be missing here` : [];
  });
  const notices = [
    ...store.files.flatMap(({ trouble }) => trouble?.message ?? []),
    ...broken,
    ...problems.map(({ calendar, line, message }) => t`${nameOf(calendar.id)}, line ${line + 1}: ${message}`),
    ...(visible.length > MOST_SHOWN
      ? [t`Only the first ${MOST_SHOWN} of ${visible.length} are shown; a filter or a shorter range finds the others`]
      : []),
  ];
  const shownOf = shownMaker(planner);
  // Sunrise takes too long for the decades that a list can cover.
  const almanac = range
    ? [...daysWithAlmanac(planner.almanac.on, { ...range, until: Math.min(range.until, range.from + ALMANAC_DAYS) })]
    : [];
  const drawn = visible.slice(0, MOST_SHOWN);
  return {
    range,
    items: range
      ? [
          ...overdueItems(planner, range, shownOf),
          ...drawn.flatMap(({ occurrence }) => (occurrence ? itemOf(occurrence, shownOf) : [])),
        ]
      : [],
    rows: range ? [] : drawn.map((subject) => rowOf(planner, subject, shownOf(subject))),
    holidays: range ? holidaysIn(occurrences, almanac, range) : [],
    almanac,
    hidden: subjects.length - visible.length,
    notices,
    hasFiles: !store.isEmpty,
  };
}

export function holidaysIn(
  occurrences: readonly Occurrence[],
  almanac: Iterable<readonly [Day, AlmanacDay]>,
  range: DayRange,
): Day[] {
  const days = new Set([...almanac].flatMap(([day, { isHoliday }]) => (isHoliday ? day : [])));
  for (const occurrence of occurrences) {
    if (!occurrence.entry.holiday || isCancelled(occurrence.entry)) continue;
    const last = Math.min(lastDayOf(occurrence), range.until - 1);
    for (let day = Math.max(firstDayOf(occurrence), range.from); day <= last; day++) days.add(day);
  }
  return [...days];
}

type ShownMaker = (subject: Subject) => Shown;

function shownMaker(planner: Planner): ShownMaker {
  const colors = coloring(planner.store);
  const { today } = planner.clock;
  return (subject) => {
    const { calendar, entry, occurrence } = subject;
    const ref = refTo({ calendar, entry, piece: occurrence?.piece });
    return {
      ...lookOf(subject),
      color: colors.of(subject),
      id: idOf(ref),
      ref,
      title: shortened(shownTitle(subject, today), ROOM.pageTitle) || NO_TITLE,
      done: occurrence?.done ?? entry.done,
      task: entry.task,
      series: isSeries(entry),
      moved: entry.properties.replaces !== undefined,
      readOnly: planner.isReadOnly(calendar.id),
      status: entry.properties.status,
      reply: entry.properties.reply,
      priority: entry.priority,
      priorityColor: colors.ofPriority(entry.priority),
      place: entry.properties.at?.join(', '),
    };
  };
}

function itemOf(occurrence: Occurrence, shownOf: ShownMaker): Item {
  const { calendar, entry, allDay, start, end } = occurrence;
  const journal = entry.properties.journal && entry.notes.join('\n');
  return { ...shownOf({ calendar, entry, occurrence }), allDay, start, end, busy: isBusy(occurrence), journal };
}

/** Overdue tasks show on today too. */
function overdueItems({ onScreen, clock: { today } }: Planner, range: DayRange, shownOf: ShownMaker): Item[] {
  if (today < range.from || today >= range.until) return [];
  return listReminders(onScreen, today, setting('nagDays')).flatMap(({ kind, occurrence }) => {
    if (kind !== 'overdue') return [];
    const item = itemOf(occurrence, shownOf);
    return {
      ...item,
      id: `${item.id} overdue`,
      allDay: true,
      start: wallOf(today, 0),
      end: wallOf(today + 1, 0),
      overdueDays: today - dueDayOf(occurrence),
    };
  });
}

function kindOf(entry: Entry): string {
  if (entry.task) return 'Task';
  return isDated(entry) ? 'Appointment' : 'Note';
}

function rowOf({ clock, store }: Planner, subject: Subject, shown: Shown): Row {
  const { calendar, entry } = subject;
  const [next] = isDated(entry)
    ? occurrencesFrom(subject, repeats(entry) ? clock.today : ALL_DAYS.from, clock.zone)
    : [];
  return {
    ...shown,
    title: next
      ? shortened(shownTitle({ entry, occurrence: next }, clock.today), ROOM.pageTitle) || NO_TITLE
      : shown.title,
    kind: kindOf(entry),
    start: next?.start,
    allDay: next?.allDay ?? true,
    repeat: repeats(entry) ? explainWhen({ ...entry, time: undefined, skipped: [] }) : '',
    categories: entry.categories.map((code) => calendar.file.categories.get(code)?.label ?? code).join(', '),
    file: store.fileAt(calendar.id)?.name ?? '',
  };
}
