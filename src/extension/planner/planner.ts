import * as vscode from 'vscode';
import type { Notice } from '../../core/alarms/notice';
import type { Audience } from '../../core/alarms/wording';
import { isForeignName } from '../../core/base/file-names';
import type { TargetRef } from '../../core/edit/target';
import { shownOutlook } from '../../core/filter/shown';
import type { Outlook } from '../../core/schedule/calendar';
import { isDeclined } from '../../core/syntax/entry';
import { Preferences } from '../calendars/preferences';
import { CalendarReader } from '../calendars/reader';
import { CalendarStore } from '../calendars/store';
import { Writer } from '../calendars/writer';
import { feedFolder } from '../workbench/paths';
import { onSettingChange, setting } from '../workbench/settings';
import { AlmanacLayers } from './almanac-layers';
import { Clock } from './clock';
import type { Connection } from './connection';
import { Filtering } from './filtering';
import { Outcomes } from './outcomes';
import { Previews } from './previews';

/** What every feature works with. */
export class Planner implements vscode.Disposable {
  readonly clock = new Clock();
  readonly reader = new CalendarReader();
  readonly outcomes = new Outcomes(this.reader);
  readonly previews = new Previews();
  readonly filtering: Filtering;
  readonly almanac: AlmanacLayers;
  readonly store: CalendarStore;
  readonly writer: Writer;
  /** By the id of the calendar. */
  readonly connections = new Map<string, Connection>();

  /** Fired for each alarm that this window rings. */
  readonly rang = new vscode.EventEmitter<Notice>();
  /** Fired when the user has joined an entry's call. */
  readonly joined = new vscode.EventEmitter<TargetRef>();
  readonly #change = new vscode.EventEmitter<void>();
  /** Anything that views show may have changed: a file, a setting, the day. */
  readonly onDidChange = this.#change.event;
  readonly #parts: vscode.Disposable;

  constructor(readonly context: vscode.ExtensionContext) {
    const preferences = new Preferences(context.globalState);
    this.store = new CalendarStore(this.reader, preferences, feedFolder(context));
    this.writer = new Writer(this.store);
    this.filtering = new Filtering(context.workspaceState, this.clock);
    const changed = (): void => this.#change.fire();
    this.almanac = new AlmanacLayers(this.clock, changed);
    const listeners = [
      this.store.onDidChange(changed),
      this.clock.onDay(changed),
      this.filtering.onDidChange(changed),
      onSettingChange(changed),
    ];
    this.#parts = vscode.Disposable.from(
      ...listeners,
      this.clock,
      this.reader,
      this.filtering,
      this.almanac,
      this.previews,
      this.outcomes,
      preferences,
      this.store,
      this.writer,
      this.rang,
      this.joined,
      this.#change,
    );
  }

  /** What the user has chosen to see. */
  get outlook(): Outlook {
    return { ...this.unfiltered, accepts: this.filtering.compiled.accepts };
  }

  /** The same for the panel and the Agenda, where a setting may hide declined meetings. */
  get onScreen(): Outlook {
    const { outlook } = this;
    if (!this.hidesDeclined) return outlook;
    const includes: Outlook['includes'] = (entry, calendar) =>
      !isDeclined(entry) && (outlook.includes?.(entry, calendar) ?? true);
    return { ...outlook, includes };
  }

  get hidesDeclined(): boolean {
    return setting('meetings.declined') === 'hide';
  }

  /** The outlook without the filter, which a search must not apply to the countdown. */
  get unfiltered(): Outlook {
    const { store, isMasking, clock } = this;
    return { ...shownOutlook(store.shown.calendars, store.preferences.hiddenCategories, isMasking), zone: clock.zone };
  }

  get isMasking(): boolean {
    return setting('maskPrivate');
  }

  /** For wording an alarm. */
  get audience(): Audience {
    const { now, zone, formats } = this.clock;
    return { now, zone, formats, isMasking: this.isMasking };
  }

  setConnection(id: string, connection: Connection | undefined): void {
    if (JSON.stringify(connection) === JSON.stringify(this.connections.get(id))) return;
    if (connection) this.connections.set(id, connection);
    else this.connections.delete(id);
    this.#change.fire();
  }

  isReadOnly(id: string): boolean {
    return isForeignName(id) || (this.store.preferences.of(id).readOnly ?? false);
  }

  dispose(): void {
    this.#parts.dispose();
  }
}
