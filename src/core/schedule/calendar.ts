import type { Steps } from '../base/steps';
import { type Entry, type EntryData, isCancelled, isShown, type Moment, NONE } from '../syntax/entry';
import type { AptFile } from '../syntax/file';
import { linksOf, type Slot } from '../syntax/sketch';
import type { Day, DayRange, HolidayTest } from '../time/day';
import type { Zone } from '../time/zone';
import { indexOf, type Selection, TRAITS } from './entry-index';
import type { Subject } from './occurrences';
import { type Exceptions, piecesOf } from './pieces';

const HOLIDAY_BLOCK_DAYS = 256;

/** A parsed file with what its entries need from each other: its holidays and its replaced occurrences. */
export class Calendar implements Exceptions {
  readonly #outsideHolidays: HolidayTest | undefined;
  readonly #holidayEntries: readonly Entry[];
  readonly #holidayBlocks = new Map<number, ReadonlySet<Day>>();
  readonly #replaced = new Map<string, Moment[]>();

  /** `id` is whatever names the file to the caller. `outsideHolidays` answers for `\set holidays=`. */
  constructor(
    readonly id: string,
    readonly file: AptFile,
    outsideHolidays?: HolidayTest,
  ) {
    this.#outsideHolidays = outsideHolidays;
    const index = indexOf(file);
    this.#holidayEntries = index.select({ traits: TRAITS.holiday }).filter((entry) => !isCancelled(entry));
    for (const row of index.rowsOf({ traits: TRAITS.standsIn })) {
      const { uid, replaces } = linksOf(file.table.slots[row] as Slot);
      if (uid === undefined || !replaces) continue;
      const moments = this.#replaced.get(uid) ?? [];
      moments.push(replaces);
      this.#replaced.set(uid, moments);
    }
  }

  readonly isHoliday: HolidayTest = (day) => this.isOwnHoliday(day) || (this.#outsideHolidays?.(day) ?? false);

  /** The `\h` days alone: what another file gets when it names this one in `\set holidays=`. */
  readonly isOwnHoliday: HolidayTest = (day) => {
    const block = Math.floor(day / HOLIDAY_BLOCK_DAYS);
    return (this.#holidayBlocks.get(block) ?? this.#findHolidays(block)).has(day);
  };

  replacedIn({ properties: { uid, replaces } }: EntryData): readonly Moment[] {
    return uid === undefined || replaces ? NONE : (this.#replaced.get(uid) ?? NONE);
  }

  #findHolidays(block: number): ReadonlySet<Day> {
    const range = { from: block * HOLIDAY_BLOCK_DAYS, until: (block + 1) * HOLIDAY_BLOCK_DAYS };
    const days = new Set<Day>();
    for (const entry of this.#holidayEntries) {
      for (const piece of piecesOf(entry, this, range)) {
        for (let day = Math.max(piece.day, range.from); day < Math.min(piece.until, range.until); day++) days.add(day);
        if (days.size === HOLIDAY_BLOCK_DAYS) break;
      }
    }
    this.#holidayBlocks.set(block, days);
    return days;
  }
}

/** An entry together with the calendar that it is in. */
export interface Located {
  readonly calendar: Calendar;
  readonly entry: Entry;
}

/** Calendars as someone sees them: from a zone, and perhaps with some entries hidden. */
export interface Outlook {
  readonly calendars: readonly Calendar[];
  readonly zone: Zone;
  readonly includes?: (entry: Entry, calendar: Calendar) => boolean;
  /** A filter, which can tell one occurrence of an entry from another. */
  readonly accepts?: ((subject: Subject) => boolean) | undefined;
}

/** Each entry is read only when its turn comes. */
export function* shownIn({ calendars, includes }: Outlook, selection: Selection): Generator<Located> {
  for (const calendar of calendars) {
    for (const row of indexOf(calendar.file).rowsOf(selection)) {
      const entry = calendar.file.table.at(row);
      if (includes?.(entry, calendar) ?? true) yield { calendar, entry };
    }
  }
}

/** Reads the entries that may touch some days, or all of them, so that showing them need not. */
export function* readAhead({ calendars }: Outlook, near: DayRange | undefined): Steps<void> {
  for (const { file } of calendars) {
    for (const row of near ? indexOf(file).rowsOf({ near }) : file.table.lines.keys()) {
      file.table.at(row);
      yield;
    }
  }
}

export function forEachShown(
  { calendars, includes }: Outlook,
  selection: Selection | 'all',
  visit: (entry: Entry, calendar: Calendar) => void,
): void {
  for (const calendar of calendars) {
    const { file } = calendar;
    for (const entry of selection === 'all' ? file.entries.filter(isShown) : indexOf(file).select(selection))
      if (includes?.(entry, calendar) ?? true) visit(entry, calendar);
  }
}
