import { Worker } from 'node:worker_threads';
import { t, usedTranslations } from '../core/base/l10n';
import { writeLog } from '../core/base/log';
import { Refusal } from '../core/base/refusal';
import { type Caller, Cancelled, type JobName, type Jobs, type OrderOf, type ResultOf } from '../host/jobs';
import { errorCode } from './files';
import {
  errorOf,
  failureOf,
  type FromWorker,
  type Outcome,
  type ServerJobName,
  type ToWorker,
  type WorkerData,
} from './job-messages';

/** A worker keeps its code and its calendars for the next job, but not its memory for long. */
const IDLE_MS = 30_000;

/** One job on one worker, with the calls that it makes. */
class Assignment {
  readonly #functions: ReadonlyMap<string, (...values: unknown[]) => unknown>;
  /** What the caller's functions have thrown, by call. Such an error comes back as itself, with its class. */
  readonly #thrown = new Map<number | undefined, unknown>();

  constructor(
    readonly worker: Worker,
    caller: object,
  ) {
    this.#functions = new Map(Object.entries(caller));
  }

  /** Throws if the worker has died. */
  run(name: JobName | ServerJobName, order: unknown): Promise<Outcome> {
    const { worker } = this;
    const ended = new Promise<Outcome>((resolve, reject) => {
      worker.on('message', (message: FromWorker) => {
        if (message.kind === 'end') resolve(message.outcome);
        else if (message.kind === 'log') writeLog(message.level, message.line);
        else void this.#answer(message);
      });
      worker.on('error', (error) => reject(asDeath(error)));
      worker.on('exit', (code) => reject(new Error(`The worker ended with code ${code}`)));
      this.#send({ kind: 'start', name, order, calls: [...this.#functions.keys()] });
    });
    return ended.finally(() => worker.removeAllListeners('message'));
  }

  valueOf(outcome: Outcome): unknown {
    if ('value' in outcome) return outcome.value;
    const { failure } = outcome;
    throw this.#thrown.has(failure.call) ? this.#thrown.get(failure.call) : errorOf(failure);
  }

  async #answer({ call, name, values }: Extract<FromWorker, { kind: 'call' }>): Promise<void> {
    try {
      this.#send({ kind: 'answer', call, outcome: { value: await this.#functions.get(name)?.(...values) } });
    } catch (error) {
      this.#thrown.set(call, error);
      this.#send({ kind: 'answer', call, outcome: { failure: failureOf(error, call) } });
    }
  }

  #send(message: ToWorker): void {
    this.worker.postMessage(message);
  }
}

const asDeath = (error: Error): Error =>
  errorCode(error) === 'ERR_WORKER_OUT_OF_MEMORY' ? new Refusal(t`There is not enough memory for this.`) : error;

/** Gives each job a worker thread of its own, and keeps one that is idle. */
export class JobPool implements Jobs {
  #spare: Worker | undefined;
  #timer: NodeJS.Timeout | undefined;

  constructor(readonly script: string) {}

  prepare(): void {
    this.#keep(this.#take());
  }

  async run<Name extends JobName>(
    name: Name,
    order: OrderOf<Name>,
    caller: Caller,
    stop: AbortSignal,
  ): Promise<ResultOf<Name>> {
    if (stop.aborted) throw new Cancelled();
    const worker = this.#take();
    const end = (): void => void worker.terminate();
    stop.addEventListener('abort', end);
    try {
      const result = await this.#assign(worker, name, order, caller, stop);
      if (!stop.aborted) return result as ResultOf<Name>;
    } catch (error) {
      if (!stop.aborted) throw error;
    } finally {
      stop.removeEventListener('abort', end);
    }
    throw new Cancelled();
  }

  /** For a job that may hold a lock, and have a state to save. It stops when one of its calls throws. */
  runToEnd(name: ServerJobName, order: unknown, caller: object): Promise<unknown> {
    return this.#assign(this.#take(), name, order, caller);
  }

  async #assign(
    worker: Worker,
    name: JobName | ServerJobName,
    order: unknown,
    caller: object,
    stop?: AbortSignal,
  ): Promise<unknown> {
    const assignment = new Assignment(worker, caller);
    const outcome = await assignment.run(name, order);
    if (!stop?.aborted) this.#keep(worker);
    return assignment.valueOf(outcome);
  }

  #take(): Worker {
    const workerData: WorkerData = { translations: usedTranslations() };
    const worker = this.#spare ?? new Worker(this.script, { workerData });
    this.#spare = undefined;
    clearTimeout(this.#timer);
    worker.removeAllListeners('error').removeAllListeners('exit').ref();
    return worker;
  }

  #keep(worker: Worker): void {
    if (this.#spare) return void worker.terminate();
    const drop = (): void => {
      if (this.#spare === worker) this.#spare = undefined;
      void worker.terminate();
    };
    this.#spare = worker;
    this.#timer = setTimeout(drop, IDLE_MS).unref();
    worker.on('error', drop).unref();
  }
}
