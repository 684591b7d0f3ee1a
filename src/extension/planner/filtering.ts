import * as vscode from 'vscode';
import { messageOf } from '../../core/base/refusal';
import type { FilterContext, Test } from '../../core/filter/fields';
import { parseQuery } from '../../core/filter/query';
import { type SavedFilter, scheduledSpans } from '../../core/filter/saved';
import type { Instant } from '../../core/time/wall';
import { report } from '../workbench/messages';
import { onSettingChange, setting } from '../workbench/settings';
import type { Clock } from './clock';

interface Stored {
  readonly version: 1;
  readonly query: string;
  readonly name: string | undefined;
  /** The filter whose schedule was on when last seen. Only a change of that switches filters, so the user can overrule it. */
  readonly scheduled: string | undefined;
}

const KEY = 'filter';

/** The one filter that the panel, the trees and what is exported share. */
export class Filtering implements vscode.Disposable {
  readonly #change = new vscode.EventEmitter<void>();
  readonly onDidChange = this.#change.event;
  #state: Stored;
  #spans: { filter: SavedFilter; from: Instant; until: Instant }[] = [];
  readonly #listeners: vscode.Disposable;

  constructor(
    readonly memento: vscode.Memento,
    readonly clock: Clock,
  ) {
    const stored = memento.get<Stored>(KEY);
    this.#state = stored?.version === 1 ? stored : { version: 1, query: '', name: undefined, scheduled: undefined };
    const plan = (): void => this.#planSchedules();
    this.#listeners = vscode.Disposable.from(
      clock.onDay(plan),
      onSettingChange(plan, 'filters'),
      clock.onMinute(() => this.#followSchedules()),
      this.#change,
    );
    plan();
  }

  get query(): string {
    return this.#state.query;
  }

  get name(): string | undefined {
    return this.#state.name;
  }

  get context(): FilterContext {
    const { today, zone, firstWeekday } = this.clock;
    return { today, zone, firstWeekday, nagDays: setting('nagDays'), callHosts: setting('meetings.hosts') };
  }

  /** A query with a fault hides nothing. */
  get compiled(): { accepts?: Test; fault?: string } {
    try {
      return this.query.trim() === '' ? {} : { accepts: parseQuery(this.query, this.context) };
    } catch (error) {
      return { fault: messageOf(error) };
    }
  }

  set(query: string, name?: string): void {
    this.#update({ query, name });
  }

  apply({ name, query, range }: SavedFilter): void {
    // A term holds for each alternative only if it stands in each.
    const within = (alternative: string): string => `${alternative.trim()} date:${range ?? ''}`.trim();
    this.set(
      range
        ? query
            .split(/ OR (?=(?:[^"]*"[^"]*")*[^"]*$)/)
            .map(within)
            .join(' OR ')
        : query,
      name,
    );
  }

  dispose(): void {
    this.#listeners.dispose();
  }

  #update(change: Partial<Stored>): void {
    this.#state = { ...this.#state, ...change };
    void this.memento.update(KEY, this.#state);
    this.#change.fire();
  }

  #planSchedules(): void {
    this.#spans = setting('filters').flatMap((filter) => {
      try {
        return filter.schedule
          ? scheduledSpans(filter.schedule, this.clock.now, this.clock.zone).map((span) => ({ ...span, filter }))
          : [];
      } catch (error) {
        report(error);
        return [];
      }
    });
    this.#followSchedules();
  }

  #followSchedules(): void {
    const { now } = this.clock;
    const { scheduled, name } = this.#state;
    const filter = this.#spans.find(({ from, until }) => from <= now && now < until)?.filter;
    if (filter?.name === scheduled) return;
    this.#update({ scheduled: filter?.name });
    if (filter) this.apply(filter);
    else if (name === scheduled) this.set('');
  }
}
