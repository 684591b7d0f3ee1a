import { t } from '../../base/l10n';
import { dependsOnHolidays, type EntryData } from '../../syntax/entry';
import { quoted } from '../../syntax/source';
import { UTC, type Zone } from '../../time/zone';
import { type Complaint, type Component, lineNamed } from '../common/content-lines';
import { cleaned, type ImportedEntry } from '../common/imported';
import { inZone, parseStamp, type Stamp, type ZoneFinder } from './stamps';
import { type Manner, translation } from './translation';
import { takesHomeZone, type ZoneScope } from './zone-scopes';

export interface ImportOptions extends Partial<Manner> {
  /** Nothing is skimmed, and every entry is read back: the way that the shortcuts are tested against. */
  readonly isThorough?: boolean;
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

/** Runs a reader of one component. If that refuses, it is reported and gives nothing. */
export type Guard = <T>(component: Component, read: (say: Say) => T[]) => T[];

export type Say = (severity: Complaint['severity'], message: string) => unknown;

/** What may be wrong with an entry. The entry keeps these as notes, so they are not translated. */
export type Doubts = Map<string, Complaint['severity']>;

export function zoneFinder(
  component: Component,
  { book, home }: ZoneScope,
  { keepsAll }: Manner,
  doubts: Doubts,
): ZoneFinder {
  // A server adds X-WR-TIMEZONE to what was uploaded as floating, and a sync must get back what it sent.
  let usual = keepsAll || home === undefined ? '' : undefined;
  return (id, day) => {
    const name = id || (usual ??= takesHomeZone(component) ? (home ?? '') : '');
    if (name === '') return undefined;
    const { zone, isGuess } = book.lookUp(name, day) ?? {};
    if (!zone)
      doubts.set(`The time zone ${quoted(name)} is unknown, so the hour may be wrong.`, id ? 'error' : 'warning');
    // An error keeps a sync from uploading the guess.
    else if (isGuess)
      doubts.set(
        `The time zone ${quoted(name)} is not defined and is read as ${zone.name}, so the hour may be wrong.`,
        keepsAll ? 'error' : 'warning',
      );
    return zone;
  };
}

const LONGEST_RULE_NOTED = 1000;

/** An event, task or journal by itself. */
export function readItem(
  component: Component,
  scope: ZoneScope,
  manner: Manner,
  say: Say,
  hasSameHolidays: boolean,
): ReadComponent {
  const doubts: Doubts = new Map();
  const zones = zoneFinder(component, scope, manner, doubts);
  const warn = (message: string): unknown => say('warning', `: ${message}`);
  const dropped = new Set<string>();
  const dropRule = (line: string, reason: string): void => {
    dropped.add(`This rule could not be used: ${cleaned(line.slice(0, LONGEST_RULE_NOTED))}`);
    warn(t`${reason}. That rule is left out, and the first date is kept`);
  };
  // An upload would lack the rule, so for a sync it stays an error.
  const reading = { zones, warn, dropRule: manner.keepsAll ? undefined : dropRule };
  const { translated, original: found } = translation(component, reading, manner);
  const idLine = lineNamed(component, 'RECURRENCE-ID');
  const id = idLine && parseStamp(idLine.value, idLine, zones);
  const original = found && (hasSameHolidays || !dependsOnHolidays(found)) ? found : undefined;
  const entry = original ?? { ...translated, notes: [...doubts.keys(), ...dropped, ...translated.notes] };

  for (const [doubt, severity] of doubts) say(severity, `: ${doubt}`);
  if (component.end === undefined) warn(t`it has no END:${component.name}, so a part of it may be missing`);
  return { component, entry, id, uid: translated.properties.uid, line: component.line, isOriginal: !!original };
}

/** A VALARM gives a fixed time in UTC, which an entry without a zone would read as the user's clock. */
export function withLocalAlarms(item: ReadComponent, zone: Zone | undefined): ReadComponent {
  const { entry, component, isOriginal } = item;
  if (isOriginal || !zone || entry.time?.zone || component.children.length === 0) return item;
  const alarms = entry.alarms?.map((alarm) => {
    if (alarm.kind !== 'fixed') return alarm;
    const { day, minute = 0 } = inZone({ ...alarm, zone: UTC }, zone);
    return { ...alarm, day, minute };
  });
  return { ...item, entry: { ...entry, alarms } };
}
