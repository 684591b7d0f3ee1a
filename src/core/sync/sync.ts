import { hashText } from '../base/hash';
import { t } from '../base/l10n';
import { log } from '../base/log';
import { Refusal } from '../base/refusal';
import { applyEdits } from '../edit/text-edit';
import { familyOf } from '../formats/ical/read-series';
import type { ExportOptions } from '../formats/ical/write-calendar';
import { parseApt } from '../syntax/parse';
import { quoted } from '../syntax/source';
import { baseOf, type SyncAction } from './decide';
import { familiesOf, hashOf, nameEntries } from './local';
import { Objects } from './objects';
import { Declined, type Remote, type SyncHost, type SyncMemory, type SyncReport } from './ports';
import { forgetDownloads, markOf, undoneAmong, withReceipt } from './receipts';
import { agreeAlready, CONFLICT_MARK, editsToReceive } from './receive';
import type { Receipt, SyncRecord } from './state';
import { decideAll, type Decision, surveyServer, type There } from './survey';

/** More deletions than this in one sync need the user's word. */
const FEW = 3;
const RECEIVING: readonly SyncAction[] = ['download', 'restore here', 'delete here', 'conflict'];

const titleOf = ({ here, there, uid }: Decision): string =>
  here[0]?.title ?? there?.content?.entries[0]?.entry.title ?? uid;

export const changedMeanwhile = (): Refusal =>
  new Refusal(t`The file changed during the sync. The next one will take that up.`);

/** Some programs make a UID of the title. */
function logName({ action, uid, here: [entry] }: Decision): string {
  return `${action} of ${hashText(uid)}${entry ? ` (line ${entry.line + 1})` : ''}`;
}

/*
 * A sync can be killed between any two steps. So UIDs reach the disk before the server, the file is written before
 * the state that relies on it, and an upload is noted in the state before it is sent.
 */
export class Sync {
  readonly #report: SyncReport = { uploaded: 0, downloaded: 0, deleted: 0, conflicts: [], problems: [] };
  readonly #records: Map<string, SyncRecord>;
  #receipts: Receipt[];

  constructor(
    readonly host: SyncHost,
    readonly remote: Remote,
    readonly memory: SyncMemory,
    readonly options: ExportOptions,
  ) {
    this.#records = new Map(memory.state.records.map((record) => [record.uid, record]));
    this.#receipts = memory.state.receipts ?? [];
  }

  async run(): Promise<SyncReport> {
    await this.#forgetWhatWasUndone();
    const first = await this.#read();
    const server = await surveyServer(this.remote, [...this.#records.values()], first, this.#report);
    await this.host.edit(({ file }) => nameEntries(file));
    await this.#receive(server, markOf(first.calendar.file.lines));
    await this.#send(server);
    const { uploaded, downloaded, deleted, problems } = this.#report;
    log.info(`Sync: ${uploaded} sent, ${downloaded} received, ${deleted} deleted, ${problems.length} problems`);
    return { ...this.#report, problems: [...new Set(this.#report.problems)] };
  }

  async #forgetWhatWasUndone(): Promise<void> {
    const marks = await this.memory.undoneTo();
    const undone = undoneAmong(this.#receipts, marks);
    if (undone.length > 0) {
      log.info(`Sync: an editor's Undo took back ${undone.length} downloads, which are made again`);
      forgetDownloads(undone, this.#records);
      this.#receipts = this.#receipts.slice(0, -undone.length);
      await this.#save();
      this.#report.conflicts.push(t`Undo in the editor took back changes from the server. They stay, here and there.`);
    }
    await this.memory.clearUndone(marks);
  }

  async #read(): Promise<Objects> {
    const calendar = await this.host.read();
    if (undoneAmong(this.#receipts, await this.memory.undoneTo()).length > 0) throw changedMeanwhile();
    const { entries, kinds } = calendar.file;
    if (kinds.includes('conflict')) throw new Refusal(t`The file has a merge conflict. Resolve it, then sync again.`);
    if (entries.length === 0 && this.#records.size > 0)
      throw new Refusal(
        t`The file has no entries, though it had at the last sync, so nothing was changed. Restore it, or sync another file.`,
      );
    return new Objects(calendar, this.options);
  }

  #save(): Promise<void> {
    return this.memory.save({ version: 1, records: [...this.#records.values()], receipts: this.#receipts });
  }

  async #confirmed(decisions: readonly Decision[], where: 'here' | 'there'): Promise<readonly Decision[]> {
    const deletions = new Set(decisions.filter(({ action }) => action === `delete ${where}`));
    if (deletions.size <= FEW) return decisions;
    const titles = where === 'here' ? [...deletions].map(titleOf) : await this.#titlesThere([...deletions]);
    if (await this.host.mayDelete(titles, where)) return decisions;
    log.warn(`Sync: ${deletions.size} deletions ${where} wait for the user's word`);
    const [gone, kept] = where === 'here' ? ['server', 'file'] : ['file', 'server'];
    this.#report.problems.push(
      t`${deletions.size} entries are gone from the ${gone}, and were not deleted from the ${kept}.`,
    );
    return decisions.filter((decision) => !deletions.has(decision));
  }

  async #titlesThere(decisions: readonly Decision[]): Promise<string[]> {
    const objects = await this.#read();
    const found = await this.remote.fetch(decisions.flatMap(({ there }) => there?.url ?? []));
    return found.map(({ text }) => objects.read(text)?.entries[0]?.entry.title ?? '');
  }

  /** `firstMark` is of the file before it got new UIDs: an editor may load those and the download as one change. */
  async #receive(server: Map<string, There | undefined>, firstMark: string): Promise<void> {
    const objects = await this.#read();
    const all = decideAll(objects, server, this.#records, this.#report);
    const agreed = new Set(all.filter((decision) => decision.action === 'conflict' && agreeAlready(objects, decision)));
    const decisions = await this.#confirmed(
      all.filter((decision) => RECEIVING.includes(decision.action) && !agreed.has(decision)),
      'here',
    );
    let written = objects.calendar.file;
    if (decisions.length > 0) {
      const edits = editsToReceive(objects, decisions);
      await this.host.edit((calendar) => {
        if (calendar.file.lines.join('\n') !== objects.calendar.file.lines.join('\n')) throw changedMeanwhile();
        return edits;
      });
      const uids = decisions.map(({ uid }) => uid);
      this.#receipts = withReceipt(this.#receipts, [firstMark, markOf(written.lines)], uids, this.#records);
      written = parseApt(applyEdits(written.lines.join('\n'), edits));
    }
    const families = familiesOf(written);
    for (const decision of [...decisions, ...agreed]) {
      const { uid, there, sentOn } = decision;
      // A series that had to be cut into parts goes back as those parts, and so do marks that only the file has.
      const isAhead = agreed.has(decision)
        ? hashOf(decision.here) !== there?.hash
        : there?.content?.entries.some(({ entry }) => familyOf(entry.properties.uid ?? uid) !== entry.properties.uid);
      const local = isAhead ? '' : hashOf(families.get(uid) ?? []);
      if (there)
        this.#records.set(uid, {
          uid,
          url: there.url,
          etag: there.etag,
          synced: { local, remote: there.hash, sentOn },
        });
      else this.#records.delete(uid);
      if (!agreed.has(decision)) this.#count(decision);
    }
    await this.#save();
  }

  async #send(server: Map<string, There | undefined>): Promise<void> {
    const objects = await this.#read();
    const decisions = await this.#confirmed(decideAll(objects, server, this.#records, this.#report), 'there');
    const changes = decisions.flatMap((decision) =>
      this.#prepare(decision, objects).map((change) => ({ decision, change })),
    );
    await this.#save();
    try {
      for (const [done, { decision, change }] of changes.entries()) {
        this.host.onSent?.(done, changes.length);
        try {
          await change();
          this.#count(decision);
        } catch (error) {
          if (!(error instanceof Declined)) throw error;
          log.warn(`Sync: no ${logName(decision)}: ${error.message}`);
          this.#report.problems.push(t`${quoted(titleOf(decision))} is not synced yet: ${error.message}`);
        }
      }
    } finally {
      await this.#save();
    }
  }

  /** Notes what is about to happen, and returns the request that does it. */
  #prepare({ uid, action, here, there }: Decision, objects: Objects): (() => Promise<void>)[] {
    const url = there?.url ?? this.remote.urlFor(uid);
    const synced = there && baseOf(there.hash, this.#records.get(uid));
    if (action === 'forget') this.#records.delete(uid);
    if (action === 'keep') this.#records.set(uid, { uid, url, etag: there?.etag, synced });
    const remove = async (): Promise<void> => {
      await this.remote.delete(url, there?.etag);
      this.#records.delete(uid);
    };
    if (action === 'delete there') return [remove];
    if (action !== 'upload' && action !== 'restore there') return [];
    const text = objects.write(here);
    // A series whose every occurrence is skipped has no form in iCalendar.
    if (text === undefined) return there ? [remove] : [];
    const sending = { local: hashOf(here), remote: objects.read(text)?.hash ?? '', sentOn: this.options.today };
    this.#records.set(uid, { uid, url, synced, sending });
    const upload = async (): Promise<void> => {
      const etag = await this.remote.put(url, text, there);
      this.#records.set(uid, { uid, url, etag, synced: sending });
    };
    return [upload];
  }

  #count(decision: Decision): void {
    const { action } = decision;
    const report = this.#report;
    log.info(`Sync: ${logName(decision)}`);
    if (action.startsWith('delete')) report.deleted++;
    else if (RECEIVING.includes(action)) report.downloaded++;
    else report.uploaded++;
    if (action === 'conflict')
      report.conflicts.push(
        t`${quoted(titleOf(decision))} changed on both sides. Both versions are kept; yours is marked ${CONFLICT_MARK}.`,
      );
    if (action.startsWith('restore'))
      report.conflicts.push(
        t`${quoted(titleOf(decision))} was deleted on one side and changed on the other, so it is kept.`,
      );
  }
}
