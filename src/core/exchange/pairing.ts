import { firstDayOf, groupedBy, titleKey } from '../formats/common/identity';
import type { ImportedEntry } from '../formats/common/imported';
import { sourceUid, uidMaker } from '../formats/ical/uids';
import { lengthOf } from '../schedule/starts';
import type { Entry, EntryData } from '../syntax/entry';
import { writeWhen } from '../syntax/write';
import type { Day } from '../time/day';
import { wallOf } from '../time/wall';
import { UTC, type Zone } from '../time/zone';
import { hostAddressOf } from './answers';
import { sequenceOf } from './draft';

/** What tells whether two entries are one event. */
interface Traits<Item> {
  readonly item: Item;
  readonly entry: EntryData;
  readonly uid: string | undefined;
  readonly title: string;
  readonly day: Day | undefined;
  readonly start: string;
  readonly length: string;
  readonly sequence: number;
}

type Fresh = Traits<ImportedEntry>;
type Known = Traits<Entry>;

function startOf({ when, first, shift, time }: EntryData, viewer: Zone): string {
  const zone = time?.zone ?? viewer;
  if (when.kind === 'once' && time) return String(zone.toInstant(wallOf(when.day, time.start)));
  return [writeWhen(when), first, shift, time?.start, time && zone.name].join(' ');
}

const traitsOf = <Item>(item: Item, entry: EntryData, uid: string | undefined, viewer: Zone): Traits<Item> => ({
  item,
  entry,
  uid: uid && sourceUid(uid),
  title: titleKey(entry.title),
  day: firstDayOf(entry),
  start: startOf(entry, viewer),
  length: `${entry.extraDays} ${entry.time && lengthOf(entry.time)}`,
  sequence: sequenceOf(entry),
});

/** Generators that number their events start anew in each file. */
const isCounter = (uid = ''): boolean => /^\d{1,3}(?:@|$)/.test(uid);

/** One title is the other with some words added. */
function areRelated({ title: a }: Fresh, { title: b }: Known): boolean {
  const [fewer = [], more = []] = [a, b]
    .map((title) => title.match(/[\p{L}\p{N}]+/gu) ?? [])
    .sort((one, other) => one.length - other.length);
  const words = new Set<string>(more);
  return a === b || (fewer.length > 0 && fewer.every((word) => words.has(word)));
}

/** For two entries that alone have a UID, and differ in title or start. */
function isVersionOf(fresh: Fresh, old: Known): boolean {
  if (fresh.sequence > old.sequence) return true;
  if (isCounter(fresh.uid)) return fresh.day === old.day && areRelated(fresh, old);
  if (fresh.title === old.title || fresh.day === old.day) return true;
  const hasSameHost = hostAddressOf(old.entry) !== undefined && hostAddressOf(old.entry) === hostAddressOf(fresh.entry);
  return fresh.sequence < old.sequence && (fresh.item.isInvitation === true || hasSameHost || areRelated(fresh, old));
}

/** For two entries with one title and start, but not one UID. */
function isTwinOf(fresh: Fresh, old: Known): boolean {
  if (fresh.uid === undefined) return true;
  if (fresh.length !== old.length || fresh.entry.nag !== old.entry.nag) return false;
  if (fresh.item.isInvitation && old.entry.deleted) return false;
  const hosts = [fresh.entry, old.entry].map(hostAddressOf);
  return hosts.includes(undefined) || hosts[0] === hosts[1];
}

const placeOf = ({ entry }: Traits<unknown>): string => entry.properties.at?.join() ?? '';

/**
 * Finds the entry of the file that each imported one is a version of. A UID alone does not prove that, and another
 * UID does not disprove it, so the surest signs go first. Nothing is paired twice.
 */
export function pairEntries(
  incoming: readonly ImportedEntry[],
  present: readonly Entry[],
  viewer: Zone = UTC,
): Map<ImportedEntry, Entry> {
  const exportedUid = uidMaker();
  const freshLeft = new Set(incoming.map((item) => traitsOf(item, item.entry, item.entry.properties.uid, viewer)));
  const knownLeft = new Set(present.map((entry) => traitsOf(entry, entry, exportedUid(entry), viewer)));
  const freshByUid = groupedBy(freshLeft, ({ uid }) => uid);
  const knownByUid = groupedBy(knownLeft, ({ uid }) => uid);
  const pairs = new Map<ImportedEntry, Entry>();

  const pairBy = (
    keyOf: (traits: Traits<unknown>) => unknown[],
    accepts: (fresh: Fresh, old: Known) => boolean = () => true,
  ): void => {
    if (freshLeft.size === 0) return;
    const groups = groupedBy(knownLeft, (old) => keyOf(old).join('\n'));
    for (const fresh of freshLeft) {
      const candidates = groups.get(keyOf(fresh).join('\n')) ?? [];
      const at = candidates.findIndex((old) => accepts(fresh, old));
      const [old] = at < 0 ? [] : candidates.splice(at, 1);
      if (!old) continue;
      pairs.set(fresh.item, old.item);
      freshLeft.delete(fresh);
      knownLeft.delete(old);
    }
  };
  const isAloneInImport = ({ uid }: Fresh): boolean => freshByUid.get(uid)?.length === 1;
  const isAlone = (fresh: Fresh): boolean => isAloneInImport(fresh) && knownByUid.get(fresh.uid)?.length === 1;

  pairBy(({ uid, title, start }) => [uid, title, start]);
  // A revision.
  pairBy(
    ({ uid }) => [uid],
    (fresh, old) => isAlone(fresh) && !isCounter(fresh.uid) && fresh.sequence > old.sequence,
  );
  // A renewed UID, or none.
  pairBy((each) => [each.title, each.start, each.length, placeOf(each)], isTwinOf);
  pairBy(({ title, start, length }) => [title, start, length], isTwinOf);
  pairBy(({ title, start }) => [title, start], isTwinOf);
  pairBy(
    ({ uid }) => [uid],
    (fresh, old) => isAlone(fresh) && isVersionOf(fresh, old),
  );
  // A revision of one of several events that share a UID.
  pairBy(
    ({ uid, title }) => [uid, title],
    (fresh, old) =>
      fresh.sequence !== old.sequence && (fresh.day === old.day || (isAloneInImport(fresh) && !isCounter(fresh.uid))),
  );
  return pairs;
}
