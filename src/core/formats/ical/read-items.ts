import { t } from '../../base/l10n';
import { dependsOnHolidays, type EntryData } from '../../syntax/entry';
import { quoted } from '../../syntax/source';
import { UTC, type Zone } from '../../time/zone';
import { type Complaint, type Component, lineNamed } from '../common/content-lines';
import type { ImportedEntry } from '../common/imported';
import { inZone, parseStamp, type Stamp, type ZoneFinder } from './stamps';
import { type Manner, mannerOf, translation } from './translation';
import { ZoneBook } from './zone-book';

export interface ImportOptions extends Partial<Manner> {
  /** Single times in UTC are written on this clock. */
  readonly zone?: Zone;
  /** The file that the entries are for, if there is one: its holidays, and the series that it already has. */
  readonly target?: { readonly holidays: string | undefined; seriesOf(uid: string): EntryData | undefined };
}

export interface ReadComponent extends ImportedEntry {
  readonly component: Component;
  readonly id: Stamp | undefined;
  readonly uid: string | undefined;
  readonly isOriginal: boolean;
}

export const KINDS = ['VEVENT', 'VTODO', 'VJOURNAL'];
export const flattened = (components: readonly Component[]): Component[] =>
  components.flatMap((component) => [component, ...flattened(component.children)]);

/** Runs a reader of one component. If that refuses, it is reported and gives nothing. */
export type Guard = <T>(component: Component, read: (say: Say) => T[]) => T[];

export type Say = (severity: Complaint['severity'], message: string) => unknown;

/** Each event, task and journal of a file, by itself. */
export function readItems(
  roots: readonly Component[],
  options: ImportOptions,
  guarded: Guard,
  hasSameHolidays: boolean,
): ReadComponent[] {
  const all = flattened(roots);
  const book = new ZoneBook(all);
  const manner = mannerOf(roots, options);
  return all
    .filter(({ name }) => KINDS.includes(name))
    .flatMap((component) =>
      guarded(component, (say) => [
        withLocalAlarms(readItem(component, book, manner, say, hasSameHolidays), options.zone),
      ]),
    );
}

function readItem(
  component: Component,
  book: ZoneBook,
  manner: Manner,
  say: Say,
  hasSameHolidays: boolean,
): ReadComponent {
  const unknown = new Set<string>();
  const zones: ZoneFinder = (id, day) => book.find(id, day) ?? void unknown.add(id);
  const warn = (message: string): unknown => say('warning', `: ${message}`);
  const { translated, original: found } = translation(component, { zones, warn }, manner);
  const idLine = lineNamed(component, 'RECURRENCE-ID');
  const id = idLine && parseStamp(idLine.value, idLine, zones);
  const original = found && (hasSameHolidays || !dependsOnHolidays(found)) ? found : undefined;
  // Not translated, because the entry keeps these as notes.
  const doubts = [...unknown].map((name) => `The time zone ${quoted(name)} is unknown, so the hour may be wrong.`);
  const entry = original ?? { ...translated, notes: [...doubts, ...translated.notes] };

  for (const doubt of doubts) say('error', `: ${doubt}`);
  if (component.end === undefined) warn(t`it has no END:${component.name}, so a part of it may be missing`);
  return { component, entry, id, uid: translated.properties.uid, line: component.line, isOriginal: !!original };
}

/** A VALARM gives a fixed time in UTC, which an entry without a zone would read as the user's clock. */
function withLocalAlarms(item: ReadComponent, zone: Zone | undefined): ReadComponent {
  const { entry, component, isOriginal } = item;
  if (isOriginal || !zone || entry.time?.zone || component.children.length === 0) return item;
  const alarms = entry.alarms?.map((alarm) => {
    if (alarm.kind !== 'fixed') return alarm;
    const { day, minute = 0 } = inZone({ ...alarm, zone: UTC }, zone);
    return { ...alarm, day, minute };
  });
  return { ...item, entry: { ...entry, alarms } };
}
