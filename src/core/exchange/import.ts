import { t } from '../base/l10n';
import { Refusal } from '../base/refusal';
import { changeEntry } from '../edit/change-entry';
import { addWithCategories } from '../edit/file-lines';
import type { TextEdit } from '../edit/text-edit';
import type { ImportedCalendar } from '../formats/common/imported';
import { plainLines } from '../formats/ical/original';
import { readCalendar } from '../formats/ical/read-calendar';
import { familyOf } from '../formats/ical/read-series';
import { uidMaker } from '../formats/ical/uids';
import { type DateOrder, readTable } from '../formats/tables/read-table';
import { type Entry, type EntryData, isSeries, type Properties } from '../syntax/entry';
import type { AptFile } from '../syntax/file';
import { DEFAULT_SETTINGS } from '../syntax/settings';
import { writeEntry } from '../syntax/write';
import type { Zone } from '../time/zone';
import { foreignFile } from './shown-file';

export const settingsOf = ({ holidays }: ImportedCalendar): string[] => [
  `\\set order=${DEFAULT_SETTINGS.order}`,
  ...(holidays ? [`\\set holidays=${holidays}`] : []),
];
const headOf = (read: ImportedCalendar): string[] => [...settingsOf(read), ...[...read.categories.values()].flat(), ''];

export const newFileLines = (read: ImportedCalendar): string[] => [
  ...headOf(read),
  ...read.entries.flatMap(({ entry }) => plainLines(entry)),
];

/** An iCalendar file as a read-only calendar. */
export function parseICalendar(text: string, me?: readonly string[]): AptFile {
  const read = readCalendar(text, { me });
  const things = read.entries.map(({ entry, line }) => ({ lines: plainLines(entry), line }));
  return foreignFile(text, [{ lines: headOf(read), line: 0 }, ...things], read.complaints);
}

/** Reads iCalendar, vCalendar or a table, whichever the text is. */
export function readImport(
  text: string,
  { zone, order, me }: { zone: Zone; me?: readonly string[] | undefined; order?: DateOrder | undefined },
  into?: AptFile,
): ImportedCalendar {
  if (/^[ \t]*BEGIN:V(?:CALENDAR|EVENT|TODO|JOURNAL)/im.test(text)) {
    const series = new Map(into?.entries.filter(isSeries).map((entry) => [entry.properties.uid, entry]));
    const target = into && { holidays: into.settings.holidays?.name, seriesOf: (uid: string) => series.get(uid) };
    return readCalendar(text, { zone, me, ...(target && { target }) });
  }
  const read = readTable(text, order);
  if (read.entries.length === 0 && read.complaints.every(({ severity }) => severity !== 'error'))
    throw new Refusal(t`This is neither iCalendar nor a table with a date and a text in its rows`);
  return read;
}

export interface ImportChanges {
  readonly edits: readonly TextEdit[];
  readonly added: number;
  readonly updated: number;
  readonly unchanged: number;
  /** Changed occurrences that their series no longer has. */
  readonly removed: number;
}

/** Names entries by UID, by the occurrence that they stand in for, and by their turn among those that share both. */
function keyed<T extends EntryData>(entries: readonly T[]): Map<string, T> {
  const uidOf = uidMaker();
  const turns = new Map<string, number>();
  return new Map(
    entries.map((entry) => {
      const { replaces } = entry.properties;
      const key = JSON.stringify([uidOf(entry), replaces?.day, replaces?.minute]);
      turns.set(key, (turns.get(key) ?? 0) + 1);
      return [`${key}${turns.get(key) ?? 0}`, entry];
    }),
  );
}

/** The edits that bring entries into a file. What is there already is updated, not doubled. */
export function changesToImport(target: AptFile, read: ImportedCalendar): ImportChanges {
  // An entry that the user has deleted stays so, but never lends its name to another.
  const known = keyed(
    target.entries.filter(
      ({ deleted, properties }) => properties.template === undefined && (!deleted || properties.uid),
    ),
  );
  const incoming = keyed(read.entries.map(({ entry }) => entry));
  const edits: TextEdit[][] = [];
  const added: EntryData[] = [];
  const current = new Set<string>();
  for (const [key, entry] of incoming) {
    const old = known.get(key);
    if (old && sequenceOf(old) > sequenceOf(entry)) continue;
    if (entry.properties.uid !== undefined && !entry.properties.replaces) current.add(entry.properties.uid);
    const next = old && withOwnMarks(entry, old);
    if (!old || !next) added.push(entry);
    else if (plainLines(next).join('\n') !== plainLines(old).join('\n')) edits.push(changeEntry(target, old, next));
  }
  // After an error, what is missing may only have been unreadable.
  const isWhole = read.complaints.every(({ severity }) => severity !== 'error');
  const gone = [...known].flatMap(([key, entry]) => {
    const { uid = '', replaces } = entry.properties;
    const isPart = replaces !== undefined || familyOf(uid) !== uid;
    return isWhole && isPart && !entry.deleted && !incoming.has(key) && current.has(familyOf(uid)) ? [entry] : [];
  });
  const definitions = [...read.categories].flatMap(([code, lines]) => (target.categories.has(code) ? [] : lines));
  return {
    edits: [
      ...edits.flat(),
      ...gone.flatMap((entry) => changeEntry(target, entry, { deleted: true })),
      ...addWithCategories(
        target,
        definitions,
        added.flatMap((entry) => writeEntry(entry, target.settings)),
      ),
    ],
    added: added.length,
    updated: edits.length,
    unchanged: incoming.size - added.length - edits.length,
    removed: gone.length,
  };
}

const sequenceOf = ({ properties }: EntryData): number =>
  Number(properties.ics?.find((line) => /^SEQUENCE:/i.test(line))?.split(':')[1]) || 0;

const EARLIER = 'Earlier notes:';

/** Nothing tells the user's notes from outdated ones, so both stay. */
function mergedNotes(entry: EntryData, old: Entry): readonly string[] {
  const present = new Set(entry.notes.map((note) => note.trim()));
  const earlier = old.notes.filter((note) => note.trim() !== '' && note !== EARLIER && !present.has(note.trim()));
  if (earlier.length === 0) return entry.notes;
  if (entry.notes.length === 0) return old.notes;
  return [...entry.notes, EARLIER, ...earlier];
}

/** The new version, with what the user may have added to the old one. */
function withOwnMarks(entry: EntryData, old: Entry): EntryData {
  const marks = Object.entries(old.properties).filter(([name]) => IS_OWN_MARK[name as keyof Properties]);
  return {
    ...entry,
    deleted: old.deleted,
    done: entry.done || old.done,
    doneOn: entry.doneOn.length > 0 ? entry.doneOn : old.doneOn,
    noticeDays: entry.noticeDays || old.noticeDays,
    holiday: entry.holiday || old.holiday,
    nag: entry.nag || old.nag,
    unprinted: entry.unprinted || old.unprinted,
    priority: entry.priority ?? old.priority,
    alarms: entry.alarms ?? old.alarms,
    categories: [...new Set([...old.categories, ...entry.categories])],
    notes: mergedNotes(entry, old),
    properties: { ...Object.fromEntries(marks), ...entry.properties },
  };
}

/** Whether a property stays when the new version lacks it. */
const IS_OWN_MARK: Readonly<Record<keyof Properties, boolean>> = {
  icon: true,
  color: true,
  style: true,
  short: true,
  sound: true,
  with: true,
  private: true,
  keep: true,
  pin: true,
  again: true,
  quiet: true,
  group: true,
  unknown: true,
  reply: true,
  join: false,
  host: false,
  guests: false,
  at: false,
  url: false,
  start: false,
  status: false,
  show: false,
  percent: false,
  also: false,
  template: false,
  journal: false,
  uid: false,
  replaces: false,
  ics: false,
};

export const importSummary = ({ added, updated, unchanged, removed }: ImportChanges): string =>
  [
    t`${added} new`,
    t`${updated} updated`,
    t`${unchanged} unchanged`,
    ...(removed > 0 ? [t`${removed} marked as deleted`] : []),
  ].join(', ');
