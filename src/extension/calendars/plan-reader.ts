import type * as vscode from 'vscode';
import type { PlanFile } from '../../core/plan/model';
import type { Schedule } from '../../core/plan/schedule';
import { Calendar } from '../../core/schedule/calendar';
import type { NeighbourReader } from '../../core/schedule/open';
import type { AptFile } from '../../core/syntax/file';
import { inSlices } from '../workbench/slices';
import { delay } from '../workbench/timing';

/** The calendar of a plan with this many steps takes long enough to hold up its chart, so the chart gets a head start. */
const LARGE_PLAN_STEPS = 1000;
const HEAD_START_MS = 80;

/** Its calendars are made when they are first asked for. */
export interface OpenPlan {
  readonly schedule: Schedule;
  readonly calendar: Promise<Calendar>;
  /** With the problems, but no entries. */
  readonly bareCalendar: Calendar;
}

interface Known {
  readonly text: string;
  readonly file: Promise<PlanFile>;
  opened?: { readonly neighbours: readonly (AptFile | undefined)[]; readonly plan: Promise<OpenPlan> };
}

/** Schedules a plan again only when its text or one of its holiday files has changed. The scheduler loads on first use. */
export class PlanReader {
  readonly #known = new Map<string, Known>();

  constructor(readonly readNeighbour: (owner: vscode.Uri, name: string) => Promise<AptFile>) {}

  async ofText(uri: vscode.Uri, text: string): Promise<OpenPlan> {
    const { holidayNames, parsing } = await import('../../core/plan');
    const id = uri.toString();
    let known = this.#known.get(id);
    if (known?.text !== text) {
      const earlier = Promise.resolve(known?.file).catch(() => undefined);
      known = { text, file: earlier.then((file) => inSlices(parsing(text, file))) };
      this.#known.set(id, known);
    }
    const file = await known.file;
    const read = (name: string): Promise<AptFile> => this.readNeighbour(uri, name);
    const neighbours = await Promise.all(holidayNames(file).map((name) => read(name).catch(() => undefined)));
    if (!known.opened?.neighbours.every((each, at) => each === neighbours[at]))
      known.opened = { neighbours, plan: open(id, file, read) };
    return known.opened.plan;
  }

  async scheduleOf(document: vscode.TextDocument): Promise<Schedule> {
    return (await this.ofText(document.uri, document.getText())).schedule;
  }

  forget(uri: vscode.Uri): void {
    this.#known.delete(uri.toString());
  }
}

async function open(id: string, file: PlanFile, read: NeighbourReader): Promise<OpenPlan> {
  const { holidaysOf, problemsAsCalendar, scheduling, translating } = await import('../../core/plan');
  const schedule = await inSlices(scheduling(file, await holidaysOf(file, read)));
  const translate = async (): Promise<Calendar> => {
    if (file.steps.length >= LARGE_PLAN_STEPS) await delay(HEAD_START_MS);
    return new Calendar(id, await inSlices(translating(schedule)));
  };
  let calendar: Promise<Calendar> | undefined;
  let bareCalendar: Calendar | undefined;
  return {
    schedule,
    get calendar() {
      return (calendar ??= translate());
    },
    get bareCalendar() {
      return (bareCalendar ??= new Calendar(id, problemsAsCalendar(schedule)));
    },
  };
}
