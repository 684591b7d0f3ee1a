import { t } from '../base/l10n';
import { finish, type Steps } from '../base/steps';
import { foreignReading, type Translated } from '../exchange/shown-file';
import { blankEntry, type EntryData, floatingTime } from '../syntax/entry';
import type { AptFile } from '../syntax/file';
import { DEFAULT_SETTINGS } from '../syntax/settings';
import { writeEntry } from '../syntax/write';
import { dayOfWall, minuteOfWall } from '../time/wall';
import { writeWall } from './amounts';
import { eachInSteps } from './in-steps';
import { holidayNames } from './open';
import type { Schedule, Timing } from './schedule';

/** A plan's steps as a read-only calendar. They ring no alarm and block no time. */
export const planAsCalendar = (schedule: Schedule): AptFile => finish(translating(schedule));

export function* translating(schedule: Schedule): Steps<AptFile> {
  const { file, timings } = schedule;
  const things: Translated[] = [];
  yield* eachInSteps(file.steps, (step) => {
    const timing = timings.get(step);
    if (timing) things.push({ line: step.line, lines: writeEntry(entryOf(timing, file.head?.name), DEFAULT_SETTINGS) });
  });
  return yield* calendarOf(schedule, things);
}

/** The same without its entries, for those who want only the problems and their fixes. */
export const problemsAsCalendar = (schedule: Schedule): AptFile => finish(calendarOf(schedule, []));

function* calendarOf({ file, problems }: Schedule, things: readonly Translated[]): Steps<AptFile> {
  const translated = yield* foreignReading(file.lines.join(file.newline), things, [], holidayNames(file));
  return translated.with({ problems });
}

function entryOf({ step, from, until, crew }: Timing, planName: string | undefined): EntryData {
  const day = dayOfWall(from);
  const lastDay = dayOfWall(Math.max(from, until - 1));
  const isMilestone = from === until;
  const time = floatingTime(minuteOfWall(from), isMilestone ? undefined : minuteOfWall(until));
  // As a timed entry, a step of several days would fill the nights too.
  const isAllDay = lastDay > day || (!isMilestone && time.start === time.end);
  const facts = [
    isAllDay && t`${writeWall(from)} to ${writeWall(until)}`,
    crew.members.map(({ resource }) => resource.name).join(', '),
  ].filter(Boolean);
  return {
    ...blankEntry(),
    when: { kind: 'once', day },
    extraDays: lastDay - day,
    time: isAllDay ? undefined : time,
    alarms: isAllDay ? undefined : [],
    title: step.name,
    literal: true,
    notes: [...(facts.length > 0 ? [facts.join(' · '), ''] : []), ...step.notes],
    properties: {
      icon: isMilestone ? 'milestone' : 'project',
      color: step.color,
      show: 'free',
      group: planName || undefined,
    },
  };
}
