import * as v from 'valibot';
import { hashText } from '../base/hash';
import type { Day } from '../time/day';
import { type Instant, MINUTES_IN_DAY } from '../time/wall';
import { type Notice, noticeSchema } from './notice';

/** Small named records that all windows share. */
export interface RecordStore {
  /** Creates a record only if there is none of that name. Of several windows that try, exactly one succeeds. */
  create(name: string, value: object): Promise<boolean>;
  write(name: string, value: object): Promise<void>;
  /** Nothing for a record that is missing or unreadable. */
  read(name: string): Promise<unknown>;
  list(): Promise<string[]>;
  remove(name: string): Promise<void>;
}

/** Longer than the longest look-back, so that no forgotten alarm can ring again. */
const KEPT_DAYS = 35;
const KEPT_MINUTES = KEPT_DAYS * MINUTES_IN_DAY;
const untilSchema = v.object({ version: v.literal(1), until: v.number() });

/** Whether an alarm's record is among some names. */
export const hasRung = (id: string, names: readonly string[]): boolean => names.includes(`rung-${id}`);

/**
 * What has rung, what was answered and what is snoozed. An alarm's id is `MINUTE-HASH-NUMBER`; its
 * records are `rung-ID`, `answered-ID` and `snooze-ID`. `watched-HASH` says up to when a calendar was watched,
 * and `pause` up to when no calendar rings.
 */
export class Ledger {
  constructor(readonly store: RecordStore) {}

  claim(notice: Notice): Promise<boolean> {
    return this.store.create(`rung-${notice.id}`, notice);
  }

  /** The alarms that have rung with ids `slot-0`, `slot-1` and so on. One that is still being written is `undefined`. */
  async rungIn(slot: string, names: readonly string[]): Promise<(Notice | undefined)[]> {
    return Promise.all(names.filter((name) => name.startsWith(`rung-${slot}-`)).map((name) => this.#readNotice(name)));
  }

  async answer(notice: Notice): Promise<void> {
    await this.store.write(`answered-${notice.id}`, { version: 1 });
  }

  async snooze(notice: Notice, until: Instant): Promise<Notice> {
    const later = { ...notice, at: until, id: `${Math.floor(until)}-${hashText(`${notice.id} ${until}`)}-0` };
    await this.store.write(`snooze-${later.id}`, later);
    return later;
  }

  async dropSnooze(notice: Notice): Promise<void> {
    await this.store.remove(`snooze-${notice.id}`);
  }

  async load(): Promise<{ unanswered: Notice[]; snoozed: Notice[] }> {
    const names = new Set(await this.store.list());
    const read = async (kind: string, unless: string): Promise<Notice[]> => {
      const wanted = [...names].filter((name) => name.startsWith(kind) && !names.has(unless + name.slice(kind.length)));
      const notices = await Promise.all(wanted.map((name) => this.#readNotice(name)));
      return notices.filter((notice) => notice !== undefined).sort((a, b) => a.at - b.at);
    };
    return { unanswered: await read('rung-', 'answered-'), snoozed: await read('snooze-', 'rung-') };
  }

  /** The alarms that rang last, answered or not. */
  async latest(): Promise<Notice[]> {
    const minuteOf = (name: string): number => Number(/^rung-(\d+)-/.exec(name)?.[1] ?? 0);
    const names = await this.store.list();
    const last = names.reduce((latest, name) => Math.max(latest, minuteOf(name)), 1);
    const notices = await Promise.all(
      names.filter((name) => minuteOf(name) === last).map((name) => this.#readNotice(name)),
    );
    return notices.filter((notice) => notice !== undefined);
  }

  claimSummary(day: Day): Promise<boolean> {
    return this.store.create(`summary-${day * MINUTES_IN_DAY}-day`, { version: 1 });
  }

  async watchedUntil(calendar: string): Promise<Instant | undefined> {
    const record = await this.store.read(`watched-${hashText(calendar)}`);
    return v.is(untilSchema, record) ? record.until : undefined;
  }

  async setWatchedUntil(calendar: string, until: Instant): Promise<void> {
    await this.store.write(`watched-${hashText(calendar)}`, { version: 1, until });
  }

  async pausedUntil(): Promise<Instant | undefined> {
    const record = await this.store.read('pause');
    return v.is(untilSchema, record) ? record.until : undefined;
  }

  async setPausedUntil(until: Instant | undefined): Promise<void> {
    await (until === undefined ? this.store.remove('pause') : this.store.write('pause', { version: 1, until }));
  }

  async prune(now: Instant): Promise<void> {
    const isOld = (name: string): boolean =>
      Number(/^(?:rung|answered|summary)-(\d+)-/.exec(name)?.[1]) < now - KEPT_MINUTES;
    // Backwards by name, so that no alarm is for a moment rung but unanswered.
    for (const name of (await this.store.list()).filter(isOld).sort().reverse()) await this.store.remove(name);
  }

  async #readNotice(name: string): Promise<Notice | undefined> {
    const record = await this.store.read(name);
    return v.is(noticeSchema, record) ? record : undefined;
  }
}
