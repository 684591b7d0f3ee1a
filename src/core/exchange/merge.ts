import { t } from '../base/l10n';
import { firstDayOf, groupedBy, titleKey } from '../formats/common/identity';
import type { ImportedCalendar, ImportedEntry } from '../formats/common/imported';
import { plainLines } from '../formats/ical/original';
import { familyOf } from '../formats/ical/read-series';
import { tidiedEntry } from '../formats/ical/tidy-entry';
import { sourceUid, UidStock } from '../formats/ical/uids';
import { lengthOf } from '../schedule/starts';
import { type Entry, type EntryData, isCancelled, isSeries } from '../syntax/entry';
import { type Draft, labelOf, remark, sequenceOf, type Slot, withProperties } from './draft';
import { withOwnMarks } from './own-marks';
import { pairEntries } from './pairing';

type OldSlot = Slot & { readonly old: Entry };

const isStandIn = ({ properties }: EntryData): boolean => properties.replaces !== undefined && !!properties.uid;
const occurrenceKey = ({ properties: { uid, replaces } }: EntryData): string =>
  JSON.stringify([uid, replaces?.day, replaces?.minute]);
const uidsOf = (entries: readonly EntryData[]): string[] => entries.flatMap(({ properties }) => properties.uid ?? []);
const sourceOf = ({ properties: { uid } }: EntryData): string | undefined => uid && sourceUid(uid);
const namesakeKey = (entry: EntryData): string => `${firstDayOf(entry)} ${titleKey(entry.title)}`;
const minutesOf = ({ time }: EntryData): number | undefined => time && lengthOf(time);

/** Brings imported entries among those of a file. What is there already is updated, not doubled. */
export function merged(present: readonly Entry[], read: ImportedCalendar): Draft {
  const merge = new Merge(present, read);
  merge.bringEvents();
  merge.bringStandIns();
  // After an error, what is missing may only have been unreadable.
  if (read.complaints.every(({ severity }) => severity !== 'error')) merge.dropLeftovers();
  return merge.draft;
}

class Merge {
  readonly draft: Draft;
  readonly #read: ImportedCalendar;
  readonly #present: readonly Entry[];
  /** The entries that nothing in the import has been found to be. */
  readonly #unmet: Map<Entry, OldSlot>;
  /** The file's UID for each of the import's. */
  readonly #uids = new Map<string | undefined, string | undefined>();
  /** The imported version of each event, by its UID in the file, unless the file's is newer. */
  readonly #current = new Map<string | undefined, ImportedEntry>();

  constructor(present: readonly Entry[], read: ImportedCalendar) {
    this.#read = read;
    this.#present = present;
    this.#unmet = new Map(present.map((old) => [old, { old, now: old, line: 0 }]));
    this.draft = { slots: [...this.#unmet.values()], remarks: [] };
  }

  /** All but what stands in for an occurrence. */
  bringEvents(): void {
    const incoming = this.#read.entries.filter(({ entry }) => !isStandIn(entry));
    const events = this.#present.filter((entry) => !isStandIn(entry));
    const pairs = pairEntries(incoming, events, this.#read.zone);
    const stock = new UidStock(uidsOf(events));
    const bound = new Set(uidsOf(this.#present.filter(isStandIn)));
    for (const item of incoming) {
      const { uid } = item.entry.properties;
      const old = pairs.get(item);
      const kept = old?.properties.uid;
      // Answers and cancellations will name an invitation by its own UID.
      const isRenamed = item.isInvitation && old && sourceOf(old) !== sourceOf(item.entry) && !bound.has(kept ?? '');
      const own = kept === undefined || isRenamed ? uid && stock.claim(uid, item.entry) : kept;
      if (!this.#uids.has(uid)) this.#uids.set(uid, own ?? kept);
      const isCurrent = this.#bring(item, old, own ?? kept);
      if (isCurrent && uid) this.#current.set(own, item);
    }
    this.#reportDoubts(incoming, pairs);
  }

  bringStandIns(): void {
    const known = groupedBy(this.#present.filter(isStandIn), occurrenceKey);
    const calledOff = this.draft.slots.map(({ now }) => now).filter((now) => isCancelled(now) && isSeries(now));
    const cancelledAt = new Map(calledOff.map((series) => [series.properties.uid, sequenceOf(series)]));
    for (const item of this.#read.entries.filter(({ entry }) => isStandIn(entry))) {
      const uid = this.#uids.get(item.entry.properties.uid) ?? item.entry.properties.uid;
      const old = known.get(occurrenceKey(withProperties(item.entry, { uid })))?.shift();
      const isOutdated = !old && item.isInvitation && sequenceOf(item.entry) < (cancelledAt.get(uid) ?? 0);
      if (isOutdated && !this.#current.has(uid)) this.#reportOlder(item);
      else this.#bring(item, old, uid);
    }
  }

  /** Marks as deleted the changed occurrences and later parts that their series no longer has. */
  dropLeftovers(): void {
    const wholes = this.#present.filter((entry) => !isStandIn(entry));
    const sequences = new Map(wholes.map((entry) => [entry.properties.uid, sequenceOf(entry)]));
    for (const slot of this.#unmet.values()) {
      const { uid = '', replaces } = slot.old.properties;
      const isPart = replaces !== undefined || familyOf(uid) !== uid;
      const series = isPart ? this.#current.get(familyOf(uid)) : undefined;
      if (!series) continue;
      const sequence = sequenceOf(series.entry);
      const isNewer = sequenceOf(slot.old) > sequence;
      // An invitation knows nothing of what was sent after it.
      const isRevised = sequence > (sequences.get(familyOf(uid)) ?? sequence);
      const stays = series.isInvitation ? isNewer || !isRevised : isNewer && isCancelled(slot.old);
      if (!stays) slot.now = { ...slot.old, deleted: true };
    }
  }

  /** False if the file's version is newer. */
  #bring(item: ImportedEntry, old: Entry | undefined, uid: string | undefined): boolean {
    const slot = old && this.#unmet.get(old);
    if (!slot) {
      this.draft.slots.push({ old: undefined, now: withProperties(item.entry, { uid }), line: item.line });
      return true;
    }
    this.#unmet.delete(slot.old);
    const hasOneHistory = sourceOf(slot.old) === sourceOf(item.entry);
    const isOlder = hasOneHistory && sequenceOf(slot.old) > sequenceOf(item.entry);
    if (isOlder) this.#reportOlder(item);
    else slot.now = withProperties(updated(item, slot.old), { uid });
    return !isOlder;
  }

  #reportOlder({ entry, line }: ImportedEntry): void {
    remark(this.draft, line, t`${labelOf(entry)} is older than the version in the file, so nothing is changed`);
  }

  /** Says where a new entry may be a version of another. */
  #reportDoubts(incoming: readonly ImportedEntry[], pairs: ReadonlyMap<ImportedEntry, Entry>): void {
    const shown = this.#present.filter(({ deleted }) => !deleted);
    const holders = new Map<string | undefined, EntryData>(shown.map((entry) => [sourceOf(entry), entry]));
    const namesakes = new Map(shown.filter((old) => this.#unmet.has(old)).map((old) => [namesakeKey(old), old]));
    for (const { entry, line } of incoming.filter((item) => !pairs.has(item))) {
      const uid = sourceOf(entry);
      const holder = uid && holders.get(uid);
      const namesake = namesakes.get(namesakeKey(entry));
      if (holder)
        remark(this.draft, line, t`${labelOf(entry)} has the UID of another event, ${labelOf(holder)}. Both are kept`);
      else if (namesake)
        remark(this.draft, line, t`${labelOf(entry)} may be the same as ${labelOf(namesake)}. Both are kept`);
      if (!holder) holders.set(uid, entry);
    }
  }
}

/** Whether the import is where the entry came from, and so has the last word on it. */
function isSourceOf({ entry, isOriginal, isInvitation }: ImportedEntry, old: Entry): boolean {
  if (old.properties.uid === undefined) return isOriginal === true || /@daybook$/.test(entry.properties.uid ?? '');
  return sourceOf(entry) === sourceOf(old) || (isInvitation === true && entry.properties.uid !== undefined);
}

/** An entry whose guests are `&\ics` lines, or whose notes are HTML, is compared by what it means. */
function revised(item: ImportedEntry, old: Entry): EntryData {
  const meant = { ...old, ...tidiedEntry(old, []), priority: old.priority };
  const next = withOwnMarks(item, meant);
  return plainLines(next).join('\n') === plainLines(meant).join('\n') ? old : next;
}

/** What merely looks the same takes nothing away from an entry. */
function updated(item: ImportedEntry, old: Entry): EntryData {
  if (isSourceOf(item, old)) return revised(item, old);
  const next = withOwnMarks(item, old);
  const given = Object.entries(next.properties).filter(([, value]) => value !== undefined);
  // A feed that renews its UIDs can take a cancellation back.
  const isRenewed = next.properties.uid !== undefined && old.properties.uid !== undefined;
  const status = next.properties.status ?? (isRenewed ? undefined : old.properties.status);
  const saysNoMore = !next.time?.zone && (next.time?.end === undefined || minutesOf(next) === minutesOf(old));
  return {
    ...next,
    ...(saysNoMore && { when: old.when, time: old.time }),
    skipped: next.skipped.length > 0 ? next.skipped : old.skipped,
    properties: { ...old.properties, ...Object.fromEntries(given), status },
  };
}
