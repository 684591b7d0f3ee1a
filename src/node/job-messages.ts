// What the extension's thread and a worker say to each other.
import type { Translations } from '../core/base/l10n';
import type { LogLevel } from '../core/base/log';
import { messageOf, Refusal } from '../core/base/refusal';
import type { JobName } from '../host/jobs';
import type { Login } from '../host/remote';

export type ServerJobName = 'discover' | 'sync';

export interface WorkerData {
  readonly translations: Translations | undefined;
}

/** An error as it crosses, since a clone would lose its class. */
export interface Failure {
  readonly isRefusal: boolean;
  readonly name: string;
  readonly message: string;
  readonly stack: string | undefined;
  /** The call that threw it, if it is one of the caller's own. */
  readonly call: number | undefined;
}

export type Outcome = { readonly value: unknown } | { readonly failure: Failure };

export type ToWorker =
  | {
      readonly kind: 'start';
      readonly name: JobName | ServerJobName;
      readonly order: unknown;
      readonly calls: string[];
    }
  | { readonly kind: 'answer'; readonly call: number; readonly outcome: Outcome };

export type FromWorker =
  | { readonly kind: 'call'; readonly call: number; readonly name: string; readonly values: unknown[] }
  | { readonly kind: 'log'; readonly level: LogLevel; readonly line: string }
  | { readonly kind: 'end'; readonly outcome: Outcome };

export function failureOf(error: unknown, call: number | undefined): Failure {
  const { name = 'Error', stack } = error instanceof Error ? error : {};
  return { isRefusal: error instanceof Refusal, name, message: messageOf(error), stack, call };
}

export function errorOf({ isRefusal, name, message, stack }: Failure): Error {
  return isRefusal ? new Refusal(message) : Object.assign(new Error(message), { name, stack });
}

export interface PlainRequest {
  readonly url: string;
  readonly method: string;
  readonly headers: [string, string][];
  readonly body: string | undefined;
}

export interface PlainResponse {
  readonly url: string;
  readonly status: number;
  readonly headers: [string, string][];
  readonly body: ArrayBuffer;
}

export interface ServerOrder {
  readonly account: Login;
}

/** VS Code gives its proxy and certificates to the extension's thread alone, so that makes a job's requests. */
export interface Sender {
  readonly send: (request: PlainRequest) => Promise<PlainResponse>;
}
