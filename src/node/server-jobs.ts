// The jobs that talk to a CalDAV server. Reading its answer about thousands of events takes a good part of a second.
import type { SyncReport } from '../core/sync/ports';
import { Cancelled, type SyncCaller, type SyncOrder } from '../host/jobs';
import type { Account, FoundCalendar } from '../host/remote';
import { fetcherFor } from './dav-fetch';
import type { Sender, ServerOrder } from './job-messages';
import type { JobPool } from './job-pool';

const orderFor = ({ url, user }: Account): ServerOrder => ({ account: { url, user } });

function senderFor(account: Account, stop?: AbortSignal): Sender['send'] {
  const fetch = fetcherFor(account);
  return async ({ url, ...init }) => {
    const response = await fetch(url, { ...init, signal: stop }).catch((error: unknown) => {
      throw stop?.aborted ? new Cancelled() : error;
    });
    const { status, headers } = response;
    return { url: response.url, status, headers: [...headers], body: await response.arrayBuffer() };
  };
}

export async function discoverInWorker(pool: JobPool, account: Account): Promise<FoundCalendar[]> {
  return (await pool.runToEnd('discover', orderFor(account), { send: senderFor(account) })) as FoundCalendar[];
}

/** After `stop`, the sync ends as it would for a broken connection: it notes what was done, and gives up its lock. */
export async function syncInWorker(
  pool: JobPool,
  order: SyncOrder,
  account: Account,
  caller: SyncCaller,
  stop: AbortSignal,
): Promise<SyncReport> {
  const unlessStopped =
    <Values extends unknown[], Result>(call: (...values: Values) => Promise<Result>) =>
    (...values: Values): Promise<Result> =>
      stop.aborted ? Promise.reject(new Cancelled()) : call(...values);
  const stoppable: SyncCaller & Sender = {
    ...caller,
    read: unlessStopped(caller.read),
    write: unlessStopped(caller.write),
    mayDelete: unlessStopped(caller.mayDelete),
    send: unlessStopped(senderFor(account, stop)),
  };
  return (await pool.runToEnd('sync', { ...order, ...orderFor(account) }, stoppable)) as SyncReport;
}
