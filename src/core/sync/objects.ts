import { lineNamed, readComponents, unescapeText } from '../formats/common/content-lines';
import { cleaned, type ImportedCalendar } from '../formats/common/imported';
import { readCalendar } from '../formats/ical/read-calendar';
import { type ExportOptions, writeCalendar } from '../formats/ical/write-calendar';
import { Calendar } from '../schedule/calendar';
import type { Entry, EntryData } from '../syntax/entry';
import { EntryTable } from '../syntax/entry-table';
import type { Day } from '../time/day';
import { hashOf } from './local';

/** What one object on the server says. */
export interface Content extends ImportedCalendar {
  readonly uid: string | undefined;
  readonly hash: string;
}

/** Turns the entries of one file into the objects of a CalDAV calendar, and back. */
export class Objects {
  constructor(
    readonly calendar: Calendar,
    readonly options: ExportOptions,
  ) {}

  /** Nothing for entries that never occur. */
  write(family: readonly Entry[], today = this.options.today): string | undefined {
    const { id, file, isHoliday } = this.calendar;
    const alone = new Calendar(id, file.with({ table: EntryTable.of(family) }), isHoliday);
    const options = { ...this.options, today, includes: () => true, me: [], isUpload: true };
    const { text, count } = writeCalendar([alone], options);
    return count > 0 ? text : undefined;
  }

  /** Nothing if it holds no event or task. */
  read(text: string): Content | undefined {
    const first = readComponents(text)
      .components.flatMap(({ children }) => children)
      .find(({ name }) => /^V(?:EVENT|TODO)$/.test(name));
    if (!first) return undefined;
    const uid =
      cleaned(unescapeText(lineNamed(first, 'UID')?.value ?? ''))
        .replace(/\s+/g, ' ')
        .trim() || undefined;
    const target = { holidays: this.calendar.file.settings.holidays?.name, seriesOf: () => undefined };
    const read = readCalendar(text, { zone: this.options.zone, target, keepsAll: true });
    const entries = read.entries.map((each) => {
      const properties = { ...(uid && { uid }), ...each.entry.properties };
      return { ...each, entry: { ...each.entry, properties } };
    });
    return { ...read, entries, uid, hash: hashOf(entries.map(({ entry }) => entry)) };
  }

  /** A family as programs see it that know only the standard lines. */
  seen(family: readonly Entry[], sentOn: Day | undefined): EntryData[] {
    const text = this.write(family, sentOn)?.replace(/^X-DAYBOOK-ENTRY/gm, 'X-DAYBOOK-UNSEEN');
    return this.read(text ?? '')?.entries.map(({ entry }) => entry) ?? [];
  }
}
