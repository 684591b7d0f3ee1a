import type * as vscode from 'vscode';
import type { PlanFile } from '../../core/plan/model';
import type { Schedule } from '../../core/plan/schedule';
import { Calendar } from '../../core/schedule/calendar';
import type { AptFile } from '../../core/syntax/file';

export interface OpenPlan {
  readonly schedule: Schedule;
  readonly calendar: Calendar;
}

interface Known {
  readonly text: string;
  readonly file: PlanFile;
  opened?: { readonly neighbours: readonly (AptFile | undefined)[]; readonly plan: Promise<OpenPlan> };
}

/** Schedules a plan again only when its text or one of its holiday files has changed. The scheduler loads on first use. */
export class PlanReader {
  readonly #known = new Map<string, Known>();

  constructor(readonly readNeighbour: (owner: vscode.Uri, name: string) => Promise<AptFile>) {}

  async ofText(uri: vscode.Uri, text: string): Promise<OpenPlan> {
    const { holidayNames, openPlan, parsePlan, planAsCalendar } = await import('../../core/plan');
    const id = uri.toString();
    let known = this.#known.get(id);
    if (known?.text !== text) this.#known.set(id, (known = { text, file: parsePlan(text) }));
    const read = (name: string): Promise<AptFile> => this.readNeighbour(uri, name);
    const neighbours = await Promise.all(holidayNames(known.file).map((name) => read(name).catch(() => undefined)));
    if (!known.opened?.neighbours.every((file, at) => file === neighbours[at])) {
      const plan = openPlan(known.file, read).then((schedule) => {
        let calendar: Calendar | undefined;
        return {
          schedule,
          get calendar() {
            return (calendar ??= new Calendar(id, planAsCalendar(schedule)));
          },
        };
      });
      known.opened = { neighbours, plan };
    }
    return known.opened.plan;
  }

  async scheduleOf(document: vscode.TextDocument): Promise<Schedule> {
    return (await this.ofText(document.uri, document.getText())).schedule;
  }

  forget(uri: vscode.Uri): void {
    this.#known.delete(uri.toString());
  }
}
