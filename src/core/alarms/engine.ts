import { hashText } from '../base/hash';
import { type Alarm, alarmTimes, listAlarms } from '../schedule/alarms';
import type { Outlook } from '../schedule/calendar';
import { dayOfWall, HALF_DAY, type Instant, SECONDS_IN_MINUTE } from '../time/wall';
import type { Zone } from '../time/zone';
import { hasRung, type Ledger } from './ledger';
import { type Notice, subjectOf } from './notice';
import { isStillOpen } from './relevance';
import { unrung } from './unrung';

export interface WindowState {
  readonly focused: boolean;
  /** The user is editing a calendar, so an entry may be half written. */
  readonly typing: boolean;
}

/** What all windows call a calendar, each of which may reach its file by another path. */
type IdentityOf = (id: string) => string;

const SECOND = 1 / SECONDS_IN_MINUTE;
/** How long a window without focus leaves an alarm to the one that has it. */
const FOCUS_GRACE_SECONDS = 3;
const MOST_SECONDS_FOR_TYPING = 20;
const PLAN_AHEAD = HALF_DAY;
/** So that a slow tick loses nothing even if missed alarms are not wanted. */
const SHORTEST_LOOK_BACK = 1;

/**
 * Decides what this window rings. It keeps no timer: each tick compares the clock with what is known,
 * so sleep and clock changes need no special care, and a tick with nothing due touches nothing.
 */
export class AlarmEngine {
  unanswered: readonly Notice[] = [];
  snoozed: readonly Notice[] = [];

  #outlook: Outlook | undefined;
  #lookBack = 0;
  #identityOf: IdentityOf = (id) => id;
  #planned: { from: Instant; until: Instant } | undefined;
  #plannedZone: Zone | undefined;
  /** Earliest first. */
  #queue: Alarm[] = [];
  /** By calendar: alarms up to this moment have been dealt with. */
  readonly #watched = new Map<string, Instant>();
  #dueSince: Instant | undefined;
  #pausedUntil: Instant | undefined;
  /** Stands in for the ledger when that cannot be written: better twice in two windows than not at all. */
  readonly #rungHere = new Map<string, Notice>();

  constructor(
    readonly ledger: Ledger,
    readonly onFault: (error: unknown) => void,
  ) {}

  /** `lookBack` is how many minutes back an alarm that was missed is still told. */
  watch(outlook: Outlook, lookBack: number, identityOf?: IdentityOf): void {
    if (identityOf) this.#identityOf = identityOf;
    this.#outlook = outlook;
    this.#lookBack = Math.max(lookBack, SHORTEST_LOOK_BACK);
    this.#planned = undefined;
  }

  /** Learns what other windows, or this one before a restart, have rung, answered, snoozed and paused. */
  async reload(): Promise<void> {
    await this.#reloadPause();
    const loaded = await this.#attempt(() => this.ledger.load(), undefined);
    if (!loaded) return;
    this.unanswered = loaded.unanswered;
    this.snoozed = loaded.snoozed;
  }

  /** Returns the alarms that this window, and no other, must now show. Calls must not overlap. */
  async tick(now: Instant, { focused, typing }: WindowState): Promise<Notice[]> {
    const outlook = this.#outlook;
    if (!outlook) return [];
    if (this.#needsPlan(now)) await this.#plan(outlook, now);
    let rung: Notice[] = [];
    if (this.#hasDueAlarm(now) || this.#dueSnoozes(now).length > 0) {
      this.#dueSince = Math.min(this.#dueSince ?? now, now);
      const waited = now - this.#dueSince;
      if (!focused && waited < FOCUS_GRACE_SECONDS * SECOND) return [];
      if (typing && waited < MOST_SECONDS_FOR_TYPING * SECOND) return [];
      // News of another window's pause may not have come yet.
      await this.#reloadPause();
      const alarms = this.#hasDueAlarm(now) ? await this.#claimAlarms(outlook, now) : [];
      rung = [...alarms, ...(await this.#claimSnoozes(outlook, now))];
      this.unanswered = [
        ...this.unanswered,
        ...rung.filter(({ id }) => !this.unanswered.some((known) => known.id === id)),
      ];
    }
    if (this.#hasDueAlarm(now)) return rung;
    this.#dueSince = undefined;
    // What a pause holds back has not been dealt with.
    if (this.pauseEnd(now) !== undefined) return rung;
    for (const { id } of outlook.calendars) this.#watched.set(id, now);
    return rung;
  }

  /** Answers these, and any earlier alarm of the same occurrence. */
  async answer(notices: readonly Notice[]): Promise<void> {
    const subjects = new Set(notices.map(subjectOf));
    const answered = this.unanswered.filter((notice) => subjects.has(subjectOf(notice)));
    this.unanswered = this.unanswered.filter((notice) => !answered.includes(notice));
    for (const notice of answered) await this.#attempt(() => this.ledger.answer(notice), undefined);
  }

  async snooze(notices: readonly Notice[], until: Instant): Promise<void> {
    for (const notice of notices) {
      const later = await this.#attempt(() => this.ledger.snooze(notice, until), {
        ...notice,
        at: until,
        id: `${notice.id}z`,
      });
      this.snoozed = [...this.snoozed.filter(({ id }) => id !== later.id), later];
    }
    await this.answer(notices);
  }

  async cancelSnooze(notice: Notice): Promise<void> {
    this.snoozed = this.snoozed.filter(({ id }) => id !== notice.id);
    await this.#attempt(() => this.ledger.dropSnooze(notice), undefined);
  }

  /** Holds back the alarms of all calendars, in all windows. Without a moment, it lets them ring again. */
  async pause(until: Instant | undefined): Promise<void> {
    await this.ledger.setPausedUntil(until);
    this.#pausedUntil = until;
  }

  /** Nothing unless alarms are paused. */
  pauseEnd(now: Instant): Instant | undefined {
    return this.#pausedUntil !== undefined && now < this.#pausedUntil ? this.#pausedUntil : undefined;
  }

  /** Those that no pause holds back. A timer belongs to no calendar, so it always rings. */
  audible(notices: readonly Notice[], now: Instant): readonly Notice[] {
    return this.pauseEnd(now) === undefined ? notices : notices.filter(({ ref }) => !ref);
  }

  async #reloadPause(): Promise<void> {
    this.#pausedUntil = await this.#attempt(() => this.ledger.pausedUntil(), this.#pausedUntil);
  }

  #hasDueAlarm(now: Instant): boolean {
    const [first] = this.#queue;
    return first !== undefined && first.at <= now && this.pauseEnd(now) === undefined;
  }

  #dueSnoozes(now: Instant): Notice[] {
    return this.audible(this.snoozed, now).filter(({ at }) => at <= now);
  }

  #needsPlan(now: Instant): boolean {
    if (!this.#planned || now < this.#planned.from || now >= this.#planned.until) return true;
    // After a sleep, the queue may hold alarms from further back than is wanted.
    const [first] = this.#queue;
    return first !== undefined && first.at < now - this.#lookBack;
  }

  async #plan(outlook: Outlook, now: Instant): Promise<void> {
    const planned = { from: now, until: now + PLAN_AHEAD };
    this.#planned = planned;
    const alarms = listAlarms(outlook, now - this.#lookBack, planned.until);
    const unrecorded = new Set<string>();
    for (const { id } of outlook.calendars) {
      if (this.#watched.has(id)) continue;
      const stored = await this.#attempt(() => this.ledger.watchedUntil(id), undefined);
      this.#watched.set(id, stored ?? now);
      if (stored === undefined) unrecorded.add(id);
    }
    // A journey east skips hours of the wall clock, whose alarms have not rung.
    const skipped = outlook.zone.offsetAt(now) - (this.#plannedZone ?? outlook.zone).offsetAt(now);
    this.#plannedZone = outlook.zone;
    if (skipped > 0) for (const [id, until] of this.#watched) this.#watched.set(id, until - skipped);
    const since = (id: string): Instant => Math.min(this.#watched.get(id) ?? now, now);
    this.#queue = alarms.filter((alarm) => {
      if (alarm.at > since(alarm.calendar.id) || isLastCall(alarm, outlook, now)) return true;
      // It may have been written down after its time; the next start must not take it for missed.
      unrecorded.add(alarm.calendar.id);
      return false;
    });
    for (const id of unrecorded) await this.#attempt(() => this.ledger.setWatchedUntil(id, since(id)), undefined);
  }

  /** Alarms of one calendar with the same time and start share a slot, whose records are numbered. */
  async #claimAlarms(outlook: Outlook, now: Instant): Promise<Notice[]> {
    const slots = new Map<string, Alarm[]>();
    for (const alarm of this.#queue.filter(({ at }) => at <= now)) {
      const slot = slotOf(alarm, this.#identityOf(alarm.calendar.id));
      slots.set(slot, [...(slots.get(slot) ?? []), alarm]);
    }
    const names = slots.size > 0 ? await this.#attempt(() => this.ledger.store.list(), []) : [];
    const today = dayOfWall(outlook.zone.toWall(now));
    const claimed: Notice[] = [];
    for (const [slot, alarms] of slots) {
      // Older records are named by the window's own path.
      const slotNames = new Set([slot, ...alarms.map((alarm) => slotOf(alarm, alarm.calendar.id))]);
      const reading = (): Promise<(Notice | undefined)[][]> =>
        Promise.all([...slotNames].map((name) => this.ledger.rungIn(name, names)));
      const stored = (await this.#attempt(reading, [])).flat();
      const unstored = [...this.#rungHere.values()].filter(({ id }) => id.startsWith(`${slot}-`));
      for (const notice of unrung(alarms, [...stored, ...unstored], today)) {
        const numbered = { ...notice, id: this.#freeId(slot, names, claimed) };
        // Another window is at work. The next tick sees what it has left.
        if (!(await this.#claim(numbered))) return claimed;
        claimed.push(numbered);
      }
      this.#queue = this.#queue.filter((alarm) => !alarms.includes(alarm));
    }
    return claimed;
  }

  /** Windows that have seen the same records choose the same id, so only one of them can claim it. */
  #freeId(slot: string, names: readonly string[], claimed: readonly Notice[]): string {
    for (let number = 0; ; number++) {
      const id = `${slot}-${number}`;
      const isTaken = hasRung(id, names) || this.#rungHere.has(id) || claimed.some((notice) => notice.id === id);
      if (!isTaken) return id;
    }
  }

  async #claimSnoozes(outlook: Outlook, now: Instant): Promise<Notice[]> {
    const due = this.#dueSnoozes(now);
    this.snoozed = this.snoozed.filter((notice) => !due.includes(notice));
    const claimed: Notice[] = [];
    for (const notice of due) {
      const isWanted = isStillOpen(notice, outlook) && !this.#rungHere.has(notice.id);
      const isOurs = isWanted && (await this.#claim(notice));
      if (isOurs) claimed.push(notice);
      await this.#attempt(() => this.ledger.dropSnooze(notice), undefined);
    }
    return claimed;
  }

  async #claim(notice: Notice): Promise<boolean> {
    const claimed = await this.#attempt(() => this.ledger.claim(notice), undefined);
    if (claimed === undefined) this.#rungHere.set(notice.id, notice);
    return claimed ?? true;
  }

  async #attempt<T>(action: () => Promise<T>, otherwise: T): Promise<T> {
    try {
      return await action();
    } catch (error) {
      this.onFault(error);
      return otherwise;
    }
  }
}

const slotOf = ({ at, occurrence }: Alarm, calendar: string): string =>
  `${at}-${hashText(`${calendar} ${occurrence?.startsAt ?? ''}`)}`;

/** An entry written down after its last alarm's time, but before its start, still gets that alarm. */
function isLastCall({ occurrence, at }: Alarm, { zone }: Outlook, now: Instant): boolean {
  if (!occurrence || occurrence.startsAt + 1 <= now) return false;
  return alarmTimes(occurrence, zone).findLast((time) => time <= occurrence.startsAt) === at;
}
