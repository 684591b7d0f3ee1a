import { onOneLine } from '../base/strings';
import type { Calendar, Located } from '../schedule/calendar';
import { lengthOf, type Start, startsOf } from '../schedule/starts';
import { childrenOf } from '../schedule/tasks';
import { type Entry, type EntryData, isDated, NONE } from '../syntax/entry';
import { ALL_DAYS, type Day } from '../time/day';
import { MINUTES_IN_DAY } from '../time/wall';
import { keepingInherited, liftedWith } from './inheritance';
import { singleOf } from './series';
import { shiftSeries } from './shift-series';
import type { Target } from './target';

/** The members of each template, by its name. */
export function templatesIn(calendars: readonly Calendar[]): Map<string, Located[]> {
  const templates = new Map<string, Located[]>();
  for (const calendar of calendars) {
    for (const entry of calendar.file.table.unusual(({ properties }) => properties.template !== undefined)) {
      const name = entry.deleted ? undefined : entry.properties.template;
      if (name !== undefined && !templates.get(name)?.push({ calendar, entry }))
        templates.set(name, [{ calendar, entry }]);
    }
  }
  return templates;
}

/** Copies of some entries or occurrences, with their subtasks, as the members of a template. */
export function templateOf(targets: readonly Target[], template: string): EntryData[] {
  const chosen = new Set(targets.map(({ entry }) => entry));
  const members = ({ calendar, entry, piece }: Target, depth: number): EntryData[] => {
    const whole = depth === 1 ? keepingInherited(entry, entry) : entry;
    const data = piece ? singleOf(whole, entry, piece) : whole;
    const when = data.when.kind === 'undated' ? { ...data.when, depth } : data.when;
    const properties = { ...data.properties, template, uid: undefined, replaces: undefined, percent: undefined };
    const own = { ...data, when, done: false, doneOn: NONE, properties };
    return [own, ...childrenOf({ calendar, entry }).flatMap((child) => members({ calendar, entry: child }, depth + 1))];
  };
  const isUnderChosen = ({ parent }: Entry): boolean =>
    parent !== undefined && (chosen.has(parent) || isUnderChosen(parent));
  return targets.filter(({ entry }) => !isUnderChosen(entry)).flatMap((target) => members(target, 1));
}

/** The members of a template, made independent of any entries that they are nested under and that are not in it. */
export function membersOf(template: readonly Located[]): EntryData[] {
  const entries = new Set(template.map(({ entry }) => entry));
  const topOf = (entry: Entry): Entry => (entry.parent && entries.has(entry.parent) ? topOf(entry.parent) : entry);
  return [...entries].map((entry) => liftedWith(topOf(entry), entry));
}

/** A repeat without a first day has no place in time to keep. */
function firstStart(entry: EntryData): Start | undefined {
  const [start] =
    isDated(entry) && (entry.when.kind === 'once' || entry.first !== undefined)
      ? startsOf({ ...entry, move: undefined }, () => false, ALL_DAYS)
      : [];
  return start;
}

/** Where a template begins: the earliest start of its members. */
export const templateStart = (members: readonly EntryData[]): Start | undefined =>
  members
    .flatMap((member) => firstStart(member) ?? [])
    .sort((a, b) => a.day - b.day || (a.minute ?? MINUTES_IN_DAY) - (b.minute ?? MINUTES_IN_DAY))[0];

const FIELD = /\{([a-z]+)\}/g;
const textsOf = ({ title, notes, properties }: EntryData): string[] => [
  title,
  ...notes,
  ...(properties.at ?? []),
  ...(properties.with ?? []),
  properties.url ?? '',
];

export const fieldsUsedBy = (members: readonly EntryData[]): Set<string> =>
  new Set(members.flatMap(textsOf).flatMap((text) => [...text.matchAll(FIELD)].map((match) => match[1] ?? '')));

/**
 * New entries from a template's members, each as many days from `day` as it is from the template's start.
 * A new time moves those of the first day. `{name}` and its like are filled in from `fields`.
 */
export function fromTemplate(
  members: readonly EntryData[],
  day: Day,
  minute: number | undefined,
  fields: ReadonlyMap<string, string>,
): EntryData[] {
  const origin = templateStart(members);
  const days = origin ? day - origin.day : 0;
  const minutes = minute === undefined || origin?.minute === undefined ? 0 : minute - origin.minute;
  const fill = (text: string): string => text.replace(FIELD, (whole, name: string) => fields.get(name) ?? whole);
  const oneLine = (text: string): string => onOneLine(fill(text));
  const filledLines = (texts: readonly string[] | undefined): string[] | undefined =>
    texts?.flatMap((text) => fill(text).split('\n')).filter((text) => text.trim() !== '');
  return members.map((member) => {
    const start = firstStart(member);
    const moved = start ? shiftSeries(member, start, days, () => false).data : member;
    const { time, properties } = moved;
    const later =
      start?.day === origin?.day && time ? Math.max(0, Math.min(time.start + minutes, MINUTES_IN_DAY - 1)) : undefined;
    return {
      ...moved,
      time:
        time && later !== undefined
          ? {
              ...time,
              start: later,
              end: time.end === undefined ? undefined : (later + lengthOf(time) + MINUTES_IN_DAY) % MINUTES_IN_DAY,
            }
          : time,
      alarms: moved.alarms?.map((alarm) => (alarm.kind === 'fixed' ? { ...alarm, day: alarm.day + days } : alarm)),
      title: oneLine(moved.title),
      notes: moved.notes.flatMap((note) => fill(note).split('\n')),
      properties: {
        ...properties,
        template: undefined,
        start: properties.start === undefined ? undefined : properties.start + days,
        at: filledLines(properties.at),
        with: filledLines(properties.with),
        url: (properties.url && oneLine(properties.url)) || undefined,
      },
    };
  });
}
