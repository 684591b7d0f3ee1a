// The program of a worker thread: it does one job at a time for `node/job-pool.ts`.
import './translations';
import { parentPort } from 'node:worker_threads';
import { useLog } from '../core/base/log';
import { errorOf, failureOf, type FromWorker, type Outcome, type ToWorker } from '../node/job-messages';
import { JOBS } from './jobs';

const send = (message: FromWorker): void => parentPort?.postMessage(message);

const waiting = new Map<number, (outcome: Outcome) => void>();
/** For each error that the caller has thrown, the call that it answered. */
const origins = new Map<unknown, number>();
let calls = 0;

async function ask(name: string, values: unknown[]): Promise<unknown> {
  const call = ++calls;
  const outcome = await new Promise<Outcome>((resolve) => {
    waiting.set(call, resolve);
    send({ kind: 'call', call, name, values });
  });
  waiting.delete(call);
  if ('value' in outcome) return outcome.value;
  const error = errorOf(outcome.failure);
  origins.set(error, call);
  throw error;
}

async function work({ name, order, calls: names }: Extract<ToWorker, { kind: 'start' }>): Promise<void> {
  const caller = Object.fromEntries(names.map((each) => [each, (...values: unknown[]) => ask(each, values)]));
  try {
    const job = (await JOBS[name]()) as (order: unknown, caller: unknown) => Promise<unknown>;
    send({ kind: 'end', outcome: { value: await job(order, caller) } });
  } catch (error) {
    send({ kind: 'end', outcome: { failure: failureOf(error, origins.get(error)) } });
  }
  origins.clear();
  waiting.clear();
}

useLog((level, line) => send({ kind: 'log', level, line }));
parentPort?.on('message', (message: ToWorker) => {
  if (message.kind === 'start') void work(message);
  else waiting.get(message.call)?.(message.outcome);
});
