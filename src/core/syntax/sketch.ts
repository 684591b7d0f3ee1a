import type { Day } from '../time/day';
import type { Entry, Moment } from './entry';

/** No alarm of a sketched entry is further from it than this, unless its `head` says so. */
export const NEAR_ALARM_DAYS = 7;

/**
 * Stands for an entry that has not been read, and holds what is needed to find it. The entry is dated, nests nothing
 * and has no problem that is not yet reported. Its other lines say nothing of when or where it is listed.
 */
export class Sketch {
  /** How many lines follow its first. */
  extraLines = 0;
  uid: string | undefined;
  replaces: Moment | undefined;

  /**
   * `head` is the entry as far as its first line tells; of an iCalendar event, what the index and a mask ask.
   * Without one, it is shown, has no code but near alarms, bounds and skipped days, and lies between two days of its own clock.
   * For `likeness`, see `likenessOf`.
   */
  constructor(
    readonly firstDay: Day,
    readonly lastDay: Day,
    readonly likeness: number,
    readonly head?: Entry,
  ) {}

  static ofHead(head: Entry): Sketch {
    return new Sketch(0, 0, 0, head);
  }
}

export type Slot = Entry | Sketch;

/** What ties a series and its stand-ins together. */
export const linksOf = (slot: Slot): { readonly uid?: string | undefined; readonly replaces?: Moment | undefined } =>
  slot instanceof Sketch ? slot : slot.properties;

export const headOf = (slot: Slot): Entry | undefined => (slot instanceof Sketch ? slot.head : slot);
