import * as v from 'valibot';
import * as vscode from 'vscode';
import type { RecordStore } from '../../../core/alarms/ledger';
import { t } from '../../../core/base/l10n';
import { explained, log } from '../../../core/base/log';
import { Refusal } from '../../../core/base/refusal';
import { readFromDisk } from '../../calendars/reader';
import { refuseIfUntrusted } from '../../planner/connection';
import type { Planner } from '../../planner/planner';
import { pickFile } from '../../shared/choose-file';
import { host } from '../../workbench/host';
import { ask, confirmQuietly, registerCommands, reporting, warn } from '../../workbench/messages';
import { exists, feedFolder } from '../../workbench/paths';
import { showInputBox } from '../../workbench/prompts';
import { setting } from '../../workbench/settings';

/** The address is not here but in the secret storage. */
const feedSchema = v.object({
  version: v.literal(1),
  triedAt: v.number(),
  succeededAt: v.number(),
  etag: v.optional(v.string()),
  modified: v.optional(v.string()),
  error: v.optional(v.string()),
});
type FeedRecord = v.InferOutput<typeof feedSchema>;

const NAME = /^[\p{L}\p{N}][\p{L}\p{N} _'()-]{0,59}$/u;
const secretKey = (name: string): string => `feed ${name}`;

/** Subscriptions belong to the user, not to a workspace. Their offline copies are calendars in every window. */
class Feeds {
  readonly #folder: vscode.Uri;
  readonly #records: RecordStore;

  constructor(readonly planner: Planner) {
    this.#folder = feedFolder(planner.context);
    this.#records = host.state.records(this.#folder.fsPath);
  }

  async subscribe(): Promise<void> {
    refuseIfUntrusted();
    const options = { title: t`Subscribe to a Calendar`, ignoreFocusOut: true };
    const address = await showInputBox({
      ...options,
      prompt: t`Its https:// or webcal:// address, which is kept secret`,
    });
    if (!address) return;
    const progress = { location: vscode.ProgressLocation.Notification, title: t`Fetching the calendar…` };
    const { text = '', ...validators } =
      (await vscode.window.withProgress(progress, () => host.network.fetchFeed(address, {}))) ?? {};
    const taken = (await this.#records.list()).map((name) => name.toLowerCase());
    const validateInput = (name: string): string | undefined => {
      if (!NAME.test(name.trim())) return t`Use letters, digits and spaces`;
      return taken.includes(name.trim().toLowerCase()) ? t`A subscription has this name already` : undefined;
    };
    const value =
      /^X-WR-CALNAME[^:\n]*:(.*)/im
        .exec(text)?.[1]
        ?.replace(/[^\p{L}\p{N}]+/gu, ' ')
        .trim() ?? '';
    const name = (await showInputBox({ ...options, prompt: t`A name for it`, value, validateInput }))?.trim();
    if (!name) return;
    const { now } = this.planner.clock;
    await this.planner.context.secrets.store(secretKey(name), address);
    await this.#records.write(name, { version: 1, triedAt: now, succeededAt: now, ...validators });
    await host.disk.replace(this.#copyOf(name).fsPath, text);
    await this.planner.store.reload();
    await this.poll();
    confirmQuietly(t`Subscribed to ${name}`);
  }

  async unsubscribe(row: unknown): Promise<void> {
    const { store, context, connections } = this.planner;
    const file = await pickFile(
      this.planner,
      row,
      store.files.filter(({ id }) => connections.get(id)?.kind === 'feed'),
    );
    const name = (await this.#records.list()).find((each) => this.#copyOf(each).toString() === file?.id);
    if (!file || !name || !(await ask(t`Unsubscribe from ${name}?`, t`Its address is forgotten.`, t`Unsubscribe`)))
      return;
    await this.#records.remove(name);
    await context.secrets.delete(secretKey(name));
    await host.disk.remove(file.uri.fsPath);
    store.forget(file.uri);
  }

  /** Refreshes those that are due, or all. The time of the last try is shared, so windows take turns. */
  async poll(isForced = false): Promise<void> {
    const { clock } = this.planner;
    for (const name of await this.#records.list()) {
      const { success, output: known } = v.safeParse(feedSchema, await this.#records.read(name));
      if (!success) continue;
      const isDue = isForced || Math.abs(clock.now - known.triedAt) >= setting('subscriptions.minutes');
      const feed = isDue && vscode.workspace.isTrusted ? await this.#refresh(name, known) : known;
      this.planner.setConnection(this.#copyOf(name).toString(), {
        kind: 'feed',
        succeededAt: feed.succeededAt,
        error: feed.error,
      });
      if (isForced && feed.error) void warn(t`${name} was not refreshed: ${feed.error}`);
    }
  }

  #copyOf(name: string): vscode.Uri {
    return vscode.Uri.joinPath(this.#folder, `${name}.ics`);
  }

  async #textOfCopy(name: string): Promise<string | undefined> {
    return (await readFromDisk(this.#copyOf(name)).catch(() => undefined))?.text;
  }

  async #refresh(name: string, known: FeedRecord): Promise<FeedRecord> {
    const { clock, context, store } = this.planner;
    let feed: FeedRecord = { ...known, triedAt: clock.now, error: undefined };
    await this.#records.write(name, { ...known, triedAt: clock.now });
    try {
      const address = await context.secrets.get(secretKey(name));
      if (address === undefined) throw new Refusal(t`Its address is not in the secret storage. Subscribe to it again.`);
      // Without its copy, "nothing new" would leave the calendar empty for good.
      const hasCopy = await exists(this.#copyOf(name));
      const { text, ...validators } = (await host.network.fetchFeed(address, hasCopy ? known : {})) ?? {
        text: undefined,
      };
      if (!(await this.#records.list()).includes(name)) return known;
      // Many servers send all of it each time.
      const isNew = text !== undefined && text !== (await this.#textOfCopy(name));
      if (isNew) {
        await host.disk.replace(this.#copyOf(name).fsPath, text);
        await store.reload();
      }
      feed = { ...feed, ...validators, succeededAt: clock.now };
      log.info(`Subscription ${name}: ${isNew ? 'refreshed' : 'unchanged'}`);
    } catch (error) {
      feed.error = explained(error);
      log.warn(`Subscription ${name}: ${feed.error}`);
    }
    await this.#records.write(name, feed);
    return feed;
  }
}

export function registerFeeds(planner: Planner): vscode.Disposable {
  const feeds = new Feeds(planner);
  const poll = (): unknown => reporting(() => feeds.poll());
  poll();
  return vscode.Disposable.from(
    planner.clock.onMinute(poll),
    registerCommands({
      subscribe: () => feeds.subscribe(),
      unsubscribe: (row) => feeds.unsubscribe(row),
      refreshSubscriptions() {
        refuseIfUntrusted();
        return feeds.poll(true);
      },
    }),
  );
}
