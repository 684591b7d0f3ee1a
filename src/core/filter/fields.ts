import { t } from '../base/l10n';
import { Refusal } from '../base/refusal';
import { isMeeting, peopleOf } from '../schedule/meeting';
import { firstDayOf, lastDayOf, type Occurrence, occurrencesOf, type Subject } from '../schedule/occurrences';
import { mayTouch } from '../schedule/reach';
import { DEFAULT_NAG_DAYS, dueDayOf, overdue } from '../schedule/reminders';
import { lengthOf } from '../schedule/starts';
import { categoryCode } from '../syntax/categories';
import { type Entry, isCancelled, isDated, isDeclined, repeats } from '../syntax/entry';
import { quoted } from '../syntax/source';
import { ALL_DAYS, DAYS_IN_WEEK } from '../time/day';
import { MINUTES_IN_DAY, MINUTES_IN_HOUR } from '../time/wall';
import type { Zone } from '../time/zone';
import { isPrivate } from './mask';
import { type DateContext, parseRange, RANGE_FORMS } from './ranges';

export type Test = (subject: Subject) => boolean;

export interface FilterContext extends DateContext {
  readonly zone: Zone;
  readonly nagDays?: number;
  /** Hosts of calls beyond the known ones. */
  readonly callHosts?: readonly string[];
}

type TermReader = (value: string, context: FilterContext) => Test;

/** So that "cafe" finds "Café". */
export const folded = (text: string): string => text.normalize('NFD').replace(/\p{M}/gu, '').toLowerCase();

function containing(texts: (subject: Subject) => readonly (string | undefined)[]): TermReader {
  return (value) => {
    const wanted = folded(value);
    return (subject) => texts(subject).some((text) => text !== undefined && folded(text).includes(wanted));
  };
}

function oneOf(
  name: string,
  choices: Readonly<Record<string, (subject: Subject, context: FilterContext) => boolean>>,
): TermReader {
  return (value, context) => {
    const test = Object.hasOwn(choices, value.toLowerCase()) ? choices[value.toLowerCase()] : undefined;
    if (!test) throw new Refusal(t`${name}: takes ${Object.keys(choices).join(', ')}, not ${quoted(value)}`);
    return (subject) => test(subject, context);
  };
}

const COMPARISON = /^(?<sign>[<>]=?|)(?<first>[^.]+(?:\.\d[^.]*)?)(?:\.\.(?<last>.+))?$/;

/** `>30m`, `<=2`, `1..3` or one value. */
function comparing(
  name: string,
  example: string,
  read: (text: string) => number,
  measure: (subject: Subject) => number | undefined,
): TermReader {
  return (value) => {
    const { sign, first = '', last } = COMPARISON.exec(value)?.groups ?? {};
    const low = read(first);
    const high = read(last ?? first);
    if (Number.isNaN(low + high)) throw new Refusal(t`${name}: takes ${example}, not ${quoted(value)}`);
    const fits = (found: number): boolean => {
      if (!sign) return found >= low && found <= high;
      return (sign.endsWith('=') && found === low) || (sign.startsWith('>') ? found > low : found < low);
    };
    return (subject) => fits(measure(subject) ?? NaN);
  };
}

const MINUTES_IN_UNIT: Readonly<Record<string, number>> = {
  h: MINUTES_IN_HOUR,
  d: MINUTES_IN_DAY,
  w: DAYS_IN_WEEK * MINUTES_IN_DAY,
};

const minutesIn = (text: string): number => {
  const { amount, unit = 'm' } = /^(?<amount>\d+(?:\.\d+)?)(?<unit>min|[mhdw])?$/i.exec(text)?.groups ?? {};
  return Number(amount) * (MINUTES_IN_UNIT[unit.toLowerCase()] ?? 1);
};

function durationOf({ entry, occurrence }: Subject): number | undefined {
  if (occurrence)
    return occurrence.allDay ? occurrence.end - occurrence.start : occurrence.endsAt - occurrence.startsAt;
  if (!isDated(entry)) return undefined;
  return entry.time ? lengthOf(entry.time) : (entry.extraDays + 1) * MINUTES_IN_DAY;
}

const isDone = ({ entry, occurrence }: Subject): boolean => occurrence?.done ?? entry.done;
const isOpen = (subject: Subject): boolean => !isDone(subject) && !isCancelled(subject.entry);
const isAllDay = ({ entry, occurrence }: Subject): boolean => occurrence?.allDay ?? (isDated(entry) && !entry.time);

function rings(subject: Subject): boolean {
  const { entry } = subject;
  if (isDeclined(entry)) return false;
  return entry.alarms ? entry.alarms.length > 0 : isDated(entry) && !isAllDay(subject);
}

function isOverdue(subject: Subject, { today, zone, nagDays = DEFAULT_NAG_DAYS }: FilterContext): boolean {
  const { entry, occurrence } = subject;
  if (!entry.task || !isOpen(subject)) return false;
  return occurrence
    ? dueDayOf(occurrence) < today && (!repeats(entry) || dueDayOf(occurrence) >= today - nagDays)
    : overdue(subject, today, nagDays, zone).length > 0;
}

const date: TermReader = (value, context) => {
  if (value.toLowerCase() === 'none') return ({ entry }) => !isDated(entry);
  const range = parseRange(value, context);
  if (!range) throw new Refusal(t`date: takes ${RANGE_FORMS}, not ${quoted(value)}`);
  const touches = (occurrence: Occurrence): boolean =>
    firstDayOf(occurrence) < range.until && lastDayOf(occurrence) >= range.from;
  const searched = { from: range.from, until: Math.min(range.until, ALL_DAYS.until) };
  return (subject) =>
    subject.occurrence
      ? touches(subject.occurrence)
      : mayTouch(subject.entry, range) && !occurrencesOf(subject, searched, context.zone).next().done;
};

const category: TermReader = (value) => {
  if (value.toLowerCase() === 'none') return ({ entry }) => entry.categories.length === 0;
  const code = categoryCode(value);
  const label = folded(value);
  return ({ calendar, entry }) =>
    entry.categories.some((own) => own === code || folded(calendar.file.categories.get(own)?.label ?? '') === label);
};

const priorities = comparing(
  'priority',
  t`1 to 4, 1..2, <3 or none`,
  (text) => (/^[1-4]$/.test(text) ? Number(text) : NaN),
  ({ entry }) => entry.priority,
);

const fileName = (id: string): string =>
  id.slice(Math.max(id.lastIndexOf('/'), id.lastIndexOf('\\')) + 1).replaceAll('%20', ' ');
const ofEntry =
  (test: (entry: Entry) => unknown) =>
  ({ entry }: Subject): boolean =>
    Boolean(test(entry));
const hasStatus = (status: string) => ofEntry(({ properties }) => properties.status === status);
const hasReply = (reply: string | undefined) => ofEntry(({ properties }) => properties.reply === reply);

function peopleTexts(entry: Entry): (string | undefined)[] {
  const { host, guests } = peopleOf(entry);
  const people = host ? [host, ...guests] : guests;
  return [...(entry.properties.with ?? []), ...people.flatMap(({ name, email }) => [name, email])];
}

export const FIELDS: Readonly<Record<string, TermReader>> = {
  text: containing(({ entry }) => {
    const { title, notes, properties } = entry;
    return [title, ...notes, ...(properties.at ?? []), ...peopleTexts(entry), properties.url, properties.join];
  }),
  title: containing(({ entry }) => [entry.title]),
  place: containing(({ entry }) => entry.properties.at ?? []),
  with: containing(({ entry }) => peopleTexts(entry)),
  reply: oneOf('reply', {
    yes: hasReply('yes'),
    no: hasReply('no'),
    maybe: hasReply('maybe'),
    pending: hasReply('pending'),
    none: hasReply(undefined),
  }),
  file: containing(({ calendar }) => [fileName(calendar.id)]),
  group:
    (value) =>
    ({ entry }) =>
      folded(entry.properties.group ?? 'none') === folded(value),
  category,
  priority: (value, context) =>
    value.toLowerCase() === 'none' ? ({ entry }) => entry.priority === undefined : priorities(value, context),
  status: oneOf('status', {
    open: isOpen,
    done: isDone,
    overdue: isOverdue,
    cancelled: hasStatus('cancelled'),
    tentative: hasStatus('tentative'),
    deferred: hasStatus('deferred'),
  }),
  kind: oneOf('kind', {
    appointment: ofEntry((entry) => isDated(entry) && !entry.task),
    meeting: ({ entry }, { callHosts }) => isMeeting(entry, callHosts),
    task: ofEntry(({ task }) => task),
    note: ofEntry((entry) => !isDated(entry) && !entry.task),
    holiday: ofEntry(({ holiday }) => holiday),
    birthday: ofEntry(({ when }) => when.kind === 'birthday'),
    journal: ofEntry(({ properties }) => properties.journal),
    private: ofEntry(isPrivate),
    repeat: ofEntry(repeats),
    'all-day': isAllDay,
    timed: (subject) => isDated(subject.entry) && !isAllDay(subject),
  }),
  date,
  duration: comparing('duration', t`>1h, <=30m, 2d or 30m..2h`, minutesIn, durationOf),
  alarm: oneOf('alarm', { yes: rings, no: (subject) => !rings(subject) }),
};
