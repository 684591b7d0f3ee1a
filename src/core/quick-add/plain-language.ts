import { t } from '../base/l10n';
import { Refusal } from '../base/refusal';
import { addInterval } from '../schedule/pattern-days';
import { patternStarts } from '../schedule/starts';
import {
  blankEntry,
  type EntryData,
  floatingTime,
  type IntervalUnit,
  type MonthDay,
  type Mutable,
  type When,
} from '../syntax/entry';
import type { FileSettings } from '../syntax/settings';
import { quoted } from '../syntax/source';
import { ALL_DAYS, type Day, dayOf } from '../time/day';
import { assignDates, type DateRoles } from './date-roles';
import { type Now, takeSpokenDates, takeWrittenDates } from './dates';
import { NUMBER, numberOf, pattern, Phrase, spanOf } from './phrase';
import { patternOf } from './repeat-pattern';
import { type Repeat, takeRepeat } from './repeats';
import { takePlace, takeTags } from './tags';
import { lasting, takeLength, takeTime } from './times';

export type EntryKind = 'appointment' | 'task' | 'note';

export interface Context extends Now {
  readonly settings: FileSettings;
  /** What the command adds, unless the text begins with "task" or "note". */
  readonly kind: EntryKind;
}

export interface Understood {
  readonly entry: EntryData;
  readonly categories: ReadonlyMap<string, string>;
  readonly warnings: readonly string[];
  /** Set if the date had no year, so that it could also mean every year. */
  readonly yearly: MonthDay | undefined;
}

const KIND = /^(?:(?<task>task|todo|remind me to)|note)(?::|(?= ))/i;
const ISO_TIME = /(?<=(?:^| )\d{4}-\d\d-\d\d)T(\d\d:\d\d)(?::\d\d)?(Z|[+-]\d\d:\d\d)?/;
const COUNT = pattern(`(?:for )?(?<count>${NUMBER}) (?:times|occurrences)`);
const PERIOD = pattern(`for (?:the next )?(?<count>${NUMBER}|an?) (?<unit>day|week|month|year)s?`);
const ALL_DAY = pattern('all[- ]day');
const MEANINGFUL_WORDS = pattern(
  'every|each|until|till|except|excluding|daily|weekly|monthly|yearly|last (?:week|month|\\w+day)|\\d\\d?:\\d\\d|\\d\\d? ?[ap]m',
);

/** Turns a sentence into an entry. Each word is either understood or stays in the title. */
export function understand(text: string, context: Context): Understood {
  const phrase = new Phrase(
    text.replace(ISO_TIME, (_, clock: string, zone?: string) => ` ${clock}${zone ? `[${zone}]` : ''}`),
  );
  const kind = takeKind(phrase) ?? context.kind;
  const tags = takeTags(phrase, kind === 'note');
  const entry: Mutable<EntryData> = {
    ...blankEntry(),
    categories: [...tags.categories.keys()],
    priority: tags.priority,
    alarms: tags.alarms,
  };
  entry.nag = kind === 'task';
  const yearly = kind === 'note' ? undefined : schedule(phrase, entry, context);
  if (tags.place) entry.properties = { at: [takePlace(phrase, tags.place)] };
  entry.title = phrase.title;
  if (!entry.title) throw new Refusal(t`Add a title`);

  const stray = kind === 'note' ? undefined : MEANINGFUL_WORDS.exec(phrase.open)?.[0];
  if (entry.when.kind === 'undated' && kind === 'appointment') {
    if (stray)
      throw new Refusal(
        t`${quoted(stray)} was not understood here, and there is no date. Try “every Monday” or “every 2 weeks”`,
      );
    entry.nag = true;
    phrase.warnings.push(t`No date was found, so this is a task without one`);
  }
  if (stray) phrase.warnings.push(t`${quoted(stray)} was not understood here, and stays in the title`);
  return { entry, categories: tags.categories, warnings: phrase.warnings, yearly };
}

function takeKind(phrase: Phrase): EntryKind | undefined {
  const prefix = phrase.takeMatch(KIND);
  if (!prefix) return undefined;
  return prefix.groups?.task ? 'task' : 'note';
}

function schedule(phrase: Phrase, entry: Mutable<EntryData>, context: Context): MonthDay | undefined {
  const written = takeWrittenDates(phrase, context.settings, context.today);
  let repeat = takeRepeat(phrase);
  const count = repeat && phrase.takeMatch(COUNT)?.groups?.count;
  entry.time = takeTime(phrase, context.settings, context.today);
  const length = entry.time?.end === undefined ? takeLength(phrase, entry.time !== undefined) : undefined;
  const period = phrase.takeMatch(PERIOD);
  const roles = assignDates(phrase, [...written, ...takeSpokenDates(phrase, context, entry.time !== undefined)]);
  if (roles.start?.minute !== undefined) entry.time ??= floatingTime(roles.start.minute);
  if (entry.time && length) entry.time = lasting(entry.time, length);
  if (roles.isYearly) repeat ??= { every: 1, unit: 'y' };
  if (!repeat && !roles.start && !roles.last && !entry.time) {
    if (period) phrase.restore(spanOf(period));
    return undefined;
  }
  if (!entry.time) phrase.takeMatch(ALL_DAY);
  entry.nag ||= roles.isDue;

  const isPastToday = entry.time !== undefined && !entry.time.zone && entry.time.start < (context.minute ?? 0);
  const from =
    roles.start?.on(context.today + Number(isPastToday && roles.start.vague === 'weekday')) ??
    context.today + Number(isPastToday);
  const first = repeat ? applyRepeat(entry, repeat, from, roles) : from;
  if (!repeat) entry.when = { kind: 'once', day: first };
  if (!repeat && roles.start?.vague === 'month')
    phrase.warnings.push(t`Only a month was named, so this is on its first day`);
  const last = period ? lastDayOfPeriod(first, period) : roles.last?.(first);
  if (last !== undefined && last < first) throw new Refusal(t`This ends before it starts`);
  if (entry.when.kind === 'once') entry.extraDays = (last ?? first) - first;
  else entry.last = last;
  if (count) {
    entry.count = numberOf(count);
    entry.first = first;
  }
  return repeat || entry.extraDays > 0 ? undefined : roles.start?.yearly;
}

function lastDayOfPeriod(first: Day, { groups }: RegExpExecArray): Day {
  const every = numberOf(groups?.count ?? '');
  const unit = groups?.unit?.charAt(0).toLowerCase() as IntervalUnit;
  return addInterval(first, { every, unit }) - 1;
}

/** Such a pattern means nothing without a first day. */
const COUNTS_FROM_FIRST_DAY: Readonly<Record<When['kind'], boolean>> = {
  interval: true,
  rule: true,
  undated: false,
  once: false,
  birthday: false,
  date: false,
  weekly: false,
  nth: false,
  near: false,
  easter: false,
};

/** Gives the entry its pattern, and returns the first day of that from `from` on. */
function applyRepeat(entry: Mutable<EntryData>, repeat: Repeat, from: Day, roles: DateRoles): Day {
  if ((repeat.unit === 'hour' || repeat.unit === 'minute') && !entry.time)
    throw new Refusal(t`Say at what time this repeat starts`);
  const since = repeat.year === undefined ? from : dayOf(repeat.year, 1, 1);
  // "every other Tuesday" begins on the next Tuesday, whichever week that is in.
  const each = { ...entry, first: since, when: patternOf({ ...repeat, every: 1 }, since, roles.start?.yearly) };
  const [start] = patternStarts(each, { from: since, until: ALL_DAYS.until });
  if (!start) throw new Refusal(t`This repeat never occurs`);
  entry.when =
    repeat.year === undefined ? patternOf(repeat, start.day, roles.start?.yearly) : { kind: 'once', day: start.day };
  entry.move = repeat.move;
  // Without a first day a repeat would fill the past too, which suits only something yearly that is no task.
  const isTimeless =
    repeat.unit === 'y' &&
    !COUNTS_FROM_FIRST_DAY[entry.when.kind] &&
    !entry.nag &&
    (!roles.start || roles.start.yearly);
  if (entry.when.kind !== 'once' && !isTimeless) entry.first = start.day;
  return start.day;
}
