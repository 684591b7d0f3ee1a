import { t } from '../core/base/l10n';
import { MAX_FILE_BYTES } from '../core/base/limits';
import { log } from '../core/base/log';
import { Refusal } from '../core/base/refusal';
import { MS_IN_SECOND } from '../core/time/wall';
import { errorCode } from './files';
import { STATUS } from './http-status';

export interface Limits {
  readonly bytes: number;
  readonly seconds: number;
}

const LIMITS: Limits = { bytes: MAX_FILE_BYTES, seconds: 60 };
const MOST_REDIRECTS = 5;
const REDIRECTS: readonly number[] = [
  STATUS.movedPermanently,
  STATUS.found,
  STATUS.seeOther,
  STATUS.temporaryRedirect,
  STATUS.permanentRedirect,
];
const BYTES_IN_MIB = 1_048_576;

/** No message here quotes an address, whose path may be a secret. */
export function parseAddress(text: string): URL {
  const written = text.trim().replace(/^webcals?:/i, 'https:');
  if (!/^https?:\/\//i.test(written) || !URL.canParse(written))
    throw new Refusal(t`An address begins with https://, http:// or webcal://`);
  return new URL(written);
}

export const isLoopback = ({ hostname }: URL): boolean => /^(?:localhost|127(?:\.\d+){3}|\[::1\])$/.test(hostname);

export const basicAuth = (user: string, password: string): string =>
  `Basic ${Buffer.from(`${user}:${password}`).toString('base64')}`;

const isSameHost = (home: URL, url: URL): boolean =>
  url.origin === home.origin || (url.protocol === 'https:' && url.port === '' && url.hostname === home.hostname);

/** A request that stays on the host of `home`, whatever the server says, and within limits of size and time. */
export async function request(home: URL, address: string, init: RequestInit, limits = LIMITS): Promise<Response> {
  const timeout = AbortSignal.timeout(limits.seconds * MS_IN_SECOND);
  const signal = init.signal ? AbortSignal.any([timeout, init.signal]) : timeout;
  const started = Date.now();
  const subject = `${init.method ?? 'GET'} ${home.host}`;
  try {
    const response = await followed(home, address, { ...init, redirect: 'manual', signal }, limits);
    log.info(`${subject}: status ${response.status} after ${Date.now() - started} ms`);
    return response;
  } catch (error) {
    if (init.signal?.aborted) throw error;
    const fault = timeout.aborted
      ? new Refusal(t`${home.host} did not answer within ${limits.seconds} seconds`)
      : asNetworkFault(home, error);
    log.warn(`${subject}: ${fault instanceof Refusal ? fault.message : 'unexpected error'}`);
    throw fault;
  }
}

/** Node's `fetch` gives the cause of a network fault, and Electron's a code. Any other error stays what it is. */
function asNetworkFault({ host }: URL, error: unknown): unknown {
  if (!(error instanceof Error) || error instanceof Refusal) return error;
  const isFromNode = error instanceof TypeError && error.cause instanceof Error;
  const code = isFromNode ? (errorCode(error.cause) ?? t`no connection`) : /net::(ERR_\w+)/.exec(error.message)?.[1];
  return code ? new Refusal(t`${host} cannot be reached (${code})`) : error;
}

async function followed(home: URL, address: string, init: RequestInit, limits: Limits): Promise<Response> {
  let url = new URL(address, home);
  for (let hops = 0; hops <= MOST_REDIRECTS; hops++) {
    if (!isSameHost(home, url))
      throw new Refusal(
        t`${home.host} points to another host, ${url.origin}. If you trust it, give its address instead.`,
      );
    const response = await fetch(url, init);
    const location = REDIRECTS.includes(response.status) && response.headers.get('location');
    if (!location) return copyOf(response, url, limits);
    await response.body?.cancel();
    if (!URL.canParse(location, url.href)) throw new Refusal(t`${home.host} redirects to something that is no address`);
    url = new URL(location, url);
  }
  throw new Refusal(t`${home.host} redirects without end`);
}

/** The whole answer, with the address that it came from. It is always a copy, since VS Code seals the original. */
async function copyOf(response: Response, url: URL, { bytes }: Limits): Promise<Response> {
  const chunks: Uint8Array[] = [];
  let size = 0;
  const write = (chunk: Uint8Array): void => {
    size += chunk.length;
    if (size > bytes)
      throw new Refusal(t`The answer is larger than the limit of ${Math.ceil(bytes / BYTES_IN_MIB)} MiB`);
    chunks.push(chunk);
  };
  await response.body?.pipeTo(new WritableStream({ write }));
  const { status, headers } = response;
  // Some gateways make up a status such as 999, which a Response cannot have.
  if (status > STATUS.lastServerError) throw new Refusal(t`${url.host} answered with status ${status}`);
  const copy = new Response(size > 0 ? Buffer.concat(chunks) : null, { status, headers });
  return Object.defineProperty(copy, 'url', { value: url.href });
}
