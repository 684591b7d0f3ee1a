import { t } from '../base/l10n';
import { Calendar } from '../schedule/calendar';
import { type Entry, NONE, type Properties } from '../syntax/entry';
import { inherits } from '../syntax/nesting';

export const PRIVATE_TITLE = t`Private`;

export const isPrivate = (entry: Entry): boolean => inherits(entry, ({ properties }) => properties.private === true);

/** A mask keeps what decides when and where an entry is listed, and whether it blocks time or sound. */
const IS_KEPT: Readonly<Record<keyof Properties, boolean>> = {
  also: true,
  uid: true,
  replaces: true,
  status: true,
  show: true,
  start: true,
  template: true,
  journal: true,
  quiet: true,
  private: true,
  reply: true,
  join: false,
  host: false,
  guests: false,
  at: false,
  url: false,
  with: false,
  percent: false,
  keep: false,
  pin: false,
  again: false,
  group: false,
  icon: false,
  color: false,
  style: false,
  short: false,
  sound: false,
  ics: false,
  unknown: false,
};
const KEPT_NAMES = (Object.keys(IS_KEPT) as (keyof Properties)[]).filter((name) => IS_KEPT[name]);

function maskedProperties(properties: Properties): Properties {
  const kept: Properties = Object.fromEntries(KEPT_NAMES.map((name) => [name, properties[name]]));
  // What is nested under a private entry has no mark of its own.
  return { ...kept, private: true };
}

const masks = new WeakMap<Calendar, Calendar>();

/** The calendar with nothing left of its private entries, and of what is nested under them, but when they are. */
export function masked(calendar: Calendar): Calendar {
  const known = masks.get(calendar);
  if (known) return known;
  const hidden = calendar.file.table.unusual(isPrivate);
  const mask = hidden.length > 0 ? build(calendar, hidden) : calendar;
  masks.set(calendar, mask);
  return mask;
}

function build({ id, file, isHoliday }: Calendar, hidden: readonly Entry[]): Calendar {
  const instead = new Map<Entry, Entry>();
  for (const entry of hidden) {
    const properties = maskedProperties(entry.properties);
    const parent = entry.parent && (instead.get(entry.parent) ?? entry.parent);
    const mask = { ...entry, title: PRIVATE_TITLE, words: NONE, notes: NONE, categories: NONE, properties, parent };
    instead.set(entry, mask);
  }
  return new Calendar(id, file.with({ table: file.table.replacing(instead) }), isHoliday);
}
