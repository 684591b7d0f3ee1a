import { t } from '../core/base/l10n';
import type { SyncHost, SyncReport } from '../core/sync/ports';
import { changedMeanwhile } from '../core/sync/sync';
import type { SyncCaller, SyncOrder } from '../host/jobs';
import type { FoundCalendar } from '../host/remote';
import { discoverCalendars } from '../node/caldav';
import type { Sender, ServerOrder } from '../node/job-messages';
import { syncFile } from '../node/sync-file';
import { calendarOf, zoneOf } from './calendars';
import { fewEdits } from './few-edits';
import { counting } from './progress';

const ATTEMPTS = 3;

const fetchThrough =
  ({ send }: Sender): typeof fetch =>
  async (address, init) => {
    const asked = new Request(address, init);
    const { url, body, ...rest } = await send({
      url: asked.url,
      method: asked.method,
      headers: [...asked.headers],
      body: asked.body ? await asked.text() : undefined,
    });
    return Object.defineProperty(new Response(body.byteLength > 0 ? body : null, rest), 'url', { value: url });
  };

export const discover = ({ account }: ServerOrder, sender: Sender): Promise<FoundCalendar[]> =>
  discoverCalendars(account, fetchThrough(sender));

export function sync(
  { path, account, asker }: SyncOrder & ServerOrder,
  caller: SyncCaller & Sender,
): Promise<SyncReport> {
  const host: SyncHost = {
    read: async () => calendarOf(await caller.read(), asker, caller),
    async edit(makeEdits) {
      for (let attempt = 0; attempt < ATTEMPTS; attempt++) {
        const file = await caller.read();
        const edits = makeEdits(await calendarOf(file, asker, caller));
        if (await caller.write(file.text, fewEdits(file.text, edits))) return;
      }
      throw changedMeanwhile();
    },
    mayDelete: caller.mayDelete,
    onFetched: counting(caller, (done, all) => t`fetched ${done} of ${all}`),
    onSent: counting(caller, (done, all) => t`sent ${done} of ${all}`),
  };
  const { today, now } = asker;
  return syncFile(path, account, fetchThrough(caller), host, { today, now, zone: zoneOf(asker) });
}
