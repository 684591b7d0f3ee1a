import { MAX_FILE_BYTES } from '../core/limits';
import { Refusal } from '../core/refusal';
import { t } from '../core/text/l10n';
import { errorCode } from './files';

export interface Limits {
  readonly bytes: number;
  readonly seconds: number;
}

const LIMITS: Limits = { bytes: MAX_FILE_BYTES, seconds: 60 };
const MOST_REDIRECTS = 5;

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
  const signal = AbortSignal.timeout(limits.seconds * 1000);
  let url = new URL(address, home);
  try {
    for (let hops = 0; hops <= MOST_REDIRECTS; hops++) {
      if (!isSameHost(home, url))
        throw new Refusal(
          t`${home.host} points to another host, ${url.origin}. If you trust it, give its address instead.`,
        );
      const response = await fetch(url, { ...init, redirect: 'manual', signal });
      const location = [301, 302, 303, 307, 308].includes(response.status) && response.headers.get('location');
      if (!location) return Object.defineProperty(await buffered(response, limits), 'url', { value: url.href });
      await response.body?.cancel();
      url = new URL(location, url);
    }
    throw new Refusal(t`${home.host} redirects without end`);
  } catch (error) {
    if (error instanceof Refusal) throw error;
    if (signal.aborted) throw new Refusal(t`${home.host} did not answer within ${limits.seconds} seconds`);
    throw new Refusal(
      t`${home.host} cannot be reached (${(error instanceof Error && errorCode(error.cause)) || t`no connection`})`,
    );
  }
}

async function buffered(response: Response, { bytes }: Limits): Promise<Response> {
  if (!response.body) return response;
  const chunks: Uint8Array[] = [];
  let size = 0;
  const write = (chunk: Uint8Array): void => {
    size += chunk.length;
    if (size > bytes) throw new Refusal(t`The answer is larger than the limit of ${Math.ceil(bytes / 2 ** 20)} MiB`);
    chunks.push(chunk);
  };
  await response.body.pipeTo(new WritableStream({ write }));
  return new Response(size > 0 ? Buffer.concat(chunks) : null, response);
}
