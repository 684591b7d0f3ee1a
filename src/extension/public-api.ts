import * as vscode from 'vscode';
import type { DaybookApi } from '../api';
import { t } from '../core/base/l10n';
import { Refusal } from '../core/base/refusal';
import { parseQuery } from '../core/filter/query';
import { occurrenceJson } from '../core/schedule/agenda-json';
import { listOccurrences } from '../core/schedule/occurrences';
import { parseIsoDay } from '../core/time/day';
import { isoWall } from '../core/time/wall';
import type { Planner } from './planner/planner';
import { fileToAddTo } from './shared/choose-file';
import { setting } from './workbench/settings';

export function publicApi(planner: Planner): DaybookApi {
  const { store, clock, writer } = planner;
  return {
    version: 1,
    onDidChange: store.onDidChange,
    onAlarm: (listener, thisArg, disposables) =>
      planner.rang.event(
        ({ title, at, startsAt, ref }) => {
          const text = (instant: number): string => isoWall(clock.zone.toWall(instant));
          listener.call(thisArg, {
            title,
            at: text(at),
            start: startsAt === undefined ? undefined : text(startsAt),
            file: ref?.calendar,
          });
        },
        undefined,
        disposables,
      ),
    async occurrences({ from, to, filter = '' }) {
      const first = parseIsoDay(from);
      const last = parseIsoDay(to);
      if (first === undefined || last === undefined) throw new Refusal('from and to must be dates such as 2027-03-05');
      await store.settled();
      const outlook = {
        calendars: store.shown.calendars,
        zone: clock.zone,
        accepts: parseQuery(filter, planner.filtering.context),
      };
      const { occurrences, problems } = listOccurrences(outlook, { from: first, until: last + 1 });
      if (problems[0]) throw new Refusal(problems[0].message);
      const callHosts = setting('meetings.hosts');
      return occurrences.map((occurrence) => occurrenceJson(occurrence, clock.today, clock.zone, callHosts));
    },
    async add(text, { file } = {}) {
      const { draftsFor, editsForDraft } = await import('../core/quick-add/quick-add');
      const uri = file === undefined ? await fileToAddTo(planner) : vscode.Uri.parse(file);
      await store.settled();
      if (!store.fileAt(uri)) throw new Refusal(t`${file ?? ''} is not one of this window's calendars`);
      let lines: readonly string[] = [];
      await writer.edit(uri, (calendar) => {
        const [draft] = draftsFor(text, calendar.file, clock);
        lines = draft.lines;
        return editsForDraft(calendar.file, draft);
      });
      return { file: uri.toString(), lines };
    },
  };
}
