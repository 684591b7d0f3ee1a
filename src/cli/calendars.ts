import { realpath } from 'node:fs/promises';
import { dirname, resolve } from 'node:path';
import { isPlanName } from '../core/base/file-names';
import { Refusal } from '../core/base/refusal';
import { finish } from '../core/base/steps';
import { type FileReading, readingOf } from '../core/exchange/any-file';
import { parseQuery } from '../core/filter/query';
import type { Schedule } from '../core/plan/schedule';
import { Calendar, type Outlook } from '../core/schedule/calendar';
import type { CalendarProblem } from '../core/schedule/occurrences';
import { logRead, type NeighbourReader, openCalendar } from '../core/schedule/open';
import { problemsOfDamage } from '../core/syntax/damage';
import { parseApt } from '../core/syntax/parse';
import type { Problem } from '../core/syntax/source';
import { MONDAY } from '../core/time/day';
import { readText } from '../node/files';
import type { ExitStatus, Invocation } from './command';

export async function loadCalendars(paths: readonly string[], reading: FileReading = {}): Promise<Calendar[]> {
  if (paths.length === 0) throw new Refusal('Name at least one file');
  const distinct = paths.length > 1 ? await oncePerFile(paths) : paths;
  return Promise.all(distinct.map((path) => loadCalendar(path, reading)));
}

/** `*.apt` may name a file and a link to it. */
async function oncePerFile(paths: readonly string[]): Promise<string[]> {
  const real = await Promise.all(paths.map((path) => realpath(path).catch(() => path)));
  return paths.filter((_, index) => real.indexOf(real[index] ?? '') === index);
}

/** The files that a command names, seen through its `--filter` if it has one. */
export async function loadOutlook({ operands, flags, today, zone, me }: Invocation): Promise<Outlook> {
  const accepts =
    typeof flags.filter === 'string' ? parseQuery(flags.filter, { today, zone, firstWeekday: MONDAY }) : undefined;
  return { calendars: await loadCalendars(operands, { me }), zone, accepts };
}

const neighboursOf =
  (path: string): NeighbourReader =>
  async (name) =>
    parseApt((await readText(resolve(dirname(path), name))).text);

export async function loadCalendar(path: string, reading: FileReading = {}): Promise<Calendar> {
  if (isPlanName(path)) return new Calendar(path, (await import('../core/plan')).planAsCalendar(await loadPlan(path)));
  const { text, damage } = await readText(path);
  const read = finish(await readingOf(path, text, reading));
  const file = read.with({ problems: [...problemsOfDamage(damage), ...read.problems] });
  logRead(path, file);
  return openCalendar(path, file, neighboursOf(path));
}

export async function loadPlan(path: string): Promise<Schedule> {
  const { text, damage } = await readText(path);
  const { openPlan, parsePlan } = await import('../core/plan');
  const plan = parsePlan(text);
  return openPlan({ ...plan, problems: [...problemsOfDamage(damage), ...plan.problems] }, neighboursOf(path));
}

export const problemLine = ({
  calendar,
  line,
  start,
  severity,
  message,
}: Problem & { calendar: { id: string } }): string =>
  `${calendar.id}:${line + 1}:${start + 1}: ${severity}: ${message}`;

export const statusOf = (problems: readonly Problem[]): ExitStatus =>
  problems.some(({ severity }) => severity === 'error') ? 1 : 0;

export const errorsOf = (calendars: readonly Calendar[]): CalendarProblem[] =>
  calendars.flatMap((calendar) =>
    calendar.file.problems.filter(({ severity }) => severity === 'error').map((problem) => ({ ...problem, calendar })),
  );
