// A `&\uid` ties a series to its stand-ins only within one file. These keep each occurrence as it is when entries change file.
import { hashText } from '../base/hash';
import { type Entry, type EntryData, isShown, type Moment, type Properties } from '../syntax/entry';
import type { AptFile } from '../syntax/file';
import { meaningOf } from '../syntax/write';

/** The entries that share a uid. */
interface Family {
  series: Entry | undefined;
  readonly standIns: Entry[];
}

export type Link = Pick<Properties, 'uid' | 'replaces'>;

const UNLINKED: Link = { uid: undefined, replaces: undefined };

function familiesOf(entries: readonly Entry[]): Map<string, Family> {
  const families = new Map<string, Family>();
  for (const entry of entries) {
    const { uid, replaces } = entry.properties;
    if (uid === undefined || !isShown(entry)) continue;
    const family = families.get(uid) ?? { series: undefined, standIns: [] };
    families.set(uid, family);
    if (replaces) family.standIns.push(entry);
    else family.series ??= entry;
  }
  return families;
}

export const relinked = <Data extends EntryData>(data: Data, link: Link | undefined): Data =>
  link ? { ...data, properties: { ...data.properties, ...link } } : data;

/** For each series that stays in a file, the occurrences whose stand-ins leave it, and which would come back. */
export function uncovered(file: AptFile, leaving: readonly Entry[]): Map<Entry, Moment[]> {
  const families = familiesOf(file.entries);
  const moments = new Map<Entry, Moment[]>();
  for (const [uid, { series, standIns }] of familiesOf(leaving)) {
    const staying = series ? undefined : families.get(uid)?.series;
    const replaced = standIns.flatMap(({ properties }) => properties.replaces ?? []);
    if (staying) moments.set(staying, replaced);
  }
  return moments;
}

/**
 * The links that must change when entries arrive in another file. In a merge, an entry that the target has
 * already is taken for that very one.
 */
export function linksIn(
  target: AptFile,
  source: AptFile,
  arriving: readonly Entry[],
  { isMerge } = { isMerge: false },
): Map<Entry, Link> {
  const atHome = familiesOf(source.entries);
  const there = familiesOf(target.entries);
  const isSame = (entry: Entry, uid: string, other: Entry): boolean =>
    isMerge && meaningOf(relinked(entry, { uid })) === meaningOf(other);
  const isFreeFor = (series: Entry, uid: string): boolean => {
    const other = there.get(uid)?.series;
    return !other || isSame(series, uid, other);
  };
  const hasRival = (standIn: Entry, uid: string): boolean => {
    const rivals = there.get(uid)?.standIns.filter((other) => replaceTheSame(standIn, other)) ?? [];
    return rivals.length > 0 && !rivals.some((rival) => isSame(standIn, uid, rival));
  };

  const links = new Map<Entry, Link>();
  for (const [oldUid, { series, standIns }] of familiesOf(arriving)) {
    const leavesSeries = !series && atHome.get(oldUid)?.series !== undefined;
    const uid = series ? firstFree(oldUid, (candidate) => isFreeFor(series, candidate)) : oldUid;
    if (series) links.set(series, { uid });
    for (const standIn of standIns) links.set(standIn, leavesSeries || hasRival(standIn, uid) ? UNLINKED : { uid });
  }
  return links;
}

function replaceTheSame({ properties: a }: Entry, { properties: b }: Entry): boolean {
  return a.replaces?.day === b.replaces?.day && a.replaces?.minute === b.replaces?.minute;
}

/** The same candidates each time, so that a second merge finds what the first has brought. */
function firstFree(uid: string, isFree: (uid: string) => boolean): string {
  let candidate = uid;
  for (let attempt = 0; !isFree(candidate); attempt++) candidate = hashText(`${uid} ${attempt}`);
  return candidate;
}
