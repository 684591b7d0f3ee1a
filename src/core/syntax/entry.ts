import type { Day } from '../time/day';
import type { Zone } from '../time/zone';
import type { Color } from './color';
import type { Rule } from './rule';
import type { Span } from './source';

/** A day of one month, or of every month. */
export interface MonthDay {
  readonly month: number | undefined;
  readonly day: number;
}

export type IntervalUnit = 'd' | 'w' | 'm' | 'y';

export interface Interval {
  readonly every: number;
  readonly unit: IntervalUnit;
}

/** The WHEN of an entry, without its suffixes. */
export type When =
  | { readonly kind: 'undated'; readonly depth: number }
  | { readonly kind: 'once'; readonly day: Day }
  | { readonly kind: 'birthday'; readonly born: Day }
  | { readonly kind: 'date'; readonly date: MonthDay; readonly through?: MonthDay }
  | { readonly kind: 'weekly'; readonly weekdays: readonly number[] }
  | {
      readonly kind: 'nth';
      readonly month: number | undefined;
      readonly nths: readonly number[];
      readonly weekday: number;
    }
  | { readonly kind: 'near'; readonly weekday: number; readonly side: '>=' | '<='; readonly date: MonthDay }
  | ({ readonly kind: 'interval' } & Interval)
  | { readonly kind: 'easter'; readonly orthodox: boolean }
  | { readonly kind: 'rule'; readonly rule: Rule };

/** In `!?5Fri`, 5 means the last one. */
export const LAST_NTH = 5;

/** Times are minutes since midnight. Without a zone they are the wall clock wherever the user is. */
export interface TimeOfDay {
  readonly start: number;
  readonly end: number | undefined;
  /** The `+2` of `9:00-17:00+2`. With 0, an end before the start is on the next day. */
  readonly endDays: number;
  readonly zone: Zone | undefined;
  /** Set only if it differs from `zone`. */
  readonly endZone: Zone | undefined;
}

/** A day, or with `minute` one of several occurrences in it, in the entry's own zone. */
export interface Moment {
  readonly day: Day;
  readonly minute: number | undefined;
}

/** A lead is negative for an alarm after its edge. One written in days or weeks alone keeps the wall clock. */
export type AlarmSpec =
  | { readonly kind: 'lead'; readonly edge: 'start' | 'end'; readonly amount: number; readonly unit: 'day' | 'minute' }
  | { readonly kind: 'fixed'; readonly day: Day; readonly minute: number };

export type Move = 'nearest' | 'previous' | 'next';

export const STATUSES = ['cancelled', 'tentative', 'deferred'] as const;
export const SHOW_AS = ['free', 'away', 'busy'] as const;
export const STYLES = ['bold', 'italic'] as const;

/** The properties that a category can have too. */
export interface Look {
  readonly icon?: string;
  readonly color?: Color;
  readonly style?: readonly (typeof STYLES)[number][];
  readonly short?: string;
  readonly sound?: string;
}

export interface ExtraOccurrence {
  readonly day: Day;
  readonly time: TimeOfDay | undefined;
}

/** At least one of the two is given. */
export interface Person {
  readonly name: string | undefined;
  readonly email: string | undefined;
}

export const ANSWERS = ['yes', 'no', 'maybe'] as const;
export const REPLIES = [...ANSWERS, 'pending'] as const;

export interface Guest extends Person {
  readonly reply: (typeof ANSWERS)[number] | undefined;
}

/** What the `&\name value` lines say, by name. */
export interface Properties extends Look {
  readonly at?: readonly string[];
  readonly url?: string;
  readonly with?: readonly string[];
  readonly join?: string;
  /** Without one, the guests are the user's own. */
  readonly host?: Person;
  /** The others: the user's own answer is `reply`. */
  readonly guests?: readonly Guest[];
  readonly reply?: (typeof REPLIES)[number];
  readonly start?: Day;
  readonly status?: (typeof STATUSES)[number];
  readonly show?: (typeof SHOW_AS)[number];
  readonly percent?: number;
  readonly private?: true;
  readonly keep?: true;
  readonly pin?: true;
  readonly also?: readonly ExtraOccurrence[];
  readonly again?: Interval;
  readonly quiet?: true;
  readonly group?: string;
  readonly template?: string;
  readonly journal?: true;
  readonly uid?: string;
  readonly replaces?: Moment;
  readonly ics?: readonly string[];
  /** Lines that were not understood, from the name on, kept as they are. */
  readonly unknown?: readonly string[];
}

/** What an entry means, apart from how and where it is written. */
export interface EntryData {
  readonly when: When;
  /** The suffixes: `+n`, `-n`, and `>n` or, negative, `<n`. */
  readonly extraDays: number;
  readonly noticeDays: number;
  readonly shift: number;
  readonly time: TimeOfDay | undefined;
  /** `\s`, `\e` and `\#`. */
  readonly first: Day | undefined;
  readonly last: Day | undefined;
  readonly count: number | undefined;
  readonly skipped: readonly Moment[];
  readonly doneOn: readonly Moment[];
  readonly done: boolean;
  readonly deleted: boolean;
  /** `undefined` is the default alarm; an empty list is `\(off)`. */
  readonly alarms: readonly AlarmSpec[] | undefined;
  /** Codes in upper case. */
  readonly categories: readonly string[];
  readonly priority: number | undefined;
  readonly holiday: boolean;
  readonly nag: boolean;
  readonly unprinted: boolean;
  readonly mondaysOnly: boolean;
  readonly weekdaysOnly: boolean;
  readonly skipsHolidays: boolean;
  readonly move: Move | undefined;
  readonly title: string;
  /** The title follows `\\`, so no word in it is filled in. */
  readonly literal: boolean;
  /** Markdown, a line each. */
  readonly notes: readonly string[];
  readonly properties: Properties;
}

/** A code with its argument. `name` is its letter or sign; a bare `\DATE` is `s`, a priority is `1`. */
export interface Code extends Span {
  readonly name: string;
  readonly moment?: Moment;
}

/** A place in the title, counted from the title's start, that is filled in when shown. */
export interface TitleWord extends Span {
  readonly name: 'age' | 'nth' | 'days' | 'weeks' | 'months' | 'years' | 'brackets';
  readonly target: Day | undefined;
}

/** An entry as it stands in a file. Lines count from 0; spans are columns of the first line. */
export interface Entry extends EntryData {
  readonly line: number;
  /** Its last continuation line. */
  readonly lastLine: number;
  /** WHEN with its suffixes. */
  readonly whenSpan: Span;
  readonly timeSpan: Span | undefined;
  readonly titleStart: number;
  readonly codes: readonly Code[];
  readonly words: readonly TitleWord[];
  readonly parent: Entry | undefined;
  /** It has `\n`, or is the child of a task. */
  readonly task: boolean;
}

export type Mutable<T> = { -readonly [Key in keyof T]: T[Key] };

/** Shared by the many entries that have nothing in a list. */
export const NONE: readonly never[] = Object.freeze([]);
const NO_PROPERTIES: Properties = Object.freeze({});
const UNDATED: When = { kind: 'undated', depth: 1 };
const NOWHERE: Span = { start: 0, end: 0 };

/** A note with no title: the starting point for reading or composing an entry. */
export const blankEntry = (): Mutable<Entry> => ({
  when: UNDATED,
  extraDays: 0,
  noticeDays: 0,
  shift: 0,
  time: undefined,
  first: undefined,
  last: undefined,
  count: undefined,
  skipped: NONE,
  doneOn: NONE,
  done: false,
  deleted: false,
  alarms: undefined,
  categories: NONE,
  priority: undefined,
  holiday: false,
  nag: false,
  unprinted: false,
  mondaysOnly: false,
  weekdaysOnly: false,
  skipsHolidays: false,
  move: undefined,
  title: '',
  literal: false,
  notes: NONE,
  properties: NO_PROPERTIES,
  line: 0,
  lastLine: 0,
  whenSpan: NOWHERE,
  timeSpan: undefined,
  titleStart: 0,
  codes: NONE,
  words: NONE,
  parent: undefined,
  task: false,
});

export const floatingTime = (start: number, end?: number): TimeOfDay => ({
  start,
  end,
  endDays: 0,
  zone: undefined,
  endZone: undefined,
});

export const isDated = (entry: EntryData): boolean => entry.when.kind !== 'undated';
export const repeats = (entry: EntryData): boolean => isDated(entry) && entry.when.kind !== 'once';

/** It can have more than one occurrence, so ticking or deleting must say which. */
export const isSeries = (entry: EntryData): boolean =>
  repeats(entry) ||
  (isDated(entry) && (entry.properties.also !== undefined || (entry.time !== undefined && entry.extraDays > 0)));

/** Deleted entries and templates are in the file but in no view. */
export const isShown = (entry: EntryData): boolean => !entry.deleted && entry.properties.template === undefined;
export const isDeclined = (entry: EntryData): boolean => entry.properties.reply === 'no';
export const isCancelled = (entry: EntryData): boolean => entry.properties.status === 'cancelled';

export const dependsOnHolidays = ({ move, skipsHolidays, holiday }: EntryData): boolean =>
  !holiday && (skipsHolidays || move === 'next' || move === 'previous');
