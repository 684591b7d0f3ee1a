import { t } from '../base/l10n';
import type { OnProgress } from '../base/progress';
import type { TextEdit } from '../edit/text-edit';
import type { Calendar } from '../schedule/calendar';
import type { SyncState } from './state';

export interface RemoteObject {
  readonly url: string;
  readonly etag: string | undefined;
  readonly text: string;
}

/** The server turned one change down, say because someone else was quicker. The sync goes on. */
export class Declined extends Error {}

/** A CalDAV calendar. Each call throws unless it has the whole answer. */
export interface Remote {
  /** ETags by URL. */
  list(): Promise<Map<string, string | undefined>>;
  fetch(urls: readonly string[]): Promise<RemoteObject[]>;
  urlFor(uid: string): string;
  /** Without `over`, the object must be new. Answers with the new ETag, if the server gives one. */
  put(url: string, text: string, over: { readonly etag: string | undefined } | undefined): Promise<string | undefined>;
  delete(url: string, etag: string | undefined): Promise<void>;
}

export interface SyncHost {
  read(): Promise<Calendar>;
  /** Resolves once the edits are on disk. */
  edit(makeEdits: (calendar: Calendar) => readonly TextEdit[]): Promise<void>;
  mayDelete(titles: readonly string[], where: 'here' | 'there'): Promise<boolean>;
  readonly onFetched?: OnProgress;
  readonly onSent?: OnProgress;
}

/** What is kept from one sync to the next. */
export interface SyncMemory {
  readonly state: SyncState;
  save(state: SyncState): Promise<void>;
  /** Marks of the texts that an editor's Undo has led to. */
  undoneTo(): Promise<string[]>;
  clearUndone(marks: readonly string[]): Promise<void>;
}

export interface SyncReport {
  uploaded: number;
  downloaded: number;
  deleted: number;
  readonly conflicts: string[];
  /** What was left out, and why. The next sync tries again. */
  readonly problems: string[];
}

export const reportSummary = ({ uploaded, downloaded, deleted }: SyncReport): string =>
  t`${uploaded} sent, ${downloaded} received, ${deleted} deleted`;
