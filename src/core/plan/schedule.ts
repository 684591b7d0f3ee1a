import { t } from '../base/l10n';
import { MAX_PLAN_YEARS } from '../base/limits';
import { rounded } from '../base/numbers';
import { finish, type Steps } from '../base/steps';
import { byPosition, type Problem, quoted } from '../syntax/source';
import { ALL_DAYS, type HolidayTest } from '../time/day';
import { type Wall, wallOf } from '../time/wall';
import { ELAPSED, LONGEST_MINUTES, writeLength, writeWall } from './amounts';
import { Crew, type Member } from './crew';
import { eachInSteps } from './in-steps';
import { type Load, loadsOf } from './load';
import {
  byName,
  fieldOf,
  FULL_SHARE,
  type LineSpan,
  type Mention,
  type PlanFile,
  problemAt,
  type Resource,
  SIZE_KINDS,
  type Step,
  type WorkCalendar,
} from './model';
import { type LinkedStep, orderOf } from './order';
import { markSlack } from './slack';
import { type Period, USUAL_WEEK, type WorkingTime, workingTimeOf } from './working-time';

export interface Figures {
  readonly hours: number;
  readonly cost: number;
  readonly income: number;
}

export interface Timing extends Period, Figures {
  readonly step: Step;
  readonly crew: Crew;
  readonly before: readonly Timing[];
  /** When it could begin if its resources were there. */
  readonly ready: Wall;
  /** By member of the crew, not rounded. */
  readonly parts: readonly Figures[];
  /** Elapsed minutes by which it can begin later without moving the plan's end. */
  slack: number;
  isCritical: boolean;
}

export interface Schedule extends Figures {
  readonly file: PlanFile;
  /** From the first start to the last end; missing if no step has dates. */
  readonly period: Period | undefined;
  /** The last moment that this plan can reach. */
  readonly horizon: Wall;
  /** A step that has an error, or is after one that has, is missing: no date is better than a wrong one. */
  readonly timings: ReadonlyMap<Step, Timing>;
  /** Missing for a resource whose calendar has an error. */
  readonly times: ReadonlyMap<Resource, WorkingTime>;
  readonly calendarTimes: ReadonlyMap<WorkCalendar, WorkingTime>;
  readonly loads: ReadonlyMap<Resource, readonly Load[]>;
  readonly problems: readonly Problem[];
}

/** For each name after `holidays`, its days, or why they cannot be had. */
export type HolidaySource = ReadonlyMap<string, HolidayTest | string>;

const IDLE_START = t`A step with after begins when those steps end, so this start does nothing; delay makes it wait`;
const IDLE_DELAY = t`A delay counts from the steps that this one is after, so here it does nothing`;
const NAMES_IN_CYCLE = 20;
export const HOUR_DECIMALS = 4;

export function sumOf(all: readonly Figures[]): Figures {
  const sum = { hours: 0, cost: 0, income: 0 };
  for (const { hours, cost, income } of all) {
    sum.hours += hours;
    sum.cost += cost;
    sum.income += income;
  }
  return { hours: rounded(sum.hours, HOUR_DECIMALS), cost: rounded(sum.cost), income: rounded(sum.income) };
}

export const isLate = ({ step, until }: Timing): boolean => until > (step.deadline ?? Infinity);

export const schedulePlan = (file: PlanFile, holidays: HolidaySource = new Map()): Schedule =>
  finish(scheduling(file, holidays));

export const scheduling = (file: PlanFile, holidays: HolidaySource): Steps<Schedule> =>
  new Scheduler(file, holidays).run();

function periodOf(all: readonly Period[]): Period | undefined {
  if (all.length === 0) return undefined;
  return {
    from: all.reduce((first, { from }) => Math.min(first, from), Infinity),
    until: all.reduce((last, { until }) => Math.max(last, until), -Infinity),
  };
}

class Scheduler {
  readonly #problems: Problem[];
  readonly #calendarTimes = new Map<WorkCalendar, WorkingTime>();
  readonly #times = new Map<Resource, WorkingTime>();
  readonly #timings = new Map<Step, Timing>();
  readonly #lastUsers = new Map<Resource, Step>();
  readonly #resources: ReadonlyMap<string, Resource>;
  readonly #horizon: Wall;

  constructor(
    readonly file: PlanFile,
    holidays: HolidaySource,
  ) {
    this.#problems = [...file.problems];
    this.#resources = byName(file.resources);
    const first = file.steps.reduce(
      (least, { begins }) => Math.min(least, begins ?? least),
      file.head?.begins ?? Infinity,
    );
    this.#horizon = Math.min(first + LONGEST_MINUTES, wallOf(ALL_DAYS.until, -1));
    for (const calendar of file.calendars) {
      const tests = calendar.holidays.flatMap((mention) => this.#holidaysOf(mention, holidays));
      if (!calendar.isBroken && tests.length === calendar.holidays.length)
        this.#calendarTimes.set(calendar, workingTimeOf(calendar.rules, tests));
    }
    const calendars = byName(file.calendars);
    const usual = workingTimeOf(USUAL_WEEK);
    for (const resource of file.resources) {
      const calendar = resource.calendar && calendars.get(resource.calendar.name);
      const time = resource.calendar ? calendar && this.#calendarTimes.get(calendar) : usual;
      if (time && !resource.isBroken) this.#times.set(resource, time);
    }
  }

  *run(): Steps<Schedule> {
    const { file } = this;
    const { sorted, cycles } = orderOf(file.steps);
    for (const cycle of cycles) this.#reportCycle(cycle);
    yield* eachInSteps(sorted, (linked) => this.#place(linked));
    const all = [...this.#timings.values()];
    const period = periodOf(all);
    if (period) yield* markSlack(all, period.until);
    const { loads, problems } = yield* loadsOf(all);
    return {
      ...sumOf(all),
      file,
      period,
      horizon: this.#horizon,
      timings: this.#timings,
      times: this.#times,
      calendarTimes: this.#calendarTimes,
      loads,
      problems: [...this.#problems, ...problems].sort(byPosition),
    };
  }

  #report(place: LineSpan, message: string, severity: Problem['severity'] = 'error'): undefined {
    this.#problems.push(problemAt(place, severity, message));
  }

  #holidaysOf(mention: Mention, source: HolidaySource): HolidayTest[] {
    const found = source.get(mention.name) ?? '';
    if (typeof found !== 'string') return [found];
    return this.#report(mention, t`The holidays of ${quoted(mention.name)} are missing. ${found}`.trim()) ?? [];
  }

  #reportCycle(cycle: readonly Step[]): void {
    const names = cycle.slice(0, NAMES_IN_CYCLE).map(({ name }) => quoted(name));
    const more = cycle.length > NAMES_IN_CYCLE ? [t`${cycle.length - NAMES_IN_CYCLE} more`] : [];
    const message = t`These steps wait for each other in a cycle: ${[...names, ...more, names[0]].join(' after ')}`;
    cycle.forEach((step, at) => {
      const next = cycle[(at + 1) % cycle.length];
      this.#report(step.after.find(({ name }) => name === next?.name) ?? step, message);
    });
  }

  #place({ step, before: predecessors, hasLooseLink }: LinkedStep): void {
    const before = predecessors.map((each) => this.#timings.get(each.step));
    const members = this.#membersOf(step);
    if (step.isBroken || hasLooseLink || !members || !before.every((timing) => timing !== undefined)) return;
    const ready = this.#readyTime(step, before);
    if (ready === undefined) return;
    const crew = new Crew(step, members);
    const period = crew.periodFrom(ready, this.#horizon);
    if (!period) return this.#report(fieldOf(step, ...SIZE_KINDS) ?? step, this.#whyEndless(step, ready));
    const parts = crew.hoursIn(period).map((hours, at) => {
      const { cost = 0, income = 0 } = members[at]?.resource ?? {};
      return { hours, cost: hours * cost, income: hours * income };
    });
    const { hours, cost, income } = sumOf([...parts, { hours: 0, cost: step.cost ?? 0, income: step.income ?? 0 }]);
    // Spelled out, since an object that is spread together takes many times as long to make and to read.
    const { from, until } = period;
    const timing = { from, until, hours, cost, income, step, crew, before, ready, parts, slack: 0, isCritical: false };
    this.#timings.set(step, timing);
    if (!isLate(timing)) return;
    const by = writeLength(period.until - (step.deadline ?? 0), ELAPSED);
    const message = t`${quoted(step.name)} ends on ${writeWall(period.until)}, ${by} after its deadline`;
    this.#report(fieldOf(step, 'deadline') ?? step, message, 'warning');
  }

  #membersOf(step: Step): Member[] | undefined {
    const members: Member[] = [];
    for (const use of step.uses) {
      const resource = this.#resources.get(use.name);
      const time = resource && this.#times.get(resource);
      if (!time) return undefined;
      if (this.#lastUsers.get(resource) === step)
        return this.#report(use, t`This step already uses ${quoted(use.name)}`);
      this.#lastUsers.set(resource, step);
      members.push({ use, resource, time, share: use.share ?? resource.usage ?? FULL_SHARE });
    }
    return members;
  }

  #readyTime(step: Step, before: readonly Timing[]): Wall | undefined {
    const isLinked = before.length > 0;
    const idle = fieldOf(step, isLinked ? 'start' : 'delay');
    if (idle) this.#report(idle, isLinked ? IDLE_START : IDLE_DELAY, 'warning');
    if (isLinked) return before.reduce((last, { until }) => Math.max(last, until), -Infinity) + (step.delay ?? 0);
    const { head } = this.file;
    if ((step.begins ?? head?.begins) === undefined && !head?.isBroken)
      this.#report(
        step,
        t`This step has nothing to begin from: give it or the plan a line such as start 2027-03-01 09:00`,
      );
    return step.begins ?? (head?.isBroken ? undefined : head?.begins);
  }

  #whyEndless({ size, uses }: Step, ready: Wall): string {
    if (!size || size.kind === 'lasts' || ready >= this.#horizon)
      return t`This step would end after the year 9999, or over the limit of ${MAX_PLAN_YEARS} years after the plan's first start`;
    return uses.length === 0
      ? t`Nobody does this work: name a resource with uses, or give elapsed time with lasts`
      : t`No calendar supplies this work between ${writeWall(ready)} and the limit of ${MAX_PLAN_YEARS} years`;
  }
}
