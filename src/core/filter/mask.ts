import { t } from '../base/l10n';
import { Calendar } from '../schedule/calendar';
import { type Entry, NONE } from '../syntax/entry';
import { inherits } from '../syntax/nesting';

export const PRIVATE_TITLE = t`Private`;

export const isPrivate = (entry: Entry): boolean => inherits(entry, ({ properties }) => properties.private === true);

const masks = new WeakMap<Calendar, Calendar>();

/** The calendar with nothing left of its private entries, and of what is nested under them, but when they are. */
export function masked(calendar: Calendar): Calendar {
  let mask = masks.get(calendar);
  if (!mask) masks.set(calendar, (mask = calendar.file.entries.some(isPrivate) ? build(calendar) : calendar));
  return mask;
}

function build(calendar: Calendar): Calendar {
  const instead = new Map<Entry, Entry>();
  const entries = calendar.file.entries.map((entry) => {
    if (!isPrivate(entry)) return entry;
    const { also, uid, replaces, status, show, start, template, journal, quiet } = entry.properties;
    const properties = { also, uid, replaces, status, show, start, template, journal, quiet, private: true as const };
    const parent = entry.parent && (instead.get(entry.parent) ?? entry.parent);
    const mask = { ...entry, title: PRIVATE_TITLE, words: NONE, notes: NONE, categories: NONE, properties, parent };
    instead.set(entry, mask);
    return mask;
  });
  return new Calendar(calendar.id, { ...calendar.file, entries }, calendar.isHoliday);
}
