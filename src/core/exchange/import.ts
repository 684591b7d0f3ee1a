import { t } from '../base/l10n';
import { Refusal } from '../base/refusal';
import { changeEntry } from '../edit/change-entry';
import { addWithCategories } from '../edit/file-lines';
import type { TextEdit } from '../edit/text-edit';
import type { Complaint } from '../formats/common/content-lines';
import type { ImportedCalendar } from '../formats/common/imported';
import { plainLines } from '../formats/ical/original';
import { readCalendar } from '../formats/ical/read-calendar';
import { type DateOrder, readTable } from '../formats/tables/read-table';
import { type Entry, type EntryData, isCancelled, isSeries } from '../syntax/entry';
import type { AptFile } from '../syntax/file';
import { DEFAULT_SETTINGS } from '../syntax/settings';
import { quoted } from '../syntax/source';
import type { Zone } from '../time/zone';
import { byItself, headOf } from './by-itself';
import { labelOf, withProperties } from './draft';
import { laidOut } from './layout';
import { merged } from './merge';
import { applyMessages } from './messages';

export { settingsOf } from './by-itself';

export const newFileLines = (read: ImportedCalendar): string[] => [
  ...headOf(read),
  ...laidOut(
    read.entries.map(({ entry }) => entry),
    DEFAULT_SETTINGS,
  ),
];

/** Reads iCalendar, vCalendar or a table, whichever the text is. */
export function readImport(
  text: string,
  { zone, order, me }: { zone: Zone; me?: readonly string[] | undefined; order?: DateOrder | undefined },
  into?: AptFile,
): ImportedCalendar {
  if (/^[ \t]*BEGIN:V(?:CALENDAR|EVENT|TODO|JOURNAL)/im.test(text)) {
    const series = new Map(into?.entries.filter(isSeries).map((entry) => [entry.properties.uid, entry]));
    const target = into && { holidays: into.settings.holidays?.name, seriesOf: (uid: string) => series.get(uid) };
    const read = { ...readCalendar(text, { zone, me, ...(target && { target }) }), zone };
    return into ? read : byItself(read);
  }
  const read = readTable(text, order);
  if (read.entries.length === 0 && read.complaints.every(({ severity }) => severity !== 'error'))
    throw new Refusal(t`This is neither iCalendar nor a table with a date and a text in its rows`);
  return { ...read, zone };
}

/** What becomes of an entry of the file. */
export interface Replacement {
  readonly text: string;
  /** Its title, start and place stay, and it still takes place. */
  readonly isDetail: boolean;
}

export interface ImportChanges {
  readonly edits: readonly TextEdit[];
  readonly added: number;
  readonly updated: number;
  readonly unchanged: number;
  /** Changed occurrences that their series no longer has. */
  readonly removed: number;
  readonly replaced: readonly Replacement[];
  /** Doubts, and messages that change nothing, by their lines in the import. */
  readonly remarks: readonly Complaint[];
}

const differs = (old: Entry, now: EntryData): boolean =>
  old !== now && plainLines(old).join('\n') !== plainLines(now).join('\n');

function replacementOf(old: Entry, now: EntryData): Replacement {
  const before = labelOf(old);
  if (now.deleted && !old.deleted) return { text: t`${before} is marked as deleted`, isDetail: false };
  if (isCancelled(now) && !isCancelled(old)) return { text: t`${before} is cancelled`, isDetail: false };
  if (before !== labelOf(now)) return { text: t`${before} is replaced by ${labelOf(now)}`, isDetail: false };
  const [from, to] = [old, now].map(({ properties }) => properties.at?.join(', '));
  if (!from || !to || from === to) return { text: t`${before} is updated`, isDetail: true };
  return { text: t`${before} moves from ${quoted(from)} to ${quoted(to)}`, isDetail: false };
}

/** The length of the entry that ends a file, or 0 if something else does. */
function lastEntryLength({ entries, lines }: AptFile): number {
  const last = entries.at(-1);
  const end = lines.length - (lines.at(-1) === '' ? 2 : 1);
  return last?.lastLine === end ? last.lastLine - last.line + 1 : 0;
}

const isPersonLine = (line: string): boolean => /^(?:ATTENDEE|ORGANIZER)[;:]/i.test(line);
const isSequenceLine = (line: string): boolean => /^SEQUENCE[;:]/i.test(line);

/** An upload is made from the entry alone. Without the server's own lines, it would take guests out of the meeting. */
function withServersLines({ properties: { ics = [], host, guests } }: Entry, now: EntryData): EntryData {
  const imported = now.properties.ics ?? [];
  if (!ics.some(isPersonLine) || imported.some(isPersonLine)) return now;
  const sequence = imported.find(isSequenceLine);
  const lines = ics.map((line) => (isSequenceLine(line) ? (sequence ?? line) : line));
  if (sequence && !ics.some(isSequenceLine)) lines.push(sequence);
  return withProperties(now, { ics: lines, host, guests });
}

/** The edits that bring entries and messages into a file. */
export function changesToImport(target: AptFile, read: ImportedCalendar, { isSynced = false } = {}): ImportChanges {
  const { entries, messages = [] } = read;
  // An entry that the user has deleted stays so, but never lends its name to another.
  const present = target.entries.filter(
    ({ deleted, properties }) => properties.template === undefined && (!deleted || properties.uid),
  );
  const draft = merged(present, read);
  applyMessages(draft, messages);
  for (const slot of isSynced ? draft.slots : []) if (slot.old) slot.now = withServersLines(slot.old, slot.now);
  const added = draft.slots.flatMap(({ old, now }) => (old ? [] : [now]));
  const changed = draft.slots.flatMap(({ old, now }) => (old && differs(old, now) ? [{ old, now }] : []));
  const removed = changed.filter(({ old, now }) => now.deleted && !old.deleted).length;
  const updated = changed.length - removed;
  const definitions = [...read.categories].flatMap(([code, lines]) => (target.categories.has(code) ? [] : lines));
  return {
    edits: [
      ...changed.flatMap(({ old, now }) => changeEntry(target, old, now)),
      ...addWithCategories(target, definitions, laidOut(added, target.settings, lastEntryLength(target))),
    ],
    added: added.length,
    updated,
    unchanged: Math.max(0, entries.length + messages.length - added.length - updated),
    removed,
    replaced: changed.map(({ old, now }) => replacementOf(old, now)),
    remarks: draft.remarks,
  };
}

export const importSummary = ({ added, updated, unchanged, removed }: ImportChanges): string =>
  [
    t`${added} new`,
    t`${updated} updated`,
    t`${unchanged} unchanged`,
    ...(removed > 0 ? [t`${removed} marked as deleted`] : []),
  ].join(', ');
