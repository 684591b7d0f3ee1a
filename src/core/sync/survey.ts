import { hashText } from '../base/hash';
import { t } from '../base/l10n';
import { log } from '../base/log';
import { Refusal } from '../base/refusal';
import type { Entry } from '../syntax/entry';
import { decide, type SyncAction } from './decide';
import { familiesOf, hashOf, heldUids } from './local';
import type { Content, Objects } from './objects';
import type { Remote, SyncReport } from './ports';
import type { SyncRecord } from './state';

/** An object on the server. Its content is fetched only if its ETag has changed. */
export interface There {
  readonly url: string;
  readonly etag: string | undefined;
  readonly hash: string;
  readonly content?: Content;
}

export interface Decision {
  readonly uid: string;
  readonly action: SyncAction;
  readonly here: readonly Entry[];
  readonly there: There | undefined;
  readonly sentOn: number | undefined;
}

/** What the server has, by UID. `undefined` stands for an object that is there but cannot be read. */
export async function surveyServer(
  remote: Remote,
  records: readonly SyncRecord[],
  objects: Objects,
  report: SyncReport,
): Promise<Map<string, There | undefined>> {
  const listing = await remote.list();
  const found = new Map<string, There | undefined>();
  const uids = new Map(records.map(({ url, uid }) => [url, uid]));
  for (const { uid, url, etag, synced, sending } of records) {
    if (!synced || sending || etag === undefined || listing.get(url) !== etag) continue;
    found.set(uid, { url, etag, hash: synced.remote });
    listing.delete(url);
  }
  for (const { url, etag, text } of await remote.fetch([...listing.keys()])) {
    listing.delete(url);
    const content = objects.read(text);
    const uid = content?.uid ?? uids.get(url);
    const complaints = content?.complaints.filter(({ severity }) => severity === 'error') ?? [];
    report.problems.push(...complaints.map(({ message }) => t`Not synced from the server: ${message}`));
    if (uid === undefined) continue;
    const isUsable = content && complaints.length === 0 && content.entries.length > 0;
    if (found.has(uid)) report.problems.push(t`The server has two objects with the UID ${uid}; neither is synced`);
    found.set(uid, isUsable && !found.has(uid) ? { url, etag, hash: content.hash, content } : undefined);
  }
  if (listing.size > 0)
    throw new Refusal(t`The server did not send all that it listed, so nothing was changed. Try again.`);
  return found;
}

export function decideAll(
  { calendar: { file } }: Objects,
  server: ReadonlyMap<string, There | undefined>,
  records: ReadonlyMap<string, SyncRecord>,
  report: SyncReport,
): Decision[] {
  const families = familiesOf(file);
  const held = heldUids(file);
  const hasErrors = file.problems.some(({ severity }) => severity === 'error');
  if (hasErrors)
    report.problems.push(
      t`The file has errors. Until they are fixed, those lines are not synced and nothing is deleted from the server.`,
    );
  return [...new Set([...families.keys(), ...server.keys(), ...records.keys()])].flatMap((uid) => {
    const here = families.get(uid) ?? [];
    const there = server.get(uid);
    if (held.has(uid) && records.has(uid))
      report.problems.push(
        `&\\uid ${uid} is not under one appointment or task of its own, so it is left as it is on the server.`,
      );
    if (held.has(uid) || (server.has(uid) && !there)) {
      log.warn(`Sync: ${hashText(uid)} is left alone, since it cannot be read ${held.has(uid) ? 'here' : 'there'}`);
      return [];
    }
    const action = decide(here.length > 0 ? hashOf(here) : undefined, there?.hash, records.get(uid));
    const { sentOn } = records.get(uid)?.synced ?? {};
    return hasErrors && action === 'delete there' ? [] : [{ uid, action, here, there, sentOn }];
  });
}
